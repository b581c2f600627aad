import type { SafeParseResult } from "../../../src/index.ts";
import { placeholderOf, REGISTER } from "../compiler/protocol.ts";
import { FILES, type FileName } from "../files.ts";
import { describe } from "./describe.ts";
import type { Entry, Job, Report } from "./protocol.ts";

const MAX_ENTRIES = 200;

const moduleUrl = (code: string): string =>
  URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

type Urls = ReadonlyMap<FileName, string>;

function link(modules: Job["modules"]): Urls {
  const urls = new Map<FileName, string>();
  for (const { file, code } of modules) {
    const linked = [...urls].reduce((text, [other, url]) => text.replaceAll(placeholderOf(other), url), code);
    urls.set(file, moduleUrl(linked));
  }
  return urls;
}

async function run({ modules, trial }: Job, report: (report: Report) => void): Promise<void> {
  const urls = link(modules);
  const targets = new Map<string, unknown>();
  const register = (url: string, name: string, type: unknown) => targets.set(`${url} ${name}`, type);
  Object.assign(globalThis, { [REGISTER]: register });

  // A loop that logs must not bury the page in messages.
  let count = 0;
  const limited = (entry: () => Entry): void => {
    if (++count <= MAX_ENTRIES) report(entry());
    else if (count === MAX_ENTRIES + 1)
      report({ kind: "stopped", text: `Only the first ${MAX_ENTRIES} entries are shown.` });
  };
  const thrown = (error: unknown): Entry => {
    const { text, issues } = describe([error]);
    // The browser names a module by its address, as when it lacks an export.
    const named = [...urls].reduce((all, [file, url]) => all.replaceAll(url, file), text);
    return { kind: "thrown", text: named, issues, at: placeOf(error, urls) };
  };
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
  try {
    for (const file of FILES) await import(/* @vite-ignore */ urls.get(file)!);
  } catch (error) {
    report(thrown(error));
  }
  if (trial) {
    const type = targets.get(`${urls.get(trial.target.file)} ${trial.target.name}`);
    report(await tryData(trial, type).catch(thrown));
  }
  report({ kind: "finished" });
}

async function tryData({ parser, target, data }: NonNullable<Job["trial"]>, type: unknown): Promise<Entry> {
  if (!type)
    return {
      kind: "stopped",
      text: `The JSON was not tried: the code threw before it defined ${target.name}.`,
    };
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
    : { kind: "refused", ...describe([`The JSON is not a valid ${target.name}`, result.issues]) };
}

/** The innermost frame that is in the visitor's code. */
function placeOf(error: unknown, urls: Urls): Entry["at"] {
  const stack = error instanceof Error ? String(error.stack) : "";
  for (const [, url, line, column] of stack.matchAll(/(blob:\S+):(\d+):(\d+)/g)) {
    const file = FILES.find((name) => urls.get(name) === url);
    if (file) return { file, line: Number(line), column: Number(column) - 1 };
  }
  return undefined;
}

// Reports go through a port of their own, so nothing that the code posts is taken for one.
addEventListener(
  "message",
  ({ data, ports: [port] }: MessageEvent<Job>) => void run(data, (report) => port!.postMessage(report)),
  { once: true },
);
