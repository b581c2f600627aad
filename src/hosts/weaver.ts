import { parseSync, transformFromAstSync, types } from "@babel/core";
import type { BabelFileResult, ParserOptions, TransformOptions } from "@babel/core";
import type { Options } from "../babel.ts";
import { plugin } from "../compiler.ts";
import { mayBeOurs, mentions, PACKAGE } from "../plugin/mentions.ts";
import { parseWithDecorators } from "../plugin/syntax.ts";
import { keepingClassNames } from "./source-maps.ts";

type ParserPlugins = NonNullable<ParserOptions["plugins"]>;

export interface Woven {
  code: string;
  map: NonNullable<BabelFileResult["map"]>;
}

/** Is told of the other files that a module's output, or its build error, depends on. */
export type Depend = (files: readonly string[]) => void;

/** Gives `undefined` for a module that is to stay as it is. */
export type Weave = (
  source: string,
  id: string,
  depend: Depend,
  extra?: TransformOptions,
) => Woven | undefined;

interface Depending {
  dependencies?: readonly string[];
}

interface Metadata {
  inlaid?: Depending;
  /** For a module that was left as it is: the files whose edit could make one of its decorators ours. */
  inlaidWatches?: readonly string[];
}

/** A script's id. Its extension may come before a query, or end one, as in `App.vue?type=script&lang.ts`. */
export const SCRIPT = /\.([cm]?[jt]s|[jt]sx)(?:$|\?|#[^\\/]*$)/;
export const SCRIPT_FILE = /\.([cm]?[jt]s|[jt]sx)$/;
/** An id that asks for a script's text or address, not for its code. */
export const ASSET = /[?&](?:raw|url)(?:&|$)/;

/** Other libraries' parameter decorators are let through, for the host to compile or refuse. */
const STANDARD_SYNTAX: ParserPlugins = [
  "decorators-legacy",
  "importAttributes",
  "explicitResourceManagement",
  "deferredImportEvaluation",
  "sourcePhaseImports",
];

/** A plugin that only parses, taking decorators wherever any host does. */
const PARSING = [() => ({ parserOverride: parseWithDecorators, visitor: {} })];

export const fileOf = (id: string): string => id.replace(/\?.*$|#[^\\/]*$/, "");
export const isCommonJs = (id: string): boolean => SCRIPT.exec(id)?.[1]?.startsWith("c") ?? false;
export const isTypeScript = (id: string): boolean => SCRIPT.exec(id)?.[1]?.includes("ts") ?? false;

/** Runs the Babel plugin and nothing else: types, JSX and other decorators are printed as they came. */
export function createWeaver(options: Options): Weave {
  // Babel makes the plugin once for as long as this list is the same.
  const plugins = [[plugin, options]];
  return (source, id, depend, extra) => {
    if (!mayBeOurs(source, options)) return undefined;
    const settings: TransformOptions = {
      filename: fileOf(id),
      sourceFileName: fileOf(id),
      babelrc: false,
      configFile: false,
      browserslistConfigFile: false,
      sourceType: "unambiguous",
      parserOpts: { plugins: syntaxOf(id), allowReturnOutsideFunction: true },
      plugins,
      cloneInputAst: false,
      compact: false,
      highlightCode: false,
      sourceMaps: true,
      // Babel's types lack `false`, which leaves an earlier map to the host.
      inputSourceMap: false as never,
      ...extra,
    };
    let file: types.File;
    try {
      file = parse(source, settings);
    } catch (error) {
      if (mentions(source, [PACKAGE, ...(options.constraintsFrom ?? [])])) throw error;
      // A file that does not name us may be in a syntax that only the host knows.
      return undefined;
    }
    keepParentheses(file.program);
    let result: BabelFileResult;
    try {
      result = transformFromAstSync(file, source, settings)!;
    } catch (error) {
      depend((error as Depending).dependencies ?? []);
      throw error;
    }
    const { inlaid: compiled, inlaidWatches } = result.metadata as Metadata;
    depend(compiled?.dependencies ?? inlaidWatches ?? []);
    // We may be only mentioned, as in a comment or in code that is already woven.
    return compiled && { code: result.code!, map: keepingClassNames(result.map!) };
  };
}

/** `import … assert` is read as `import … with`, which replaced it. Babel 8 knows only that. */
function parse(source: string, settings: TransformOptions): types.File {
  try {
    return parseSync(source, { ...settings, plugins: PARSING })!;
  } catch (error) {
    const { pos = 0 } = error as { pos?: number };
    const rest = source.slice(pos).replace(/^([ \t]*)assert(?=\s*\{)/, "$1with  ");
    if (source.endsWith(rest) || !/["'][ \t]*$/.test(source.slice(0, pos))) throw error;
    return parse(source.slice(0, pos) + rest, settings);
  }
}

/** Babel would print `() => (@mark class {})` without them, which TypeScript cannot parse. */
function keepParentheses(program: types.Program): void {
  types.traverseFast(program, (node) => {
    if (
      types.isArrowFunctionExpression(node) &&
      types.isClassExpression(node.body) &&
      node.body.decorators?.length
    )
      node.body = types.parenthesizedExpression(node.body);
  });
}

function syntaxOf(id: string): ParserPlugins {
  if (!isTypeScript(id)) return ["jsx", ...STANDARD_SYNTAX];
  // Outside .tsx, `<T>value` is a cast.
  const jsx: ParserPlugins = SCRIPT.exec(id)![1] === "tsx" ? ["jsx"] : [];
  return ["typescript", ...jsx, ...STANDARD_SYNTAX];
}
