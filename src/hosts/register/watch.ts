// `node --watch` knows the files that were loaded. A file of types is only read, so we name it in the same way.
import { existsSync } from "node:fs";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";

const IS_WATCHED = Boolean(process.env.WATCH_REPORT_DEPENDENCIES && process.send);

export function watch(files: readonly string[]): void {
  // Node gives up the whole list at a file that is missing.
  if (IS_WATCHED && process.connected) process.send!({ "watch:require": files.filter(existsSync) });
}

/** For another thread to send its lists through. */
export function portForWatching(): MessagePort | undefined {
  if (!IS_WATCHED) return undefined;
  const { port1, port2 } = new MessageChannel();
  port1.on("message", watch).unref();
  process.on("exit", () => {
    for (let left; (left = receiveMessageOnPort(port1));) watch(left.message);
  });
  return port2;
}
