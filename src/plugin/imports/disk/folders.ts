import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFile } from "./stamps.ts";

/** From the folder of a file up to the root. */
export function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

export function nearest(names: readonly string[], path: string): string | undefined {
  return foldersAbove(path)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(isFile);
}

/** A host may compile a text under the name of a file that is not there. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
