// For the hosts that compile with the project's own TypeScript.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { TransformOptions } from "@babel/core";
import { ResolverFactory } from "oxc-resolver";
import type * as TypeScript from "typescript";
import { foldersAbove } from "../plugin/imports/disk/folders.ts";
import { isFile } from "../plugin/imports/disk/stamps.ts";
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

/** The options that bear on weaving, as a tsconfig spells them, in lower case. */
export interface Settings {
  target?: string;
  module?: string;
  experimentalDecorators?: boolean;
}

function installed(compiler: string, file: string): typeof TypeScript {
  const require = createRequire(file);
  return require(require.resolve(compiler, { paths: [dirname(file), process.cwd()] }));
}

/** The compiler that a file's project has installed, and the options of the nearest tsconfig. */
export function compilerFor(
  file: string,
  { compiler = "typescript", configFile = "tsconfig.json", compilerOptions = {} }: CompilerChoice = {},
): Compiler {
  const ts = installed(compiler, file);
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

export function settingsOf({ ts, options }: Compiler): Settings {
  const { target, module, experimentalDecorators } = options;
  const byDefault = parseInt(ts.version) >= 6 ? "esnext" : undefined;
  return {
    target: target === undefined ? byDefault : ts.ScriptTarget[target].toLowerCase(),
    module: module === undefined ? undefined : ts.ModuleKind[module].toLowerCase(),
    experimentalDecorators,
  };
}

/** Like `compilerFor`, and also for TypeScript 7, which has no API that reads a tsconfig in this process. */
export function settingsFor(file: string, choice: CompilerChoice): Settings {
  const { compiler = "typescript", configFile = "tsconfig.json", compilerOptions } = choice;
  if (parseInt(installed(compiler, file).version) < 7) return settingsOf(compilerFor(file, choice));
  const path = foldersAbove(file)
    .map((folder) => resolve(folder, configFile))
    .find(isFile);
  const found = path ? new ResolverFactory({ tsconfig: { configFile: path } }).findTsconfigSync(file) : null;
  const options: Settings = { ...found?.tsconfig.compilerOptions, ...compilerOptions };
  const { target = "esnext", module, experimentalDecorators } = options;
  return { target: target.toLowerCase(), module: module?.toLowerCase(), experimentalDecorators };
}

/** The shared helpers are ES2020 and do not pass through this compiler. For an older target, a file keeps its own. */
export function keepsEs2020({ target }: Settings, byDefault: string): boolean {
  return !/^es(?:\d|201\d)$/.test(target ?? byDefault);
}

/** A bundler could drop none of the helpers that a file gets by `require`. */
export function keepsImports({ module = "esnext" }: Settings): boolean {
  return module.startsWith("es") || module === "preserve";
}

/** What the plugin must know of the compiler that gets its output. */
export function weavingFor({ experimentalDecorators }: Settings): TransformOptions {
  return experimentalDecorators ? {} : { caller: DROPPING_CALLER };
}
