import type { PluginItem } from "@babel/core";
import { filesInMemory } from "../../../src/plugin/imports/memory.ts";
import { pluginWith } from "../../../src/plugin/index.ts";
import { byFile, FILES, type FileName } from "../files.ts";
import { transform } from "./babel.ts";
import { describeExports } from "./exports.ts";
import { Origins } from "./origins.ts";
import type { Build, Module, Output, Problem, Reply, Request } from "./protocol.ts";
import { findValidatedTypes, makeRunnable } from "./runnable.ts";

const PARSER = `import { safeParse } from "inlaid"; export default (type, data) => safeParse(type, data);`;

const pathOf = (file: FileName): string => `/${file}`;
const memory = new Map<string, string>();
const files = filesInMemory(memory);
const inlaid = pluginWith(files);

interface Woven {
  output: Output;
  module: Module;
  warnings: Problem[];
}

async function compile({ texts, locale }: Request): Promise<Build> {
  const plugin = [inlaid, { locales: [locale] }];
  for (const file of FILES) memory.set(pathOf(file), texts[file]);
  const woven = new Map<FileName, Woven>();
  const errors: Problem[] = [];
  const syntaxErrors: Problem[] = [];
  for (const file of FILES) {
    try {
      woven.set(file, await weave(file, texts[file], plugin));
    } catch (error) {
      const isSyntax = (error as { code?: string }).code === "BABEL_PARSE_ERROR";
      (isSyntax ? syntaxErrors : errors).push(
        ...problemsOf(error, file).map((problem) => ({ ...problem, file })),
      );
    }
  }
  // A file that does not parse makes an error of every use of its types, with a fix that would mislead.
  if (syntaxErrors.length > 0) return { kind: "failed", problems: syntaxErrors };
  if (errors.length > 0) return { kind: "failed", problems: errors };
  return {
    kind: "woven",
    problems: FILES.flatMap((file) => woven.get(file)!.warnings.map((warning) => ({ ...warning, file }))),
    outputs: byFile((file) => woven.get(file)!.output),
    runnable: {
      modules: byFile((file) => woven.get(file)!.module),
      parser: transform(PARSER, { plugins: [plugin] }).code!,
    },
  };
}

async function weave(file: FileName, text: string, plugin: PluginItem): Promise<Woven> {
  const origins = new Origins();
  const validatedTypes = new Set<string>();
  const result = transform(text, {
    filename: pathOf(file),
    ast: true,
    sourceMaps: true,
    generatorOpts: { jsescOption: { minimal: true } },
    plugins: [findValidatedTypes(validatedTypes), ...origins.around(plugin)],
    presets: [["typescript", { allowDeclareFields: true }]],
  });
  const code = result.code!;
  const gzip = new Blob([code]).stream().pipeThrough(new CompressionStream("gzip"));
  const resolve = (specifier: string): FileName | undefined => {
    const { path } = files.resolve(specifier, pathOf(file));
    return FILES.find((other) => pathOf(other) === path);
  };
  return {
    output: {
      code,
      origins: origins.ofLines(result.ast!, code),
      gzipped: (await new Response(gzip).blob()).size,
    },
    module: makeRunnable(result, validatedTypes, resolve),
    warnings: (result.metadata as { inlaid?: { warnings: Problem[] } }).inlaid?.warnings ?? [],
  };
}

/** The plugin's errors come with their fixes. Babel's own have a place, and a code frame that the editor replaces. */
function problemsOf(error: unknown, file: FileName): Problem[] {
  const { diagnostics, loc, message } = error as Error & {
    diagnostics?: Problem[];
    loc?: { line: number; column: number };
  };
  if (diagnostics) return diagnostics;
  const [first = "", ...rest] = message.replace(`${pathOf(file)}: `, "").split("\n");
  return [
    {
      message: first.replace(/ \(\d+:\d+\):?$/, ""),
      fix: rest.join("\n").match(/^[^|\n]*Fix: (.*)$/m)?.[1],
      loc: loc && { start: loc, end: { line: loc.line, column: loc.column + 1 } },
    },
  ];
}

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  void compile(data)
    .catch((error): Build => ({ kind: "failed", problems: [{ message: String(error) }] }))
    .then(reply);
});
reply({ kind: "ready", exports: describeExports() });
