import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Runnable } from "../compiler/protocol.ts";
import type { Entry, Job, Report } from "./protocol.ts";
// Inline, because only a worker made from a blob inherits the page's Content-Security-Policy.
import RunWorker from "./worker.ts?worker&inline";

const LIMIT_SECONDS = 2;

/**
 * Runs code in a fresh worker, and resolves when its last line has run or it was stopped. Its timers may go
 * on reporting until the time limit.
 */
export function run(
  { code, map, imports, parser }: Runnable,
  trial: { target: string; data: string } | undefined,
  signal: AbortSignal,
  show: (entry: Entry) => void,
): Promise<void> {
  if (imports.length > 0) {
    show({ kind: "stopped", text: `The playground runs one file, so it cannot import "${imports[0]}".` });
    return Promise.resolve();
  }
  return new Promise((resolve) => {
    const worker = new RunWorker();
    const { port1: reports, port2 } = new MessageChannel();
    let isFinished = false;
    let timer: number | undefined;
    const stop = (reason?: string): void => {
      clearTimeout(timer);
      worker.terminate();
      reports.onmessage = null;
      reports.close();
      if (reason && !isFinished) show({ kind: "stopped", text: reason });
      resolve();
    };
    signal.addEventListener("abort", () => stop());
    worker.onerror = () => stop("The code could not be run.");
    reports.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data.kind === "started") {
        const reason = `Stopped after ${LIMIT_SECONDS} seconds. Is there an endless loop?`;
        timer = window.setTimeout(stop, LIMIT_SECONDS * 1000, reason);
      } else if (data.kind === "finished") {
        isFinished = true;
        resolve();
      } else show({ ...data, at: data.at && inSource(map, data.at) });
    };
    worker.postMessage({ code, trial: trial && { ...trial, parser } } satisfies Job, [port2]);
  });
}

function inSource(map: Runnable["map"], at: NonNullable<Entry["at"]>): Entry["at"] {
  const { line, column } = originalPositionFor(new TraceMap(map), { line: at.line, column: at.column - 1 });
  return line === null ? undefined : { line, column: column + 1 };
}
