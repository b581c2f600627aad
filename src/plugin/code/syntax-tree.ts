import type { NodePath, types as Types } from "@babel/core";
import type * as t from "@babel/types";

const TRANSPARENT = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "TypeCastExpression",
]);

/** The expression inside parentheses and type assertions. */
export function unwrap(node: t.Node): t.Node {
  return TRANSPARENT.has(node.type) ? unwrap((node as t.ParenthesizedExpression).expression) : node;
}

/** The outermost parentheses or type assertion around an expression, else the expression. */
export function wrapped(path: NodePath): NodePath {
  return path.key === "expression" && TRANSPARENT.has(path.parent.type) ? wrapped(path.parentPath!) : path;
}

/** The name in `a.name`, `a["name"]` or `{ name: ... }`. */
export function plainKey(key: t.Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  return key.type === "StringLiteral" || key.type === "NumericLiteral" ? String(key.value) : undefined;
}

export function isMemberAccess(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

/** The `a` of `a.b.c`. */
export function rootName(node: t.Node): string | undefined {
  if (node.type === "MemberExpression" && !node.computed) return rootName(node.object);
  return node.type === "Identifier" ? node.name : undefined;
}

type Enter = (node: t.Node, parent: t.Node | undefined) => boolean | void;

/** Calls `enter` on a node and all below it, except below a node for which it returns `false`. */
export function visit(types: typeof Types, node: t.Node, enter: Enter, parent?: t.Node): void {
  if (enter(node, parent) === false) return;
  for (const key of types.VISITOR_KEYS[node.type] ?? []) {
    const child = node[key as keyof t.Node] as unknown as t.Node | (t.Node | null)[] | null | undefined;
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(types, item, enter, node);
    } else if (child) visit(types, child, enter, node);
  }
}

/** `visit` for callers that need a few nodes' paths. Babel's `traverse` would set up every node's. */
export function visitPaths(
  types: typeof Types,
  root: NodePath,
  enter: (node: t.Node, path: () => NodePath) => boolean,
): void {
  const descend = (node: t.Node, path: () => NodePath): void => {
    if (!enter(node, path)) return;
    for (const key of types.VISITOR_KEYS[node.type] ?? []) {
      const child = node[key as keyof t.Node] as unknown as t.Node | (t.Node | null)[] | null | undefined;
      if (!child) continue;
      let found: NodePath | NodePath[] | undefined;
      const below = (): NodePath | NodePath[] => (found ??= path().get(key));
      if (!Array.isArray(child)) descend(child, below as () => NodePath);
      else child.forEach((item, index) => item && descend(item, () => (below() as NodePath[])[index]!));
    }
  };
  descend(root.node, () => root);
}

export function hasDecorators(types: typeof Types, root: t.Node): boolean {
  return contains(types, root, (node) => "decorators" in node && Boolean(node.decorators?.length));
}

export function contains(
  types: typeof Types,
  node: t.Node,
  matches: (node: t.Node, parent: t.Node | undefined) => boolean,
  skips: (node: t.Node) => boolean = () => false,
): boolean {
  let found = false;
  visit(types, node, (inner, parent) => {
    found ||= matches(inner, parent);
    return !found && !skips(inner);
  });
  return found;
}

/** Whether an identifier names a variable, and not a property. */
export function isVariable(node: t.Node, parent: t.Node | undefined): node is t.Identifier {
  if (node.type !== "Identifier" || parent?.type === "PrivateName") return false;
  if (!parent || !("computed" in parent) || parent.computed) return true;
  if ("key" in parent && parent.key === node) return "value" in parent && parent.value === node;
  return !(isMemberAccess(parent) && parent.property === node);
}

/** Turns a node into another where it stands, so that all who hold it see the change. */
export function become(node: t.Node, replacement: t.Node): void {
  const { loc, start, end, leadingComments, trailingComments } = node;
  for (const key of Object.keys(node)) delete node[key as keyof t.Node];
  Object.assign(node, { loc, start, end, leadingComments, trailingComments }, replacement);
}

/**
 * The statement that evaluates a class or call first, and exactly once. What the class or call needs can be
 * declared before that statement.
 */
export function leadingStatement(path: NodePath): NodePath | undefined {
  let statement = wrapped(path);
  if (statement.key === "init" && statement.parentPath!.key === 0)
    statement = statement.parentPath!.parentPath!;
  else if (statement.parentPath!.isReturnStatement()) statement = statement.parentPath;
  if (statement.parentPath!.isExportDeclaration()) statement = statement.parentPath;
  return statement.isStatement() && statement.inList ? statement : undefined;
}

/** The file name in the locations of nodes that are read from other files. */
export const FOREIGN = "another file";

/** Such a node's place means nothing in this file's source map or code frames. */
export function isForeign({ loc }: t.Node): boolean {
  return loc?.filename === FOREIGN;
}

/** `root.a.b`. */
export function dottedName(root: string | t.Expression, members: readonly string[]): t.Expression {
  return members.reduce(
    (object: t.Expression, name): t.Expression => ({
      type: "MemberExpression",
      object,
      property: { type: "Identifier", name },
      computed: false,
    }),
    typeof root === "string" ? { type: "Identifier", name: root } : root,
  );
}
