import type * as t from "@babel/types";
import { pinsDown } from "../../model/expectation.ts";
import { isCollection, type Type } from "../../model/types.ts";
import { flatten, isPortable, mapUses, type Use } from "../../model/uses.ts";
import { importedValue } from "./composed-imports.ts";
import { annotationOf } from "../layout/generics.ts";
import { scopeAt } from "../names/scope.ts";
import type { Owner, Reader } from "../reader.ts";

const MAX_NESTING = 4;

/**
 * The parts of a composed constraint from another file, to be woven in as in its own, so that its issues have
 * the same words and order. It stays a call wherever the parts could stop a build that the call lets through:
 * beside a default, with groups on a parameter, or on a type that may not be seen whole.
 */
export function importedParts(reader: Reader, { path, member }: Owner, test: t.Node): Use[] | undefined {
  const annotation = member && !hasDefault(member) && annotationOf(member);
  const imported = annotation ? importedValue(test, scopeAt(path)) : undefined;
  const source = imported?.kind === "composed" ? imported.source : undefined;
  const parts = source && reader.foreign.partsOf(source.node, source.scope);
  if (!parts?.every(isPortable) || !flatten(parts).some(pinsDown)) return undefined;
  if (member!.type !== "ClassProperty" && flatten(parts).some((use) => use.groups)) return undefined;
  if (!isPlain(reader.types.read(annotation || undefined, path, { uses: parts }), 0)) return undefined;
  // A fault in any part is shown where this file names the constraint.
  return mapUses(parts, (use) => ({ ...use, node: test }));
}

function hasDefault(member: t.Node): boolean {
  const node = member.type === "TSParameterProperty" ? member.parameter : member;
  return node.type === "AssignmentPattern" || ("value" in node && node.value != null);
}

function isPlain({ shapes }: Type, nesting: number): boolean {
  const isPlainPart = (part: Type): boolean => nesting < MAX_NESTING && isPlain(part, nesting + 1);
  return shapes.every((shape) =>
    isCollection(shape)
      ? !shape.tuple && isPlainPart(shape.element()) && (!shape.key || isPlainPart(shape.key()))
      : !["unseen", "class", "object"].includes(shape.kind),
  );
}
