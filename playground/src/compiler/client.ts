import type { Build, Export, Problem, Reply, Request } from "./protocol.ts";

const LIMIT_SECONDS = 5;

const TOO_SLOW: Problem = {
  message: `Compiling was stopped after ${LIMIT_SECONDS} seconds.`,
  fix: "Look for a slow pattern on a member with a default: defaults are checked while compiling.",
};
const NOT_LOADED: Problem = { message: "The compiler could not be loaded.", fix: "Reload the page." };

/** Compiles in a worker, with a time limit, because the plugin tries the source's patterns on its defaults. */
export class Compiler {
  /** Empty until the worker has loaded. */
  exports: Export[] = [];
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();

  /** Requests take turns. One that is no longer wanted when its turn comes is skipped. */
  compile(request: Request, signal: AbortSignal): Promise<Build | undefined> {
    const build = this.queue.then(() => (signal.aborted ? undefined : this.send(request)));
    this.queue = build;
    return build;
  }

  private send(request: Request): Promise<Build> {
    const isLoaded = this.worker !== undefined;
    const worker = (this.worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
    return new Promise((resolve) => {
      let timer: number | undefined;
      const giveUp = (problem: Problem): void => {
        clearTimeout(timer);
        worker.terminate();
        this.worker = undefined;
        resolve({ kind: "failed", problems: [problem] });
      };
      // The clock starts after the download, which takes as long as the network does.
      const start = (): void => {
        timer = window.setTimeout(giveUp, LIMIT_SECONDS * 1000, TOO_SLOW);
        worker.postMessage(request);
      };
      worker.onerror = () => giveUp(NOT_LOADED);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind === "ready") {
          this.exports = data.exports;
          start();
        } else {
          clearTimeout(timer);
          resolve(data);
        }
      };
      if (isLoaded) start();
    });
  }
}
