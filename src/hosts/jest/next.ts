// The transformer that `inlaid/jest` hands over to.
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Mapped } from "../source-maps.ts";

/** What is used here of Jest's options for one file. */
export interface Context {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: object;
}

type Step<Result> = (source: string, file: string, context: Context) => Result;

interface Transformer {
  canInstrument?: boolean;
  createTransformer?(options: object): Transformer;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<Mapped>;
  processAsync?: Step<Promise<Mapped>>;
}

export interface Next {
  canInstrument: boolean;
  checksTypes: boolean;
  getCacheKey: Step<unknown>;
  getCacheKeyAsync: Step<unknown>;
  process: Step<Mapped>;
  processAsync: Step<Mapped | Promise<Mapped>>;
}

export function loadNext(choice: unknown, rootDir: string): Next {
  const [name, transformerConfig = {}] = [choice].flat() as [unknown, object?];
  if (typeof name !== "string")
    throw new Error(
      'inlaid: `next` must name a transformer, as in "ts-jest" or ["ts-jest", { useESM: true }].',
    );
  const path = find(
    name.replace("<rootDir>", () => rootDir),
    rootDir,
  );
  const loaded = createRequire(path)(path);
  const exported: Transformer = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(transformerConfig) ?? exported;
  if (!transformer.process) throw new Error(`inlaid: "${name}" is not a synchronous transformer for Jest.`);
  const {
    getCacheKey = defaultKey,
    getCacheKeyAsync = getCacheKey,
    process,
    processAsync = process,
  } = transformer;
  const bound =
    <Result>(step: Step<Result>): Step<Result> =>
    (source, file, context) =>
      step.call(transformer, source, file, { ...context, transformerConfig });
  return {
    canInstrument: Boolean(transformer.canInstrument),
    checksTypes: /[\\/]ts-jest[\\/]/.test(path),
    getCacheKey: bound(getCacheKey),
    getCacheKeyAsync: bound<unknown>(getCacheKeyAsync),
    process: bound(process),
    processAsync: bound<Mapped | Promise<Mapped>>(processAsync),
  };
}

const defaultKey: Step<string> = (source, file, { configString, instrument, supportsStaticESM }) =>
  JSON.stringify([source, file, configString, instrument, supportsStaticESM]);

function find(name: string, rootDir: string): string {
  // babel-jest comes with Jest, so a strict package manager keeps it from the project.
  const routes = name === "babel-jest" ? [[name], ["jest", "@jest/core", "jest-config", name]] : [[name]];
  let cause: unknown;
  for (const route of routes) {
    try {
      return route.reduce((from, step) => createRequire(from).resolve(step), join(rootDir, "package.json"));
    } catch (error) {
      cause ??= error;
    }
  }
  throw new Error(
    `inlaid: The transformer "${name}" is not found from ${rootDir}.\nFix: install it, or correct \`next\`.`,
    { cause },
  );
}
