import { readFile } from "node:fs/promises";
import { isAbsolute } from "node:path";
import remapping from "@jridgewell/remapping";
import { createRollupPlugin } from "unplugin";
import type { Options } from "../babel.ts";
import { compilerFor, weavingFor, type Compiler } from "./typescript.ts";
import { weaving } from "./unplugin.ts";
import { createWeaver, fileOf, isTypeScript, quotedSpecifiers, SCRIPT, type Woven } from "./weaver.ts";

export type { Options };

/**
 * @rollup/plugin-typescript compiles files straight from the disk, where no transform can come first. So
 * beside it, the files that import us are loaded here. It still checks their types and declares them.
 */
function besideTypeScript(options: Options) {
  const weave = createWeaver(options);
  const specifiers = quotedSpecifiers(options);
  let isNeeded = false;
  return {
    buildStart({ plugins }: { plugins: { name: string }[] }) {
      isNeeded = plugins.some(({ name }) => name === "typescript");
    },
    load: {
      order: "pre" as const,
      async handler(this: { addWatchFile(file: string): void }, id: string) {
        if (!isNeeded || !SCRIPT.test(id) || !isAbsolute(id) || id !== fileOf(id)) return undefined;
        // Another plugin may serve a path that is not on the disk.
        const source = await readFile(id, "utf8").catch(() => "");
        if (!specifiers.some((specifier) => source.includes(specifier))) return undefined;
        const compiler = compilerFor(id);
        const takesJavaScript = compiler.options.allowJs && !id.includes("node_modules");
        if (!isTypeScript(id) && !takesJavaScript) return undefined;
        this.addWatchFile(id);
        const woven = await weave(source, id, weavingFor(compiler));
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

/** Compiles constraints in Rollup, with no Babel config. */
const inlaid: (options?: Options) => { name: string } = createRollupPlugin<Options | undefined, false>(
  (options = {}) => ({ ...weaving(options), rollup: besideTypeScript(options) }),
);

export default inlaid;
