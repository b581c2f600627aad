// What is asked of a project's TypeScript. Versions 5 and 6 answer in `classic.ts`, and 7 in `native.ts`.
import type { CompilerOptions, ProjectReference } from "typescript";

/** A parsed command line or tsconfig. */
export interface Config {
  options: CompilerOptions;
  fileNames: readonly string[];
  projectReferences?: readonly ProjectReference[];
  errors: readonly unknown[];
}

/** Texts by absolute path. */
export type Texts = ReadonlyMap<string, string>;

export interface Compilation {
  /** The files that are compiled to JavaScript. */
  sources: Texts;
  /** What gives the JavaScript and source map of a file, when the texts in `woven` stand in for their sources. */
  emitter(woven: Texts): (file: string) => Texts;
}

export interface Compiler {
  parseArguments(args: readonly string[]): Config;
  /** Gives `undefined` for a file that cannot be read, which tsc reports. */
  parseConfig(path: string, commandLine: Config): Config | undefined;
  open<T>(config: Config, use: (compilation: Compilation) => T): T;
}

export const isCompiled = (path: string): boolean =>
  /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) && !/\.d\.(?:[cm]ts|(?:[^./]+\.)?ts)$/.test(path);

/** Woven code has no annotations, so it is not checked. Errors and declarations come from the source. */
export function forWovenCode(options: CompilerOptions): CompilerOptions {
  return { ...options, noCheck: true, noEmitOnError: false, listEmittedFiles: false, traceResolution: false };
}
