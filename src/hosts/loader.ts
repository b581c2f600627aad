// The loader for webpack, Rspack and Turbopack. `inlaid/webpack` is a plugin around it.
import remapping from "@jridgewell/remapping";
import type { Options } from "../babel.ts";
import { mayBeOurs } from "../plugin/mentions.ts";
import { watch, type LoaderContext } from "./loader-context.ts";
import { cacheKey } from "./options.ts";
import { importing } from "./shared-helpers.ts";
import { afterTsLoader, compilerOf, tsLoaderOf, withoutTypeCheck } from "./ts-loader.ts";
import { keepsEs2020, keepsImports, weavingFor } from "./typescript.ts";
import { ASSET, createWeaver, isCommonJs, SCRIPT, type Depend, type Weave, type Woven } from "./weaver.ts";

export type { Options };

/** Options come as a new object for each file where they cross to a worker. */
const weavers = new Map<string, Weave>();

function weaverFor(options: Options): Weave {
  const key = cacheKey(options);
  if (!weavers.has(key)) weavers.set(key, createWeaver(options));
  return weavers.get(key)!;
}

function weave(context: LoaderContext, source: string, depend: Depend): Woven | undefined {
  const { "~plugin": plugin, ...options } = context.getOptions();
  const id = context.resourcePath + context.resourceQuery;
  // The plugin's rule also takes other files that a framework's loader passes off as scripts.
  if (plugin && !SCRIPT.test(id)) return undefined;
  if (ASSET.test(id) || context._module?.type?.startsWith("asset") || !mayBeOurs(source, options))
    return undefined;

  // No loader compiles the shared helpers, which are ES2020.
  const environment = context.environment ?? context._compilation?.outputOptions?.environment;
  const helpers = environment?.optionalChaining === false || isCommonJs(id) ? undefined : plugin?.helpers;
  const tsLoader = tsLoaderOf(context);
  if (!tsLoader) return weaverFor(options)(source, id, depend, importing(helpers));

  const compiler = compilerOf(tsLoader, context.resourcePath);
  const canShare = keepsEs2020(compiler, "es5") && keepsImports(compiler);
  const extra = importing(canShare ? helpers : undefined, weavingFor(compiler));
  const woven = weaverFor(options)(source, id, depend, extra);
  return woven && withoutTypeCheck(woven);
}

function load(this: LoaderContext, content: Buffer | string, map?: object | string): void {
  const source = content.toString();
  let dependencies: readonly string[] = [];
  let woven: Woven | undefined;
  try {
    woven = weave(this, source, (files) => watch(this, (dependencies = files)));
  } catch (error) {
    // The host would print our stack below the code frame. Turbopack does not know `hideStack`.
    if (error instanceof SyntaxError) Object.assign(error, { hideStack: true, stack: "" });
    return this.callback(error as Error);
  }
  afterTsLoader(this, { dependencies, written: woven && source });
  if (!woven) return this.callback(null, content, map);
  if (this.sourceMap === false) return this.callback(null, woven.code);
  // Where Turbopack joins modules, it finds each one's map by `file`.
  return this.callback(null, woven.code, {
    ...(map ? join(woven.map, map) : woven.map),
    file: this.resourcePath,
  });
}

const join = (ours: object, earlier: object | string): object => ({
  ...remapping([ours, earlier] as Parameters<typeof remapping>[0], () => null),
});

/** Compiles constraints in webpack, Rspack and Turbopack. It must run before the loader that compiles TypeScript. */
// It takes bytes, since a file named `.ts` may be a video.
const loader = Object.assign(load, { raw: true }) as (this: unknown, source: string) => void;

export default loader;
