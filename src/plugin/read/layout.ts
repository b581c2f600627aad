import type * as t from "@babel/types";
import { plainKey, unwrap } from "../code/syntax-tree.ts";
import {
  isConstrained,
  type ClassModel,
  type Layout,
  type Member,
  type OuterBase,
  type Slot,
} from "../model/module.ts";
import { kindsOf, type Field } from "../model/types.ts";
import { allowsAbsence, flatten } from "../model/uses.ts";
import { ConstructorFlow, membersRead, targetOf, usesArguments } from "./flow.ts";
import type { Reader } from "./reader.ts";
import { agree, sameKey, Slots } from "./slots.ts";

type Classes = ReadonlyMap<t.Class, ClassModel>;
type Inputs = Omit<Layout, "tests" | "instanceOnly" | "hasOwnState">;

/** Works out which keys of plain data a class takes, how they reach its constructor, and what they must be. */
export function layOut(reader: Reader, classes: Classes, model: ClassModel): Layout {
  if (model.layout) return model.layout;
  const local = model.base && model.base !== model.path.node ? classes.get(model.base) : undefined;
  const base =
    local && local.path.node.end! <= model.path.node.start! ? layOut(reader, classes, local) : undefined;
  // A base's validator is called, and not copied, where it alone can reach what it checks.
  const callsBase =
    local?.validated && (base?.outerBase || base?.slots.some((slot) => slot.held?.isPrivateName));
  const inherited = callsBase ? undefined : base;
  const outerBase = inherited
    ? inherited.outerBase
    : model.path.node.superClass
      ? { givesConstructor: true }
      : undefined;

  const layout = model.constructorMethod
    ? withConstructor(reader, model, inherited, outerBase)
    : withoutConstructor(model, inherited, outerBase, local?.validated !== undefined);
  const tests = [...(inherited?.tests ?? []), ...model.tests];
  const instanceOnly = new Set([...(base?.instanceOnly ?? []), ...namesBeyondData(model, layout.slots)]);
  return (model.layout = {
    ...layout,
    tests,
    instanceOnly,
    hasOwnState:
      base?.hasOwnState === true ||
      layout.slots.some(({ held, name }) => held && held.name !== name) ||
      model.fields.some(
        (field) =>
          field.placement === "accessor" || (field.placement === "field" && instanceOnly.has(field.name)),
      ),
    proven: model.validated?.parse ? layout.proven : new Set(),
  });
}

function namesBeyondData(model: ClassModel, slots: readonly Slot[]): string[] {
  const isInData = (field: Member): boolean =>
    !field.key!.isPrivateName &&
    slots.some((slot) => slot.isInput && slot.name === field.name && agree(slot.type, field.type));
  return [
    ...model.fields.filter((field) => !isInData(field)).map((field) => field.name),
    ...model.methods.flatMap(({ node }) => (node.static ? [] : (plainKey(node.key, node.computed) ?? []))),
    ...slots.flatMap(({ held, name }) => (held && held.name !== name ? [held.name] : [])),
  ];
}

function withoutConstructor(
  model: ClassModel,
  base: Layout | undefined,
  outerBase: OuterBase | undefined,
  baseAssigns: boolean,
): Inputs {
  const slots = new Slots();
  const inputs = model.fields.filter((field) => field.isPublic && field.placement !== "getter");
  for (const slot of base?.slots ?? []) slots.inherit(slot, slot.isInput ? slot.name : undefined);
  for (const field of model.fields) {
    if (inputs.includes(field)) slots.addInput(field, field.hasDefault);
    slots.addField(field, inputs.includes(field) ? field.name : undefined, true);
  }
  // A base with neither constructor nor @Validated sets none of its fields.
  const assigned = [...(baseAssigns ? [] : (base?.assigned ?? [])), ...inputs];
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
    proven: new Set(proven),
  };
}

