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

/** Goes from a name to what it was given: an argument, a constant's value, a function or a class. */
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
  if (node.type !== "MemberExpression") return undefined;
  return propertiesOf(part(expr, node.object), steps)?.get(plainKey(node.property, node.computed) ?? "");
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

export function constantOf(expr: Expr | undefined): Folded | typeof NOT_CONSTANT {
  if (!expr) return undefined;
  const { node, scope, locals } = follow(expr);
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

/** The one expression that a function comes to when called with `args`, if it only declares constants before that. */
export function enter(callee: Expr<t.Function>, args: readonly Expr[]): Expr | undefined {
  const { node, scope } = callee;
  const locals = new Map(callee.locals);
  const inner = (one: t.Node): Expr => ({ node: one, scope, locals: new Map(locals) });
  for (const [index, parameter] of node.params.entries()) {
    const name = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    if (name.type !== "Identifier") return undefined;
    const fallback = parameter.type === "AssignmentPattern" ? parameter.right : types.identifier("undefined");
    const annotation = name.typeAnnotation as t.TSTypeAnnotation | undefined;
    const written = annotation && !node.typeParameters && textOf(annotation.typeAnnotation, scope);
    locals.set(name.name, {
      value: isUndefined(args[index]) ? inner(fallback) : args[index]!,
      type: written ? `${written}${name.optional ? " | undefined" : ""}` : undefined,
    });
  }
  if (node.body.type !== "BlockStatement") return inner(node.body);
  for (const statement of node.body.body.slice(0, -1)) {
    if (statement.type !== "VariableDeclaration" || statement.kind !== "const") return undefined;
    for (const { id, init } of statement.declarations) {
      if (id.type !== "Identifier" || !init) return undefined;
      locals.set(id.name, { value: inner(init) });
    }
  }
  const last = node.body.body.at(-1);
  if (last?.type === "ExpressionStatement") return inner(last.expression);
  return last?.type === "ReturnStatement" && last.argument ? inner(last.argument) : undefined;
}

/** What a function returns, if it does nothing else. */
export function onlyResult({ body }: t.Function): t.Node | undefined {
  if (body.type !== "BlockStatement") return body;
  const [only, more] = body.body;
  return only?.type === "ReturnStatement" && !more ? (only.argument ?? undefined) : undefined;
}
