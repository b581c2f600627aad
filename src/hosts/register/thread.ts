// Node 20 runs the hooks of `import` on a thread of their own, which loads this file.
import type { MessagePort } from "node:worker_threads";
import { createLoad } from "./load.ts";

let watcher: MessagePort | undefined;

export function initialize(port: MessagePort | undefined): void {
  watcher = port;
}

// oxlint-disable-next-line unicorn/require-post-message-target-origin -- A port has no origin.
export const load = createLoad((files) => watcher?.postMessage(files), { leavesCommonJs: true });
