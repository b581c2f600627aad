import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { leadingStatement, unwrap } from "../code/syntax-tree.ts";

/** The path of what a name stands for: a function, a class, or the initializer of a `const`. */
export function definitionOf(expression: t.Node, at: NodePath): NodePath | undefined {
  const node = unwrap(expression);
  const binding = node.type === "Identifier" ? at.scope.getBinding(node.name) : undefined;
  if (!binding?.constant) return undefined;
  const { path } = binding;
  if (path.isClass() || path.isFunction()) return path;
  if (!path.isVariableDeclarator() || path.node.id.type !== "Identifier" || !path.node.init) return undefined;
  if (binding.kind !== "const") return undefined;
  let value = path.get("init") as NodePath;
  while (unwrap(value.node) !== value.node) value = value.get("expression") as NodePath;
  return value;
}

/** The class of this file that an expression names, if what is declared beside that class is in scope too. */
export function classNamedBy(expression: t.Node, at: NodePath): t.Class | undefined {
  const path = definitionOf(expression, at);
  return path?.isClass() && leadingStatement(path) ? path.node : undefined;
}