function withConstructor(
  reader: Reader,
  model: ClassModel,
  base: Layout | undefined,
  outerBase: OuterBase | undefined,
): Inputs {
  const { parameters } = model.constructorMethod!;
  const node = model.constructorMethod!.node as t.ClassMethod;
  const takesProps = hasPropsForm(reader, model, node, base);
  const flow = new ConstructorFlow(reader.t, node, takesProps);
  const copies = flow.copies();
  const slots = new Slots();

  const handing = handedToBase(flow, base);
  for (const slot of base?.slots ?? []) {
    slots.inherit(
      slot,
      slot.isInput ? (handing.names.get(slot.name) ?? (handing.all ? slot.name : undefined)) : undefined,
    );
  }
  if (takesProps) addProps(reader, model, node, flow, slots);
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

  const copied = new Set<Member>();
  for (const field of model.fields) {
    const own = copies.filter(({ key }) => sameKey(key, field.key));
    const isAssigned = own.length === 0 && flow.assignsProps() && field.isPublic;
    const source = field.placement === "getter" ? undefined : (own.at(-1)?.input ?? field.name);
    const isCopy = own.length > 0 || isAssigned;
    const input = slots.addField(field, source, isCopy);
    if (input && isCopy && !input.mayBeLeftOut && !(own.length > 0 && flow.assignsProps())) copied.add(field);
  }
  for (const { key, input } of copies) slots.hold(input, key);

  const isPlain =
    !model.path.node.superClass &&
    flow.onlyCopies() &&
    model.fields.every((field) => !field.hasOtherDecorators) &&
    !model.methods.some((method) => method.node.kind === "set") &&
    parameters.every((parameter) => !parameter.hasDefault || parameter.literalDefault || takesProps);
  const candidates = [...(takesProps ? [] : parameters), ...(isPlain ? copied : [])];
  const proven = canTakeProof(reader, model, node)
    ? candidates.filter((m) => canBeProven(m) && slots.isExact(m))
    : [];

  const handed = handing.all
    ? outerBase?.handed
    : [...handing.names].flatMap(([theirs, ours]) => (theirs === ours ? [ours] : []));
  return {
    slots: slots.all(),
    positional: takesProps ? [] : parameters.map((parameter) => parameter.name),
    takesProps,
    assigned: [],
    outerBase: outerBase && { handed, givesConstructor: false },
    onlyCopies: isPlain && node.body.body.length === copies.length + Number(flow.assignsProps()),
    proven: new Set(proven),
  };
}

/** Whether the one parameter stands for the whole of the data. */
function hasPropsForm(
  reader: Reader,
  model: ClassModel,
  node: t.ClassMethod,
  base: Layout | undefined,
): boolean {
  const [parameter] = model.constructorMethod!.parameters;
  if (node.params.length !== 1) return false;
  if (!parameter) return targetOf(node.params[0]!).type === "ObjectPattern";
  const isMember =
    parameter.key || model.fields.some((field) => field.isPublic && field.name === parameter.name);
  const couldBeObject = parameter.type.shapes.some((shape) =>
    kindsOf(shape).some((kind) => kind === "object" || kind === "record"),
  );
  const flow = new ConstructorFlow(reader.t, node, false);
  const isBaseInput = flow
    .superArguments()
    .some((argument, index) => base?.positional[index] && flow.inputIn(argument));
  const isStoredWhole = isBaseInput || flow.copies().length > 0;
  return parameter.uses.length === 0 && !isMember && couldBeObject && !isStoredWhole;
}

/** The public fields are the inputs, as far as the parameter's type and the constructor's reads allow. */
function addProps(
  reader: Reader,
  model: ClassModel,
  node: t.ClassMethod,
  flow: ConstructorFlow,
  slots: Slots,
): void {
  const target = targetOf(node.params[0]!) as t.Identifier | t.ObjectPattern;
  const [shape, otherShape] = reader.types.read(target.typeAnnotation, model.path).shapes;
  const declared: Field[] | undefined =
    shape?.kind === "object" && !otherShape ? shape.fields?.() : undefined;
  const offered = declared?.map((field) => field.name) ?? membersRead(reader.t, node, 0);

  for (const field of model.fields) {
    if (!field.isPublic || field.placement === "getter" || offered?.includes(field.name) === false) continue;
    const given = declared?.find((other) => other.name === field.name);
    const mayBeLeftOut = field.hasDefault || flow.defaulted.has(field.name) || given?.type.optional === true;
    slots.addInput(given && !agree(given.type, field.type) ? { ...given, uses: [] } : field, mayBeLeftOut);
  }
  for (const given of declared ?? []) {
    if (!slots.input(given.name)) slots.addInput({ ...given, uses: [] }, flow.defaulted.has(given.name));
  }
}

/** Which inputs `super(...)` gets unchanged: all of them, or some, by the base's name for each. */
function handedToBase(
  flow: ConstructorFlow,
  base: Layout | undefined,
): { all: boolean; names: Map<string, string> } {
  const names = new Map<string, string>();
  let all = false;
  for (const [index, argument] of flow.superArguments().map(unwrap).entries()) {
    if (argument.type === "SpreadElement") break;
    const input = flow.inputIn(argument);
    const theirs = base && !base.outerBase?.givesConstructor ? base.positional[index] : input;
    if (input !== undefined && theirs !== undefined) names.set(theirs, input);
    all ||= flow.isProps(argument);
    if (argument.type !== "ObjectExpression" || base?.positional[index] !== undefined) continue;
    for (const property of argument.properties) {
      if (property.type !== "ObjectProperty") continue;
      const [key, value] = [plainKey(property.key, property.computed), flow.inputIn(property.value)];
      if (key !== undefined && value !== undefined) names.set(key, value);
    }
    all ||= argument.properties.every(
      (property) => property.type === "SpreadElement" && flow.isProps(property.argument),
    );
  }
  return { all, names };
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
    (use) => (use.kind === "test" && use.takesSelf) || (allowsAbsence(use) && use.groups !== undefined),
  );
  return isConstrained(member) && member.placement !== "accessor" && !member.hasDefault && !dependsOnMore;
}
