// What must be set up before the moved classes run: done where that is sure to be right, and else listed.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { applyEdits as applyJsonEdits, modify, parse, type ParseError } from "jsonc-parser";
import type { Scope } from "../plugin/read/names/scope.ts";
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

/** `moved` are the files with moved classes, and `users` those that use a class that stays. */
export function setUp(project: Project, moved: readonly string[], users: Iterable<Scope>): Setup {
  const setup: Setup = { texts: new Map(), steps: [] };
  const nameOf = (path: string): string => project.nameOf({ path }) || "the project";
  const configs = project.tree.settings.filter((path) => /nest-?cli\.json$/.test(path));
  const used = new Set<string>();
  const unbuilt = new Set<string>();
  for (const path of moved) {
    const config = configs
      .filter((one) => isWithin(path, dirname(one)))
      .toSorted((a, b) => b.length - a.length)[0];
    if (config) used.add(config);
    else unbuilt.add(project.unitOf(path));
  }
  for (const config of used) addPlugin(config, nameOf(config), setup);
  for (const unit of unbuilt)
    setup.steps.push(
      `Have the build of ${nameOf(unit)} weave, as with "inlaid/webpack" or \`inlaid tsc\`. No nest-cli.json covers it.`,
    );

  const manifests = project.tree.settings.filter(
    (path) => basename(path) === "package.json" && moved.some((one) => isWithin(one, dirname(path))),
  );
  const has = (path: string, name: string): boolean => {
    const { dependencies, devDependencies } = readJson<Manifest>(path);
    return Object.hasOwn({ ...dependencies, ...devDependencies }, name);
  };
  for (const path of manifests.filter((one) => has(one, "class-validator") || manifests.length === 1)) {
    if (!has(path, "inlaid") && !has(join(project.tree.root, "package.json"), "inlaid"))
      setup.steps.unshift(
        `Add inlaid to the dependencies of ${nameOf(path)}, and @babel/core to its devDependencies.`,
      );
  }
  for (const [runner, entry] of [
    ["jest", "inlaid/jest"],
    ["vitest", "inlaid/vite"],
    ["mocha", "inlaid/register"],
  ] as const)
    if (manifests.some((path) => has(path, runner)))
      setup.steps.push(`Have ${runner} weave, with "${entry}".`);

  const angular = new Set(
    [...users]
      .filter(({ file }) => /["']@angular\//.test(file.code))
      .map(({ file }) => nameOf(project.unitOf(file.path!))),
  );
  if (angular.size > 0)
    setup.steps.push(
      `In ${[...angular].join(" and ")}, import the classes that stay from their own files. Angular's builder cannot weave, so a barrel that also loads a moved class throws there.`,
    );
  return setup;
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
