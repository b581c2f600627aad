import type * as t from "@babel/types";
import { contains, isMemberAccess, unwrap } from "../../code/syntax-tree.ts";
import type { Babel } from "../../code/templates.ts";
import { withBases, type ClassModel, type Key, type Slot } from "../../model/module.ts";
import { Instance, keyOf, mayChange, Usage } from "../constructors/effects.ts";
import { isMutable } from "../layout/likeness.ts";
import { namesOf } from "../names/scope.ts";

// A constructor may copy or tidy an input. Where doing so again changes nothing, the member stands for the input.

const TIDYING = /^(?:trim(?:Start|End)?|to(?:Lower|Upper)Case|normalize|slice|getTime|toSorted)$/;
const COPYING = /^(?:Map|Set|Date|Array\.from|Object\.freeze|structuredClone)$/;

/** The member in which an instance keeps an input, so that the constructor would make the same of it again. */
export function keeperOf(types: Babel["types"], model: ClassModel, input: Slot): Key | undefined {
  if (input.held && !model.layout!.changed.has(input.held.name)) return input.held;
  const lineage = withBases(model);
  const statements = lineage.flatMap(({ constructorMethod }) => constructorMethod?.node.body.body ?? []);
  const storing = statements.flatMap((statement) => {
    const node = statement.type === "ExpressionStatement" && statement.expression;
    if (!node || node.type !== "AssignmentExpression" || node.operator !== "=") return [];
    return isSettled(node.right, input.name) ? [{ statement, target: unwrap(node.left) }] : [];
  });
  const others = statements.filter((statement) => !storing.some((one) => one.statement === statement));
  const keys = storing.flatMap(({ target }) =>
    isMemberAccess(target) && target.object.type === "ThisExpression" ? (keyOf(target) ?? []) : [],
  );
  const key = keys[0] ?? input.held;
  const instance = new Instance(
    types,
    lineage.map(({ path }) => path.node),
  );
  // The bases' constructors are among the statements, so `super(...)` brings nothing new.
  const effects = instance.effectsOf(others.filter((statement) => !isSuperCall(statement)));
  const changesInput = (statement: t.Node): boolean => {
    const usage = new Usage(types, statement);
    const isChanged = (node: t.Node): boolean =>
      usage.of(node) === "assigned" ||
      (isMutable(input.type) && usage.accessOn(node) !== undefined && usage.mayAlter(node));
    return contains(types, statement, (node) => namesInput(node, input.name) && isChanged(node));
  };
  const isHandedAsItIs = (statement: t.Statement): boolean =>
    !isSuperCall(statement) ||
    ((statement as t.ExpressionStatement).expression as t.CallExpression).arguments.every(
      (one) => isSettled(one, input.name) || !contains(types, one, (node) => namesInput(node, input.name)),
    );
  return storing.length > 0 &&
    key &&
    !instance.hasAccessor(key) &&
    !mayChange(effects, key, isMutable(input.type)) &&
    !others.some(changesInput) &&
    others.every(isHandedAsItIs)
    ? key
    : undefined;
}

function isSuperCall(statement: t.Statement): boolean {
  const node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  return node?.type === "CallExpression" && node.callee.type === "Super";
}

/** `name`, `props.name` or `this.name`. */
function namesInput(node: t.Node, name: string): boolean {
  if (node.type === "Identifier") return node.name === name;
  return (
    isMemberAccess(node) &&
    /^(?:Identifier|ThisExpression)$/.test(node.object.type) &&
    keyOf(node)?.name === name
  );
}

function isSettled(expression: t.Node, name: string): boolean {
  const node = unwrap(expression);
  const isOnly = ([first, more]: readonly (t.Node | null)[]): boolean =>
    !!first && !more && isSettled(first, name);
  switch (node.type) {
    case "LogicalExpression":
      return node.operator !== "&&" && isSettled(node.left, name);
    case "SpreadElement":
      return isSettled(node.argument, name);
    case "ArrayExpression":
      return node.elements[0]?.type === "SpreadElement" && isOnly(node.elements);
    case "ObjectExpression":
      return node.properties[0]?.type === "SpreadElement" && isOnly(node.properties);
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression": {
      const { callee, arguments: args } = node;
      if (COPYING.test(namesOf(callee)?.join(".") ?? "")) return isOnly(args);
      const isTidying = isMemberAccess(callee) && TIDYING.test(keyOf(callee)?.name ?? "");
      return isTidying && args.length === 0 && isSettled(callee.object, name);
    }
    default:
      return namesInput(node, name);
  }
}
