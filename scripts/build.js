// Builds dist: each file that the `exports` and `bin` of package.json name, and the entry points' declarations.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");
const RECEIPT = join(ROOT, "node_modules/.cache/inlaid-build");
/** Files of dist that package.json does not name, because only other files of dist load them. */
const INTERNAL = ["compiler.js", "compiler.cjs", "hosts/register/thread.js"];

const { exports, bin = {} } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The files of dist that a field of package.json names. `x.js` and `x.cjs` are both built from `src/x.ts`. */
function filesIn(field) {
  if (typeof field !== "string") return Object.values(field).flatMap(filesIn);
  return /^(?:\.\/)?dist\/(.*\.c?js)$/.exec(field)?.slice(1) ?? [];
}

const entryOf = (file) => file.replace(/\.c?js$/, "");

/** `require` returns an entry point's default export as it is. */
const hasDefault = (entry) =>
  /^export default /m.test(readFileSync(join(ROOT, "src", `${entry}.ts`), "utf8"));

/** Makes a file load the compiler's instead of holding a copy. */
function shareCompiler(file) {
  const path = `./${posix.relative(posix.dirname(file), `compiler${extname(file)}`)}`.replace("./../", "../");
  return {
    name: "share-compiler",
    setup(bundler) {
      bundler.onResolve({ filter: /^[./]+\/compiler\.ts$/ }, (found) =>
        join(found.resolveDir, found.path) === join(ROOT, "src", "compiler.ts")
          ? { path, external: true }
          : undefined,
      );
    },
  };
}

async function bundle(file) {
  const isCommonJs = file.endsWith(".cjs");
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [`src/${entryOf(file)}.ts`],
    outdir: dirname(join(DIST, file)),
    outExtension: { ".js": extname(file) },
    // Each subcommand is a file that only its own runs load.
    splitting: filesIn(bin).includes(file),
    format: isCommonJs ? "cjs" : "esm",
    footer: { js: isCommonJs && hasDefault(entryOf(file)) ? "module.exports = module.exports.default;" : "" },
    // CommonJS has no `import.meta`. `createRequire` takes a path as well as a URL.
    define: isCommonJs ? { "import.meta.url": "__filename" } : {},
    bundle: true,
    packages: "external",
    platform: "node",
    target: "es2022",
    // Else they are dropped, and Bun's preload would run the files that it means to read as text.
    supported: { "import-attributes": true },
    plugins: [shareCompiler(file)],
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

/** Of all that the build reads and writes. */
function fingerprint() {
  const inFolder = (folder) =>
    existsSync(join(ROOT, folder))
      ? readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name))
      : [];
  const names = ["src", "scripts", "dist"].flatMap(inFolder).filter((name) => /\.c?[jt]s$/.test(name));
  const hash = createHash("sha256");
  for (const name of [...names.toSorted(), "package.json", "package-lock.json", "tsconfig.json"])
    hash.update(name).update(readFileSync(join(ROOT, name)));
  return hash.digest("hex");
}

// Each suite and each `npm pack` asks for a build.
if (!existsSync(RECEIPT) || readFileSync(RECEIPT, "utf8") !== fingerprint()) {
  const { generateHelpers } = await import("./helpers.js");
  const { declarations } = await import("./declarations.js");
  await generateHelpers();
  const bundles = await Promise.all([...filesIn(exports), ...filesIn(bin), ...INTERNAL].map(bundle));
  const entries = [...new Set(filesIn(exports).map(entryOf))];
  publish(new Map([...bundles.flat(), ...declarations(ROOT, entries, entries.filter(hasDefault))]));
  mkdirSync(dirname(RECEIPT), { recursive: true });
  writeFileSync(RECEIPT, fingerprint());
}
