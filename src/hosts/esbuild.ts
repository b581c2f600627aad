import { basename, dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import type { Options } from "../babel.ts";
import { HELPERS_ID, sharedHelpers } from "./shared-helpers.ts";
import { weaving } from "./unplugin.ts";
import { fileOf, SCRIPT, SCRIPT_FILE } from "./weaver.ts";

export type { Options };

const CODE_LOADERS = ["js", "jsx", "ts", "tsx"];

const NAMESPACE = "inlaid";

/** Serves the shared helpers. Returns what a file imports them from, where they are sure to be bundled. */
function serveHelpers(build: PluginBuild, options: Options): (id: string) => Promise<string | undefined> {
  // It looks relative, to get past the plugins that leave packages external.
  const specifier = (): string => `./${sharedHelpers(options).name}`;
  build.onResolve({ filter: HELPERS_ID }, ({ path }) =>
    path === specifier()
      ? { path: sharedHelpers(options).name, namespace: NAMESPACE, sideEffects: false }
      : undefined,
  );
  build.onLoad({ filter: HELPERS_ID, namespace: NAMESPACE }, ({ path }) =>
    path === sharedHelpers(options).name ? { contents: sharedHelpers(options).source } : undefined,
  );
  return async (id) => {
    if (!build.initialOptions.bundle) return undefined;
    const importer = fileOf(id);
    const from = {
      kind: "import-statement",
      namespace: "file",
      importer,
      resolveDir: dirname(importer),
    } as const;
    const { namespace, external } = await build.resolve(specifier(), from);
    return namespace === NAMESPACE && !external ? specifier() : undefined;
  };
}

const create = createEsbuildPlugin<
  { options: Options; specifierFor: ReturnType<typeof serveHelpers> },
  false
>(({ options, specifierFor }) => ({
  ...weaving(options, {
    helpersFor: (_context, id) => specifierFor(id),
    async handle({ id, weave }, context) {
      const file = fileOf(id);
      try {
        // esbuild takes our map in place of any that the file names, so the two are joined here.
        return await weave({ inputSourceMap: undefined, sourceFileName: basename(file) });
      } catch (error) {
        const { message, loc } = error as Error & { loc?: { line: number; column: number } };
        if (!loc) throw error;
        context.error({ message, loc: { file, line: loc.line, column: loc.column } });
        return undefined;
      }
    },
  }),
  // "default" is the loader that the project has chosen for the extension.
  esbuild: { onLoadFilter: SCRIPT_FILE, loader: "default" },
}));

/** Keeps a plugin from the modules of other plugins, and from scripts that are imported as data. */
function codeOnly(build: PluginBuild): PluginBuild {
  const onLoad: PluginBuild["onLoad"] = (filter, load) =>
    build.onLoad({ ...filter, namespace: "file" }, (module) => {
      const loader = build.initialOptions.loader?.[`.${SCRIPT.exec(module.path)![1]}`] ?? "js";
      return module.with?.type || !CODE_LOADERS.includes(loader) ? undefined : load(module);
    });
  return { ...build, onLoad };
}

/** Compiles constraints in esbuild, with no Babel config. */
const inlaid: (options?: Options) => { name: string; setup(build: unknown): void } = (options = {}) => ({
  name: "inlaid",
  setup(build: PluginBuild) {
    return create({ options, specifierFor: serveHelpers(build, options) }).setup(codeOnly(build));
  },
});

export default inlaid;
