// Writes the application for a library, bundles it, and runs the bundle, so that what is measured is known to work.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "@babel/core";
import { BENCH, DIST, LEGACY_DECORATORS, runTypia, write } from "../harness/compile.js";
import { bundle, weigh } from "../harness/weigh.js";
import { checkAgreement } from "./agreement.js";
import { drawTypes } from "./model.js";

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
  esbuild: () => ({ tsconfigRaw: LEGACY_DECORATORS }),
  typia({ folder }) {
    const generated = `${folder}-generated`;
    rmSync(generated, { recursive: true, force: true });
    runTypia(folder, generated);
    return { entryPoints: [join(generated, "index.ts")] };
  },
  "inlaid/esbuild": async ({ dist }) => ({
    plugins: [(await load(join(dist, "hosts/esbuild.js"))).default()],
  }),
  "inlaid/babel": async ({ dist }) => ({ plugins: [byBabel((await load(join(dist, "babel.js"))).default)] }),
};

function writeSources(library, types, folder) {
  const files = { "index.ts": library.entry(types), ...library.otherFiles?.(types) };
  if (library.module) for (const type of types) files[`${type.file}.ts`] = library.module(type);
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) write(join(folder, name), text);
}

/**
 * Builds the first `count` types, and leaves the sources and the bundle in bench/dist/application. `dist` is the
 * build of inlaid to use. `readable` also leaves a bundle that is not minified.
 */
export async function bundleApplication(library, count, { dist = join(BENCH, "../dist"), readable } = {}) {
  const types = drawTypes(count);
  const folder = join(DIST, "application", `${library.name.replace("/", "-").toLowerCase()}-${count}`);
  writeSources(library, types, folder);
  const toolchain = await TOOLCHAINS[library.toolchain ?? "esbuild"]({ dist, folder });
  const options = { entryPoints: [join(folder, "index.ts")], ...toolchain };
  const file = `${folder}.min.js`;
  await bundle({ ...options, outfile: file });
  if (readable) await bundle({ ...options, outfile: `${folder}.js`, minify: false });
  checkAgreement(library, (await load(file)).routes, types);
  return { file, ...weigh(file) };
}

const built = new Map();

/** The same, but once a run however many sections ask. */
export function applicationOf(library, count) {
  const key = `${library.name} ${count}`;
  if (!built.has(key)) built.set(key, bundleApplication(library, count));
  return built.get(key);
}
