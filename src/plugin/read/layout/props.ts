import type * as t from "@babel/types";
import { joinTraits, type ClassModel, type Layout, type Member, type Slot } from "../../model/module.ts";
import { kindsOf, UNTYPED, type Field } from "../../model/types.ts";
import { slotsOf, withPresence } from "../../model/views.ts";
import { ConstructorFlow } from "../constructors/constructor-flow.ts";
import type { Instance } from "../constructors/effects.ts";
import { membersRead, targetOf } from "../constructors/flow.ts";
import { keepsTypedProps } from "./kept-props.ts";
import { agree, isMutable, isNarrower, isWithin } from "./likeness.ts";
import type { Reader } from "../reader.ts";
import type { Slots } from "./slots.ts";

// The constructor whose one parameter stands for the whole of the data.

export function hasPropsForm(
  reader: Reader,
  model: ClassModel,
  instance: Instance,
  base: Layout | undefined,
): boolean {
  const node = model.constructorMethod!.node as t.ClassMethod;
  const [parameter] = model.constructorMethod!.parameters;
  if (node.params.length !== 1) return false;
  if (!parameter) return targetOf(node.params[0]!).type === "ObjectPattern";
  if (keepsTypedProps(model)) return true;
  const isMember =
    parameter.key || model.fields.some((field) => field.isPublic && field.name === parameter.name);
  const couldBeObject = parameter.type.shapes.some((shape) =>
    kindsOf(shape).some((kind) => kind === "object" || kind === "record"),
  );
  const flow = new ConstructorFlow(reader.t, node, false, instance);
  const isBaseInput = flow
    .superArguments()
    ?.some((argument, index) => base?.positional[index] && flow.inputIn(argument));
  const isStoredWhole = isBaseInput || flow.copies().some((copy) => !copy.isIfGiven);
  return parameter.uses.length === 0 && !isMember && couldBeObject && !isStoredWhole;
}

/** The public fields are the inputs, as far as the parameter's type and the constructor's reads allow. */
export function addProps(
  reader: Reader,
  model: ClassModel,
  flow: ConstructorFlow,
  slots: Slots,
  base: Layout | undefined,
): void {
  const node = model.constructorMethod!.node as t.ClassMethod;
  const target = targetOf(node.params[0]!) as t.Identifier | t.ObjectPattern;
  const [shape, otherShape] = reader.types.read(target.typeAnnotation, model.path).shapes;
  const structure = shape?.kind === "object" && !otherShape && shape.fields ? shape : undefined;
  const listed = structure?.fields!();
  // Of a type that is made of this very class, only the names say something new.
  const isOfItself = listed?.some(({ origins }) => origins?.some(({ source }) => source.isPending()));
  const declared = structure && !isOfItself ? slotsOf(structure).map(asGiven) : undefined;
  const read = membersRead(reader.t, node, 0);
  const offered =
    (declared ?? listed?.filter(({ name }) => read?.includes(name) ?? true))?.map(({ name }) => name) ?? read;
  const plainCopies = flow.copies().filter((copy) => !copy.isIfGiven);
  const hasDefault = (name: string): boolean =>
    flow.defaults.has(name) || (flow.defaulted.has(name) && !plainCopies.some(({ input }) => input === name));

  for (const field of model.fields) {
    if (!field.isPublic || field.placement === "getter" || offered?.includes(field.name) === false) continue;
    const given = declared?.find((other) => other.name === field.name);
    addField(field, given, hasDefault(field.name), flow, slots);
  }
  const others = listed
    ?.filter(({ origins }) => !origins)
    .map((field): Slot => ({ ...field, uses: [], isInput: true, mayBeLeftOut: false }));
  for (const given of declared ?? others ?? []) {
    if (given.type.optional && model.closedFields?.includes(given.name)) continue;
    const known = slots.input(given.name);
    const isSeen = given.type.shapes.every((shape) => shape.kind !== "unseen");
    if (given.fault) reader.diagnostics.add(target, given.fault.message, given.fault.fix);
    if (!known) slots.addInput(given, hasDefault(given.name));
    else if (given.type.optional && isSeen && !flow.keeps(given.name, false) && agree(given.type, known.type))
      slots.presume(known, [], given.type);
    if (known) Object.assign(known, joinTraits(given, known), { uses: [...given.uses, ...known.uses] });
  }
  if (!declared && !model.closedFields) addUndeclared(reader, model, flow, slots, base, hasDefault);
  for (const [name, initial] of flow.defaults) {
    const slot = slots.input(name);
    if (slot) Object.assign(slot, { initial, literalDefault: undefined, mayBeLeftOut: true });
  }
}

