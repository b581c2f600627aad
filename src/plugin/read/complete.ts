import { isLeaf } from "../model/leaves.ts";
import { constrainedMembers, type Definition } from "../model/module.ts";
import { tagsOf } from "../model/tags.ts";
import { isCollection, type Shape, type Type } from "../model/types.ts";
import { slotsOf } from "../model/views.ts";

/** Reads all that lies inside the types that will be checked, while the syntax tree is still as it was written. */
export function completeTypes(definitions: readonly Definition[]): void {
  const reached = new Set<Shape>();
  const reach = ({ shapes }: Type): void => {
    // The members of classes tell them apart.
    for (const shape of shapes) if (shape.kind === "class" && shapes.length > 1) tagsOf(shape);
    for (const shape of shapes) reached.add(shape);
  };
  for (const definition of definitions) for (const { type } of valuesOf(definition)) reach(type);
  for (const shape of reached) partsOf(shape).forEach(reach);
}

function valuesOf(definition: Definition): readonly { type: Type }[] {
  if (definition.kind === "type") return [definition.slot];
  if (definition.kind !== "class") return definition.kind === "rules" ? definition.slots : [];
  const { layout, typedInputs = [] } = definition;
  return [
    ...constrainedMembers(definition).filter(({ uses }) =>
      uses.some((use) => "uses" in use || use.kind === "valid"),
    ),
    ...(layout?.slots ?? []),
    ...typedInputs,
  ];
}

function partsOf(shape: Shape): Type[] {
  if (shape.kind === "class") {
    if (!shape.declaration) isLeaf(shape);
    if (shape.takesLookalikes) shape.members?.();
    return (shape.typedInputs?.() ?? []).map(({ type }) => type);
  }
  if (shape.kind === "object")
    return [...slotsOf(shape).map(({ type }) => type), ...(shape.rest ? [shape.rest.element()] : [])];
  return isCollection(shape) ? [shape.element(), ...(shape.key ? [shape.key()] : [])] : [];
}
