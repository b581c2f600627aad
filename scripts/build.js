// Builds dist: each entry point as an ES module and as CommonJS, with declarations for both.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { declarations } from "./declarations.js";
import { generateHelpers } from "./helpers.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");
const API = "index";
const COMPILER = "compiler";
/** The entry points whose default export is a function, which `require` returns as it is. */
const PLUGINS = ["babel", "bundlers/vite", "bundlers/rollup", "bundlers/webpack", "bundlers/esbuild"];

/** Makes the entry points load the compiler's file instead of each holding a copy. */
function shareCompiler(extension) {
  return {
    name: "share-compiler",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\.?\/compiler\.ts$/ }, ({ path }) => ({
        path: path.replace(/\.ts$/, extension),
        external: true,
      }));
    },
  };
}

async function bundle(entries, format, footer = "") {
  const extension = format === "esm" ? ".js" : ".cjs";
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: entries.map((entry) => ({ in: `src/${entry}.ts`, out: entry })),
    outdir: DIST,
    outExtension: { ".js": extension },
    format,
    footer: { js: footer },
    bundle: true,
    packages: "external",
    platform: "node",
    target: "es2022",
    plugins: [shareCompiler(extension)],
    write: false,
  });
  return outputFiles.map(({ path, text }) => [path, text]);
}

/** Swaps each changed file in whole, so that a process using dist never finds one missing or half written. */
function publish(files) {
  for (const [path, text] of files) {
    if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
    const draft = `${path}.${process.pid}.tmp`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  }
  for (const name of readdirSync(DIST, { recursive: true })) {
    const path = join(DIST, name);
    if (/\.c?[jt]s$/.test(name) && !files.has(path)) rmSync(path, { force: true });
  }
}

await generateHelpers();
const bundles = await Promise.all([
  bundle([API, COMPILER, ...PLUGINS], "esm"),
  bundle([API, COMPILER], "cjs"),
  bundle(PLUGINS, "cjs", "module.exports = module.exports.default;"),
]);
publish(new Map([...bundles.flat(), ...declarations(ROOT, [API, ...PLUGINS], PLUGINS)]));
