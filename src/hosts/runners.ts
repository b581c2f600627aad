// For the hosts that run a project's files one by one, with no build.
import { dirname } from "node:path";
import type { TransformOptions } from "@babel/core";
import type { Options } from "../babel.ts";
import { cacheKey, optionsFor } from "./options.ts";
import { createWeaver, type Depend, type Weave, type Woven } from "./weaver.ts";

export type WeaveFile = (source: string, file: string, depend: Depend) => Woven | undefined;

/** Without options, each file has those of its nearest package.json, which is then one of its dependencies. */
export function fileWeaver(given?: Options, extra?: TransformOptions): WeaveFile {
  const weavers = new Map<string, Weave>();
  return (source, file, depend) => {
    const { options, dependencies } = given
      ? { options: given, dependencies: [] }
      : optionsFor(dirname(file));
    const key = cacheKey(options);
    if (!weavers.has(key)) weavers.set(key, createWeaver(options));
    return weavers.get(key)!(source, file, (files) => depend([...dependencies, ...files]), extra);
  };
}
