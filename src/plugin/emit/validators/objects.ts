import type { Expression, Identifier, Node } from "@babel/types";
import { compose } from "../../../checks/helpers.generated.ts";
import { become } from "../../code/syntax-tree.ts";
import { markPure } from "../../code/writer.ts";
import { presenceOf } from "../../model/expectation.ts";
import type { ComposedModel, RulesModel, Slot, TypeModel } from "../../model/module.ts";
import { isCollection, isMethod, typeOf, UNTYPED, type Shape, type Structure } from "../../model/types.ts";
import { allowsAbsence, type ValidUse } from "../../model/uses.ts";
import { slotsOf } from "../../model/views.ts";
import type { Emitter } from "../emitter.ts";
import { SchemaWriter } from "../json-schema/index.ts";
import { change, hasChanges } from "../values/changes.ts";
import { checkValue } from "../values/walk.ts";
import * as link from "./link.ts";
import { validatorMethods } from "./methods.ts";
import { planOf, type Plan } from "./plan.ts";

// The validators that are plain objects: for interfaces, `validated`, `rules` and `constraint`.

export function emitRules(emitter: Emitter, { path: { node }, slots }: RulesModel): void {
  become(node, objectFor(emitter, planOf("value", node, slots, { isShallow: true })));
}

export function emitType(emitter: Emitter, { path: { node }, slot }: TypeModel): void {
  const { shapes, optional, nullable } = slot.type;
  const [shape, other] = shapes;
  const plan =
    shape?.kind === "object" && shape.fields && !other && !optional && !nullable
      ? structurePlan(emitter, shape, shape.name, slot.node)
      : planOf("value", slot.node, [slot], { isScalar: true, builds: emitter.options.parse });
  become(node, objectFor(emitter, { ...plan, isRoot: true }));
}

export function emitComposed(emitter: Emitter, { path: { node }, uses }: ComposedModel): void {
  const { js, statements } = emitter.writer;
  // The member that it is applied to has seen to presence.
  const present = { ...UNTYPED, isPresent: true };
  const is = link.beginIs(emitter, false, false);
  const self = is.frame.local("self");
  const walk = link.beginWalk(emitter, false, false, { third: "self" });
  const says = uses.some((use) => use.groups === undefined && (use.kind === "notNull" || allowsAbsence(use)));
  const changes = change(emitter, is.value, uses, (changed) => statements`${is.value} = ${changed};`);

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
    ...(hasChanges(uses)
      ? [link.method("~change", [is.value], statements`${changes}; return ${is.value};`)]
      : []),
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
  const { writer, hoisting, options } = emitter;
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
  hoisting.declare(writer.constant(name, describe(emitter, shape, title, node, valid)));
  return writer.t.identifier(name);
}

function describe(emitter: Emitter, shape: Shape, title: string, node: Node, valid?: ValidUse): Expression {
  const { options } = emitter;
  // The validators may be declared later than this, where a type holds itself.
  if (shape.kind === "class")
    return link.linkObject(emitter, [
      link.getter(emitter, "byName", inputValidators(emitter, shape.typedInputs!())),
    ]);
  const input = { isInput: true, mayBeLeftOut: false, uses: [] };
  if (shape.kind !== "object") {
    // A copy of a collection is not the one that holds itself, so it is checked in place.
    const items = { ...input, name: "items", node, type: typeOf({ ...shape }), uses: valid ? [valid] : [] };
    return objectFor(
      emitter,
      planOf(title, node, [items], { isScalar: isCollection(shape), builds: options.parse }),
    );
  }
  const own = shape.takesOtherKeys ? { ...emitter, options: { ...options, rejectsUnknown: false } } : emitter;
  return objectFor(own, structurePlan(emitter, shape, title, node));
}

function structurePlan({ options }: Emitter, shape: Structure, title: string, node: Node): Plan {
  const slots = slotsOf(shape).filter(({ name }) => name !== "__proto__");
  // Methods do not work on a copy.
  const keepsInstances = shape.keepsInstances || slots.some(({ type }) => isMethod(type));
  return planOf(title, node, slots, { rest: shape.rest, builds: options.parse, keepsInstances });
}

/** The validators of the inputs that type arguments decide, by name. The class sees to their constraints. */
export function inputValidators(emitter: Emitter, inputs: readonly Slot[]): Expression {
  const { writer, hoisting, options } = emitter;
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
    const validator = writer.names.hidden(name);
    const plan = planOf(name, node, [slot], { isScalar: true, builds: options.parse });
    hoisting.declare(writer.constant(validator, objectFor(emitter, plan)));
    return writer.t.identifier(validator);
  };
  return writer.node(Object.fromEntries(inputs.map((input) => [input.name, validatorOf(input)])));
}

function objectFor(emitter: Emitter, plan: Plan): Expression {
  const name = emitter.options.jsonSchema ? [link.getter(emitter, "name", plan.name)] : [];
  return link.linkObject(emitter, [...validatorMethods(emitter, plan, emitter.writer.js`this`), ...name]);
}
