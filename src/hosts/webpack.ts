import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { parse as parseQuery } from "node:querystring";
import { createWebpackPlugin, type UnpluginBuildContext, type UnpluginOptions } from "unplugin";
import type { Options } from "../babel.ts";
import { importing } from "./shared-helpers.ts";
import { compilerFor, keepsEs2020, keepsImports, weavingFor, type CompilerChoice } from "./typescript.ts";
import { weaving } from "./unplugin.ts";
import { isCommonJs, SCRIPT, type Woven } from "./weaver.ts";
import { requestFor, serveHelpers, type WebpackCompiler } from "./webpack-helpers.ts";

export type { Options };

interface Loader {
  path: string;
  options: CompilerChoice & { transpileOnly?: boolean; happyPackMode?: boolean };
}

/** What is used here of webpack's context for the loaders of one module. */
interface LoaderContext {
  resourcePath: string;
  loaders: { path: string; ident?: string; options?: object | string }[];
  _module?: { type: string };
  _compilation?: { outputOptions: { environment?: { optionalChaining?: boolean } } };
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
}

function watch(context: LoaderContext, files: readonly string[]): void {
  for (const file of files) {
    if (existsSync(file)) context.addDependency(file);
    else context.addMissingDependency(file);
  }
}

function loaderContextOf(context: UnpluginBuildContext): LoaderContext {
  return (context.getNativeBuildContext!() as unknown as { loaderContext: LoaderContext }).loaderContext;
}

function tsLoaderOf({ loaders }: LoaderContext): Loader | undefined {
  const loader = loaders.find(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
  if (!loader) return undefined;
  const { path, options = {} } = loader;
  if (typeof options !== "string") return { path, options };
  // They were written as a query.
  return { path, options: options.startsWith("{") ? JSON.parse(options) : parseQuery(options) };
}

/** The checks have no annotations, so a type error in them must not stop the output. */
function withoutTypeCheck({ code, map }: Woven): Woven {
  if (code.startsWith("#!")) {
    const mappings = map.mappings.replace(";", ";;");
    return { code: code.replace("\n", "\n// @ts-nocheck\n"), map: { ...map, mappings } };
  }
  return { code: `// @ts-nocheck\n${code}`, map: { ...map, mappings: `;${map.mappings}` } };
}

/**
 * ts-loader checks types, and writes declarations, from the last text that it was given for each file.
 * Once it has compiled the woven text, it is given the one that the user wrote.
 */
function restoreTypes(context: LoaderContext, loader: Loader, source: string): Promise<void> {
  return new Promise((resolve) => {
    const aside = Object.create(context, {
      async: { value: () => () => resolve() },
      getOptions: { value: () => loader.options },
    });
    createRequire(loader.path)(loader.path).call(aside, source);
  });
}

/**
 * Before each rebuild, ts-loader runs the loaders that came before it in its first module's context again, through
 * a compilation that has ended, which stops the watcher. Without ours there, it reads what the user wrote.
 */
function leave({ loaders }: LoaderContext): void {
  const index = loaders.findIndex(({ ident }) => ident === "inlaid");
  if (index >= 0) loaders.splice(index, 1);
}

function plugins(options: Options = {}): UnpluginOptions[] {
  const toRestore = new WeakMap<LoaderContext, string>();
  const dependencies = new WeakMap<LoaderContext, readonly string[]>();

  const before = weaving(options, {
    depend(build, files) {
      watch(loaderContextOf(build), files);
      dependencies.set(loaderContextOf(build), files);
    },
    async handle({ source, id, weave }, build) {
      const context = loaderContextOf(build);
      if (context._module?.type.startsWith("asset")) return undefined;
      const loader = tsLoaderOf(context);
      // No loader compiles the shared helpers, which are ES2020.
      const isModern = context._compilation?.outputOptions.environment?.optionalChaining !== false;
      const request = isModern && !isCommonJs(id) ? requestFor(options) : undefined;
      try {
        if (!loader) return await weave(importing(request));
        const compiler = compilerFor(context.resourcePath, loader.options);
        const canShare = keepsEs2020(compiler, compiler.ts.ScriptTarget.ES5) && keepsImports(compiler);
        const woven = await weave(importing(canShare ? request : undefined, weavingFor(compiler)));
        if (!woven) return undefined;
        if (!loader.options.transpileOnly && !loader.options.happyPackMode) toRestore.set(context, source);
        return withoutTypeCheck(woven);
      } catch (error) {
        // webpack would print our stack below the code frame.
        if (error instanceof SyntaxError) Object.assign(error, { hideStack: true });
        throw error;
      }
    },
  });

  const after: UnpluginOptions = {
    name: "inlaid:types",
    enforce: "post",
    transform: {
      filter: { id: SCRIPT },
      async handler() {
        const context = loaderContextOf(this);
        const source = toRestore.get(context);
        if (source !== undefined) await restoreTypes(context, tsLoaderOf(context)!, source);
        // ts-loader clears what the loaders before it have added.
        watch(context, dependencies.get(context) ?? []);
        if (tsLoaderOf(context)) leave(context);
      },
    },
  };

  const webpack = (compiler: unknown): void => serveHelpers(compiler as WebpackCompiler, options);
  return [{ ...before, webpack }, after];
}

/** Compiles constraints in webpack, with no Babel config. */
const inlaid: (options?: Options) => { apply(compiler: unknown): void } = createWebpackPlugin(plugins);

export default inlaid;
