import type { SafeParseResult } from "../../../src/index.ts";
import { REGISTER } from "../compiler/protocol.ts";
import { describe } from "./describe.ts";
import type { Entry, Job, Report } from "./protocol.ts";

const MAX_ENTRIES = 200;

const moduleUrl = (code: string): string =>
  URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

async function run({ code, trial }: Job, report: (report: Report) => void): Promise<void> {
  const url = moduleUrl(code);
  const classes = new Map<string, unknown>();
  Object.assign(globalThis, { [REGISTER]: classes.set.bind(classes) });

  // A loop that logs must not bury the page in messages.
  let count = 0;
  const limited = (entry: () => Entry): void => {
    if (++count <= MAX_ENTRIES) report(entry());
    else if (count === MAX_ENTRIES + 1)
      report({ kind: "stopped", text: `Only the first ${MAX_ENTRIES} entries are shown.` });
  };
  const thrown = (error: unknown): Entry => ({
    kind: "thrown",
    ...describe([error]),
    at: placeOf(error, url),
  });
  for (const method of ["log", "info", "debug", "warn", "error", "dir", "table"] as const) {
    console[method] = (...values: unknown[]) => {
      // The development server's client is loaded in here too, and logs.
      if (import.meta.env.DEV && typeof values[0] === "string" && values[0].startsWith("[vite]")) return;
      limited(() => ({ kind: "logged", ...describe(values) }));
    };
  }
  addEventListener("error", (event) => {
    event.preventDefault();
    limited(() => thrown(event.error));
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    limited(() => thrown(event.reason));
  });

  report({ kind: "started" });
  await import(/* @vite-ignore */ url).catch((error) => report(thrown(error)));
  if (trial) report(await tryData(trial, classes.get(trial.target)).catch(thrown));
  report({ kind: "finished" });
}

async function tryData({ parser, target, data }: NonNullable<Job["trial"]>, type: unknown): Promise<Entry> {
  if (!type)
    return { kind: "stopped", text: `The JSON was not tried: the code threw before it defined ${target}.` };
  let value: unknown;
  try {
    value = JSON.parse(data);
  } catch (error) {
    return { kind: "stopped", text: `The data is not JSON. ${(error as Error).message}` };
  }
  const { default: safeParse } = await import(/* @vite-ignore */ moduleUrl(parser));
  const result = safeParse(type, value) as SafeParseResult<unknown>;
  return result.success
    ? { kind: "accepted", ...describe([result.data]) }
    : { kind: "refused", ...describe([`The JSON is not a valid ${target}`, result.issues]) };
}

/** The innermost frame that is in the visitor's code. */
function placeOf(error: unknown, url: string): Entry["at"] {
  const stack = error instanceof Error ? String(error.stack) : "";
  const match = /^:(\d+):(\d+)/.exec(stack.split(url)[1] ?? "");
  return match ? { line: Number(match[1]), column: Number(match[2]) } : undefined;
}

// Reports go through a port of their own, so nothing that the code posts is taken for one.
addEventListener(
  "message",
  ({ data, ports: [port] }: MessageEvent<Job>) => void run(data, (report) => port!.postMessage(report)),
  { once: true },
);
