// The module from which the files of a bundle import their helpers. Each host serves it from memory.
import { createHash } from "node:crypto";
import * as babel from "@babel/core";
import type { Options } from "../babel.ts";
import { sharedModule } from "../compiler.ts";
import type { Babel } from "../plugin/code/templates.ts";

/** Is found in every host's id for the module. */
export const HELPERS_ID = /inlaid-helpers-[\da-f]{8}/;

export interface SharedHelpers {
  /** Changes with the source, so that no cache can pair a file with helpers that it was not compiled for. */
  readonly name: string;
  readonly source: string;
}

const made = new WeakMap<Options, SharedHelpers>();

/** Made when it is first asked for. */
export function sharedHelpers(options: Options): SharedHelpers {
  let helpers = made.get(options);
  if (!helpers) {
    // Babel's types leave out `File`.
    const source = sharedModule(babel as unknown as Babel, options);
    const hash = createHash("sha256").update(source).digest("hex").slice(0, 8);
    made.set(options, (helpers = { name: `inlaid-helpers-${hash}`, source }));
  }
  return helpers;
}

/** Babel's options for a file that imports its helpers from `specifier`, or holds its own if there is none. */
export function importing(
  specifier: string | undefined,
  options: babel.TransformOptions = {},
): babel.TransformOptions {
  const caller = { name: "inlaid", ...options.caller, sharedHelpers: specifier };
  return specifier === undefined ? options : { ...options, caller };
}
