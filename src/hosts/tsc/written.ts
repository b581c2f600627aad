// TypeScript emits a file again only when its own rules say so, and they know nothing of the types behind a check.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Texts } from "./compiler.ts";
import type { Result, Results } from "./weaving.ts";

export const holds = (path: string, text: string): boolean =>
  existsSync(path) && readFileSync(path, "utf8") === text;

/** What has been written for the sources of one project, since the process started. */
export class Written {
  readonly #bySource = new Map<string, { result: Result; outputs: Texts }>();

  /** The sources whose outputs are not known to be those of their present result. */
  outdated(results: Results): string[] {
    return [...results.keys()].filter(
      (source) => this.#bySource.get(source)?.result !== results.get(source) || !this.isIntact(source),
    );
  }

  /** Whether the outputs that were last written for a source are still on the disk. */
  isIntact(source: string): boolean {
    const outputs = this.#bySource.get(source)?.outputs;
    return outputs !== undefined && [...outputs].every(([path, text]) => holds(path, text));
  }

  /** Leaves alone a file that is right already, so that nothing that watches it is woken. */
  write(
    source: string,
    result: Result,
    outputs: Texts,
    writeFile: (path: string, text: string) => void = writeFileSync,
  ): void {
    for (const [path, text] of outputs) if (!holds(path, text)) writeFile(path, text);
    this.#bySource.set(source, { result, outputs });
  }
}
