// The folder that a migration looks at, and the files in it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { parse } from "jsonc-parser";
import { foldersAbove } from "../../plugin/imports/disk/folders.ts";

export interface Tree {
  root: string;
  sources: string[];
  /** The `package.json`, `project.json` and `nest-cli.json` files. */
  settings: string[];
}

export interface Manifest {
  name?: string;
  workspaces?: unknown;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

const SOURCE = /(?<!\.d)\.(?:[cm]?ts|tsx)$/;
const SETTINGS = ["package.json", "project.json", "nest-cli.json", ".nestcli.json"];
const WORKSPACE_MARKS = ["pnpm-workspace.yaml", "nx.json", "lerna.json"];

export const readJson = <T>(path: string): Partial<T> =>
  (existsSync(path) && parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""))) || {};

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** The package around a path, or the workspace around that, since any of its files may use a class. */
export function rootOf(path: string): string | undefined {
  let root: string | undefined;
  for (const folder of [path, ...foldersAbove(path)]) {
    const has = (name: string): boolean => existsSync(join(folder, name));
    const isWorkspace =
      WORKSPACE_MARKS.some(has) || readJson<Manifest>(join(folder, "package.json")).workspaces;
    if (isWorkspace || (root === undefined && has("package.json"))) root = folder;
    if (has(".git")) return root ?? folder;
  }
  return root;
}

/** Links are not followed, so each file comes once and none lies outside the root. */
export function treeAt(root: string): Tree {
  const tree: Tree = { root, sources: [], settings: [] };
  const list = (folder: string): void => {
    const entries = readdirSync(folder, { withFileTypes: true });
    for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith(".")) list(path);
      else if (entry.isFile() && SOURCE.test(entry.name)) tree.sources.push(path);
      else if (entry.isFile() && SETTINGS.includes(entry.name)) tree.settings.push(path);
    }
  };
  list(root);
  return tree;
}
