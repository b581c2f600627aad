import type * as t from "@babel/types";
import { isForeign, plainKey } from "../../code/syntax-tree.ts";
import {
  isConstrained,
  type ClassModel,
  type Layout,
  type Member,
  type OuterBase,
  type Slot,
} from "../../model/module.ts";
import { allowsAbsence, flatten, takesSelf } from "../../model/uses.ts";
import { ConstructorFlow } from "../constructors/constructor-flow.ts";
import { Instance, mayChange } from "../constructors/effects.ts";
import { targetOf, usesArguments } from "../constructors/flow.ts";
import { Handing } from "./handing.ts";
import { keepsTypedProps, propsKeyOf, withForwardedGetters } from "./kept-props.ts";
import { agree, isMutable } from "./likeness.ts";
import { addProps, hasPropsForm } from "./props.ts";
import type { Reader } from "../reader.ts";
import { recheckOf } from "./recheck.ts";
import { sameKey, Slots } from "./slots.ts";
import { settledBy, store } from "./storing.ts";

/** What a class has from its base. */
export interface Inherited {
  layout: Layout;
  isValidated: boolean;
  /** The base's validator is called, and its checks are not copied. */
  isCalled: boolean;
  /** The base and its own bases, as far as their source can be read. */
  lineage: readonly t.Class[];
}

type Inputs = Omit<Layout, "tests" | "instanceOnly" | "hasOwnState" | "recheck"> & {
  mayReturnOther?: boolean;
};

/** Works out which keys of plain data a class takes, how they reach its constructor, and what they must be. */
export function layOut(reader: Reader, model: ClassModel, from: Inherited | undefined): Layout {
  const base = from?.layout;
  const inherited = from?.isCalled ? undefined : base;
  const outerBase = inherited
    ? inherited.outerBase
    : model.path.node.superClass
      ? { givesConstructor: true, doubtful: [] }
      : undefined;

  const instance = new Instance(reader.t, [model.path.node, ...(from?.lineage ?? [])]);
  const { mayReturnOther, ...inputs } = model.constructorMethod
    ? withConstructor(reader, model, instance, inherited, outerBase)
    : withoutConstructor(model, instance, inherited, outerBase, from?.isValidated === true);
  const propsKey = inputs.takesProps ? (propsKeyOf(model) ?? inherited?.propsKey) : undefined;
  const [parameter] = model.constructorMethod?.parameters ?? [];
  const isWrapped = inputs.takesProps && (keepsTypedProps(model) || inherited?.wrapper !== undefined);
  const wrapper = isWrapped ? (parameter?.name ?? inherited?.wrapper) : undefined;
  const layout = { ...inputs, propsKey, wrapper, slots: withForwardedGetters(model, inputs.slots, propsKey) };
  refuseClosedInputs(reader, model, [...layout.slots, ...(from?.isCalled ? base!.slots : [])]);
  const tests = [...(inherited?.tests ?? []), ...model.tests];
  const instanceOnly = new Set([...(base?.instanceOnly ?? []), ...namesBeyondData(model, layout.slots)]);
  const described = {
    ...layout,
    tests,
    instanceOnly,
    outerLayout: from?.isCalled ? base : inherited?.outerLayout,
    hasOwnState:
      base?.hasOwnState === true ||
      layout.slots.some((slot) => !slot.isGetter && isBeyondData(slot, layout.slots)) ||
      model.fields.some(
        (field) =>
          field.placement === "accessor" || (field.placement === "field" && instanceOnly.has(field.name)),
      ),
    proven: model.validated?.parse ? layout.proven : new Set<Member>(),
  };
  // Other libraries' decorators may put setters, or another class, in the place of what the source shows.
  const isOpen =
    outerBase !== undefined ||
    mayReturnOther === true ||
    inherited?.recheck.always === true ||
    [model, ...model.fields].some((one) => one.hasOtherDecorators);
  return (model.layout = { ...described, recheck: recheckOf(model, described, inherited, isOpen) });
}

