import { createRequire } from "node:module";
import type { Options } from "../babel.ts";
import type { LoaderOptions } from "./loader-context.ts";
import { cacheKey } from "./options.ts";
import { SCRIPT_FILE } from "./weaver.ts";
import { requestFor, serveHelpers, type WebpackCompiler } from "./webpack-helpers.ts";

export type { Options };

type Cache = boolean | { type?: string; version?: string } | undefined;

/** What is used here of webpack's compiler, or Rspack's. */
interface Compiler extends WebpackCompiler {
  options: { cache?: Cache; experiments?: { cache?: Cache }; module: { rules: object[] } };
  rspack?: object;
}

/** A cache on disk does not know a loader's options, and would keep what other options or another release made. */
function addToVersion(cache: Cache, key: string): void {
  if (typeof cache === "object" && (cache.type === "filesystem" || cache.type === "persistent"))
    cache.version = `${cache.version ?? ""} inlaid-${key}`;
}

/** Compiles constraints in webpack and Rspack, with no Babel config. */
const inlaid: (options?: Options) => { apply(compiler: unknown): void } = (options = {}) => ({
  apply(compiler: Compiler) {
    // Rspack lets no plugin keep a module from `externals`.
    const helpers = compiler.rspack ? undefined : requestFor(options);
    if (helpers) serveHelpers(compiler, options);

    const { cache, experiments, module } = compiler.options;
    for (const one of [cache, experiments?.cache]) addToVersion(one, cacheKey(options) + (helpers ?? ""));
    // thread-loader sends a loader's options to its workers as JSON.
    const forLoader: LoaderOptions = { ...options, "~plugin": { helpers } };
    const loader = createRequire(import.meta.url).resolve("./loader.cjs");
    // node_modules is not left out: a package there may import us uncompiled.
    module.rules.unshift({ enforce: "pre", test: SCRIPT_FILE, use: [{ loader, options: forLoader }] });
  },
});

export default inlaid;
