// The plugin for Nest's CLI, which loads `"inlaid/nest"` as `inlaid/nest/plugin`.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import type * as TypeScript from "typescript";
import type { Options } from "../../babel.ts";
import { Build } from "./plugin/build.ts";
import { findMixes } from "./plugin/mixes.ts";

export type { Options };

/** By tsconfig. In watch mode each lasts over many programs. */
const builds = new Map<unknown, Build>();

/** Nest calls it with TypeScript's program, just before that is emitted. Gives a transformer that changes nothing. */
export function before(options: Options, program: object): () => <File>(file: File) => File {
  // Only the program of the builder `tsc` has it. The other builders emit no files through theirs.
  if (program && "getBuildInfo" in program) {
    const given = program as unknown as TypeScript.Program;
    const project = given.getCompilerOptions().configFilePath;
    if (!builds.has(project))
      builds.set(project, new Build(loadTypeScript(), Object.keys(options).length > 0 ? options : undefined));
    builds.get(project)!.join(given);
  } else if (program) reportMixes(program as TypeScript.Program);
  return () => (file) => file;
}

/** Under webpack, `inlaid/webpack` weaves. ts-loader calls us once, with the files as they were written. */
function reportMixes(program: TypeScript.Program): void {
  const ts = loadTypeScript();
  const mixes = findMixes(ts, program);
  if (mixes.length > 0) console.error(ts.formatDiagnostics(mixes, ts.createCompilerHost({})));
  if (mixes.some(({ category }) => category === ts.DiagnosticCategory.Error)) process.exitCode = 1;
}

/** The one that Nest's CLI has chosen: the project's, or else its own. */
function loadTypeScript(): typeof TypeScript {
  const require = createRequire(import.meta.url);
  return require(require.resolve("typescript", { paths: [process.cwd(), realpathSync(process.argv[1]!)] }));
}
