import type { NodePath, types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { catalogue } from "../../checks/index.ts";
import { plainKey, rootName, unwrap } from "../code/syntax-tree.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { PACKAGE, specifierOf } from "../mentions.ts";
import { FUNCTIONS } from "../model/module.ts";
import { exportMeantBy } from "./decorators/known-names.ts";

const STRUCTURAL = ["NotNull", "Optional", "Each", "Keys", "Is", "When", "Valid", "Unchecked", "Validated"];
export const CHANGES = { Trim: "trim", ToLowerCase: "toLowerCase", ToUpperCase: "toUpperCase" } as const;
/** These say something of a member, and are no constraints on a value. */
export const TRAITS: readonly string[] = ["Label", "Transform", "NotInput"];
export const DECORATORS: readonly string[] = [
  ...Object.keys(catalogue),
  ...STRUCTURAL,
  ...Object.keys(CHANGES),
  ...TRAITS,
];
export const EXPORTS: readonly string[] = [...DECORATORS, ...FUNCTIONS, "constraint", "rules", "validated"];
export const TYPES: readonly string[] = [
  "Issue",
  "ValidationError",
  "ValidateOptions",
  "ValidatedOptions",
  "ConstraintOptions",
  "Constraint",
  "Rules",
  "Validator",
  "SafeParseResult",
  "Schema",
  "JsonSchema",
];

const NAMESPACE = "*";

/** Knows which of a file's names are ours, by their bindings. */
export class Imports {
  /** Each statement that brings in our names, with what remains of it. */
  readonly statements = new Map<t.Statement, t.Statement | undefined>();
  /** The `import` and `require` nodes that are accounted for. */
  readonly understood = new Set<t.Node>();
  /** Local name to exported name. */
  private readonly ours = new Map<string, string>();
  private readonly composed = new Set<string>();

  constructor(
    private readonly t: typeof Types,
    program: t.Program,
    readonly constraintsFrom: readonly string[],
    private readonly diagnostics: Diagnostics,
  ) {
    for (const statement of program.body) {
      if (statement.type === "ImportDeclaration") this.readImport(statement);
      else if (statement.type === "VariableDeclaration") this.readRequires(statement);
      else if (statement.type === "TSImportEqualsDeclaration") this.readImportEquals(statement);
      else if (statement.type === "ExportNamedDeclaration") this.readTypeExport(statement);
    }
  }

  /** Whether something of ours has this name at the top of the file. */
  hasLocal(name: string): boolean {
    return this.ours.has(name);
  }

  /** Whether a name, written at `at`, is bound to something of ours. */
  binds(name: string, at: NodePath): boolean {
    return this.ours.has(name) && isTopLevel(name, at);
  }

  /** The export that an expression such as `Min` or `v.Min` names, known or not. */
  exportNamedBy(expression: t.Node, at: NodePath): { name: string; mention: t.Node } | undefined {
    const node = unwrap(expression);
    const mention = mentionIn(node);
    if (mention.type !== "Identifier" || !this.binds(mention.name, at)) return undefined;
    const imported = this.ours.get(mention.name)!;
    if (node.type !== "MemberExpression")
      return imported === NAMESPACE ? undefined : { name: imported, mention };
    const name = imported === NAMESPACE ? plainKey(node.property, node.computed) : undefined;
    if (name === undefined) return undefined;
    this.checkExists(name, node.property);
    return { name, mention };
  }

  isFromConstraintsModule(expression: t.Node, at: NodePath): boolean {
    const name = rootName(unwrap(expression));
    return name !== undefined && this.composed.has(name) && isTopLevel(name, at);
  }

  private readImport(statement: t.ImportDeclaration): void {
    if (this.constraintsFrom.includes(statement.source.value)) {
      for (const { local } of statement.specifiers) this.composed.add(local.name);
    }
    if (statement.source.value !== PACKAGE) return;
    this.understood.add(statement);
    const types: t.ImportSpecifier[] = [];
    for (const specifier of statement.specifiers) {
      if (specifier.type === "ImportSpecifier") {
        const name = plainKey(specifier.imported, false)!;
        const isType =
          statement.importKind === "type" || specifier.importKind === "type" || TYPES.includes(name);
        if (isType) types.push({ ...specifier, importKind: null });
        else this.checkExists(name, specifier);
        this.ours.set(specifier.local.name, name);
      } else if (specifier.type === "ImportNamespaceSpecifier")
        this.ours.set(specifier.local.name, NAMESPACE);
      else {
        const fix = `Import by name, or write \`import * as ${specifier.local.name} from "inlaid"\`.`;
        this.diagnostics.add(specifier, "inlaid has no default export.", fix);
      }
    }
    const rest =
      types.length > 0 ? ({ ...statement, specifiers: types, importKind: "type" } as const) : undefined;
    this.statements.set(statement, rest);
  }

  private readImportEquals(statement: t.TSImportEqualsDeclaration): void {
    const specifier = specifierOf(statement.moduleReference);
    if (this.constraintsFrom.includes(specifier ?? "")) this.composed.add(statement.id.name);
    if (specifier !== PACKAGE || statement.isExport) return;
    this.understood.add(statement.moduleReference);
    this.ours.set(statement.id.name, NAMESPACE);
    this.statements.set(statement, undefined);
  }

  private readRequires(statement: t.VariableDeclaration): void {
    const others = statement.declarations.filter((declarator) => !this.readRequire(declarator));
    if (others.length === statement.declarations.length) return;
    this.statements.set(statement, others.length > 0 ? { ...statement, declarations: others } : undefined);
  }

  private readRequire({ id, init }: t.VariableDeclarator): boolean {
    const value = init && unwrap(init);
    const call = value?.type === "MemberExpression" ? value.object : value;
    if (call?.type !== "CallExpression" || call.callee.type === "Import") return false;
    if (this.constraintsFrom.includes(specifierOf(call) ?? "")) {
      for (const name of Object.keys(this.t.getBindingIdentifiers(id))) this.composed.add(name);
    }
    if (specifierOf(call) !== PACKAGE) return false;

    let pairs: [local: t.Node, name: string | undefined][] = [[id, NAMESPACE]];
    if (value?.type === "MemberExpression") pairs = [[id, plainKey(value.property, value.computed)]];
    else if (id.type === "ObjectPattern") {
      pairs = id.properties.map((property) =>
        property.type === "RestElement"
          ? [property, undefined]
          : [property.value, plainKey(property.key, property.computed)],
      );
    }
    if (pairs.some(([local, name]) => local.type !== "Identifier" || name === undefined)) return false;
    for (const [local, name] of pairs) {
      if (name !== NAMESPACE) this.checkExists(name!, local);
      this.ours.set((local as t.Identifier).name, name!);
    }
    this.understood.add(call);
    return true;
  }

  private readTypeExport(statement: t.ExportNamedDeclaration): void {
    if (statement.source?.value !== PACKAGE) return;
    const types = statement.specifiers.filter(
      (specifier): specifier is t.ExportSpecifier =>
        specifier.type === "ExportSpecifier" &&
        (specifier.exportKind === "type" || TYPES.includes(specifier.local.name)),
    );
    if (types.length < statement.specifiers.length) return;
    this.understood.add(statement);
    const specifiers = types.map((specifier) => ({ ...specifier, exportKind: null }));
    this.statements.set(statement, { ...statement, specifiers, exportKind: "type" });
  }

  private checkExists(name: string, node: t.Node): void {
    if (EXPORTS.includes(name)) return;
    const meant = exportMeantBy(name, EXPORTS);
    const fix = meant ? `Did you mean \`${meant}\`?` : "See the constraints reference for the names.";
    this.diagnostics.add(node, `inlaid has no export named \`${name}\`.`, fix);
  }
}

/** The `Min` of `Min`, and the `v` of `v.Min`. */
export function mentionIn(expression: t.Node): t.Node {
  const node = unwrap(expression);
  return node.type === "MemberExpression" ? unwrap(node.object) : node;
}

function isTopLevel(name: string, at: NodePath): boolean {
  return at.scope.getBinding(name)?.scope.path.isProgram() ?? true;
}
