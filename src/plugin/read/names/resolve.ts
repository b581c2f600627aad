import type * as t from "@babel/types";
import { plainKey } from "../../code/syntax-tree.ts";
import { specifierOf } from "../../mentions.ts";
import { assignedExport, findExport, isVisibleOutside, open, wholeOf, type Exported } from "./exports.ts";
import { namesOf, Scope, type Declaration, type Opened } from "./scope.ts";

/** TypeScript keeps the names of types, of values and of namespaces apart. */
export type Meaning = "type" | "value" | "namespace";

/** The declarations that merge under a name. There are none if nothing that can be read declares it. */
export type Resolution = Exported;

const ANY: readonly Meaning[] = ["type", "value", "namespace"];
const MEANINGS: Partial<Record<t.Node["type"], readonly Meaning[]>> = {
  TSTypeParameter: ["type"],
  TSTypeAliasDeclaration: ["type"],
  TSInterfaceDeclaration: ["type"],
  ClassDeclaration: ["type", "value"],
  ClassExpression: ["type", "value"],
  Program: ["value", "namespace"],
  TSModuleDeclaration: ["value", "namespace"],
  TSEnumDeclaration: ANY,
  TSImportEqualsDeclaration: ANY,
  ImportSpecifier: ANY,
  ImportDefaultSpecifier: ANY,
  ImportNamespaceSpecifier: ANY,
};

const NOTHING: Resolution = { parts: [] };

/** The declarations that a name has where it is written, without following an import. */
export function lookUp(name: string, meaning: Meaning, from: Scope): readonly Declaration[] {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const own = scope.own(name).filter((declaration) => has(declaration, meaning));
    if (own.some((declaration) => !isVisibleOutside(declaration))) return own;
    // The blocks of one namespace share what they export, and so do the files of one declared module.
    const shared =
      scope.node.type === "TSModuleBlock"
        ? namespacesAround(scope).map((blocks) => declaredIn(blocks, name, meaning))
        : [inDeclaredModule(scope, name, meaning), own];
    const found = shared.find((parts) => parts.length > 0);
    if (found) return found;
  }
  return [];
}

/** What a dotted name stands for. */
export function resolve(
  [first, ...rest]: readonly string[],
  meaning: Meaning,
  from: Scope,
  passed: readonly t.Node[] = [],
): Resolution {
  const meaningAt = (left: number): Meaning => (left > 0 ? "namespace" : meaning);
  let found = follow(lookUp(first!, meaningAt(rest.length), from), meaningAt(rest.length), passed);
  for (const [index, name] of rest.entries())
    found = memberOf(found, name, meaningAt(rest.length - index - 1), passed);
  return found;
}

/** What a namespace exports under a name. */
export function memberOf(
  namespace: Resolution,
  name: string,
  meaning: Meaning,
  passed: readonly t.Node[] = [],
): Resolution {
  if (namespace.isOutside) return namespace;
  const module = namespace.parts.find(({ node }) => node.type === "Program")?.scope;
  const found = module
    ? exportOf(module, name, meaning, passed)
    : follow(declaredIn(namespace.parts, name, meaning), meaning, passed);
  return { ...found, isTypeOnly: found.isTypeOnly || namespace.isTypeOnly };
}

/** What a module exports under a name. */
export function exportOf(
  module: Opened,
  name: string,
  meaning: Meaning,
  passed: readonly t.Node[] = [],
): Resolution {
  if (!(module instanceof Scope)) return wholeOf(module);
  const assigned = assignedExport(module);
  if (assigned) return resolve(name === "default" ? assigned : [...assigned, name], meaning, module, passed);
  const exported = findExport(module, name);
  if (!exported)
    return {
      parts: [],
      isOutside: true,
      reason: `${module.file.modules!.nameOf(module.file)} exports no ${name}`,
    };
  if (exported.isOutside) return exported;
  const found = follow(
    exported.parts.filter((part) => has(part, meaning)),
    meaning,
    passed,
  );
  return { ...found, isTypeOnly: found.isTypeOnly || exported.isTypeOnly };
}

/** The namespace that exports a declaration, if one does. */
export function namespaceOf(declaration: Declaration): Declaration | undefined {
  const { node, parent } = declaration.scope;
  if (declaration.node.type === "TSModuleDeclaration" && node.type === "TSModuleDeclaration")
    return declarationsOfBlock(declaration.scope).at(-1);
  return node.type === "TSModuleBlock" && isVisibleOutside(declaration)
    ? declarationsOfBlock(parent!).at(-1)
    : undefined;
}

