// `--watch`: tsc does the watching, and its line that ends a compilation is held back until the checks are in.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { unwatchFile, watchFile } from "node:fs";
import { constants } from "node:os";
import { createInterface } from "node:readline";
import { ERRORS_WITH_OUTPUT, SUCCESS, type Report } from "../../hosts/tsc/replacing.ts";
import { isInstalled } from "../../plugin/imports/paths.ts";

const STARTED = /Starting (?:incremental )?compilation/;
const FINISHED = /Found (\d+) errors?(?=\. Watching for file changes)/;
const POLL_MS = 500;

export async function watch(
  command: readonly string[],
  replace: (status: number) => Report,
): Promise<number> {
  // TypeScript 7 runs as a child of its script. In a group of their own, both can be ended.
  const isGroup = process.platform !== "win32";
  const tsc = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"], detached: isGroup });
  const stop = (): void => void process.kill(isGroup ? -tsc.pid! : tsc.pid!);
  process.once("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));

  /** Unset while tsc is compiling. */
  let typeErrors: number | undefined;
  let polled = new Set<string>();

  function finish(line: string): void {
    if (typeErrors === undefined) return;
    const { errors, otherFiles } = replace(typeErrors === 0 ? SUCCESS : ERRORS_WITH_OUTPUT);
    poll(new Set(otherFiles.filter((path) => !isInstalled(path))));
    for (const error of errors) console.log(`${error}\n`);
    const count = typeErrors + errors.length;
    console.log(line.replace(FINISHED, `Found ${count} ${count === 1 ? "error" : "errors"}`));
  }

  /** tsc does not compile again for every file that checks depend on, such as the options in package.json. */
  function poll(files: Set<string>): void {
    for (const file of polled) if (!files.has(file)) unwatchFile(file);
    for (const file of files) {
      if (polled.has(file)) continue;
      watchFile(file, { interval: POLL_MS, persistent: false }, (now, before) => {
        // It is also called once for a file that is missing from the start.
        if (now.mtimeMs !== before.mtimeMs) finish("Found 0 errors. Watching for file changes.");
      });
    }
    polled = files;
  }

  createInterface({ input: tsc.stdout }).on("line", (line) => {
    const count = FINISHED.exec(line)?.[1];
    if (count === undefined) {
      if (STARTED.test(line)) typeErrors = undefined;
      return console.log(line);
    }
    typeErrors = Number(count);
    return finish(line);
  });

  const [status] = (await once(tsc, "close")) as [number | null];
  process.off("exit", stop);
  return status ?? 1;
}
