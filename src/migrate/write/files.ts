// The new text of each source file.
import { Scope } from "../../plugin/read/names/scope.ts";
import type { Dto } from "../model.ts";
import type { Expr } from "../project/expressions.ts";
import type { Project } from "../project/project.ts";
import type { Translation } from "../translate/classes.ts";
import { editsOfClass } from "./classes.ts";
import { applyEdits, type Edit } from "./edits.ts";
import { settleImports } from "./imports.ts";
import type { Needs } from "./needs.ts";

/** A file whose edited text cannot be parsed keeps its markers, and is then refused by the plugin. */
export function writeSources(
  project: Project,
  moved: ReadonlyMap<Dto, Translation>,
  pipes: readonly Expr[],
  needs: Needs,
): Map<string, string> {
  const edits = new Map<Scope, Map<string, Edit>>();
  const add = (scope: Scope, more: readonly Edit[]): void => {
    const known = edits.get(scope) ?? edits.set(scope, new Map()).get(scope)!;
    for (const edit of more) {
      // Several files may ask for the same export.
      if (known.has(JSON.stringify(edit))) continue;
      known.set(JSON.stringify(edit), edit);
      for (const { exporting } of needs.in(edit.text)) if (exporting) add(exporting.scope, exporting.edits);
    }
  };
  for (const [dto, translation] of moved) add(dto.scope, editsOfClass(dto, translation));
  const text = needs.markerFor({ from: "inlaid/nest", imported: "InlaidPipe", name: "InlaidPipe" });
  for (const { node, scope } of moved.size > 0 ? pipes : [])
    add(scope, [{ start: node.start!, end: node.end!, text }]);

  return new Map(
    [...edits].map(([scope, all]) => {
      const { path, code } = scope.file;
      const edited = applyEdits(code, [...all.values()]);
      const parsed = project.parse(path!, edited);
      return [path!, parsed instanceof Scope ? settleImports(scope, parsed, needs) : edited];
    }),
  );
}