function refuseClosedInputs({ diagnostics }: Reader, { fields }: ClassModel, slots: readonly Slot[]): void {
  for (const { name, notInput, key } of fields) {
    const isTaken = slots.some(
      (slot) => slot.isInput && (slot.held ? sameKey(slot.held, key) : slot.name === name),
    );
    if (!notInput || !isTaken || isForeign(notInput)) continue;
    const message = `${name} is marked @NotInput, but a constructor or a base class takes it from data.`;
    diagnostics.add(notInput, message, "Take it out of those inputs, or remove @NotInput.");
  }
}

function namesBeyondData(model: ClassModel, slots: readonly Slot[]): string[] {
  const isInData = (field: Member): boolean =>
    !field.key!.isPrivateName &&
    slots.some((slot) => slot.isInput && slot.name === field.name && agree(slot.type, field.type));
  return [
    ...model.fields.filter((field) => !isInData(field)).map((field) => field.name),
    ...model.methods.flatMap(({ node }) => (node.static ? [] : (plainKey(node.key, node.computed) ?? []))),
    ...slots.filter((slot) => isBeyondData(slot, slots)).map(({ held }) => held!.name),
  ];
}

/** Whether an instance holds it under a name that plain data has not. */
function isBeyondData({ held, name }: Slot, slots: readonly Slot[]): boolean {
  return (
    held !== undefined && (held.name !== name || !slots.some((slot) => slot.isInput && slot.name === name))
  );
}

function withoutConstructor(
  model: ClassModel,
  instance: Instance,
  base: Layout | undefined,
  outerBase: OuterBase | undefined,
  baseAssigns: boolean,
): Inputs {
  const slots = new Slots(base);
  const inputs = model.fields.filter((field) => field.isPublic && field.placement !== "getter");
  for (const slot of base?.slots ?? []) slots.inherit(slot, slot.isInput ? slot.name : undefined);
  const changed = new Set([...(base?.changed ?? []), ...doubtOverridden(instance, slots, base)]);
  for (const field of model.fields) {
    const input = inputs.includes(field) ? slots.addInput(field, field.hasDefault, base?.isInert) : undefined;
    slots.addField(field, { input: input?.name, isCopy: true, isSure: true });
  }
  // A base with neither constructor nor @Validated sets none of its fields.
  const assigned = [...(baseAssigns ? [] : (base?.assigned ?? [])), ...inputs];

  const effects = instance.effectsOf(instance.initialValues());
  const hasSetter = assigned.some(({ key }) => instance.hasAccessor(key!));
  for (const slot of slots.all()) {
    const field = model.fields.find(({ key }) => sameKey(key, slot.held));
    if (field) slot.holds = slot.isInput === inputs.includes(field) ? settledBy(field, slot) : undefined;
    if (slot.held && (hasSetter || instance.hasAccessor(slot.held) || mayChange(effects, slot.held, true)))
      slot.holds = undefined;
  }
  const isInert = (base?.isInert ?? !outerBase) && !hasSetter && isHarmless(instance);
  const hasOtherSetters = model.fields.some((field) => field.hasOtherDecorators);
  const proven =
    model.path.node.superClass || model.hasOtherDecorators || hasOtherSetters
      ? []
      : inputs.filter(canBeProven);
  return {
    slots: slots.all(),
    positional: base?.positional ?? [],
    takesProps: true,
    assigned,
    outerBase,
    onlyCopies: !model.path.node.superClass,
    isInert,
    changed,
    proven: new Set(proven),
  };
}

/** Whether the initial values of the fields leave the other members alone. */
function isHarmless(instance: Instance): boolean {
  const { assigned, altered, isOpen } = instance.effectsOf(instance.initialValues());
  return !isOpen && assigned.size + altered.size === 0;
}

/** A base's constructor may call what a subclass overrides. Returns the members that it may so change. */
function doubtOverridden(instance: Instance, slots: Slots, base: Layout | undefined): string[] {
  const effects = instance.effectsOf(base?.isInert === false ? instance.overrides() : []);
  const reached = slots.all().filter(({ held, type }) => held && mayChange(effects, held, isMutable(type)));
  for (const slot of reached) doubt(slots, slot);
  return reached.map((slot) => slot.held!.name);
}

