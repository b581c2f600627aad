// What must be set up before the moved classes run: done where that is sure to be right, and else listed.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { applyEdits as applyJsonEdits, modify, parse, type ParseError } from "jsonc-parser";
import type { Scope } from "../plugin/read/names/scope.ts";
import { withImporters } from "./project/importers.ts";
import { VALIDATOR } from "./project/origins.ts";
import type { Project } from "./project/project.ts";
import { isWithin, readJson, type Manifest } from "./project/tree.ts";
import { lineBreakOf } from "./write/edits.ts";

interface CompilerOptions {
  plugins?: (string | { name?: string })[];
  builder?: string | { type?: string };
  webpack?: boolean;
}

interface NestConfig {
  compilerOptions?: CompilerOptions;
  projects?: Record<string, { compilerOptions?: CompilerOptions }>;
}

export interface Setup {
  texts: Map<string, string>;
  steps: string[];
}

const PLUGIN = "inlaid/nest";
const RUNNERS = { jest: "inlaid/jest", vitest: "inlaid/vite", mocha: "inlaid/register" };
const METADATA_READERS = /\b(?:getMetadataStorage|MetadataStorage|validationMetadatasToSchemas)\b/;

export interface Reach {
  /** The files with moved classes. */
  moved: readonly string[];
  /** Those, the files whose pipe is swapped, and any other that is edited. */
  changed: readonly string[];
  /** The files that use a class that stays. */
  users: readonly Scope[];
}

export function setUp(project: Project, reach: Reach): Setup {
  const setup: Setup = { texts: new Map(), steps: [] };
  if (reach.moved.length === 0) return setup;
  setup.steps.push(...installSteps(project, reach));
  setUpBuilds(project, reach, setup);
  setup.steps.push(...runnerSteps(project, reach), ...metadataSteps(project));
  return setup;
}

const nameIn = (project: Project, path: string): string => project.nameOf({ path }) || "the project";

const manifestsOver = ({ tree }: Project, files: readonly string[]): string[] =>
  tree.settings.filter(
    (path) => basename(path) === "package.json" && files.some((one) => isWithin(one, dirname(path))),
  );

function dependsOn(manifest: string, name: string): boolean {
  const { dependencies, devDependencies } = readJson<Manifest>(manifest);
  return Object.hasOwn({ ...dependencies, ...devDependencies }, name);
}

function installSteps(project: Project, { changed }: Reach): string[] {
  if (dependsOn(join(project.tree.root, "package.json"), "inlaid")) return [];
  const manifests = manifestsOver(project, changed);
  const installsNest = (path: string): boolean =>
    dependsOn(path, VALIDATOR) || dependsOn(path, "@nestjs/common");
  return manifests
    .filter((path) => (installsNest(path) || manifests.length === 1) && !dependsOn(path, "inlaid"))
    .map(
      (path) =>
        `Add inlaid to the dependencies of ${nameIn(project, path)}, and @babel/core to its devDependencies.`,
    );
}

/** An application builds the sources that it imports, wherever they lie. */
function setUpBuilds(project: Project, { moved, users }: Reach, setup: Setup): void {
  const configs = project.tree.settings
    .filter((path) => /nest-?cli\.json$/.test(path))
    .toSorted((a, b) => b.length - a.length);
  const configFor = (path: string): string | undefined => configs.find((one) => isWithin(path, dirname(one)));
  const loading = withImporters(project, moved);
  for (const config of new Set([...loading].flatMap((path) => configFor(path) ?? [])))
    addPlugin(config, nameIn(project, config), setup);

  const unitsOf = (paths: readonly string[]): string[] => [
    ...new Set(paths.map((path) => nameIn(project, project.unitOf(path)))),
  ];
  const pathsOf = (scopes: readonly Scope[]): string[] => scopes.map(({ file }) => file.path!);
  const isAngular = ({ file }: Scope): boolean => /["']@angular\//.test(file.code);
  const angular = unitsOf(pathsOf(users.filter(isAngular)));
  // A file that uses no class as a value may import for types alone, which loads nothing.
  const others = pathsOf(users.filter((one) => !isAngular(one))).filter((path) => loading.has(path));
  for (const unit of unitsOf([...moved, ...others].filter((path) => !configFor(path))))
    setup.steps.push(
      `If ${unit} has a build of its own, have that weave, as with "inlaid/webpack" or \`inlaid tsc\`. It loads moved classes, and no nest-cli.json covers it.`,
    );
  if (angular.length > 0)
    setup.steps.push(
      `In ${angular.join(" and ")}, import the classes that stay from their own files. Angular's builder cannot weave, so a barrel that also loads a moved class throws there.`,
    );
}

function runnerSteps(project: Project, { moved }: Reach): string[] {
  const manifests = manifestsOver(project, moved);
  return Object.entries(RUNNERS)
    .filter(([runner]) => manifests.some((path) => dependsOn(path, runner)))
    .map(([runner, entry]) => `Have ${runner} weave, with "${entry}".`);
}

/** Such code names no class, so it keeps none. */
function metadataSteps(project: Project): string[] {
  return [...project.sources.values()]
    .filter(({ file }) => file.code.includes(VALIDATOR) && METADATA_READERS.test(file.code))
    .map(
      ({ file }) =>
        `${project.nameOf(file)} reads class-validator's record of all classes, which lacks the moved ones. \`jsonSchema\` describes those.`,
    );
}

function addPlugin(path: string, name: string, { texts, steps }: Setup): void {
  const original = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  const errors: ParseError[] = [];
  const config = parse(original, errors) as NestConfig | undefined;
  if (errors.length > 0 || !config)
    return void steps.push(`Add "${PLUGIN}" to the plugins of ${name}, which cannot be parsed.`);
  // A project's own list hides the shared one.
  const own = Object.entries(config.projects ?? {}).filter(
    ([, { compilerOptions }]) => compilerOptions?.plugins,
  );
  const lists = [
    { at: ["compilerOptions"], options: config.compilerOptions },
    ...own.map(([key, { compilerOptions }]) => ({
      at: ["projects", key, "compilerOptions"],
      options: compilerOptions,
    })),
  ];
  let text = original;
  for (const { at, options } of lists) {
    const plugins = options?.plugins;
    if (plugins?.some((one) => (typeof one === "string" ? one : one.name) === PLUGIN)) continue;
    const indent = /\n([ \t]+)/.exec(text)?.[1] ?? "  ";
    const formattingOptions = {
      insertSpaces: indent[0] === " ",
      tabSize: indent.length,
      eol: lineBreakOf(text),
    };
    // In front, since the line before an insertion is formatted anew.
    const settings = { formattingOptions, isArrayInsertion: true, getInsertionIndex: () => 0 };
    text = applyJsonEdits(
      text,
      modify(text, [...at, "plugins", ...(plugins ? [0] : [])], plugins ? PLUGIN : [PLUGIN], settings),
    );
  }
  if (text !== original) texts.set(path, text);

  const all = [config, ...Object.values(config.projects ?? {})].map(
    ({ compilerOptions: { builder, webpack } = {} }) =>
      webpack ? "webpack" : typeof builder === "string" ? builder : builder?.type,
  );
  if (all.includes("swc")) steps.push(`In ${name}, change the builder from swc, which cannot weave, to tsc.`);
  if (all.includes("webpack") || all.includes("rspack"))
    steps.push(`Add "inlaid/webpack" to the bundler that ${name} names.`);
}
