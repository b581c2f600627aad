// Custom validators, of which those can move that need nothing but their arguments.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, plainKey, unwrap } from "../../plugin/code/syntax-tree.ts";
import { applicationOf } from "../../plugin/read/decorators/uses.ts";
import type { Validator } from "../model.ts";
import {
  constantOf,
  follow,
  functionOf,
  part,
  propertiesOf,
  resultsOf,
  textOf,
  type Expr,
} from "../project/expressions.ts";
import { isExportOf, originOf, VALIDATOR } from "../project/origins.ts";
import { Refusal } from "../refusal.ts";

export function readValidator(source: Expr): Validator {
  const { from, name: imported } = originOf(source.node, source.scope);
  if (from === VALIDATOR)
    throw new Refusal(
      `${imported} is a decorator and no validator, so it does not run today; write @${imported}()`,
    );
  const found = follow(source);
  const isClass = found.node.type === "ClassDeclaration";
  const name = isClass ? (found.node as t.ClassDeclaration).id?.name : undefined;
  const subject = name ? `the validator ${name}` : "a custom validator";
  const members = isClass ? membersOf(found as Expr<t.Class>, subject) : propertiesOf(found);
  const validate = members?.has("validate") ? functionOf(members.get("validate")!) : undefined;
  if (!validate) throw new Refusal(`${subject} cannot be read`);
  if (isAsynchronous(validate)) throw new Refusal(`${subject} is asynchronous`);
  const defaultMessage = members!.get("defaultMessage");
  return { source: isClass ? source : found, isClass, name: name ?? "", validate, defaultMessage };
}

function membersOf(validator: Expr<t.Class>, subject: string): Map<string, Expr> {
  const { node, scope } = validator;
  const members = new Map<string, Expr>();
  for (const member of node.body.body) {
    const takesArguments = types.isClassMethod(member, { kind: "constructor" }) && member.params.length > 0;
    if (takesArguments || ("decorators" in member && member.decorators?.length))
      throw new Refusal(`${subject} is injected`);
    if (member.type === "ClassMethod")
      members.set(plainKey(member.key, member.computed) ?? "", part(validator, member));
  }
  if (node.superClass) throw new Refusal(`${subject} has a base class`);
  const mark = (node.decorators ?? [])
    .map(applicationOf)
    .find(({ callee }) => isExportOf(VALIDATOR, /^ValidatorConstraint$/, callee, scope));
  if (!mark) throw new Refusal(`${subject} has no @ValidatorConstraint, so it does not run today`);
  // Many say `async: true` and are not. What the method does decides.
  const saysAsync = constantOf(propertiesOf(mark.args[0] && part(validator, mark.args[0]))?.get("async"));
  const validate = members.get("validate")?.node as t.Function | undefined;
  if (saysAsync && validate && !resultsOf(validate).every(isBoolean))
    throw new Refusal(`${subject} is asynchronous`);
  return members;
}

function isAsynchronous(validate: Expr<t.Function>): boolean {
  const { node, scope } = validate;
  if (node.async || (node.returnType && /^:\s*Promise\b/.test(textOf(node.returnType, scope)))) return true;
  const startsPromise = (one: t.Node): boolean =>
    types.isIdentifier(one, { name: "Promise" }) ||
    types.isIdentifier(one, { name: "then" }) ||
    (one.type === "CallExpression" && functionOf(part(validate, one.callee))?.node.async === true);
  return contains(types, node.body, startsPromise);
}

/** Whether an expression is `true` or `false` by its form alone. */
export function isBoolean(expression: t.Node): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "BooleanLiteral":
      return true;
    case "UnaryExpression":
      return node.operator === "!";
    case "BinaryExpression":
      return /^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator);
    case "LogicalExpression":
      // What is falsy on the left of `&&` fails either way.
      return isBoolean(node.right) && (node.operator === "&&" || isBoolean(node.left));
    case "ConditionalExpression":
      return isBoolean(node.consequent) && isBoolean(node.alternate);
    case "CallExpression":
      return /^(?:test|includes|has|some|every|startsWith|endsWith|Boolean|is[A-Z]\w*)$/.test(
        calledName(node),
      );
    default:
      return false;
  }
}

export function calledName({ callee }: t.CallExpression | t.OptionalCallExpression): string {
  return ("property" in callee ? plainKey(callee.property, false) : plainKey(callee, false)) ?? "";
}