/** For an inherited input that the base may not get or keep as it was given. Its constructor checks what it has. */
function doubt(slots: Slots, slot: Slot): void {
  slots.presume(
    slot,
    slot.uses.filter((use) => slot.held || flatten([use]).every(({ groups }) => !groups)),
  );
  slot.holds = undefined;
}

function withConstructor(
  reader: Reader,
  model: ClassModel,
  instance: Instance,
  base: Layout | undefined,
  outerBase: OuterBase | undefined,
): Inputs {
  const { parameters } = model.constructorMethod!;
  const node = model.constructorMethod!.node as t.ClassMethod;
  const takesProps = hasPropsForm(reader, model, instance, base);
  const flow = new ConstructorFlow(reader.t, node, takesProps, instance);
  const slots = new Slots(base);

  const handing = new Handing(flow, base);
  for (const slot of base?.slots ?? []) {
    const input = slot.isInput ? handing.inputFor(slot.name) : undefined;
    slots.inherit(slot, input);
    if (input !== undefined && !handing.isSure(slot.name, isMutable(slot.type)))
      doubt(slots, slots.input(input)!);
    const isNeverGiven = slot.holds === "input" && flow.superArguments()?.length === 0;
    if (isNeverGiven && slots.holding(slot.held)) slots.holding(slot.held)!.holds = "initial";
  }
  const overridden = doubtOverridden(instance, slots, base);
  if (takesProps) addProps(reader, model, flow, slots, base);
  else for (const parameter of parameters) slots.addInput(parameter, parameter.hasDefault);
  if (!takesProps && model.validated && parameters.length < node.params.length) {
    const nameless = node.params.find((parameter) => targetOf(parameter).type !== "Identifier")!;
    const fix = "Give every parameter a name, or take one object of the public fields.";
    reader.diagnostics.add(
      nameless,
      "@Validated hands data to parameters by name, and this one has none.",
      fix,
    );
  }

  const { copied, changed } = store(model, flow, instance, slots, outerBase !== undefined);
  const storesOnly =
    flow.onlyCopies() && isHarmless(instance) && !flow.copies().some(({ key }) => instance.hasAccessor(key));
  const isPlain =
    !model.path.node.superClass &&
    storesOnly &&
    model.fields.every((field) => !field.hasOtherDecorators) &&
    !model.methods.some((method) => method.node.kind === "set") &&
    parameters.every((parameter) => !parameter.hasDefault || parameter.literalDefault || takesProps);
  const candidates = [...(takesProps ? [] : parameters), ...(isPlain ? copied : [])];
  const proven = canTakeProof(reader, model, node)
    ? candidates.filter((m) => canBeProven(m) && slots.isExact(m))
    : [];

  return {
    slots: slots.all(),
    positional: takesProps ? [] : parameters.map((parameter) => parameter.name),
    takesProps,
    assigned: [],
    outerBase: outerBase && handing.toOuterBase(outerBase, slots.all()),
    onlyCopies: isPlain && flow.isBare(),
    isInert: (base?.isInert ?? !outerBase) && storesOnly,
    changed: new Set([...(base?.changed ?? []), ...overridden, ...changed]),
    mayReturnOther: flow.mayReturnOther(),
    proven: new Set(proven),
  };
}

/** `parse` shows its proof in one more argument, which no other code may get to see. */
function canTakeProof(reader: Reader, model: ClassModel, node: t.ClassMethod): boolean {
  const hasOtherDecorators = model.constructorMethod!.parameters.some(
    (parameter) => parameter.hasOtherDecorators,
  );
  // A default that names another parameter could change it after it was checked.
  const namesParameter = model.constructorMethod!.parameters.some(
    (parameter) => parameter.defaultNamesParameter,
  );
  return (
    !model.hasOtherDecorators &&
    !hasOtherDecorators &&
    !namesParameter &&
    node.body.directives.length === 0 &&
    !usesArguments(reader.t, node)
  );
}

/** `parse` never sees a default, a finished instance, or the absence that another group allows. */
function canBeProven(member: Member): boolean {
  const dependsOnMore = flatten(member.uses).some(
    (use) => takesSelf(use) || (allowsAbsence(use) && use.groups !== undefined),
  );
  return isConstrained(member) && member.placement !== "accessor" && !member.hasDefault && !dependsOnMore;
}
