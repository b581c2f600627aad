// Weaves the sources of a project, and remembers each result for as long as nothing that shaped it changes.
import { dirname } from "node:path";
import type { CompilerOptions } from "typescript";
import type { Options } from "../../babel.ts";
import { DROPPING_CALLER } from "../../plugin/hosts/parameter-decorators.ts";
import { isSame, isSettled, stampOf, type Stamp } from "../../plugin/imports/disk/stamps.ts";
import { mayBeOurs } from "../../plugin/mentions.ts";
import { cacheKey, optionsFor } from "../options.ts";
import { createWeaver, type Weave, type Woven } from "../weaver.ts";
import type { Compilation, Texts } from "./compiler.ts";
import { isMap, mappedToSource } from "./source-maps.ts";

/** What became of a source. With neither `woven` nor `error` it stays as it is, until a dependency makes it ours. */
export interface Result {
  source: string;
  woven?: Woven;
  error?: Error;
  dependencies: ReadonlyMap<string, Stamp>;
}

/** Results by the path of their source. A source that cannot be ours has none. */
export type Results = ReadonlyMap<string, Result>;

export class Weaving {
  readonly #weavers = new Map<string, Weave>();
  readonly #kept = new Map<string, { result: Result; dropsParameters: boolean }>();
  readonly #options: Options | undefined;

  /** Without `options`, each file has those of its package.json. */
  constructor(options?: Options) {
    this.#options = options;
  }

  /** Gives the very same result as before for a source whose output cannot have changed. */
  weave(sources: Texts, { experimentalDecorators }: CompilerOptions): Results {
    const dropsParameters = !experimentalDecorators;
    const results = new Map<string, Result>();
    for (const [path, source] of sources) {
      const kept = this.#kept.get(path);
      const isKept = kept?.dropsParameters === dropsParameters && isCurrent(kept.result, source);
      const result = isKept ? kept.result : this.#weaveFile(path, source, dropsParameters);
      if (result) results.set(path, result);
    }
    return results;
  }

  #weaveFile(path: string, source: string, dropsParameters: boolean): Result | undefined {
    const start = Date.now();
    const files: string[] = [];
    let outcome: Pick<Result, "woven" | "error">;
    try {
      const { options, dependencies } = this.#options
        ? { options: this.#options, dependencies: [] }
        : optionsFor(dirname(path));
      if (!mayBeOurs(source, options)) return undefined;
      files.push(...dependencies);
      const key = cacheKey(options);
      if (!this.#weavers.has(key)) this.#weavers.set(key, createWeaver(options));
      const extra = dropsParameters ? { caller: DROPPING_CALLER } : {};
      outcome = { woven: this.#weavers.get(key)!(source, path, (read) => files.push(...read), extra) };
    } catch (error) {
      outcome = { error: error as Error };
    }
    const result = { source, ...outcome, dependencies: new Map(files.map((file) => [file, stampOf(file)])) };
    const canKeep =
      !outcome.error && [...result.dependencies.values()].every((stamp) => isSettled(stamp, start));
    if (canKeep) this.#kept.set(path, { result, dropsParameters });
    else this.#kept.delete(path);
    return result;
  }
}

function isCurrent({ source, dependencies }: Result, text: string): boolean {
  return source === text && [...dependencies].every(([path, stamp]) => isSame(stamp, stampOf(path)));
}

/** Babel puts the file's name before the message about a wrong option, which every file meets. */
const FILE_OF_OPTION = /^\[BABEL\] .*?: (?=inlaid: )/;

/** The messages of the build errors, each once. */
export function errorsIn(results: Results): string[] {
  const messages = [...results.values()].flatMap(
    ({ error }) => error?.message.replace(FILE_OF_OPTION, "") ?? [],
  );
  return [...new Set(messages)];
}

/** Gives what to write for a source. One with a build error becomes a script that throws it. */
export function emitterOf(compilation: Compilation, results: Results): (file: string) => Texts {
  let emit: ReturnType<Compilation["emitter"]> | undefined;
  return (file) => {
    emit ??= compilation.emitter(
      new Map([...results].map(([path, { woven, source }]) => [path, woven?.code ?? source])),
    );
    const { source, woven, error } = results.get(file)!;
    const finish = (path: string, output: string): string => {
      if (error && !isMap(path)) return `throw new Error(${JSON.stringify(error.message)});\n`;
      return woven ? mappedToSource(path, output, woven, source) : output;
    };
    return new Map([...emit(file)].map(([path, output]) => [path, finish(path, output)]));
  };
}
