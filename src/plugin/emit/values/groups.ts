import type { Expression } from "@babel/types";
import { isKnown } from "../../../checks/check.ts";
import type { Piece } from "../../../checks/code.ts";
import { asGroups, isMissed } from "../../../checks/helpers.generated.ts";
import { fingerprint } from "../../code/writer.ts";
import { elementsOf, expect } from "../../model/expectation.ts";
import { isLeaf } from "../../model/leaves.ts";
import type { ClassModel } from "../../model/module.ts";
import { isCollection, type Instance, type Shape, type Type } from "../../model/types.ts";
import { flatten, type Groups, type Use } from "../../model/uses.ts";
import { slotsOf } from "../../model/views.ts";
import type { Emitter } from "../emitter.ts";
import type { Frame } from "./frame.ts";
import type { Condition } from "../../code/statements.ts";

export function groupsOf({ hoisting: { code } }: Emitter, groups: Groups): Piece {
  return isKnown(groups) ? groups : code.once("groups", code.js`${asGroups}(${groups})`);
}

export function anyOf({ writer }: Emitter, conditions: readonly Condition[]): Condition {
  const open = conditions.filter((condition) => typeof condition !== "boolean");
  if (conditions.includes(true) || open.length === 0) return conditions.includes(true);
  // One condition may be given both alone and as a part of another.
  return writer.any(...new Map(open.flatMap(alternatives).map((one) => [fingerprint(one), one])).values());
}

function alternatives(condition: Expression): Expression[] {
  if (condition.type !== "LogicalExpression" || condition.operator !== "||") return [condition];
  return [condition.left, condition.right].flatMap(alternatives);
}

/** Whether the run's groups ask something of the classes that a value holds, and so need the value. */
export function neededWithin(frame: Frame, type: Type, uses: readonly Use[]): Condition[] {
  const { emitter, sink } = frame;
  if (!sink.run) return [];
  return classesIn(type, uses, sink.followsTypes)
    .filter((shape) => mayHaveGroups(emitter, shape))
    .map((shape) => emitter.writer.js`${isMissed}(${frame.reference(shape.reference)}, ${sink.run})`);
}

/** The classes that a value is, or holds in collections and in the required fields of interfaces. */
function classesIn(type: Type, uses: readonly Use[], follows: boolean, seen = new Set<Shape>()): Instance[] {
  const { shapes, deep, inferred } = expect(type, uses, follows);
  return shapes.flatMap((shape): Instance[] => {
    const hasRules = uses.some((use) => use.kind === "each");
    if (shape.kind === "class") return deep ? [shape] : [];
    if (!hasRules && (!deep || seen.has(shape) || (inferred.has(shape) && !uses.some(isValid)))) return [];
    seen.add(shape);
    if (isCollection(shape)) {
      const elements = elementsOf(shape, uses);
      return classesIn(elements.type, elements.uses, follows, seen);
    }
    return (shape.kind === "object" ? slotsOf(shape) : []).flatMap((slot) =>
      slot.type.optional || slot.type.nullable || slot.mayBeLeftOut
        ? []
        : classesIn(slot.type, slot.uses, true, seen),
    );
  });
}

function isValid(use: Use): boolean {
  return use.kind === "valid";
}

function mayHaveGroups(emitter: Emitter, shape: Instance, seen = new Set<ClassModel>()): boolean {
  const { declaration } = shape;
  if (!declaration) return !isLeaf(shape);
  const model = emitter.module.classes.get(declaration);
  if (!model?.validated || seen.has(model)) return false;
  seen.add(model);
  const { slots, tests, outerBase } = model.layout!;
  const uses = flatten([...tests, ...slots.flatMap((slot) => slot.uses)]);
  return (
    outerBase !== undefined ||
    uses.some((use) => use.groups !== undefined) ||
    slots.some((slot) =>
      classesIn(slot.type, slot.uses, true).some((one) => mayHaveGroups(emitter, one, seen)),
    )
  );
}
