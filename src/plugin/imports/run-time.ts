import type * as t from "@babel/types";
import { isVariable, rootName, visit } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { PACKAGE, specifierOf } from "../mentions.ts";
import { statementsOf, type Scope } from "../read/names/scope.ts";

/** What a module does with its imports once its types are gone. Names are matched by their spelling. */
export interface RunTime {
  /** The specifiers of the modules that it loads, in order. */
  loads: readonly string[];
  /** The names that it uses as values. */
  used: ReadonlySet<string>;
  /** Those of them that it needs while it loads. */
  needed: ReadonlySet<string>;
}

const known = new WeakMap<t.Node, RunTime>();

export function runTimeOf(types: Babel["types"], { node }: Scope): RunTime {
  if (!known.has(node)) known.set(node, read(types, statementsOf(node)!));
  return known.get(node)!;
}

function read(types: Babel["types"], statements: readonly t.Statement[]): RunTime {
  const used = new Set<string>();
  const needed = new Set<string>();
  const called = new Set<string>();
  /** What each top-level name uses and calls when it is called. */
  const deferred = new Map<string, { used: Set<string>; called: Set<string> }>();

  for (const statement of statements) {
    const later = { used: new Set<string>(), called: new Set<string>() };
    for (const name of Object.keys(types.getOuterBindingIdentifiers(statement))) deferred.set(name, later);
    const scan = (root: t.Node, into: typeof later): void =>
      visit(types, root, (node, parent) => {
        if (isOnlyType(node)) return false;
        if (
          (isVariable(node, parent) || node.type === "JSXIdentifier") &&
          parent?.type !== "ExportSpecifier"
        ) {
          used.add(node.name);
          into.used.add(node.name);
        }
        if (node.type === "ExportSpecifier" && node.exportKind !== "type") used.add(node.local.name);
        if ("callee" in node) into.called.add(rootName(node.callee) ?? "");
        const runsLater = node !== root && parent && into !== later && isDeferred(types, node, parent);
        if (runsLater) scan(node, later);
        return !runsLater;
      });
    scan(statement, { used: needed, called });
  }
  for (const name of called) {
    for (const one of deferred.get(name)?.used ?? []) needed.add(one);
    for (const one of deferred.get(name)?.called ?? []) called.add(one);
  }
  return { loads: statements.flatMap((statement) => loadedBy(statement, used)), used, needed };
}

function isOnlyType(node: t.Node): boolean {
  if (node.type === "ExportNamedDeclaration" && (node.source || node.exportKind === "type")) return true;
  return /^(?:ImportDeclaration|TSType(?:Annotation|Parameter\w*|AliasDeclaration|Reference|Query|Literal)|TS(?:InterfaceDeclaration|ExpressionWithTypeArguments|ClassImplements|ImportEqualsDeclaration))$/.test(
    node.type,
  );
}

function isDeferred(types: Babel["types"], node: t.Node, parent: t.Node): boolean {
  if (types.isFunction(parent))
    return (
      node.type !== "Decorator" &&
      (parent.body === node || parent.params.includes(node as t.Identifier) === false)
    );
  return "value" in parent && parent.value === node && "static" in parent && !parent.static;
}

function loadedBy(statement: t.Statement, used: ReadonlySet<string>): string[] {
  const isAlias = statement.type === "TSImportEqualsDeclaration";
  const specifier = specifierOf(isAlias ? statement.moduleReference : statement);
  if (specifier === undefined || specifier === PACKAGE) return [];
  if (isAlias) return used.has(statement.id.name) ? [specifier] : [];
  if (statement.type !== "ImportDeclaration")
    return "exportKind" in statement && statement.exportKind === "type" ? [] : [specifier];
  const { specifiers, importKind } = statement;
  const isKept = specifiers.length === 0 || specifiers.some(({ local }) => used.has(local.name));
  return isKept && importKind !== "type" ? [specifier] : [];
}
