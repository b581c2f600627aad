import { existsSync } from "node:fs";
import type { Options } from "../babel.ts";

export interface LoaderOptions extends Options {
  /** Set by `inlaid/webpack`, with the request for the shared helpers if it serves them. */
  "~plugin"?: { helpers?: string };
}

export interface Loader {
  path: string;
  options?: object | string;
  normal?: ((this: LoaderContext, ...input: unknown[]) => void) | null;
}

interface Environment {
  optionalChaining?: boolean;
}

/** What is used here of the context for one module's loaders. Turbopack and thread-loader give only part of webpack's. */
export interface LoaderContext {
  resourcePath: string;
  resourceQuery: string;
  sourceMap?: boolean;
  environment?: Environment;
  loaders: Loader[];
  loaderIndex: number;
  _module?: { type?: string };
  _compilation?: { outputOptions?: { environment?: Environment } };
  getOptions(): LoaderOptions;
  async(): (...result: unknown[]) => void;
  callback(error: Error | null, content?: Buffer | string, map?: object | string): void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
}

export function watch(context: LoaderContext, files: readonly string[]): void {
  for (const file of files) {
    if (existsSync(file)) context.addDependency(file);
    else context.addMissingDependency(file);
  }
}
