import { presenceOf } from "../../model/expectation.ts";
import { isConstrained, type ClassModel, type Member, type Slot } from "../../model/module.ts";
import type { Arrival, ConstructorFlow } from "../constructors/constructor-flow.ts";
import { spell, type Instance } from "../constructors/effects.ts";
import { agree, isMutable } from "./likeness.ts";
import { sameKey, type Passage, type Slots } from "./slots.ts";

/**
 * Joins the inputs with the members that they are put into. Gives the fields that always get their input, and
 * the names that a member and an input share without being sure to share a value.
 */
export function store(
  model: ClassModel,
  flow: ConstructorFlow,
  instance: Instance,
  slots: Slots,
  hasOuterBase: boolean,
): { copied: Member[]; changed: string[] } {
  const arrivalAt = ({ key, type }: Pick<Member, "key" | "type">): Arrival | undefined =>
    flow.arrivalAt(key!, slots.input(key!.name) !== undefined, isMutable(type));
  const copied: Member[] = [];
  const changed: string[] = [];

  for (const field of model.fields) {
    const arrival = field.placement === "getter" ? undefined : arrivalAt(field);
    const inherited = slots.holding(field.key);
    const isLeft = !arrival && keepsInherited(field) && flow.leaves(field.key!, isMutable(field.type));
    const passage: Passage = {
      input: field.placement === "getter" ? undefined : (arrival?.input ?? field.name),
      isCopy: arrival !== undefined && arrival.by !== "ifGiven" && !arrival.isOverwritten,
      isSure: arrival?.isSure ?? (isLeft && (inherited ? inherited.holds === "input" : hasOuterBase)),
    };
    const input = slots.addField(field, passage);
    if (input && arrival?.isSure && passage.isCopy && !input.mayBeLeftOut) copied.push(field);
    const isSameName = passage.isSure && passage.input === field.name && arrival?.by !== "ifGiven";
    if (field.placement !== "getter" && slots.input(field.name) && !isSameName) changed.push(field.name);
  }
  const others = [...flow.copies().map(({ key }) => key), ...slots.all().flatMap(({ held }) => held ?? [])];
  for (const key of new Map(others.map((one) => [spell(one), one])).values()) {
    const arrival = flow.arrivalAt(key, slots.input(key.name) !== undefined, false);
    const isCopy = arrival && arrival.by !== "ifGiven" && !arrival.isOverwritten;
    const input = isCopy ? slots.input(arrival.input) : undefined;
    const own = model.fields.find((field) => sameKey(field.key, key));
    if (!input || instance.isWriteOnly(key) || (own && (slots.holding(key) || !agree(input.type, own.type))))
      continue;
    slots.hold(input, key, arrivalAt({ key, type: input.type })!);
  }

  for (const slot of slots.all().filter(({ held }) => held)) {
    const arrival = arrivalAt({ key: slot.held, type: slot.type });
    const field = model.fields.find(({ key }) => sameKey(key, slot.held));
    if (arrival) {
      const isInput =
        slot.isInput && arrival.isSure && arrival.input === slot.name && arrival.by !== "ifGiven";
      // A copy puts an absent input in the place of whatever default the member had.
      if (arrival.by === "copy" && !hasOwnDefault(model, flow, slot.name)) slot.initial = undefined;
      slot.holds = isInput ? "input" : undefined;
    } else if (!flow.leaves(slot.held!, isMutable(slot.type))) slot.holds = undefined;
    else if (field && !keepsInherited(field)) slot.holds = slot.isInput ? undefined : settledBy(field, slot);
    if (slot.isInput && slot.holds !== "input" && !field) changed.push(slot.held!.name);
    // As with an `id!` that a database fills in later: nothing sets it, and no constraint asks for it.
    const isUnset = slot.holds === "initial" && !slot.initial;
    if (isUnset && !isConstrained(slot)) slot.type = { ...slot.type, optional: true };
  }
  return { copied, changed };
}

function hasOwnDefault({ constructorMethod }: ClassModel, flow: ConstructorFlow, input: string): boolean {
  return (
    flow.defaults.has(input) ||
    constructorMethod!.parameters.some((one) => one.name === input && one.hasDefault)
  );
}

/** Whether a field only says more about what a base has set, and does not reset it. */
function keepsInherited(field: Member): boolean {
  const { node, type, uses, hasDefault, mayBeSetByConstructor } = field;
  if (node.type !== "ClassProperty" || hasDefault) return false;
  return (
    node.declare === true ||
    (isConstrained(field) && !mayBeSetByConstructor && !presenceOf(type, uses).optional)
  );
}

/** What a field holds if nothing but its input or initial value is put into it. */
export function settledBy(field: Member, slot: Slot): Slot["holds"] {
  return field.placement === "getter" ? undefined : slot.isInput ? "input" : "initial";
}
