import { elementsOf, expect, keysOf } from "../model/expectation.ts";
import type { ClassModel, Constrained, Module } from "../model/module.ts";
import { isCollection, type Shape } from "../model/types.ts";

type Value = Pick<Constrained, "type" | "uses">;

/** The classes of this file that data for these values can lead to, and whether it can go on without end. */
export function reach(
  { classes }: Module,
  values: readonly Value[],
): { classes: Set<ClassModel>; isUnbounded: boolean } {
  const result = { classes: new Set<ClassModel>(), isUnbounded: false };
  const open = new Set<Shape | ClassModel>();
  const done = new Set<Shape | ClassModel>();

  const enter = (place: Shape | ClassModel, explore: () => void): void => {
    if (open.has(place)) result.isUnbounded = true;
    if (open.has(place) || done.has(place)) return;
    open.add(place);
    explore();
    open.delete(place);
    done.add(place);
  };
  const followClass = (model: ClassModel): void =>
    enter(model, () => {
      result.classes.add(model);
      if (model.layout?.outerBase) result.isUnbounded = true;
      if (model.validated) model.layout!.slots.forEach(follow);
      // An instance is checked by the validator of its own class.
      for (const other of classes.values()) if (other.base === model.path.node) followClass(other);
    });
  const follow = ({ type, uses }: Value): void => {
    const { shapes, deep } = expect(type, uses, true);
    for (const shape of deep ? shapes : []) {
      if (shape.kind === "class") {
        const model = shape.declaration && classes.get(shape.declaration);
        if (model) followClass(model);
        else result.isUnbounded = true;
      } else if (shape.kind === "object") {
        enter(shape, () => shape.fields?.().forEach((field) => follow({ type: field.type, uses: [] })));
      } else if (isCollection(shape)) {
        const explore = (): void => [elementsOf(shape, uses), keysOf(shape, uses)].forEach(follow);
        // With constraints on its elements, a shape may lead elsewhere than it did without.
        if (uses.some((use) => "uses" in use)) explore();
        else
          for (const one of shape.alternatives ?? [shape])
            enter(one, one === shape ? explore : () => follow({ type: { ...type, shapes: [one] }, uses }));
      }
    }
  };
  values.forEach(follow);
  return result;
}
