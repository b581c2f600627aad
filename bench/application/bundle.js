// Writes the application for a library, bundles it, and runs the bundle, so that what is measured is known to work.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { transformSync } from "@babel/core";
import { build } from "esbuild";
import { checkAgreement } from "./agreement.js";
import { drawTypes } from "./model.js";

const BENCH = fileURLToPath(new URL("..", import.meta.url));
const TSCONFIG = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } };

const load = (file) => import(pathToFileURL(file));

/** Babel compiles each file alone, and esbuild only joins them. */
function byBabel(plugin) {
  const options = { cwd: BENCH, configFile: false, babelrc: false, presets: ["@babel/preset-typescript"] };
  const weave = ({ path: filename }) => ({
    contents: transformSync(readFileSync(filename, "utf8"), { ...options, filename, plugins: [plugin] }).code,
  });
  return { name: "babel", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, weave) };
}

/** Each gives what it adds to esbuild's options. */
const TOOLCHAINS = {
  esbuild: () => ({ tsconfigRaw: TSCONFIG }),
  "inlaid/esbuild": async ({ dist }) => ({
    plugins: [(await load(join(dist, "bundlers/esbuild.js"))).default()],
  }),
  "inlaid/babel": async ({ dist }) => ({ plugins: [byBabel((await load(join(dist, "babel.js"))).default)] }),
};

function writeSources(library, types, folder) {
  const files = { "index.ts": library.entry(types), ...library.otherFiles?.(types) };
  if (library.module) for (const type of types) files[`${type.file}.ts`] = library.module(type);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/**
 * Builds the first `count` types, and leaves the sources and the bundle in bench/dist/application. `dist` is the
 * build of inlaid to use. `readable` also leaves a bundle that is not minified.
 */
export async function bundleApplication(library, count, { dist = join(BENCH, "../dist"), readable } = {}) {
  const types = drawTypes(count);
  const folder = join(BENCH, "dist/application", `${library.name.replace("/", "-").toLowerCase()}-${count}`);
  writeSources(library, types, folder);
  const bundle = async (outfile, minify) =>
    build({
      entryPoints: [join(folder, "index.ts")],
      outfile,
      minify,
      bundle: true,
      format: "esm",
      target: "es2022",
      tsconfigRaw: {},
      ...(await TOOLCHAINS[library.toolchain ?? "esbuild"]({ dist, folder })),
    });
  const file = `${folder}.min.js`;
  await bundle(file, true);
  if (readable) await bundle(`${folder}.js`, false);
  checkAgreement(library, (await load(file)).routes, types);
  const contents = readFileSync(file);
  return { file, minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length };
}
