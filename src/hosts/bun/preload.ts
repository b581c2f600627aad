// For `preload` in bunfig.toml.
import { isInstalled } from "../../plugin/imports/paths.ts";
import type { Woven } from "../weaver.ts";
import { mapStacks } from "./maps.ts";
import { weaveOnLoad, type Builder } from "./weaving.ts";
import { preloadInWorkers } from "./workers.ts";

declare const Bun: { plugin(plugin: { name: string; setup(build: Builder): void }): void } | undefined;

if (typeof Bun === "undefined")
  throw new Error('inlaid: "inlaid/bun/preload" is for Bun.\nFix: in Node, import "inlaid/register".');

const wovenByFile = new Map<string, Woven>();

/** `--watch` and `--hot` miss a file that a plugin has loaded or read, but not one that is imported as text. */
function watch(files: readonly string[]): void {
  for (const file of files.filter((one) => !isInstalled(one)))
    import(`${file}?text`, { with: { type: "text" } }).catch(() => "It may be yet to be written.");
}

mapStacks(wovenByFile);
preloadInWorkers(import.meta.url);
Bun.plugin({
  name: "inlaid",
  setup: (build) =>
    weaveOnLoad(build, undefined, (file, woven, dependencies) => {
      if (dependencies.length > 0) watch([file, ...dependencies]);
      if (woven) wovenByFile.set(file, woven);
      else wovenByFile.delete(file);
    }),
});
