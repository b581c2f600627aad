import type { Expression } from "@babel/types";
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
  link.addStatics(emitter, path.node, methods);
}

/** Another decorator may put a class in this one's place, which only the outer name then holds. */
function decoratedClass({ hoisting, writer: { js } }: Emitter, { model, type }: Owner): Expression {
  if (!model.hasOtherDecorators) return type;
  return model.path.node.type === "ClassDeclaration"
    ? js`${hoisting.local(type.name, js`() => ${type}`)}()`
    : js`this`;
}
