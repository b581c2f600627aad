import type { CallExpression, Expression } from "@babel/types";
import type { Helper } from "../../checks/code.ts";
import { become } from "../code/syntax-tree.ts";
import { markPure } from "../code/writer.ts";
import { expect } from "../model/expectation.ts";
import type { Call, ClassModel, Slot } from "../model/module.ts";
import { isCollection } from "../model/types.ts";
import { flatten } from "../model/uses.ts";
import type { Output } from "./emitter.ts";
import { safeParse, standardSchema, validate, validatePlainly, validatorOf } from "./helpers/entry.ts";
import { issuesOf, isValidationError } from "./helpers/run.ts";
import { jsonSchema } from "./helpers/schema.ts";
import { validatorOr } from "./validator.ts";

/** Turns a call of one of our functions into a call on a validator. The arguments' nodes stay the same. */
export function emitCall({ writer, module, errors }: Output, call: Call, lister?: Expression): void {
  const { t } = writer;
  const { name, node, subject } = call;
  const invoke = (callee: Expression, args: CallExpression["arguments"]): CallExpression => {
    callee.loc ??= node.callee.loc;
    return t.callExpression(callee, args);
  };
  const [first, ...rest] = node.arguments as [Expression, ...CallExpression["arguments"]];
  if (name === "isValidationError") return become(node, invoke(writer.node(isValidationError), [first]));

  if (name === "validate" && lister) return become(node, invoke(writer.node(lister), rest));

  const model = subject && module.classes.get(subject);
  const validator = model?.validated ? first : invoke(writer.node(validatorOf), [first]);
  const callWith = (helper: Helper): CallExpression =>
    invoke(writer.node(helper), [validator, ...rest.slice(0, 2)]);

  if (name === "is") {
    const isNamed = validator !== first && first.type === "Identifier";
    const fast = isNamed ? validatorOr(writer, first, validator) : validator;
    become(node, invoke(t.memberExpression(fast, t.stringLiteral("~is"), true), rest.slice(0, 1)));
  } else if (name === "validate" && hasNoOptions(call)) {
    become(node, callWith(model?.validated && !decidesFirst(model) ? issuesOf : validatePlainly));
  } else if (name === "schema" || name === "jsonSchema") {
    if (validator !== first) markPure(validator);
    become(node, markPure(callWith(name === "schema" ? standardSchema : jsonSchema)));
  } else become(node, callWith({ validate, safeParse, check: errors.check, parse: errors.parse }[name]));
}

export function hasNoOptions({ node }: Call): boolean {
  return node.arguments.length === 2 && node.arguments[1]!.type !== "SpreadElement";
}

/**
 * Whether `validate` should ask `~is` before it starts a run. That pays where a run has loops and paths to
 * keep, and checks bad data twice, so it is not done to a class with tests of the user's.
 */
export function decidesFirst({ layout }: ClassModel): boolean {
  const { slots, tests } = layout!;
  const hasTests =
    tests.length > 0 || slots.some(({ uses }) => flatten(uses).some((use) => use.kind === "test"));
  const hasParts = ({ type, uses }: Slot): boolean =>
    expect(type, uses, true).shapes.some(
      (shape) => isCollection(shape) || shape.kind === "class" || shape.kind === "object",
    );
  return !hasTests && slots.some(hasParts);
}
