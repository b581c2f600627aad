// Which files load which, and so are built with them.
import type * as t from "@babel/types";
import type { Project } from "./project.ts";

/**
 * `paths`, and the files whose imports lead to the source of one. A package that is imported from its build is not
 * followed, since its own build has made that.
 */
export function withImporters(project: Project, paths: readonly string[]): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [path, { node }] of paths.length > 0 ? project.sources : [])
    for (const specifier of (node as t.Program).body.flatMap(loadedBy)) {
      const target = project.files.resolve(specifier, path).path;
      if (target) (importers.get(target) ?? importers.set(target, []).get(target)!).push(path);
    }
  const found = new Set(paths);
  for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
  return found;
}

function loadedBy(statement: t.Statement): string[] {
  if (statement.type === "ImportDeclaration")
    return statement.importKind === "type" ? [] : [statement.source.value];
  if (statement.type !== "ExportAllDeclaration" && statement.type !== "ExportNamedDeclaration") return [];
  return statement.source && statement.exportKind !== "type" ? [statement.source.value] : [];
}
