import type { Files } from "./files.ts";
import { joinPath } from "./paths.ts";

const ENDINGS = ["", ".ts", ".tsx", ".d.ts", ".js", "/index.ts", "/index.d.ts", "/index.js"];

/** Files that are held by their absolute paths, and import each other by relative ones. */
export function filesInMemory(texts: ReadonlyMap<string, string>): Files {
  return {
    resolve(specifier, importer) {
      if (!specifier.startsWith(".")) return { settings: [] };
      const path = joinPath(importer, specifier);
      const stems = [path.replace(/\.js$/, ""), path];
      const candidates = stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending));
      return { path: candidates.find((candidate) => texts.has(candidate)), settings: [] };
    },
    read: (path) => texts.get(path) ?? { problem: "does not exist" },
    identify: (path) => path,
    projectOf: () => "/",
  };
}
