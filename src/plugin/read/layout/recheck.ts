import type * as t from "@babel/types";
import { unwrap } from "../../code/syntax-tree.ts";
import { presenceOf } from "../../model/expectation.ts";
import {
  isConstrained,
  type ClassModel,
  type Layout,
  type Member,
  type Recheck,
  type Slot,
} from "../../model/module.ts";
import { isCollection, type Type } from "../../model/types.ts";
import { flatten, takesSelf, validIn, type TestUse, type Use, type WhenUse } from "../../model/uses.ts";
import { fold, NOT_CONSTANT } from "../constants.ts";
import { isMutable, isWithin } from "./likeness.ts";
import { sameKey } from "./slots.ts";

/**
 * `parse` must not return what `validate` refuses. It checks the inputs, and the constructor checks its own
 * constrained fields. This tells when that leaves something out. `isOpen` says that code which cannot be
 * followed has a hand in the instance.
 */
export function recheckOf(
  model: ClassModel,
  layout: Omit<Layout, "recheck">,
  base: Layout | undefined,
  isOpen: boolean,
): Recheck {
  const { slots, tests, instanceOnly, changed, isInert } = layout;
  const held = slots.filter((slot) => slot.held);
  const checkedLast = [...layout.assigned, ...model.fields];
  const open = held.filter((slot) => !checkedLast.some((field) => covers(field, slot)));
  const isKnown = (slot: Slot): boolean => slot.holds !== undefined && (isInert || !isMutable(slot.type));
  const hasGoodInitial = ({ initial, type, uses }: Slot): boolean =>
    initial
      ? isSurelyOf(model, initial, { ...type, ...presenceOf(type, uses) })
      : presenceOf(type, uses).optional;
  const doubtful = open.filter(
    (slot) => (slot.mayBeLeftOut || slot.initial || !slot.isInput) && !hasGoodInitial(slot),
  );

  const isSeenInData = (name: string): boolean =>
    !instanceOnly.has(name) &&
    !changed.has(name) &&
    !slots.some((slot) => slot.name === name && slot.mayBeLeftOut);
  const waits = ({ reads }: TestUse | WhenUse): boolean =>
    reads
      ? !reads.every(isSeenInData)
      : instanceOnly.size > 0 || !slots.every(({ name }) => isSeenInData(name));
  const testsOf = (from: Pick<Layout, "slots" | "tests">): (TestUse | WhenUse)[] => [
    ...from.tests,
    ...from.slots.flatMap(({ uses }) => flatten(uses).filter(takesSelf)),
  ];
  // A base has run its tests before the subclass has had its turn.
  const hasEarlyTests = base !== undefined && testsOf(base).some((test) => !isInert || waits(test));

  return {
    always: isOpen || hasEarlyTests || !open.every(isKnown) || doubtful.some((slot) => !slot.isInput),
    withGroups:
      held.some(
        (slot) => (slot.holds !== "input" || slot.mayBeLeftOut) && flatten(slot.uses).some(mayHaveGroups),
      ) || testsOf({ slots, tests }).some((test) => mayHaveGroups(test) && waits(test)),
    without: doubtful.filter((slot) => slot.isInput).map((slot) => slot.name),
  };
}

/** What a composed constraint from another file holds, only the run tells. */
function mayHaveGroups(use: Use): boolean {
  if (use.kind === "when") return use.guarded.some(mayHaveGroups);
  return use.groups !== undefined || (use.kind === "test" && use.form !== "function");
}

/** Whether the constructor's check of a field is all that a validator would ask of the slot. */
function covers(field: Member, slot: Slot): boolean {
  if (!sameKey(field.key, slot.held) || !isConstrained(field) || validIn(slot.uses)) return false;
  const isFlat = slot.type.shapes.every((shape) =>
    shape.kind === "literal"
      ? !shape.ofEnum
      : !isCollection(shape) && !["class", "object", "function"].includes(shape.kind),
  );
  const [own, asked] = [presenceOf(field.type, field.uses), presenceOf(slot.type, slot.uses)];
  return (
    isFlat &&
    slot.uses.every((use) => field.uses.includes(use)) &&
    isWithin(field.type, slot.type) &&
    (asked.optional || !own.optional) &&
    (asked.nullable || !own.nullable)
  );
}

/** Whether an initial value is plainly of a type. */
function isSurelyOf(model: ClassModel, initial: t.Node, type: Type): boolean {
  const node = unwrap(initial);
  const { shapes } = type;
  if (node.type === "ArrayExpression") {
    return shapes.some(
      (shape) =>
        shape.kind === "unseen" ||
        (shape.kind === "array" &&
          !shape.tuple &&
          node.elements.every((item) => item && isSurelyOf(model, item, shape.element()))),
    );
  }
  if (node.type === "ObjectExpression" && node.properties.length === 0)
    return shapes.some(
      (shape) => shape.kind === "unseen" || (shape.kind === "record" && !shape.requiredKeys?.length),
    );
  if (node.type === "NewExpression" && node.callee.type === "Identifier" && node.arguments.length === 0) {
    const kind = { Date: "date", Set: "set", Map: "map" }[node.callee.name];
    if (kind) return shapes.some((shape) => shape.kind === kind || shape.kind === "unseen");
  }
  const value = fold(node as t.Expression, model.path);
  if (value === undefined || value === null) return value === null ? type.nullable : type.optional;
  if (value === NOT_CONSTANT)
    return (
      type.optional && type.nullable && shapes.every((shape) => shape.kind === "unseen" && !shape.reference)
    );
  return (
    !Number.isNaN(value) &&
    typeof value !== "object" &&
    shapes.some((shape) =>
      shape.kind === "literal"
        ? shape.value === value
        : shape.kind === typeof value || shape.kind === "unseen",
    )
  );
}