/** The constructor's code is written for the type, which has no defaults. */
function asGiven(slot: Slot): Slot {
  const isOptional = slot.mayBeLeftOut && !slot.fallback;
  const given = isOptional ? withPresence(slot, { optional: true, nullable: slot.type.nullable }) : slot;
  return { ...given, literalDefault: undefined };
}

function addField(
  field: Member,
  given: Field | undefined,
  hasDefault: boolean,
  flow: ConstructorFlow,
  slots: Slots,
): void {
  const arrival = flow.arrivalAt(field.key!, true, isMutable(field.type));
  const by = arrival?.isSure && arrival.input === field.name ? arrival.by : undefined;
  const isOptional = given?.type.optional === true;
  // An input that is stored as it is can be absent only as far as the field allows.
  const isStored = by === "copy" || (by === "assign" && !slots.holding(field.key));
  const mayBeLeftOut = hasDefault || (field.hasDefault && by !== "copy") || (isOptional && !isStored);
  if (given && (!agree(given.type, field.type) || isNarrower(given.type, field.type))) {
    const isFree = agree(given.type, field.type)
      ? mayBeLeftOut
      : hasDefault || field.hasDefault || isOptional;
    slots.addInput({ ...given, uses: [] }, isFree);
    return;
  }
  const slot = slots.addInput(field, mayBeLeftOut);
  if (by !== "assign" && (by || !flow.leaves(field.key!, false)))
    slot.literalDefault = slot.initial = undefined;
  const takesMore =
    given && (!isWithin(given.type, field.type) || (given.type.nullable && !field.type.nullable));
  if (takesMore && !isStored && given.type.shapes.every((shape) => shape.kind !== "unseen")) {
    slots.presume(
      slot,
      field.uses.filter((use) => use.kind === "notNull"),
      given.type,
    );
  }
}

/** Where the parameter's type does not list its keys, those that the constructor stores take their member's type. */
function addUndeclared(
  reader: Reader,
  model: ClassModel,
  flow: ConstructorFlow,
  slots: Slots,
  base: Layout | undefined,
  hasDefault: (name: string) => boolean,
): void {
  const untyped = { type: UNTYPED, uses: [] };
  for (const { name, node, key, type, hasDefault: hasInitial } of base?.assigned ?? []) {
    const arrival = flow.arrivalAt(key!, true, isMutable(type));
    if (!slots.input(name) && arrival?.isSure && arrival.input === name)
      slots.addInput({ name, node, ...untyped }, hasDefault(name) || (hasInitial && arrival.by !== "copy"));
  }
  for (const [name, node] of flow.named) {
    if (slots.input(name)) continue;
    const isDescribed = model.fields.some(({ key, type, uses, placement }) => {
      const isKnown = uses.length > 0 || type.shapes.every((shape) => shape.kind !== "unseen");
      const arrival = flow.arrivalAt(key!, false, false);
      return (
        isKnown &&
        placement !== "getter" &&
        arrival?.input === name &&
        arrival.by === "copy" &&
        !arrival.isOverwritten
      );
    });
    if (isDescribed) slots.addInput({ name, node, ...untyped }, hasDefault(name));
    else if (model.validated && (!model.path.node.superClass || (base && !base.outerBase))) {
      reader.diagnostics.warn(
        node,
        `The constructor reads \`${name}\`, but this file does not show its type, so it is no input: \`parse\` drops it.`,
        "Give the parameter one object type that is declared in this file, or make it a public field.",
      );
    }
  }
}
