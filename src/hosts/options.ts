// For the hosts that have no place for options, or that cache what we give them.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { version as babelVersion } from "@babel/core";
import type { Options } from "../babel.ts";
import { version } from "../compiler.ts";

export interface FoundOptions {
  options: Options;
  /** The package.json that was read, if there is one. Adding the key to it is a change too. */
  dependencies: string[];
}

/** The `"inlaid"` key of the nearest package.json, read anew on each call. */
export function optionsFor(directory: string): FoundOptions {
  const folder = resolve(directory);
  const file = join(folder, "package.json");
  if (existsSync(file)) return { options: optionsIn(file), dependencies: [file] };
  return dirname(folder) === folder ? { options: {}, dependencies: [] } : optionsFor(dirname(folder));
}

function optionsIn(file: string): Options {
  let options: unknown;
  try {
    ({ inlaid: options = {} } = JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")));
  } catch (cause) {
    throw new Error(`inlaid: ${file} cannot be read: ${(cause as Error).message}`, { cause });
  }
  if (isRecord(options)) return options;
  throw new Error(`inlaid: the "inlaid" key of ${file} must hold options, such as { "locales": ["de"] }.`);
}

/** Changes with the options, whatever the order of their keys, and with our version and Babel's. */
export function cacheKey(options: Options): string {
  const text = JSON.stringify([version, babelVersion, options], (_key, value: unknown) =>
    isRecord(value)
      ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
