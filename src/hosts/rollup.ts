import { readFile } from "node:fs/promises";
import { isAbsolute } from "node:path";
import remapping from "@jridgewell/remapping";
import { createRollupPlugin } from "unplugin";
import type { Options } from "../babel.ts";
import { mayBeOurs } from "../plugin/mentions.ts";
import { serveHelpers } from "./rollup-helpers.ts";
import { importing, sharedHelpers } from "./shared-helpers.ts";
import { compilerFor, keepsEs2020, settingsOf, weavingFor, type Compiler } from "./typescript.ts";
import { watch, weaving, type Context } from "./unplugin.ts";
import { createWeaver, fileOf, isTypeScript, SCRIPT, type Woven } from "./weaver.ts";

export type { Options };

/**
 * @rollup/plugin-typescript compiles files straight from the disk, where no transform can come first. So
 * beside it, our files are loaded here. It still checks their types and declares them.
 */
function besideTypeScript(options: Options, helpers: ReturnType<typeof serveHelpers>) {
  const weave = createWeaver(options);
  let isNeeded = false;
  return {
    buildStart({ plugins }: { plugins: { name: string }[] }) {
      isNeeded = plugins.some(({ name }) => name === "typescript");
    },
    load: {
      order: "pre" as const,
      async handler(this: { addWatchFile(file: string): void }, id: string) {
        const served = helpers.hooks.load.handler(id);
        if (served) return served;
        if (!isNeeded || !SCRIPT.test(id) || !isAbsolute(id) || id !== fileOf(id)) return undefined;
        // Another plugin may serve a path that is not on the disk.
        const source = await readFile(id, "utf8").catch(() => "");
        if (!mayBeOurs(source, options)) return undefined;
        const compiler = compilerFor(id);
        const takesJavaScript = compiler.options.allowJs && !id.includes("node_modules");
        if (!isTypeScript(id) && !takesJavaScript) return undefined;
        this.addWatchFile(id);
        const canShare = keepsEs2020(settingsOf(compiler), "es2020");
        const specifier = canShare ? await helpers.specifierFor(this, id) : undefined;
        const woven = weave(
          source,
          id,
          (files) => watch(this, files),
          importing(specifier, weavingFor(settingsOf(compiler))),
        );
        return woven && transpile(woven, id, compiler);
      },
    },
  };
}

function transpile(
  { code, map }: Woven,
  file: string,
  { ts, options }: Compiler,
): { code: string; map: string } {
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    // In a .cts file TypeScript would write CommonJS.
    fileName: file.replace(/\.cts$/, ".ts"),
    compilerOptions: {
      target: ts.ScriptTarget.ES2020,
      ...options,
      module: ts.ModuleKind.ESNext,
      importHelpers: true,
      downlevelIteration: true,
      sourceMap: true,
      inlineSourceMap: false,
    },
  });
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""),
    map: remapping([sourceMapText!, JSON.stringify(map)], () => null).toString(),
  };
}

/** What Rollup keeps with a module in its cache. */
interface ModuleInfo {
  meta: { inlaid?: { readsOtherFiles: boolean; helpers: string } };
}

/** Outside watch mode, Rollup's `cache` looks at a module's own text alone. */
function keepCacheFresh(options: Options) {
  function depend(context: Context, files: readonly string[], id: string): void {
    watch(context, files);
    const module = (context as unknown as { getModuleInfo(id: string): ModuleInfo | null }).getModuleInfo(id);
    if (module)
      module.meta.inlaid = { readsOtherFiles: files.length > 0, helpers: sharedHelpers(options).name };
  }
  const shouldTransformCachedModule = {
    // The first answer counts, and @rollup/plugin-commonjs gives one for every module.
    order: "pre" as const,
    handler: ({ meta: { inlaid } }: ModuleInfo) =>
      (inlaid && (inlaid.readsOtherFiles || inlaid.helpers !== sharedHelpers(options).name)) || null,
  };
  return { depend, shouldTransformCachedModule };
}

/** Compiles constraints in Rollup, with no Babel config. */
const inlaid: (options?: Options) => { name: string } = createRollupPlugin<Options | undefined, false>(
  (options = {}) => {
    // Rollup has no target of its own: the plugins that compile for one must get to see the helpers.
    const helpers = serveHelpers(options, "");
    const { depend, shouldTransformCachedModule } = keepCacheFresh(options);
    return {
      ...weaving(options, { depend, helpersFor: helpers.specifierFor }),
      rollup: {
        ...(helpers.hooks as object),
        ...besideTypeScript(options, helpers),
        shouldTransformCachedModule,
      },
    };
  },
);

export default inlaid;
