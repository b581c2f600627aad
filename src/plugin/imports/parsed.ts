import type { ParserOptions } from "@babel/core";
import type * as t from "@babel/types";
import { FOREIGN } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { Scope } from "../read/names/scope.ts";
import { parseWithDecorators, type Parse } from "../syntax.ts";
import { unwrapDeclaredModule } from "./declared-modules.ts";

type Entry = { text: string; parsed: Scope | { problem: string } };

/** Parses each file once while its text is unchanged. */
export class ParsedFiles {
  private readonly entries = new Map<string, Entry>();
  private parse?: Parse;

  constructor(private readonly babel: Babel) {}

  get(path: string, text: string): Entry["parsed"] {
    if (this.entries.get(path)?.text !== text)
      this.entries.set(path, { text, parsed: this.read(path, text) });
    return this.entries.get(path)!.parsed;
  }

  private read(path: string, code: string): Entry["parsed"] {
    const isAmbient = /\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(path);
    const plugins: ParserOptions["plugins"] = [
      ...(/\.[cm]?tsx?$/.test(path) ? [["typescript", { dts: isAmbient }] as ["typescript", object]] : []),
      ...(/\.[cm]?ts$/.test(path) ? [] : ["jsx" as const]),
      "decorators-legacy",
      "explicitResourceManagement",
    ];
    try {
      // What the parser can recover from is the concern of whoever compiles that file.
      const options = {
        sourceType: "module",
        sourceFilename: FOREIGN,
        errorRecovery: true,
        attachComment: false,
      } as const;
      const ast = parseWithDecorators(code, { ...options, plugins }, this.parser());
      const declares = isAmbient ? unwrapDeclaredModule(ast.program, code) : undefined;
      return new Scope(ast.program, { path, code, isAmbient, ast, declares });
    } catch (error) {
      return { problem: `cannot be parsed: ${(error as Error).message.split("\n")[0]}` };
    }
  }

  /** Babel's own parser, without the cost of loading a config for each file. */
  private parser(): Parse {
    const parserOverride = (code: string, options: ParserOptions, parse: Parse): t.File =>
      (this.parse = parse)(code, options);
    if (!this.parse) {
      const plugins = [() => ({ parserOverride, visitor: {} })];
      this.babel.parseSync("", { babelrc: false, configFile: false, browserslistConfigFile: false, plugins });
    }
    return this.parse!;
  }
}
