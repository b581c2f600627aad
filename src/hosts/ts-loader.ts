// ts-loader checks types and writes declarations from the text that it is given, which must be the user's.
import { parse as parseQuery } from "node:querystring";
import { watch, type Loader, type LoaderContext } from "./loader-context.ts";
import { settingsFor, type CompilerChoice, type Settings } from "./typescript.ts";
import type { Woven } from "./weaver.ts";

/** The ts-loader that will get our output. Loaders run from the last to the first. */
export function tsLoaderOf({ loaders, loaderIndex }: LoaderContext): Loader | undefined {
  return loaders.slice(0, loaderIndex).find(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
}

function optionsOf({
  options,
}: Loader): CompilerChoice & { transpileOnly?: boolean; happyPackMode?: boolean } {
  if (typeof options !== "string") return options ?? {};
  // They were written as a query.
  return options.startsWith("{") ? JSON.parse(options) : parseQuery(options);
}

export const compilerOf = (loader: Loader, file: string): Settings => settingsFor(file, optionsOf(loader));

/** The checks have no annotations, so a type error in them must not stop the output. */
export function withoutTypeCheck({ code, map }: Woven): Woven {
  if (code.startsWith("#!")) {
    const mappings = map.mappings.replace(";", ";;");
    return { code: code.replace("\n", "\n// @ts-nocheck\n"), map: { ...map, mappings } };
  }
  return { code: `// @ts-nocheck\n${code}`, map: { ...map, mappings: `;${map.mappings}` } };
}

interface Module {
  dependencies: readonly string[];
  /** The text that the user wrote, if it has been changed. */
  written: string | undefined;
}

/** Leaves ts-loader as it would be without us, once it has compiled this module. */
export function afterTsLoader(context: LoaderContext, { dependencies, written }: Module): void {
  const loader = tsLoaderOf(context);
  if (!loader) return;
  const { transpileOnly, happyPackMode } = optionsOf(loader);
  const mustRestore = written !== undefined && !transpileOnly && !happyPackMode;
  const ours = context.loaderIndex;
  let { normal } = loader;

  function wrapped(this: LoaderContext, ...input: unknown[]): void {
    const done = this.async();
    // Before each rebuild, ts-loader 9 runs the loaders that came before it in its first module's context again,
    // through a compilation that has ended, which stops the watcher. Without ours there, it reads the file.
    const loaders = this.loaders.toSpliced(ours, 1);
    const run = (...given: unknown[]): Promise<unknown[]> =>
      new Promise((resolve) => {
        const async =
          () =>
          (...result: unknown[]) =>
            resolve(result);
        normal!.apply(Object.create(this, { async: { value: async }, loaders: { value: loaders } }), given);
      });
    // It compiles at once, and goes by the last text that it was given. So no other file sees the woven one.
    Promise.all([run(...input), mustRestore && run(written)]).then(([result]) => {
      // It clears what the loaders before it have added.
      watch(this, dependencies);
      return done(...result);
    }, done);
  }

  // Rspack sets the function only just before it calls it.
  Object.defineProperty(loader, "normal", {
    get: () => wrapped,
    set(given: Loader["normal"]) {
      normal = given;
    },
  });
}
