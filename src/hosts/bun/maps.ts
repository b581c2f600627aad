// Bun takes what a plugin gives for the source. These lead its maps and stacks on to the real one.
import { readFileSync, writeFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import { posix } from "node:path";
import remapping from "@jridgewell/remapping";
import { changeInlineMap } from "../source-maps.ts";
import type { Woven } from "../weaver.ts";

export interface BuildResult {
  outputs: { kind: string; path: string }[];
}

/** Rewrites the maps that a build has written. */
export function mapOutputs({ outputs }: BuildResult, wovenByCode: ReadonlyMap<string, Woven>): void {
  for (const { kind, path } of outputs) {
    if (kind === "sourcemap") writeFileSync(path, ledOn(readFileSync(path, "utf8"), wovenByCode));
    else if (/\.[cm]?js$/.test(path)) {
      const code = readFileSync(path, "utf8");
      const mapped = changeInlineMap(code, (map) => ledOn(map, wovenByCode));
      if (mapped !== code) writeFileSync(path, mapped);
    }
  }
}

function ledOn(text: string, wovenByCode: ReadonlyMap<string, Woven>): string {
  const map = JSON.parse(text) as { sources: string[]; sourcesContent?: string[] };
  const found = map.sources.map((_source, index) => wovenByCode.get(map.sourcesContent?.[index] ?? ""));
  if (!found.some(Boolean)) return text;
  // The loader is asked for each source in turn.
  let index = 0;
  const joined = remapping(text, (source, { depth }) => {
    const woven = depth === 1 ? found[index++] : undefined;
    return woven && JSON.stringify({ ...woven.map, sources: [posix.basename(source)] });
  });
  return JSON.stringify({ ...map, ...joined });
}

/** Corrects the places in the stacks of this process. */
export function mapStacks(wovenByFile: ReadonlyMap<string, Woven>): void {
  const prepare = Error.prepareStackTrace;
  if (!prepare) return;
  const maps = new WeakMap<Woven, SourceMap>();
  function correct(place: string, before: string, file: string, line: string, column: string): string {
    const woven = wovenByFile.get(file.replace(/\?.*/, ""));
    if (!woven) return place;
    if (!maps.has(woven)) maps.set(woven, new SourceMap(woven.map as unknown as SourceMapPayload));
    const entry = maps.get(woven)!.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalLine" in entry)) return place;
    return `${before}${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  }
  Error.prepareStackTrace = (error, frames) => {
    const stack: unknown = prepare(error, frames);
    return typeof stack === "string"
      ? stack.replace(/^( +at (?:[^(/\\\n]* \()?)(.+):(\d+):(\d+)/gm, correct)
      : stack;
  };
  // Bun writes a stack when it is first read, or without the hook above if it collects garbage before that.
  const { captureStackTrace } = Error;
  Error.captureStackTrace = function capture(error: { code?: unknown; stack?: unknown }, above = capture) {
    captureStackTrace(error, above);
    if (error.code === "ERR_VALIDATION") void error.stack;
  };
}
