import { basename } from "node:path";
import type { PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import type { Options } from "../babel.ts";
import { weaving } from "./unplugin.ts";
import { fileOf, SCRIPT } from "./weaver.ts";

export type { Options };

const CODE_LOADERS = ["js", "jsx", "ts", "tsx"];

const create = createEsbuildPlugin<Options, false>((options) => ({
  ...weaving(options, {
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
  esbuild: { onLoadFilter: /\.([cm]?[jt]s|[jt]sx)$/, loader: "default" },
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
const inlaid: (options?: Options) => { name: string; setup(build: unknown): void } = (options = {}) => {
  const { name, setup } = create(options);
  return { name, setup: (build) => setup(codeOnly(build as PluginBuild)) };
};

export default inlaid;
