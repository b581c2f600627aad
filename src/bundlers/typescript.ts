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

/** What the plugin must know of the compiler that gets its output. */
export function weavingFor({ options }: Compiler): TransformOptions {
  return options.experimentalDecorators ? {} : { caller: DROPPING_CALLER };
}
