// The user's expressions, read without running them.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, unwrap, visit } from "../../plugin/code/syntax-tree.ts";
import { foldInType, NOT_CONSTANT, type Folded } from "../../plugin/read/constants.ts";
import type { Scope } from "../../plugin/read/names/scope.ts";
import { freeNames, originOf } from "./origins.ts";

export interface Expr<Node extends t.Node = t.Node> {
  node: Node;
  scope: Scope;
  /** The parameters and constants of the functions that were entered on the way to it. */
  locals?: ReadonlyMap<string, Local>;
}

export interface Local {
  value: Expr;
  /** Its annotation, as written. */
  type?: string;
}

const MOST_STEPS = 50;

export const textOf = (node: t.Node, { file }: Scope): string => file.code.slice(node.start!, node.end!);
export const part = <Node extends t.Node>(of: Expr, node: Node): Expr<Node> => ({ ...of, node });
export const isUndefined = (expr: Expr | undefined): boolean =>
  !expr || types.isIdentifier(follow(expr).node, { name: "undefined" });

/** Goes from a name to what it was given (an argument, a constant's value, a function or a class), and past choices. */
export function follow(expr: Expr, steps = 0): Expr {
  const node = unwrap(expr.node);
  const next = steps < MOST_STEPS ? behind(part(expr, node), steps + 1) : undefined;
  return next ? follow(next, steps + 1) : part(expr, node);
}

function behind(expr: Expr, steps: number): Expr | undefined {
  const { node, scope, locals } = expr;
  if (node.type === "Identifier" && locals?.has(node.name)) return locals.get(node.name)!.value;
  const { declaration } = originOf(node, scope);
  if (declaration) {
    const { node: declared, statement } = declaration;
    if (declared.type !== "VariableDeclarator") return { node: declared, scope: declaration.scope };
    const isConstant = (statement as t.VariableDeclaration).kind === "const";
    return isConstant && declared.init && declared.id.type === "Identifier"
      ? { node: declared.init, scope: declaration.scope }
      : undefined;
  }
  return chosenBy(expr, steps);
}

/** The part that an operator, a property's name or a call of a passed `() => x` picks, where that is known. */
export function chosenBy(expr: Expr, steps = 0): Expr | undefined {
  const { node, locals } = expr;
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const key = plainKey(node.property, node.computed);
      const properties =
        key === undefined || key in {} ? undefined : propertiesOf(part(expr, node.object), steps);
      // Only of an argument is it sure that nothing adds the property later.
      const isOption = node.object.type === "Identifier" && locals?.has(node.object.name);
      return (
        properties?.get(key!) ??
        (properties && isOption ? part(expr, types.identifier("undefined")) : undefined)
      );
    }
    case "ConditionalExpression": {
      const holds = truthOf(part(expr, node.test), steps);
      return holds === undefined ? undefined : part(expr, holds ? node.consequent : node.alternate);
    }
    case "LogicalExpression": {
      const left = valueOf(part(expr, node.left), steps);
      if (left === NOT_CONSTANT) return undefined;
      const stops = { "??": left != null, "||": Boolean(left), "&&": !left }[node.operator];
      return part(expr, stops ? node.left : node.right);
    }
    case "CallExpression": {
      const isLocal = node.callee.type === "Identifier" && locals?.has(node.callee.name);
      const passed = isLocal && follow(part(expr, node.callee), steps + 1);
      const isThunk =
        passed && passed.node.type === "ArrowFunctionExpression" && passed.node.params.length === 0;
      const result = isThunk && onlyResult(passed.node as t.Function);
      return result ? part(passed, result) : undefined;
    }
    default:
      return undefined;
  }
}

/** Like `constantOf`, with tests worked out, and a stand-in for an object or a function. */
function valueOf(expr: Expr, steps: number): unknown {
  if (steps >= MOST_STEPS) return NOT_CONSTANT;
  const found = follow(expr, steps + 1);
  const { node } = found;
  const inner = (one: t.Node): unknown => valueOf(part(found, one), steps + 1);
  if (/^(?:Object|Array)Expression$|^RegExpLiteral$/.test(node.type)) return {};
  if (types.isFunction(node)) return Function;
  if (node.type === "UnaryExpression" && (node.operator === "!" || node.operator === "typeof")) {
    const value = inner(node.argument);
    return value === NOT_CONSTANT ? value : node.operator === "!" ? !value : typeof value;
  }
  if (node.type !== "BinaryExpression" || !/^[=!]==?$/.test(node.operator))
    return constantOf(found, steps + 1);
  const sides = [inner(node.left), inner(node.right)];
  const isLoose = node.operator.length === 2;
  if (sides.includes(NOT_CONSTANT) || sides.every((one) => one instanceof Object)) return NOT_CONSTANT;
  if (isLoose && sides.every((one) => one != null)) return NOT_CONSTANT;
  return (isLoose ? sides.every((one) => one == null) : sides[0] === sides[1]) === (node.operator[0] === "=");
}

export function truthOf(test: Expr, steps = 0): boolean | undefined {
  const value = valueOf(test, steps);
  return value === NOT_CONSTANT ? undefined : Boolean(value);
}

/** The properties of an object literal, if all are known. `undefined` has none. */
export function propertiesOf(expr: Expr | undefined, steps = 0): Map<string, Expr> | undefined {
  const found = new Map<string, Expr>();
  if (!expr) return found;
  const object = follow(expr, steps);
  if (types.isIdentifier(object.node, { name: "undefined" }) || object.node.type === "NullLiteral")
    return found;
  if (object.node.type !== "ObjectExpression" || steps >= MOST_STEPS) return undefined;
  for (const property of object.node.properties) {
    if (property.type === "SpreadElement") {
      const spread = propertiesOf(part(object, property.argument), steps + 1);
      if (!spread) return undefined;
      for (const [key, value] of spread) found.set(key, value);
      continue;
    }
    const key = plainKey(property.key, property.computed);
    if (key === undefined) return undefined;
    found.set(key, part(object, property.type === "ObjectProperty" ? property.value : property));
  }
  return found;
}

export function constantOf(expr: Expr | undefined, steps = 0): Folded | typeof NOT_CONSTANT {
  if (!expr) return undefined;
  const { node, scope, locals } = follow(expr, steps);
  if (node.type === "TSEnumDeclaration") return foldInType(node.id, scope);
  const usesLocals = locals && freeNames(node).some(({ name }) => locals.has(name));
  return usesLocals ? NOT_CONSTANT : foldInType(node, scope);
}

export function functionOf(expr: Expr): Expr<t.Function> | undefined {
  const found = follow(expr);
  return types.isFunction(found.node) ? (found as Expr<t.Function>) : undefined;
}

/** All that a function may return. */
export function resultsOf({ body }: t.Function): t.Node[] {
  if (body.type !== "BlockStatement") return [body];
  const results: t.Node[] = [];
  visit(types, body, (node) => {
    if (node.type === "ReturnStatement" && node.argument) results.push(node.argument);
    return !types.isFunction(node);
  });
  return results;
}

/** What a function returns, if it does nothing else. */
export function onlyResult({ body }: t.Function): t.Node | undefined {
  if (body.type !== "BlockStatement") return body;
  const [only, more] = body.body;
  return only?.type === "ReturnStatement" && !more ? (only.argument ?? undefined) : undefined;
}
