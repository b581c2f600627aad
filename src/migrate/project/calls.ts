// What a call of one of the user's functions comes to, for functions that only choose among their arguments.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey } from "../../plugin/code/syntax-tree.ts";
import {
  follow,
  isUndefined,
  part,
  propertiesOf,
  textOf,
  truthOf,
  type Expr,
  type Local,
} from "./expressions.ts";

/** The statements ran to their end. */
const GOES_ON = Symbol("goes on");

/**
 * The one expression that a function comes to when called with `args`. Before that it may declare constants, push to
 * its lists, and branch on what is known.
 */
export function enter(callee: Expr<t.Function>, args: readonly Expr[]): Expr | undefined {
  const { node, scope } = callee;
  const locals = new Map(callee.locals);
  const ownLists = new Set<string>();
  const inner = (one: t.Node): Expr => ({ node: one, scope, locals: new Map(locals) });

  function bind(pattern: t.Node, given: Expr | undefined): boolean {
    if (pattern.type === "AssignmentPattern")
      return bind(pattern.left, isUndefined(given) ? inner(pattern.right) : given);
    const value = given ?? inner(types.identifier("undefined"));
    if (pattern.type === "Identifier") {
      const annotation = pattern.typeAnnotation as t.TSTypeAnnotation | undefined;
      const written = annotation && !node.typeParameters && textOf(annotation.typeAnnotation, scope);
      const type = written ? `${written}${pattern.optional ? " | undefined" : ""}` : undefined;
      locals.set(pattern.name, { value, type });
      return true;
    }
    const rest = pattern.type === "ObjectPattern" && propertiesOf(value);
    if (!rest) return false;
    return pattern.properties.every((property) => {
      if (property.type === "RestElement") return bind(property.argument, objectOf(rest, callee));
      const key = plainKey(property.key, property.computed);
      if (key === undefined) return false;
      const found = rest.get(key);
      rest.delete(key);
      return bind(property.value, found);
    });
  }

  function declare({ id, init }: t.VariableDeclarator): boolean {
    if (id.type === "Identifier" && init?.type === "ArrayExpression") ownLists.add(id.name);
    return init ? bind(id, inner(init)) : false;
  }

  function push(call: t.Node): boolean {
    if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
    const { object, property, computed } = call.callee;
    if (object.type !== "Identifier" || !ownLists.has(object.name) || plainKey(property, computed) !== "push")
      return false;
    const items = spread([types.spreadElement(object), ...call.arguments].map(inner));
    return items ? bind(object, listOf(items, callee)) : false;
  }

  function run(statement: t.Statement): Expr | typeof GOES_ON | undefined {
    switch (statement.type) {
      case "BlockStatement":
        for (const one of statement.body) {
          const result = run(one);
          if (result !== GOES_ON) return result;
        }
        return GOES_ON;
      case "VariableDeclaration": {
        // Names are kept in one table, so one that hides another would outlive its block.
        const hides = Object.keys(types.getBindingIdentifiers(statement)).some((name) => locals.has(name));
        const isNested = !(node.body as t.BlockStatement).body.includes(statement);
        if (statement.kind !== "const" || (hides && isNested)) return undefined;
        return statement.declarations.every(declare) ? GOES_ON : undefined;
      }
      case "IfStatement": {
        const holds = truthOf(inner(statement.test));
        if (holds === undefined) return undefined;
        const chosen = holds ? statement.consequent : statement.alternate;
        return chosen ? run(chosen) : GOES_ON;
      }
      case "ExpressionStatement":
        if (statement === (node.body as t.BlockStatement).body.at(-1)) return inner(statement.expression);
        return push(statement.expression) ? GOES_ON : undefined;
      case "ReturnStatement":
        return statement.argument ? inner(statement.argument) : undefined;
      default:
        return undefined;
    }
  }

  if (!node.params.every((parameter, index) => bind(parameter, args[index]))) return undefined;
  const result = node.body.type === "BlockStatement" ? run(node.body) : inner(node.body);
  return result === GOES_ON ? undefined : result;
}

/** A call's arguments or a list's elements, with each `...list` written out. */
export function spread(items: readonly Expr[]): Expr[] | undefined {
  const parts = items.map((item) =>
    item.node.type === "SpreadElement" ? elementsOf(part(item, item.node.argument)) : [item],
  );
  return parts.includes(undefined) ? undefined : (parts as Expr[][]).flat();
}

export function elementsOf(list: Expr): Expr[] | undefined {
  const found = follow(list);
  const { node } = found;
  if (node.type !== "ArrayExpression" || node.elements.includes(null)) return undefined;
  return spread(node.elements.map((one) => part(found, one!)));
}

// The parts of a made-up list or object may come from different files, so each stands in it as a local.

function localsFor(values: readonly Expr[]): Map<string, Local> {
  return new Map(values.map((value, index) => [`_${index}`, { value }]));
}

function listOf(items: readonly Expr[], { scope }: Expr): Expr {
  const locals = localsFor(items);
  return {
    node: types.arrayExpression([...locals.keys()].map((name) => types.identifier(name))),
    scope,
    locals,
  };
}

function objectOf(properties: ReadonlyMap<string, Expr>, { scope }: Expr): Expr {
  const entries = [...properties.keys()].map((key, index) =>
    types.objectProperty(types.stringLiteral(key), types.identifier(`_${index}`)),
  );
  return { node: types.objectExpression(entries), scope, locals: localsFor([...properties.values()]) };
}
