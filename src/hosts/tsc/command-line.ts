// Finds the projects that tsc compiles for a command line. Whatever is wrong with it is for tsc to report.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Compiler, Config } from "./compiler.ts";

export interface CommandLine extends Config {
  /** With `--build`: those of its own flags that are on. `fileNames` are then projects. */
  build?: ReadonlySet<string>;
}

const BUILD_FLAGS = new Map([
  ["verbose", "verbose"],
  ["v", "verbose"],
  ["dry", "dry"],
  ["d", "dry"],
  ["force", "force"],
  ["f", "force"],
  ["clean", "clean"],
  ["stopbuildonerrors", "stopBuildOnErrors"],
  ["builders", "builders"],
]);

const COMPILING_NOTHING = ["help", "all", "version", "init", "showConfig", "listFilesOnly"];

const nameOf = (argument = ""): string => /^--?(.*)/.exec(argument)?.[1]!.toLowerCase() ?? "";

export function parseCommandLine(compiler: Compiler, args: readonly string[]): CommandLine {
  if (!["b", "build"].includes(nameOf(args[0]))) return compiler.parseArguments(args);
  // TypeScript 7 offers no parser for these.
  const build = new Set<string>();
  const others: string[] = [];
  for (let index = 1; index < args.length; index++) {
    const flag = BUILD_FLAGS.get(nameOf(args[index]));
    if (!flag) {
      others.push(args[index]!);
      continue;
    }
    const next = args[index + 1];
    if (next !== "false") build.add(flag);
    if (flag === "builders" || next === "true" || next === "false") index++;
  }
  return { ...compiler.parseArguments(others), build };
}

export function compilesNothing({ errors, options, build }: CommandLine): boolean {
  const isOnlyTidying = Boolean(build?.has("dry") || build?.has("clean"));
  return errors.length > 0 || isOnlyTidying || COMPILING_NOTHING.some((name) => options[name]);
}

/** Each project comes after those that it refers to. */
export function projectsOf(compiler: Compiler, commandLine: CommandLine): Config[] {
  const { build, fileNames, options } = commandLine;
  if (!build && fileNames.length > 0) return [commandLine];

  const seen = new Set<string>();
  function visit(place: string): Config[] {
    const isFolder = statSync(place, { throwIfNoEntry: false })?.isDirectory();
    const path = isFolder ? resolve(place, "tsconfig.json") : resolve(place);
    if (seen.has(path) || !existsSync(path)) return [];
    seen.add(path);
    const config = compiler.parseConfig(path, commandLine);
    if (!config) return [];
    const references = (build && config.projectReferences) || [];
    return [...references.flatMap((reference) => visit(reference.path)), config];
  }
  if (build) return (fileNames.length > 0 ? fileNames : ["."]).flatMap(visit);
  return visit(options.project ?? nearestProject(process.cwd()));
}

function nearestProject(folder: string): string {
  const isIt = existsSync(join(folder, "tsconfig.json")) || dirname(folder) === folder;
  return isIt ? folder : nearestProject(dirname(folder));
}
