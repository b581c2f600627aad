import { createHash } from "node:crypto";
import remapping from "@jridgewell/remapping";
import type { Options as PluginOptions } from "../babel.ts";
import { MEASURING_CALLER } from "../plugin/hosts/coverage.ts";
import { loadNext, type Context, type Next } from "./jest/next.ts";
import { fileWeaver } from "./runners.ts";
import { splitInlineMap, textOf, withInlineMap, type Mapped } from "./source-maps.ts";
import { withoutTypeCheck } from "./ts-loader.ts";
import { SCRIPT, type Woven } from "./weaver.ts";

interface Options extends PluginOptions {
  /** The transformer that compiles the woven code, as in Jest's `transform`. Default: `"babel-jest"`. */
  next?: string | [string, object?];
}

export type { Options };

function createTransformer({ next: choice = "babel-jest", ...options }: Options = {}): object {
  const weaver = fileWeaver(Object.keys(options).length > 0 ? options : undefined, {
    caller: MEASURING_CALLER,
  });
  let next: Next | undefined;
  // Jest tells a transformer of the project only together with a file.
  const nextFor = ({ config }: Context): Next => (next ??= loadNext(choice, config.rootDir));

  // Jest asks for a file's key and then, unless it has that in its cache, for the code.
  let last: { source: string; file: string; woven: Woven | undefined } | undefined;
  function weave(source: string, file: string): Woven | undefined {
    last = { source, file, woven: SCRIPT.test(file) ? weaver(source, file, () => {}) : undefined };
    return last.woven;
  }

  /** The woven text stands for all that has shaped it: the options, the imported types and our version. */
  function keyOf(theirs: unknown, source: string, file: string): string {
    const text = JSON.stringify([theirs, choice, weave(source, file)]);
    return createHash("sha256").update(text).digest("hex").slice(0, 32);
  }

  function handOver(source: string, file: string, context: Context): HandOver {
    const woven = last?.source === source && last.file === file ? last.woven : weave(source, file);
    return woven ? handOverWoven(nextFor(context), source, woven) : { texts: [source], finish: only };
  }

  return {
    get canInstrument() {
      return next?.canInstrument;
    },
    getCacheKey: (source: string, file: string, context: Context) =>
      keyOf(nextFor(context).getCacheKey(source, file, context), source, file),
    getCacheKeyAsync: async (source: string, file: string, context: Context) =>
      keyOf(await nextFor(context).getCacheKeyAsync(source, file, context), source, file),
    process(source: string, file: string, context: Context) {
      const { texts, finish } = handOver(source, file, context);
      return finish(texts.map((text) => nextFor(context).process(text, file, context)));
    },
    async processAsync(source: string, file: string, context: Context) {
      const { texts, finish } = handOver(source, file, context);
      return finish(
        await Promise.all(texts.map((text) => nextFor(context).processAsync(text, file, context))),
      );
    },
  };
}

/** The texts that the next transformer is given for one file, in order, and what comes of its results. */
interface HandOver {
  texts: string[];
  finish(results: Mapped[]): Mapped;
}

const only: HandOver["finish"] = ([result]) => result!;

function handOverWoven({ canInstrument, checksTypes }: Next, source: string, woven: Woven): HandOver {
  // One that instruments must know the map by then, and leads its own on through it.
  if (canInstrument) return { texts: [withInlineMap(woven)], finish: only };
  if (!checksTypes) return { texts: [woven.code], finish: ([result]) => joined(result!, woven) };
  // ts-jest reads a file that is new to it from disk, whatever it is given. It checks other files against the last text.
  const unchecked = withoutTypeCheck(woven);
  return { texts: [source, unchecked.code, source], finish: ([, result]) => joined(result!, unchecked) };
}

function joined(compiled: Mapped, woven: Woven): Mapped {
  const { code, map = compiled.map } = splitInlineMap(compiled.code);
  if (!map) return compiled;
  const both = remapping([textOf(map), textOf(woven.map)], () => null);
  return { code: withInlineMap({ code, map: both }), map: both };
}

/** Jest passes over the imports of types when it picks the tests that an edit concerns. */
function extract(source: string, _file: string, byDefault: (source: string) => Set<string>): Set<string> {
  const asValues = source.replace(/\b(import|export)\s+type\b/g, "$1");
  return new Set([...byDefault(source), ...byDefault(asValues)]);
}

/** A transformer for Jest, which weaves a file and then hands it to another. It is a `dependencyExtractor` too. */
const inlaid: { createTransformer(options?: Options): object; extract: typeof extract } = {
  createTransformer,
  extract,
};

export default inlaid;
