import { dirname, resolve } from "node:path";
import type { Files } from "../files.ts";
import { nearest, realPath } from "./folders.ts";
import { createResolver } from "./resolver.ts";
import { createReader } from "./texts.ts";

/** The files as they are at each call, however long the process has lived. */
export function filesOnDisk(): Files {
  return {
    resolve: createResolver(),
    read: createReader(),
    identify: (path) => realPath(resolve(path)),
    projectOf: (path) => dirname(nearest(["package.json", "tsconfig.json"], path) ?? path),
  };
}
