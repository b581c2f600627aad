// After tsc has compiled the sources as they are, replaces the JavaScript of those that are ours.
import { existsSync } from "node:fs";
import { isSettled, stampOf } from "../../plugin/imports/disk/stamps.ts";
import { projectsOf, type CommandLine } from "./command-line.ts";
import type { Compiler, Config } from "./compiler.ts";
import { emitterOf, errorsIn, Weaving, type Results } from "./weaving.ts";
import { Written } from "./written.ts";

/** The exit codes of tsc that are of use here. */
export const SUCCESS = 0;
export const ERRORS_WITH_OUTPUT = 2;

export interface Report {
  errors: string[];
  /** What the output depends on, beside the projects' sources. */
  otherFiles: string[];
}

/** To be made before tsc starts. The function that it gives is called with the exit code of each compilation. */
export function replacer(compiler: Compiler, commandLine: CommandLine): (status: number) => Report {
  const start = Date.now();
  const weaving = new Weaving();
  const writtenByProject = new Map<unknown, Written>();

  function replaceIn(config: Config, status: number): { results: Results; sources: string[] } {
    const { options } = config;
    const written = writtenByProject.get(options.configFilePath) ?? new Written();
    writtenByProject.set(options.configFilePath, written);
    const stopsOnErrors = options.noEmitOnError || commandLine.build?.has("stopBuildOnErrors");
    // If tsc may have held its output back, what is left of an earlier build must stay as it is.
    const hasEmitted = status === SUCCESS || (status === ERRORS_WITH_OUTPUT && !stopsOnErrors);
    // A source that is no longer ours may then be left with the checks that it had.
    const keepsOldOutput = options.incremental || options.composite || options.watch || commandLine.build;

    return compiler.open(config, (compilation) => {
      const results = weaving.weave(compilation.sources, options);
      const outdated = options.noEmit || options.emitDeclarationOnly ? [] : written.outdated(results);
      const files = outdated.filter((source) => {
        const { woven, error } = results.get(source)!;
        return (woven || error || keepsOldOutput) && (hasEmitted || !written.isIntact(source));
      });
      const isFromTsc = (path: string): boolean =>
        existsSync(path) &&
        !compilation.sources.has(path) &&
        (hasEmitted || !isSettled(stampOf(path), start));
      const emit = emitterOf(compilation, results);
      for (const source of files) {
        const replacements = new Map([...emit(source)].filter(([path]) => isFromTsc(path)));
        if (replacements.size > 0) written.write(source, results.get(source)!, replacements);
      }
      return { results, sources: [...compilation.sources.keys()] };
    });
  }

  return (status) => {
    const projects = projectsOf(compiler, commandLine).map((config) => replaceIn(config, status));
    const results = new Map(projects.flatMap((project) => [...project.results]));
    const sources = new Set(projects.flatMap((project) => project.sources));
    const dependencies = new Set([...results.values()].flatMap((result) => [...result.dependencies.keys()]));
    return { errors: errorsIn(results), otherFiles: [...dependencies].filter((path) => !sources.has(path)) };
  };
}
