import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { leadingStatement, unwrap } from "../code/syntax-tree.ts";

/** What a name means as a type. Babel's scopes know values only. */
export interface Declaration {
  /** More than one where declarations merge. */
  nodes: readonly t.Node[];
  /** Where the names inside them are looked up. */
  at: NodePath;
}

// A cache only: an index is made from its block alone.
const indexes = new WeakMap<t.Node, Map<string, t.Node[]>>();

export function findDeclaration(name: string, from: NodePath): Declaration | undefined {
  for (let at: NodePath | null = from; at; at = at.parentPath) {
    const parameter = typeParametersOf(at.node).find((candidate) => typeParameterName(candidate) === name);
    const nodes = parameter ? [parameter] : indexOf(at.node)?.get(name);
    if (nodes) return { nodes, at };
  }
  return undefined;
}

/** The alias or interface that `Namespace.Name` stands for, if this file declares it. */
export function findInNamespace(reference: t.Node, from: NodePath): Declaration | undefined {
  const find = (node: t.Node): Declaration | undefined => {
    if (node.type === "Identifier") return findDeclaration(node.name, from);
    const outer = node.type === "MemberExpression" ? find(node.object) : undefined;
    const statements = outer ? [outer.at.get("body")].flat() : [];
    for (const statement of statements) {
      const declared = statement.isExportNamedDeclaration()
        ? (statement.get("declaration") as NodePath)
        : statement;
      if (!declared.isTSModuleDeclaration() || !outer!.nodes.includes(declared.node)) continue;
      const at = declared.get("body") as NodePath;
      const nodes = indexOf(at.node)?.get(((node as t.MemberExpression).property as t.Identifier).name);
      if (nodes) return { nodes, at };
    }
    return undefined;
  };
  const found = find(reference);
  return found?.nodes.every(
    ({ type }) => type === "TSTypeAliasDeclaration" || type === "TSInterfaceDeclaration",
  )
    ? found
    : undefined;
}

export function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  const declared = "typeParameters" in node ? node.typeParameters : undefined;
  return declared?.type === "TSTypeParameterDeclaration" ? declared.params : [];
}

export function typeParameterName(parameter: t.TSTypeParameter): string {
  const name = parameter.name as string | t.Identifier; // An identifier since Babel 8.
  return typeof name === "string" ? name : name.name;
}

export function typeArgumentsOf(node: t.Node): t.TSType[] {
  // Babel 8 renamed `typeParameters`.
  const { typeArguments, typeParameters } = node as { typeArguments?: t.Node; typeParameters?: t.Node };
  const given = typeArguments ?? typeParameters;
  return given?.type === "TSTypeParameterInstantiation" ? given.params : [];
}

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

function indexOf(node: t.Node): Map<string, t.Node[]> | undefined {
  const statements = node.type === "SwitchCase" ? node.consequent : "body" in node ? node.body : undefined;
  if (!Array.isArray(statements) || node.type === "ClassBody") return undefined;
  let index = indexes.get(node);
  if (index) return index;
  indexes.set(node, (index = new Map()));
  for (const statement of statements as t.Node[]) {
    const declared = ("declaration" in statement && statement.declaration) || statement;
    if (declared.type === "ImportDeclaration") {
      for (const { local } of declared.specifiers) index.set(local.name, [declared]);
    } else if (
      declared.type !== "FunctionDeclaration" &&
      "id" in declared &&
      declared.id?.type === "Identifier"
    ) {
      index.set(declared.id.name, [...(index.get(declared.id.name) ?? []), declared]);
    }
  }
  return index;
}

/** A type's name, such as `a.B`, as the expression for the value of that name. */
export function expressionOf(name: t.Node): t.Expression {
  if (name.type === "Identifier") return { type: "Identifier", name: name.name };
  if (name.type !== "TSQualifiedName") return name as t.Expression;
  const property = expressionOf(name.right) as t.Identifier;
  return { type: "MemberExpression", object: expressionOf(name.left), property, computed: false };
}

export function importsTypeOnly(declaration: t.ImportDeclaration, name: string): boolean {
  const specifier = declaration.specifiers.find(({ local }) => local.name === name);
  return (
    declaration.importKind === "type" ||
    (specifier?.type === "ImportSpecifier" && specifier.importKind === "type")
  );
}
