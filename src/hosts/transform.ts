import { resolve } from "node:path";
import type { Options } from "../babel.ts";
import { createWeaver } from "./weaver.ts";

export type { Options };

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface Transformed {
  code: string;
  map: SourceMap;
  /** The other files that `code` depends on. One may not exist yet: creating it would change the result. */
  dependencies: string[];
}

/**
 * Weaves the checks into one file. Types, JSX and other libraries' decorators stay, for the next compiler.
 * Gives `undefined` for a file that needs no change. A build error is thrown with its `dependencies`.
 */
export function transform(code: string, filename: string, options: Options = {}): Transformed | undefined {
  let dependencies: string[] = [];
  try {
    // Babel knows options by identity, and the caller may have changed them since the last call.
    const woven = createWeaver({ ...options })(
      code,
      resolve(filename),
      (files) => (dependencies = [...files]),
    );
    return woven && { ...woven, dependencies };
  } catch (error) {
    throw Object.assign(error as Error, { dependencies });
  }
}
