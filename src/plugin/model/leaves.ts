import { holdsItself, isCollection, type Instance, type Type } from "./types.ts";
import { flatten, type Use } from "./uses.ts";

/** Whether a class of another file has a validator that asks no other, and that knows no groups. */
export function isLeaf({ isValidated, model }: Instance): boolean {
  const layout = isValidated ? model?.()?.layout : undefined;
  const isFlat = ({ shapes }: Type): boolean =>
    shapes.every((shape) =>
      isCollection(shape)
        ? !shape.alternatives && !holdsItself(shape) && isFlat(shape.element()) && shape.kind !== "map"
        : shape.kind !== "class" && shape.kind !== "object" && shape.kind !== "unseen",
    );
  const isPlain = (use: Use): boolean => use.groups === undefined && !("test" in use) && use.kind !== "valid";
  return (
    layout !== undefined &&
    !layout.outerBase &&
    layout.tests.length === 0 &&
    layout.slots.every(({ type, uses }) => isFlat(type) && flatten(uses).every(isPlain))
  );
}
