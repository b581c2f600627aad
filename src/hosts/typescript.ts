// For the hosts that compile with the project's own TypeScript.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { TransformOptions } from "@babel/core";
import type * as TypeScript from "typescript";
import { DROPPING_CALLER } from "../plugin/hosts/parameter-decorators.ts";

/** The options of ts-loader that say how to compile. */
export interface CompilerChoice {
  compiler?: string;
  configFile?: string;
  compilerOptions?: object;
}

export interface Compiler {
  ts: typeof TypeScript;
  options: TypeScript.CompilerOptions;
}

/** The compiler that a file's project has installed, and the options of the nearest tsconfig. */
export function compilerFor(
  file: string,
  { compiler = "typescript", configFile = "tsconfig.json", compilerOptions = {} }: CompilerChoice = {},
): Compiler {
  const require = createRequire(file);
  const ts: typeof TypeScript = require(require.resolve(compiler, { paths: [dirname(file), process.cwd()] }));
  const path = ts.findConfigFile(dirname(file), ts.sys.fileExists, configFile);
  const config = path ? ts.readConfigFile(path, ts.sys.readFile).config : {};
  const { options } = ts.parseJsonConfigFileContent(
    { ...config, compilerOptions: { ...config?.compilerOptions, ...compilerOptions } },
    // The project's files need not be listed.
    { ...ts.sys, readDirectory: () => [] },
    resolve(path ? dirname(path) : "."),
  );
  return { ts, options };
}

/** The shared helpers are ES2020 and do not pass through this compiler. For an older target, a file keeps its own. */
export function keepsEs2020({ ts, options }: Compiler, byDefault: TypeScript.ScriptTarget): boolean {
  return (options.target ?? byDefault) >= ts.ScriptTarget.ES2020;
}

/** A bundler could drop none of the helpers that a file gets by `require`. */
export function keepsImports({ ts, options }: Compiler): boolean {
  const { ES2015, ESNext, Preserve } = ts.ModuleKind;
  const { module = ES2015 } = options;
  return (module >= ES2015 && module <= ESNext) || module === Preserve;
}

/** What the plugin must know of the compiler that gets its output. */
export function weavingFor({ options }: Compiler): TransformOptions {
  return options.experimentalDecorators ? {} : { caller: DROPPING_CALLER };
}
