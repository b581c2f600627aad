// Compiles the benchmark's TypeScript into dist, a module for a module, each with its library's toolchain.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { transformSync as esbuild } from "esbuild";
import inlaid from "../../dist/babel.js";

export const BENCH = fileURLToPath(new URL("..", import.meta.url));
export const DIST = join(BENCH, "dist");

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Runs typia's generator, from a folder of TypeScript to another. */
export function runTypia(input, output) {
  const cli = join(BENCH, "node_modules/typia/lib/executable/typia.js");
  const flags = ["--input", input, "--output", output, "--project", "tsconfig.json"];
  execFileSync(process.execPath, [cli, "generate", ...flags], { cwd: BENCH });
}

/** The generator takes seconds, so its output is kept until the source or the lock file changes. */
function generateWithTypia(source) {
  const output = join(DIST, source);
  const changed = Math.max(modified(join(BENCH, source)), modified(join(BENCH, "package-lock.json")));
  if (modified(output) < changed) runTypia(dirname(source), dirname(output));
  return readFileSync(output, "utf8");
}

/** What class-validator's decorators need. */
export const LEGACY_DECORATORS = {
  compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false },
};

function toJavaScript(source) {
  const text = source.includes("typia")
    ? generateWithTypia(source)
    : readFileSync(join(BENCH, source), "utf8");
  if (source.includes("class-validator"))
    return esbuild(text, { loader: "ts", tsconfigRaw: LEGACY_DECORATORS }).code;
  return weave(text, source);
}

export function weave(text, filename) {
  const options = { cwd: BENCH, filename, configFile: false, babelrc: false };
  return transformSync(text, { ...options, plugins: [inlaid], presets: ["@babel/preset-typescript"] }).code;
}

const compiled = new Set();

/** Compiles a module, and its directory if it is an index, once a run. Returns the path of the output. */
export function compile(entry) {
  const sources = entry.endsWith("/index.ts")
    ? readdirSync(join(BENCH, dirname(entry))).map((name) => join(dirname(entry), name))
    : [entry];
  const outputOf = (source) => join(DIST, source.replace(/\.ts$/, ".js"));
  for (const source of sources) {
    if (!source.endsWith(".ts") || compiled.has(source)) continue;
    write(outputOf(source), toJavaScript(source));
    compiled.add(source);
  }
  return outputOf(entry);
}
