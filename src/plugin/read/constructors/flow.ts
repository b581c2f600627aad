import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, isMemberAccess, isVariable, plainKey, unwrap, visit } from "../../code/syntax-tree.ts";
import { keyOf } from "./effects.ts";

// What can be told about a function's parameters from its source. When in doubt, these say "unknown".

/** The name or pattern of a parameter, without its modifiers and default. */
export function targetOf(parameter: t.Node): t.Node {
  if (parameter.type === "TSParameterProperty") return targetOf(parameter.parameter);
  return parameter.type === "AssignmentPattern" ? parameter.left : parameter;
}

export function realParameters(fn: t.Function | t.TSDeclareMethod): t.Node[] {
  return fn.params.filter((parameter) => !(parameter.type === "Identifier" && parameter.name === "this"));
}

export function usesArguments(types: typeof Types, fn: t.Function): boolean {
  const isArguments = (node: t.Node, parent?: t.Node): boolean =>
    isVariable(node, parent) && node.name === "arguments";
  return fn.params.at(-1)?.type === "RestElement" || contains(types, fn, isArguments);
}

/** The properties that a function reads from one parameter, unless it also uses the parameter whole. */
export function membersRead(types: typeof Types, fn: t.Function, index: number): string[] | undefined {
  if (usesArguments(types, fn)) return undefined;
  const parameter = realParameters(fn)[index];
  if (!parameter) return [];
  const target = targetOf(parameter);
  const names = target.type === "Identifier" ? [] : keysOfPattern(target);
  // Another parameter's default may read it too.
  visit(types, fn, (node, parent) => {
    if (node === parameter) return false;
    if (target.type !== "Identifier" || !isVariable(node, parent) || node.name !== target.name) return true;
    if (parent && isMemberAccess(parent) && parent.object === node) names.push(keyOf(parent)?.name);
    else names.push(...(parent?.type === "VariableDeclarator" ? keysOfPattern(parent.id) : [undefined]));
    return true;
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}

function keysOfPattern(pattern: t.Node): (string | undefined)[] {
  if (pattern.type !== "ObjectPattern") return [undefined];
  return pattern.properties.map((part) =>
    part.type === "RestElement" ? undefined : plainKey(part.key, part.computed),
  );
}

/** Whether a constructor names a field, calls a method, or lets `this` go where it cannot be followed. */
export function maySet(types: typeof Types, constructor: t.Function, name: string): boolean {
  return contains(types, constructor.body, (node, parent) => {
    if (!isMemberAccess(node) || node.object.type !== "ThisExpression") {
      return node.type === "ThisExpression" && !(parent && isMemberAccess(parent));
    }
    return (keyOf(node)?.name ?? name) === name || parent?.type === "CallExpression";
  });
}

const COMPARISONS = ["===", "!==", "==", "!=", "<", "<=", ">", ">=", "in", "instanceof"];
/** Standard methods, by name. */
const PREDICATES =
  /^(?:test|includes|startsWith|endsWith|every|some|has|is(?:Array|Finite|NaN|(?:Safe)?Integer))$/;

/** Whether a function's source shows that it returns nothing but booleans. */
export function returnsBoolean(types: typeof Types, fn: t.Function): boolean {
  const isBoolean = (expression: t.Node): boolean => {
    const node = unwrap(expression);
    if (node.type === "LogicalExpression") return isBoolean(node.left) && isBoolean(node.right);
    if (node.type === "ConditionalExpression") return isBoolean(node.consequent) && isBoolean(node.alternate);
    if (node.type === "CallExpression")
      return isMemberAccess(node.callee) && PREDICATES.test(keyOf(node.callee)?.name ?? "");
    if (node.type === "BinaryExpression") return COMPARISONS.includes(node.operator);
    return node.type === "BooleanLiteral" || (node.type === "UnaryExpression" && node.operator === "!");
  };
  const declared = fn.returnType?.type === "TSTypeAnnotation" ? fn.returnType.typeAnnotation.type : undefined;
  if (declared === "TSBooleanKeyword" || declared === "TSTypePredicate") return true;
  if (fn.body.type !== "BlockStatement") return isBoolean(fn.body);
  const returnsOther = (node: t.Node): boolean =>
    node.type === "ReturnStatement" && node.argument != null && !isBoolean(node.argument);
  return !contains(types, fn.body, returnsOther, (inner) => types.isFunction(inner));
}
