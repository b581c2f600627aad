import type { Expression, Identifier, Node, Statement } from "@babel/types";
import { isRecord } from "../../checks/helpers.generated.ts";
import { Names } from "../code/names.ts";
import { become } from "../code/syntax-tree.ts";
import { markPure } from "../code/writer.ts";
import { presenceOf } from "../model/expectation.ts";
import type { ComposedModel, RulesModel, Slot } from "../model/module.ts";
import { isCollection, typeOf, UNTYPED, type Shape } from "../model/types.ts";
import { allowsAbsence, type ValidUse } from "../model/uses.ts";
import { convertInput } from "./convert.ts";
import type { Emitter } from "./emitter.ts";
import { localName } from "./frame.ts";
import { compose } from "./helpers/entry.ts";
import { otherKeys } from "./helpers/nesting.ts";
import { SchemaWriter } from "./json-schema.ts";
import { SlotChecks, type Plan } from "./slots.ts";
import { when } from "./statements.ts";
import * as link from "./validator.ts";
import { checkValue } from "./walk.ts";

// The validators that are plain objects: for interfaces, for `rules` and for `constraint`.

export function emitRules(emitter: Emitter, { path: { node }, slots }: RulesModel): void {
  const plan = { ...planOf("value", slots, false), isShallow: true };
  become(node, link.linkObject(emitter, methodsFor(emitter, plan, node, false)));
}

export function emitComposed(emitter: Emitter, { path: { node }, uses }: ComposedModel): void {
  const { js, statements } = emitter.writer;
  // The member that it is applied to has seen to presence.
  const present = { ...UNTYPED, isPresent: true };
  const is = link.draftIs(emitter, false, false);
  const self = is.frame.local("self");
  const walk = link.draftWalk(emitter, false, false, "self");
  const says = uses.some((use) => use.groups === undefined && (use.kind === "notNull" || allowsAbsence(use)));

  const object = link.linkObject(emitter, [
    link.getter(emitter, "~composed", true),
    ...(says ? [link.getter(emitter, "~required", !presenceOf(UNTYPED, uses).optional)] : []),
    link.method(
      "~is",
      [is.value, self],
      [
        ...checkValue(is.frame, { ...link.wholeSubject(is, node), self }, present, uses),
        ...statements`return true;`,
      ],
    ),
    link.method(
      "~walk",
      [walk.value, walk.run, walk.parse],
      statements`
        let ${walk.ok} = true;
        ${checkValue(walk.frame, { ...link.wholeSubject(walk, node), self: walk.parse }, present, uses)};
        if (${walk.ok}) return ${walk.value};`,
    ),
    link.method(
      "~schema",
      [],
      statements`return ${emitter.writer.node(
        new SchemaWriter(emitter, undefined).value(
          present,
          uses.filter((use) => use.kind !== "optional"),
        ),
      )};`,
    ),
  ]);
  become(node, markPure(js`${compose}(${object})`));
}

/** The name of the validator for an interface or a collection, which is written on first use. */
export function shapeValidator(emitter: Emitter, shape: Shape, node: Node, valid?: ValidUse): Identifier {
  const { writer, site, options } = emitter;
  const known = emitter.shapeValidators.get(shape) ?? new Map<string, string>();
  emitter.shapeValidators.set(shape, known);
  const key = JSON.stringify([
    options.rejectsUnknown,
    options.coerce,
    options.jsonSchema,
    options.parse,
    valid?.node.start,
  ]);
  if (known.has(key)) return writer.t.identifier(known.get(key)!);

  const title =
    shape.kind === "object" ? shape.name : shape.kind === "class" ? `${shape.name}Inputs` : shape.kind;
  const name = writer.names.hidden(title);
  known.set(key, name);
  if (shape.kind === "class") {
    // The validators may be declared later than this, where a type holds itself.
    const byName = link.getter(emitter, "byName", inputValidators(emitter, shape.typedInputs!()));
    site.declare(writer.constant(name, link.linkObject(emitter, [byName])));
    return writer.t.identifier(name);
  }
  const input = { isInput: true, mayBeLeftOut: false, uses: [] };
  // A copy of a collection is not the one that holds itself, so it is checked in place.
  const slots: Slot[] = isCollection(shape)
    ? [{ ...input, name: "items", node, type: typeOf({ ...shape }), uses: valid ? [valid] : [] }]
    : shape.kind === "object"
      ? shape.fields!()
          .filter((field) => field.name !== "__proto__")
          .map((field) => ({ ...input, ...field }))
      : [];
  const plan = {
    ...planOf(title, slots, isCollection(shape)),
    rest: shape.kind === "object" ? shape.rest : undefined,
  };
  const own =
    shape.kind === "object" && shape.takesOtherKeys
      ? { ...emitter, options: { ...options, rejectsUnknown: false } }
      : emitter;
  const methods = methodsFor(own, plan, node, options.parse);
  if (options.jsonSchema) methods.push(link.getter(emitter, "name", title), schemaMethod(own, plan));
  site.declare(writer.constant(name, link.linkObject(emitter, methods)));
  return writer.t.identifier(name);
}

