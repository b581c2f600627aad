import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { program } from "../support/program.js";
import { createProject } from "../support/project.js";

export const VERSIONS = [5, 6, 7];
export const INLAID = "node_modules/inlaid/dist/cli/index.js";
const TSC = "node_modules/typescript/bin/tsc";

export const tsconfig = (options, more) =>
  JSON.stringify({
    compilerOptions: {
      target: "es2022",
      // Without the library of the DOM, tsc starts several times as fast.
      lib: ["es2020"],
      types: [],
      skipLibCheck: true,
      module: "nodenext",
      strict: true,
      experimentalDecorators: true,
      sourceMap: true,
      rootDir: "src",
      outDir: "dist",
      ...options,
    },
    include: ["src"],
    ...more,
  });

export const CONSOLE = "declare var console: { log(text: string): void; assert(value: unknown): void };\n";

/** A project with the program of several files. */
export function projectOn(version, files) {
  const project = createProject({
    suite: import.meta.dirname,
    tools: [["typescript", `typescript${version}`]],
    files: {
      ...program({ extension: ".js" }),
      "src/console.d.ts": CONSOLE,
      "tsconfig.json": tsconfig(),
      ...files,
    },
  });

  /** The texts under a folder, by name. */
  function filesIn(folder) {
    const root = join(project.directory, folder);
    if (!readdirSync(project.directory).includes(folder)) return {};
    const entries = readdirSync(root, { recursive: true, withFileTypes: true });
    const paths = entries
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path, "utf8")]));
  }

  return {
    ...project,
    filesIn,
    remove: (name) => rmSync(join(project.directory, name), { recursive: true, force: true }),
    tsc: (...args) => project.run(process.execPath, [TSC, ...args]),
    inlaid: (...args) => project.run(process.execPath, [INLAID, "tsc", ...args]),
    report: (main = "dist/main.js") => project.node("--enable-source-maps", main),
  };
}
