import type { Expression, ObjectExpression } from "@babel/types";
import { lentBy } from "../../model/arguments.ts";
import type { Emitter } from "../emitter.ts";
import * as link from "./link.ts";
import { validatorMethods } from "./methods.ts";
import { inputValidators } from "./objects.ts";
import { planOf, type Owner } from "./plan.ts";

/** Adds the static methods that make a `@Validated` class a validator. */
export function emitClassValidator(emitter: Emitter, owner: Owner): void {
  const { name = "value", layout, validated, typedInputs, path } = owner.model;
  const { slots, tests, positional, outerBase } = layout!;
  const plan = planOf(name, validated!.node, slots, {
    tests,
    owner,
    isScalar: validated!.scalar,
    builds: validated!.parse,
  });
  const methods = validatorMethods(emitter, plan, decoratedClass(emitter, owner));
  const { superClass } = path.node;
  if (typedInputs?.length)
    methods.push(link.getter(emitter, "~inputs", inputValidators(emitter, typedInputs)));
  if (!outerBase?.givesConstructor && (positional.length > 0 || superClass))
    methods.push(link.getter(emitter, "~arity", positional.length));
  if (superClass && !emitter.options.jsonSchema) methods.push(link.getter(emitter, "~schema", undefined));
  if (owner.model.json && emitter.options.jsonSchema)
    methods.push(link.getter(emitter, "~writesJson", owner.type));
  const lent = lentArguments(emitter, owner);
  if (lent) methods.push(link.getter(emitter, "~arguments", lent));
  link.addStatics(emitter, path.node, methods);
}

/** For a `Partial` or the like in another file. A base with no validator lends through its subclass. */
function lentArguments({ writer, module }: Emitter, { model, type }: Owner): Expression | undefined {
  const entries = lentBy(model);
  let base = model.base && module.classes.get(model.base);
  for (; base && !base.validated && base.layout; base = base.base && module.classes.get(base.base))
    entries.unshift(...lentBy(base));
  if (entries.length === 0) return undefined;
  const lent = writer.node(Object.fromEntries(entries)) as ObjectExpression;
  if (model.path.node.superClass)
    lent.properties.unshift(writer.t.spreadElement(writer.js`Object.getPrototypeOf(${type})["~arguments"]`));
  return lent;
}

/** Another decorator may put a class in this one's place, which only the outer name then holds. */
function decoratedClass({ hoisting, writer: { js } }: Emitter, { model, type }: Owner): Expression {
  if (!model.hasOtherDecorators) return type;
  return model.path.node.type === "ClassDeclaration"
    ? js`${hoisting.local(type.name, js`() => ${type}`)}()`
    : js`this`;
}
