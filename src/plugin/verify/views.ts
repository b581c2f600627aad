import type { Node } from "@babel/types";
import type { Diagnostics } from "../diagnostics.ts";
import { elementsOf, expect } from "../model/expectation.ts";
import type { Constrained } from "../model/module.ts";
import { isCollection, typeOf, type Shape } from "../model/types.ts";
import { slotsOf } from "../model/views.ts";

/** Reports at `node` each constraint that a type inside the value takes from a class and cannot enforce. */
export function verifyViews(
  value: Constrained,
  followsTypes: boolean,
  node: Node,
  diagnostics: Diagnostics,
): void {
  const visited = new Set<Shape>();
  const followShape = (shape: Shape): void => follow({ type: typeOf(shape), uses: [] }, true);
  const follow = ({ type, uses }: Pick<Constrained, "type" | "uses">, follows: boolean): void => {
    const { shapes, deep, inferred } = expect(type, uses, follows);
    const hasRules = uses.some((use) => use.kind === "each");
    for (const shape of shapes) {
      if (!hasRules && (!deep || visited.has(shape) || inferred.has(shape))) continue;
      if (!hasRules) visited.add(shape);
      if (isCollection(shape)) {
        if (deep) shape.alternatives?.forEach(followShape);
        follow(elementsOf(shape, uses), follows && deep);
      } else if (shape.kind === "class") for (const input of shape.typedInputs?.() ?? []) follow(input, true);
      else if (shape.kind === "object") {
        if (shape.rest) followShape(shape.rest);
        for (const slot of slotsOf(shape)) {
          if (slot.fault) diagnostics.add(node, slot.fault.message, slot.fault.fix);
          else follow(slot, true);
        }
      }
    }
  };
  follow(value, followsTypes);
}
