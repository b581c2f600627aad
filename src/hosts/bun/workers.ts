// A worker gets no preload from bunfig.toml, and would drop the decorators of parameters without a word.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

type Arguments = [script: unknown, options?: { preload?: string | string[] }];

interface Scope {
  Worker: new (...args: Arguments) => object;
}

/** Makes each worker that this thread starts load `module`, a URL or a path, before its own script. */
export function preloadInWorkers(module: string): void {
  const ours = module.startsWith("file:") ? fileURLToPath(module) : module;
  const scopes: Scope[] = [createRequire(ours)("node:worker_threads"), globalThis as unknown as Scope];
  for (const scope of scopes)
    scope.Worker = new Proxy(scope.Worker, {
      construct(Class, [script, options]: Arguments, target) {
        const preload = [ours, options?.preload ?? []].flat();
        return Reflect.construct(Class, [script, { ...options, preload }], target);
      },
    });
}