export function isImport({ node }: Declaration): boolean {
  return node.type === "TSImportEqualsDeclaration"
    ? node.moduleReference.type === "TSExternalModuleReference"
    : node.type.startsWith("Import");
}

export function isTypeOnlyImport({ node, statement }: Declaration): boolean {
  return [node, statement].some((one) => one && "importKind" in one && one.importKind === "type");
}

function follow(parts: readonly Declaration[], meaning: Meaning, passed: readonly t.Node[]): Resolution {
  const declared = parts.filter((part) => !isImport(part) && part.node.type !== "TSImportEqualsDeclaration");
  const [alias] = parts;
  if (declared.length > 0 || !alias) return { parts: declared };
  if (passed.includes(alias.node)) return NOTHING;
  const { node, statement, scope } = alias;
  const through = [...passed, node];
  if (!isImport(alias))
    return resolve(namesOf((node as t.TSImportEqualsDeclaration).moduleReference)!, meaning, scope, through);
  const module = open(
    specifierOf(node.type === "TSImportEqualsDeclaration" ? node.moduleReference : statement!)!,
    scope,
  );
  const isWhole = node.type !== "ImportSpecifier" && node.type !== "ImportDefaultSpecifier";
  const name = node.type === "ImportSpecifier" ? plainKey(node.imported, false)! : "default";
  const found =
    isWhole && !(module instanceof Scope && assignedExport(module))
      ? wholeOf(module)
      : exportOf(module, name, meaning, through);
  // What is imported is never a global, even if it has no such meaning there.
  return {
    ...found,
    isOutside: found.parts.length === 0,
    isTypeOnly: found.isTypeOnly || isTypeOnlyImport(alias),
  };
}

function has({ node }: Declaration, meaning: Meaning): boolean {
  return (MEANINGS[node.type] ?? ["value"]).includes(meaning);
}

function inDeclaredModule(scope: Scope, name: string, meaning: Meaning): Declaration[] {
  const { declares } = scope.file;
  const exported = declares && !scope.parent ? findExport(open(declares.name, scope), name) : undefined;
  return (exported?.parts ?? []).filter((declaration) => has(declaration, meaning));
}

function declaredIn(namespaces: readonly Declaration[], name: string, meaning: Meaning): Declaration[] {
  return namespaces
    .flatMap((namespace) => {
      const { node } = namespace;
      if (node.type !== "TSModuleDeclaration" || !node.body) return [];
      const inner = innerNamespace(namespace);
      if (inner) return inner.name === name ? [inner] : [];
      return findExport(namespace.scope.child(node).child(node.body), name)?.parts ?? [];
    })
    .filter((declaration) => has(declaration, meaning));
}

/** How deep into a dotted name such as `namespace A.B` a declaration is. Babel 8 has one node for them all. */
const levels = new WeakMap<Declaration, number>();

/** The `B` of `namespace A.B`. */
function innerNamespace(namespace: Declaration): Declaration | undefined {
  const node = namespace.node as t.TSModuleDeclaration;
  const { body } = node;
  if (body?.type === "TSModuleDeclaration") {
    const name = namesOf(body.id)![0]!;
    return { name, node: body, scope: namespace.scope.child(node), isExported: true };
  }
  const level = (levels.get(namespace) ?? 0) + 1;
  const name = namesOf(node.id)?.[level];
  if (name === undefined) return undefined;
  const inner = { ...namespace, name };
  levels.set(inner, level);
  return inner;
}

/** The namespaces that one `namespace` node declares, the outermost first. */
function declarationsOfBlock({ node, parent }: Scope): Declaration[] {
  const name = namesOf((node as t.TSModuleDeclaration).id)?.[0];
  if (name === undefined) return [];
  const first = parent!.own(name).find((one) => one.node === node) ?? { name, node, scope: parent! };
  const all = [first];
  for (let inner = innerNamespace(first); inner?.node === node; inner = innerNamespace(inner))
    all.push(inner);
  return all;
}

/** For each namespace that a block belongs to, the innermost first: all of its declarations. */
function namespacesAround(block: Scope): (readonly Declaration[])[] {
  const headers: Scope[] = [];
  for (let scope = block.parent!; scope.node.type === "TSModuleDeclaration"; scope = scope.parent!)
    headers.unshift(scope);
  const [outermost, ...inner] = headers.flatMap(declarationsOfBlock);
  if (!outermost) return [];
  const all = [lookUp(outermost.name, "namespace", outermost.scope)];
  for (const { name } of inner) all.unshift(declaredIn(all[0]!, name, "namespace"));
  return all;
}