/** The validators of the inputs that type arguments decide, by name. The class sees to their constraints. */
export function inputValidators(emitter: Emitter, inputs: readonly Slot[]): Expression {
  const { writer, site, options } = emitter;
  const validatorOf = ({ name, node, type, uses, mayBeLeftOut }: Slot): Identifier => {
    const { optional, nullable } = presenceOf(type, uses);
    const slot = {
      name,
      node,
      type: { shapes: type.shapes, optional: optional || mayBeLeftOut, nullable },
      uses: uses.filter(({ kind }) => kind === "valid" || kind === "unchecked"),
      isInput: true,
      mayBeLeftOut: false,
    };
    const plan = planOf(name, [slot], true);
    const methods = methodsFor(emitter, plan, node, options.parse);
    if (options.jsonSchema) methods.push(link.getter(emitter, "name", name), schemaMethod(emitter, plan));
    const validator = writer.names.hidden(name);
    site.declare(writer.constant(validator, link.linkObject(emitter, methods)));
    return writer.t.identifier(validator);
  };
  return writer.node(Object.fromEntries(inputs.map((input) => [input.name, validatorOf(input)])));
}

export function schemaMethod(
  emitter: Emitter,
  plan: Plan,
  extend = (own: Expression, _refer: Identifier) => own,
): link.LinkMethod {
  const refer = localName(emitter, new Names([], emitter.reserved), "refer");
  const schemas = new SchemaWriter(emitter, refer);
  const input = plan.slots.find((slot) => slot.isInput);
  const own = emitter.writer.node(
    plan.isScalar ? (input ? schemas.input(input) : {}) : schemas.object(plan.slots, plan.rest),
  );
  return link.method("~schema", [refer], emitter.writer.statements`return ${extend(own, refer)};`);
}

function planOf(name: string, slots: readonly Slot[], isScalar: boolean): Plan {
  return { name, slots, isScalar, tests: [], instanceOnly: new Set() };
}

function methodsFor(emitter: Emitter, plan: Plan, node: Node, builds: boolean): link.LinkMethod[] {
  return [
    link.getter(emitter, "~inlaid", emitter.writer.js`this`),
    dataIs(emitter, plan, node),
    dataWalk(emitter, plan, node, builds),
  ];
}

/** `~is` for plain data alone. */
export function dataIs(emitter: Emitter, plan: Plan, node: Node): link.LinkMethod {
  const isUnbounded = emitter.reach.isUnbounded(plan.slots);
  const draft = link.draftIs(emitter, !plan.isShallow, isUnbounded);
  const [more, tracking] = isUnbounded ? link.tracking(draft) : [[], []];
  const body = emitter.writer
    .statements`${tracking}; ${checkData(draft, plan, node).statements}; return true;`;
  return link.method("~is", [draft.value, draft.state, ...more], body);
}

/** `~walk` for plain data alone. If it `builds`, parsing gives a converted copy. */
export function dataWalk(emitter: Emitter, plan: Plan, node: Node, builds: boolean): link.LinkMethod {
  const { js, statements } = emitter.writer;
  const isUnbounded = emitter.reach.isUnbounded(plan.slots);
  const draft = link.draftWalk(emitter, !plan.isShallow, builds);
  draft.frame.sink.isOutermost = plan.isOfClass === true;
  const { value, run, parse, ok } = draft;
  const [more, tracking] = isUnbounded ? link.tracking(draft) : [[], []];
  const { statements: checks, inputs, others } = checkData(draft, plan, node);
  const [making, made] = plan.isScalar
    ? [[], Object.values(inputs)[0]]
    : link.objectOfInputs(draft, plan.slots, inputs);
  const body = statements`
    ${tracking};
    let ${ok} = true;
    ${checks};
    ${builds ? when(js`${ok} && ${parse}`, statements`${making}; return ${others ? js`Object.assign(${others}, ${made})` : made};`) : []};
    if (${ok}) return ${value};`;
  return link.method("~walk", [value, run, builds || isUnbounded ? parse : undefined, ...more], body);
}

export function checkData(
  draft: link.Draft,
  plan: Plan,
  node: Node,
): { statements: Statement[]; inputs: Record<string, Identifier>; others?: Identifier } {
  const { frame, value } = draft;
  const { js } = frame.emitter.writer;
  const slots = new SlotChecks(frame, plan, { value, bare: plan.isScalar ? value : undefined });
  const checks = slots.write();
  if (plan.isScalar) return { statements: checks, inputs: slots.inputs() };
  const others = plan.rest && frame.local("others");
  const unknown =
    frame.emitter.options.rejectsUnknown && !others ? link.rejectUnknown(draft, plan.slots, node) : [];
  return {
    statements: [
      ...link.requireObject(
        draft,
        node,
        plan.isOfClass ? js`${value}?.constructor !== Object && !${isRecord}(${value})` : undefined,
      ),
      ...checks,
      ...(others ? checkOthers(draft, plan, others, node) : unknown),
    ],
    inputs: slots.inputs(),
    others,
  };
}

/** The keys that an index signature stands for are checked as a record. */
function checkOthers(draft: link.Draft, { slots, rest }: Plan, others: Identifier, node: Node): Statement[] {
  const { frame, value } = draft;
  const { emitter, sink } = frame;
  const { js, node: expression } = emitter.writer;
  const type = { ...typeOf(rest!), isPresent: true };
  const slot = { name: "others", node, type, uses: [], isInput: true, mayBeLeftOut: false };
  const converted = sink.parse && convertInput(emitter, others, slot);
  const checks = [
    ...(converted ? when(expression(sink.parse), frame.assign(others, converted)) : []),
    ...checkValue(frame, { ...link.wholeSubject(draft, node), value: others }, type, []),
  ];
  return [frame.declare(others, js`${otherKeys}(${value}, ${slots.map(({ name }) => name)})`), ...checks];
}
