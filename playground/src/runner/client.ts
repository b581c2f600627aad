import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Runnable } from "../compiler/protocol.ts";
import { FILES, type Place } from "../files.ts";
import type { Entry, Job, Report, Target } from "./protocol.ts";
// Inline, because only a worker made from a blob inherits the page's Content-Security-Policy.
import RunWorker from "./worker.ts?worker&inline";

const LIMIT_SECONDS = 2;

/**
 * Runs code in a fresh worker, and resolves when its last line has run or it was stopped. Its timers may go
 * on reporting until the time limit.
 */
export function run(
  { modules, parser }: Runnable,
  trial: { target: Target; data: string } | undefined,
  signal: AbortSignal,
  show: (entry: Entry) => void,
): Promise<void> {
  const obstacle = obstacleIn(modules);
  if (obstacle) {
    show({ kind: "stopped", text: obstacle });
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
      } else show({ ...data, at: data.at && inSource(modules, data.at) });
    };
    const order = modules["main.ts"].imports.length > 0 ? FILES.toReversed() : FILES;
    const ordered = order.map((file) => ({ file, code: modules[file].code }));
    worker.postMessage({ modules: ordered, trial: trial && { ...trial, parser } } satisfies Job, [port2]);
  });
}

function obstacleIn(modules: Runnable["modules"]): string | undefined {
  const [missing] = FILES.flatMap((file) => modules[file].missing);
  if (missing !== undefined)
    return `The playground has only ${FILES.join(" and ")}, so it cannot import "${missing}".`;
  // A module is loaded from a blob, whose address exists only once its text is complete.
  const isCircle =
    FILES.every((file) => modules[file].imports.length > 0) ||
    FILES.some((file) => modules[file].imports.includes(file));
  return isCircle ? "The playground compiles a circle of imports, but cannot run one." : undefined;
}

function inSource(modules: Runnable["modules"], { file, ...at }: Place): Place | undefined {
  const { line, column } = originalPositionFor(new TraceMap(modules[file].map), at);
  return line === null ? undefined : { file, line, column };
}
