// A custom validator as a test that calls it, so that its code stays in one place.
import type * as t from "@babel/types";
import { unwrap } from "../../plugin/code/syntax-tree.ts";
import type { RuleOf, Validator } from "../model.ts";
import {
  constantOf,
  functionOf,
  onlyResult,
  part,
  resultsOf,
  textOf,
  type Expr,
} from "../project/expressions.ts";
import { calledName, isBoolean } from "../read/validators.ts";
import type { Check } from "./checks.ts";
import { memberOf, type Context } from "./context.ts";

/** Methods whose result is surely no promise. */
const IMMEDIATE = /^(?:match|exec|find|trim|indexOf|get)$/;

export function customCheckOf(rule: RuleOf<"custom">, context: Context): Check {
  const { validator, args } = rule;
  const { node, scope } = validator.validate;
  const saysBoolean = node.returnType && /^:\s*boolean$/.test(textOf(node.returnType, scope));
  const doubtful = saysBoolean ? [] : resultsOf(node).filter((result) => !isBoolean(result));
  const isTruthy = doubtful.length > 0 && doubtful.every((result) => !mayBePromise(result));
  const result = validator.defaultMessage && functionOf(validator.defaultMessage);
  const only = result && onlyResult(result.node);
  const isConstant = only && typeof constantOf(part(result, only)) === "string";
  return {
    rule,
    each: rule.each === true,
    args,
    test(value) {
      const given = [value, argumentsFor(args, context)].slice(0, node.params.length);
      const call = `${instanceOf(validator, context)}.validate(${given.join(", ")})`;
      return isTruthy ? `Boolean(${call})` : `${call} === true`;
    },
    testNotes: doubtful.length > 0 && !isTruthy ? ["calls", "customResult"] : ["calls"],
    message: isConstant ? part(result, only) : validator.defaultMessage,
  };
}

function mayBePromise(result: t.Node): boolean {
  const node = unwrap(result);
  if (node.type === "LogicalExpression") return mayBePromise(node.left) || mayBePromise(node.right);
  if (node.type === "ConditionalExpression")
    return mayBePromise(node.consequent) || mayBePromise(node.alternate);
  const isCall = node.type === "CallExpression" || node.type === "OptionalCallExpression";
  return isCall ? !isBoolean(node) && !IMMEDIATE.test(calledName(node)) : node.type === "Identifier";
}

export function instanceOf(validator: Validator, { out }: Context): string {
  return validator.isClass
    ? `new ${out.print(validator.source)}()`
    : out.lifted(validator.source, validator.name);
}

/** What class-validator hands to a validator or to a message function. */
export function argumentsFor(constraints: readonly Expr[], context: Context): string {
  const { out, field } = context;
  const list = constraints.map((one) => out.print(one)).join(", ");
  const names = `property: ${out.quote(field.name)}, targetName: ${out.quote(field.dto.name)}`;
  return `{ value: ${memberOf("self", context)}, object: self, constraints: [${list}], ${names} }`;
}
