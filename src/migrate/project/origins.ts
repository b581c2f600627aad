// What a name in the user's code stands for.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, unwrap, visit } from "../../plugin/code/syntax-tree.ts";
import { specifierOf } from "../../plugin/mentions.ts";
import { isImport, lookUp, resolve } from "../../plugin/read/names/resolve.ts";
import { namesOf, type Declaration, type Scope } from "../../plugin/read/names/scope.ts";
import { packageOf, type Project } from "./project.ts";

/** Either `declaration` or `from` is set, or neither for a global or what is no name. */
export interface Origin {
  /** The name that it is exported under. */
  name: string;
  /** In the project's own source. */
  declaration?: Declaration;
  /** The package, or the specifier that leads nowhere. */
  from?: string;
}

export const VALIDATOR = "class-validator";
export const TRANSFORMER = "class-transformer";

export const projectOf = (scope: Scope): Project => scope.file.modules as Project;

export function originOf(node: t.Node, scope: Scope): Origin {
  const names = namesOf(unwrap(node));
  if (!names) return { name: "" };
  const { parts, reason } = resolve(names, "value", scope);
  const [declaration] = parts;
  const [local] = lookUp(names[0]!, "value", scope);
  const isRenamed = names.length === 1 && local?.node.type === "ImportSpecifier";
  const name = isRenamed ? plainKey((local.node as t.ImportSpecifier).imported, false)! : names.at(-1)!;
  if (declaration && projectOf(scope).isOwn(declaration.scope)) return { name, declaration };
  if (!local || !isImport(local)) return { name };
  const specifier = reason && !reason.includes(" ") ? reason : (specifierOf(local.statement!) ?? "");
  return { name, from: specifier.startsWith(".") ? specifier : packageOf(specifier) };
}

export function isExportOf(from: string, names: RegExp, node: t.Node, scope: Scope): boolean {
  const origin = originOf(node, scope);
  return origin.from === from && names.test(origin.name);
}

/** The identifiers below a node that refer to something outside it. A name that is bound anywhere inside is left out. */
export function freeNames(root: t.Node): t.Identifier[] {
  const bound = new Set<string>();
  const found: t.Identifier[] = [];
  const parents = new Map<t.Node, t.Node | undefined>();
  const bind = (pattern: t.Node | null | undefined): void => {
    for (const name of Object.keys(pattern ? types.getBindingIdentifiers(pattern) : {})) bound.add(name);
  };
  visit(types, root, (node, parent) => {
    parents.set(node, parent);
    if (types.isFunction(node)) node.params.forEach(bind);
    if (node.type === "VariableDeclarator" || (node.type === "FunctionDeclaration" && parent)) bind(node.id);
    if (node.type === "CatchClause") bind(node.param);
    if (node.type === "Identifier" && (!parent || isReference(node, parent, parents.get(parent))))
      found.push(node);
  });
  return found.filter(({ name }) => !bound.has(name));
}

export function isReference(node: t.Node, parent: t.Node, grandparent?: t.Node): boolean {
  if (parent.type === "TSQualifiedName") return parent.left === node;
  return types.isReferenced(node, parent, grandparent);
}

/** The packages that a declaration uses, itself or through the project's other declarations. */
export function packagesBehind(declaration: Declaration, seen = new Set<t.Node>()): Set<string> {
  const found = new Set<string>();
  if (seen.has(declaration.node) || declaration.node.type === "Program") return found;
  seen.add(declaration.node);
  for (const name of freeNames(declaration.node)) {
    const origin = originOf(name, declaration.scope);
    // What a class uses says nothing of a function that merely names it.
    const leadsOn = origin.declaration && origin.declaration.node.type !== "ClassDeclaration";
    if (origin.from) found.add(origin.from);
    else if (leadsOn) for (const one of packagesBehind(origin.declaration!, seen)) found.add(one);
  }
  return found;
}
