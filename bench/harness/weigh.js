import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** The one way in which everything that is weighed is bundled. */
export const bundle = (options) =>
  build({ bundle: true, minify: true, format: "esm", target: "es2022", tsconfigRaw: {}, ...options });

export function weigh(file) {
  const contents = readFileSync(file);
  return { minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length };
}
