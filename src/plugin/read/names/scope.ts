import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";

/** A file whose declarations can be looked up. */
export interface SourceFile {
  path?: string;
  code: string;
  /** It only declares, as a `.d.ts` file does. */
  isAmbient: boolean;
  /** Set for any file but the one that is compiled. */
  ast?: t.File;
  modules?: Modules;
  declares?: DeclaredModule;
}

/** What a file with `declare module "name"` says of itself. */
export interface DeclaredModule {
  name: string;
  /** The specifiers of the files that may hold more of that module. */
  references: readonly string[];
}

/** The top scope of a module, or why it cannot be read. There is no reason where imports are not followed. */
export type Opened = Scope | { reason?: string };

/** Leads from one file to others. */
export interface Modules {
  readonly top: Scope;
  readonly follows: boolean;
  open(specifier: string, from: SourceFile): Opened;
  /** Runs a search without making the output depend on the files that it opens. */
  quietly<T>(search: () => T): T;
  /** What messages call a file. */
  nameOf(file: SourceFile): string;
}

/** One declaration of a name. Several may merge. */
export interface Declaration {
  name: string;
  node: t.Node;
  /** The statement, for a variable or an import. */
  statement?: t.Node;
  /** The scope that it stands in. */
  scope: Scope;
  isExported?: boolean;
}

/** One level of names. Babel's own scopes know values only, and are slow to build for a large file. */
export class Scope {
  private readonly children = new Map<t.Node, Scope>();
  private index?: Map<string, Declaration[]>;

  constructor(
    readonly node: t.Node,
    readonly file: SourceFile,
    readonly parent?: Scope,
    /** Known in the file that is being compiled. */
    public path?: NodePath,
  ) {}

  /** The scope inside a node that stands in this one. */
  child(node: t.Node): Scope {
    if (!this.children.has(node)) this.children.set(node, new Scope(node, this.file, this));
    return this.children.get(node)!;
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  /** The nearest scope that holds statements. */
  get block(): Scope {
    return statementsOf(this.node) ? this : this.parent!.block;
  }

  get isAmbient(): boolean {
    return (
      ("declare" in this.node && this.node.declare === true) ||
      (this.parent?.isAmbient ?? this.file.isAmbient)
    );
  }

  /** What this very level declares under a name. */
  own(name: string): readonly Declaration[] {
    this.index ??= this.readIndex();
    const declared = this.index.get(name);
    if (declared) return declared;
    // Parameters, loop variables and `var`s from inner blocks.
    const binding = this.path?.scope.block === this.node ? this.path.scope.getOwnBinding(name) : undefined;
    const isInBody = binding?.path.isDeclaration() && binding.kind !== "var";
    return binding && !isInBody ? [{ name, node: binding.identifier, scope: this }] : [];
  }

  names(): string[] {
    return [...(this.index ??= this.readIndex()).keys()];
  }

  private readIndex(): Map<string, Declaration[]> {
    const index = new Map<string, Declaration[]>();
    const add = (name: string, node: t.Node, more?: Partial<Declaration>): void =>
      void index.set(name, [...(index.get(name) ?? []), { name, node, scope: this, ...more }]);

    for (const parameter of typeParametersOf(this.node)) add(typeParameterName(parameter), parameter);
    if (this.node.type === "ClassExpression" && this.node.id)
      add(this.node.id.name, this.node, { scope: this.parent });
    for (const outer of statementsOf(this.node) ?? []) {
      const statement: t.Node = ("declaration" in outer && outer.declaration) || outer;
      const isExported = outer.type === "ExportNamedDeclaration" || ("isExport" in outer && outer.isExport);
      if (statement.type === "ImportDeclaration") {
        for (const specifier of statement.specifiers) add(specifier.local.name, specifier, { statement });
      } else if (statement.type === "VariableDeclaration") {
        for (const declarator of statement.declarations)
          for (const name of namesIn(declarator.id)) add(name, declarator, { statement, isExported });
      } else if (
        "id" in statement &&
        statement.id &&
        !isGlobalBlock(statement) &&
        !statement.type.endsWith("Expression")
      ) {
        const [name] = namesOf(statement.id) ?? [];
        if (name !== undefined) add(name, statement, { isExported });
      }
    }
    return index;
  }
}

const topScopes = new WeakMap<t.Node, Scope>();

/** Makes the names of a file that Babel has paths for known to `scopeAt`. */
export function openScopes(program: NodePath, top: Scope): void {
  topScopes.set(program.node, Object.assign(top, { path: program }));
}

export function scopeAt(path: NodePath): Scope {
  if (!path.parentPath) return topScopes.get(path.node)!;
  const outer = scopeAt(path.parentPath);
  return opensScope(path) ? Object.assign(outer.child(path.node), { path }) : outer;
}

export function statementsOf(node: t.Node): readonly t.Statement[] | undefined {
  if (node.type === "SwitchStatement") return node.cases.flatMap((one) => one.consequent);
  const holdsStatements = ["Program", "BlockStatement", "TSModuleBlock", "StaticBlock"].includes(node.type);
  return holdsStatements ? (node as t.BlockStatement).body : undefined;
}

export function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  const declared = "typeParameters" in node ? node.typeParameters : undefined;
  return declared?.type === "TSTypeParameterDeclaration" ? declared.params : [];
}

export function typeParameterName(parameter: t.TSTypeParameter): string {
  const name = parameter.name as string | t.Identifier; // An identifier since Babel 8.
  return typeof name === "string" ? name : name.name;
}

/** The parts of a dotted name, in a type or in an expression. */
export function namesOf(node: t.Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  const isMember = node.type === "MemberExpression" && !node.computed;
  if (node.type !== "TSQualifiedName" && !isMember) return undefined;
  const parts = node.type === "TSQualifiedName" ? [node.left, node.right] : [node.object, node.property];
  const [left, right] = parts.map(namesOf);
  return left && right && [...left, ...right];
}

/** The `"name"` of `declare module "name"`. */
export function moduleNameOf(node: t.Node): string | undefined {
  return node.type === "TSModuleDeclaration" && node.id.type === "StringLiteral" ? node.id.value : undefined;
}

function opensScope(path: NodePath): boolean {
  return path.isScope() || path.node.type === "TSModuleDeclaration" || statementsOf(path.node) !== undefined;
}

function isGlobalBlock(node: t.Node): boolean {
  return node.type === "TSModuleDeclaration" && (node.global === true || node.kind === "global");
}

function namesIn(pattern: t.Node | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectProperty":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}
