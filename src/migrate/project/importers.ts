// Which files load which, and so are built with them.
import type * as t from "@babel/types";
import { specifierOf } from "../../plugin/mentions.ts";
import type { Project } from "./project.ts";

/**
 * `paths`, and the files whose imports lead to the source of one. A package that is imported from its build is not
 * followed, since its own build has made that.
 */
export function withImporters(project: Project, paths: readonly string[]): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [path, { node }] of project.sources)
    for (const specifier of (node as t.Program).body.flatMap(loadedBy)) {
      const target = project.files.resolve(specifier, path).path;
      if (target) (importers.get(target) ?? importers.set(target, []).get(target)!).push(path);
    }
  const found = new Set(paths);
  for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
  return found;
}

/** Unlike in `runTimeOf`, an import that only annotations use counts: decorator metadata may load it. */
function loadedBy(statement: t.Statement): string[] {
  const { importKind, exportKind } = statement as { importKind?: string; exportKind?: string };
  const specifier = specifierOf(statement);
  return specifier === undefined || importKind === "type" || exportKind === "type" ? [] : [specifier];
}
