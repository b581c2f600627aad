// `inlaid tsc`. The project's own tsc runs on the sources as they are, so the files, declarations, errors and exit
// code are its own. Then the JavaScript of our files is replaced by what the same compiler makes of their woven code.
import { spawnSync } from "node:child_process";
import { compilesNothing, parseCommandLine, projectsOf } from "../../hosts/tsc/command-line.ts";
import { replacer } from "../../hosts/tsc/replacing.ts";
import { Failure } from "../failure.ts";
import { installedTypeScript } from "./installed.ts";
import { watch } from "./watch.ts";

/** Gives the exit code. */
export async function tsc(args: readonly string[]): Promise<number> {
  const { command, compiler } = await installedTypeScript();
  const run = (): number => spawnSync(process.execPath, [command, ...args], { stdio: "inherit" }).status ?? 1;

  const commandLine = parseCommandLine(compiler, args);
  if (compilesNothing(commandLine)) return run();
  const projects = projectsOf(compiler, commandLine).map(({ options }) => options);
  if (projects.some(({ outFile, noEmit, emitDeclarationOnly }) => outFile && !noEmit && !emitDeclarationOnly))
    throw new Failure(
      "checks cannot be woven into an `outFile`. Use `outDir`, or a bundler with inlaid's entry for it.",
    );

  const replace = replacer(compiler, commandLine);
  const options = { ...(!commandLine.build && projects[0]), ...commandLine.options };
  if (options.watch) {
    if (options.quiet || !/^en\b/i.test(options.locale ?? "en"))
      throw new Failure(
        "`--watch` reads tsc's English status lines, so it cannot be used with `--locale` or `--quiet`.",
      );
    // tsc cannot see the terminal behind our pipe.
    const pretty = options.pretty === undefined && process.stdout.isTTY && !process.env.NO_COLOR;
    return watch([command, ...args, ...(pretty ? ["--pretty"] : [])], replace);
  }

  const status = run();
  const { errors } = replace(status);
  for (const error of errors) console.log(`${error}\n`);
  return status || (errors.length > 0 ? 1 : 0);
}
