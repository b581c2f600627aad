import type { BabelFileResult, PluginItem } from "@babel/core";
import type { Check } from "../../../src/checks/check.ts";
import { catalogue } from "../../../src/checks/index.ts";
import { en } from "../../../src/messages/en.ts";
import { pluginWith } from "../../../src/plugin/index.ts";
import { DECORATORS } from "../../../src/plugin/read/imports.ts";
import { transform } from "./babel.ts";
import { Origins } from "./origins.ts";
import type { Build, Decorator, Problem, Reply, Request } from "./protocol.ts";
import { makeRunnable } from "./runnable.ts";

const inlaid = pluginWith(undefined);

const FILENAME = "input.ts";
/** A class that is only ever validated gets no parser, which the JSON pane needs. `eval` could name any class. */
const KEEP_CLASSES_WHOLE = "\n;() => eval;";
const PARSER = `import { safeParse } from "inlaid"; export default (type, data) => safeParse(type, data);`;

async function compile({ source, locale }: Request): Promise<Build> {
  const plugin = [inlaid, { locales: [locale] }];
  const origins = new Origins();
  const weave = (text: string, plugins: PluginItem[]): BabelFileResult =>
    transform(text, {
      filename: FILENAME,
      ast: true,
      sourceMaps: true,
      generatorOpts: { jsescOption: { minimal: true } },
      plugins,
      presets: [["typescript", { allowDeclareFields: true }]],
    });
  const woven = weave(source, origins.around(plugin));
  const whole = source.includes("Validated") ? weave(source + KEEP_CLASSES_WHOLE, [plugin]) : woven;
  const code = woven.code!;
  const gzip = new Blob([code]).stream().pipeThrough(new CompressionStream("gzip"));
  return {
    kind: "woven",
    code,
    origins: origins.ofLines(woven.ast!, code),
    gzipped: (await new Response(gzip).blob()).size,
    runnable: { ...makeRunnable(whole), parser: transform(PARSER, { plugins: [plugin] }).code! },
  };
}

/** The plugin's errors come with their fixes. Babel's own have a place, and a code frame that the editor replaces. */
function problemsOf(error: unknown): Problem[] {
  const { diagnostics, loc, message } = error as Error & {
    diagnostics?: Problem[];
    loc?: { line: number; column: number };
  };
  if (diagnostics) return diagnostics;
  const [first = "", ...rest] = message.replace(`/${FILENAME}: `, "").split("\n");
  return [
    {
      message: first.replace(/ \(\d+:\d+\):?$/, ""),
      fix: rest.join("\n").match(/^[^|\n]*Fix: (.*)$/m)?.[1],
      loc: loc && { start: loc, end: { line: loc.line, column: loc.column + 1 } },
    },
  ];
}

function describe(name: string): Decorator {
  const check = (catalogue as Record<string, Check | undefined>)[name];
  const message = (en as Record<string, string | undefined>)[name];
  return { name, parameters: Object.keys(check?.arguments ?? {}), message };
}

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  void compile(data)
    .catch((error): Build => ({ kind: "failed", problems: problemsOf(error) }))
    .then(reply);
});
reply({ kind: "ready", decorators: DECORATORS.map(describe) });
