// Node 20 runs the hooks of `import` on a thread of their own, which loads this file.
import fs from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { createLoad } from "./load.ts";

let watcher: MessagePort | undefined;

export function initialize(port: MessagePort | undefined): void {
  watcher = port;
}

// tsx compiles the CommonJS that an ES module imports from a read of its own. Only hooks run on this thread.
const wovenByUrl = new Map<string, string>();
const { readFile } = fs;
fs.readFile = (async (path: URL, encoding: "utf8") =>
  (encoding === "utf8" && wovenByUrl.get(String(path))) || readFile(path, encoding)) as typeof readFile;
syncBuiltinESMExports();

export const load = createLoad(
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- A port has no origin.
  (files) => watcher?.postMessage(files),
  (file, text) => wovenByUrl.set(pathToFileURL(file).href, text),
);
