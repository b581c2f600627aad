import { plainKey } from "../../code/syntax-tree.ts";
import { expect, presenceOf } from "../../model/expectation.ts";
import type { ClassModel, Slot } from "../../model/module.ts";
import { holdsItself, isCollection, UNKNOWN, type Shape, type Type } from "../../model/types.ts";

// What `JSON.stringify` finds in the result of `parse`.

/** Whether the result has a value for it that JSON does not leave out. */
export function isAlwaysWritten({
  type,
  uses,
  mayBeLeftOut,
  literalDefault,
  initial,
  fallback,
  isInput,
  held,
}: Slot): boolean {
  if (expect(type, uses, true).shapes.some(({ kind }) => kind === "function" || kind === "symbol"))
    return false;
  if (literalDefault) return literalDefault.value !== undefined;
  if (presenceOf(type, uses).optional) return false;
  if (!isInput) return initial !== undefined || (held !== undefined && uses.length > 0);
  return !mayBeLeftOut || initial !== undefined || fallback !== undefined;
}

/** An instance's own properties, as far as they are inputs, constrained or marked `@NotInput`. */
export function ownProperties(model: ClassModel): Slot[] {
  const lineage = [model];
  for (const { baseModel } of lineage) if (baseModel) lineage.push(baseModel);
  const { slots, changed } = model.layout!;
  const fields = lineage.flatMap((one) => one.fields);
  const onPrototype = [
    ...fields.flatMap(({ placement, name }) => (placement === "field" ? [] : name)),
    ...lineage.flatMap(({ methods }) => methods.map(({ node }) => plainKey(node.key, node.computed))),
  ];
  const closed = fields
    .filter(({ notInput }) => notInput)
    .map((field): Slot => ({
      ...field,
      isInput: false,
      mayBeLeftOut: false,
      held: field.key,
      initial: field.hasDefault ? field.node : undefined,
    }));

  const properties = new Map<string, Slot>();
  for (const slot of [...slots, ...closed]) {
    const { held, node, isInput } = slot;
    if (!held || held.isPrivateName || slot.isGetter || properties.has(held.name)) continue;
    if (
      onPrototype.includes(held.name) ||
      node.type === "ClassAccessorProperty" ||
      node.type === "ClassMethod"
    )
      continue;
    const isChanged = isInput && changed.has(held.name);
    properties.set(held.name, {
      ...slot,
      name: held.name,
      // No class has been asked for a schema on account of a member that is no input.
      ...(!isInput && !isPlain(slot.type) && { type: UNKNOWN, uses: [] }),
      ...(isChanged && { uses: slot.presumed ?? [], literalDefault: undefined }),
    });
  }
  return [...properties.values()];
}

function isPlain({ shapes }: Type): boolean {
  const isPlainShape = (shape: Shape): boolean =>
    isCollection(shape)
      ? !shape.alternatives && !holdsItself(shape) && isPlain(shape.element())
      : !["class", "object", "unseen"].includes(shape.kind);
  return shapes.every(isPlainShape);
}
