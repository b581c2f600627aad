import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { become, isVariable, visit } from "../code/syntax-tree.ts";
import type { Writer } from "../code/writer.ts";
import type { Plugin } from "../hosts/passes.ts";
import type { Definition, Module } from "../model/module.ts";

// Most of a build's time would go into Babel's walks over the code that we write. Where no other plugin would
// change that code, one call stands in for each row of its statements until those walks are over.

/** The plugins that are known to leave an ES2020 function as it is, but for its references to imports. */
const INDIFFERENT = new Set([
  "inlaid",
  ...`typescript modules-commonjs dynamic-import export-namespace-from explicit-resource-management
    logical-assignment-operators numeric-separator
    duplicate-named-capturing-groups-regex regexp-modifiers unicode-sets-regex`
    .split(/\s+/)
    .map((name) => `transform-${name}`),
]);

/** What generated code may quote of the source: a reference to a class, and a private name. */
const QUOTED = new Set(["Identifier", "MemberExpression", "PrivateName"]);

interface Row {
  statements: t.Statement[];
  /** The classes and namespaces that the statements name. The stand-in names them too, in this order. */
  names: string[];
}

export function canSetAside({ opts }: BabelFile): boolean {
  // A later pass, or whoever asks for the tree, would find scopes that know nothing of the statements.
  if (opts.ast || opts.presets?.length) return false;
  // Babel marks a visitor with keys of its own, which start with `_`.
  const isIdle = ({ visitor = {}, pre, post }: Plugin): boolean =>
    !pre && !post && Object.keys(visitor).every((key) => key.startsWith("_"));
  return (opts.plugins as Plugin[]).every((plugin) => INDIFFERENT.has(plugin.key) || isIdle(plugin));
}

/** Takes the writer's statements out of the tree, and puts them back. */
export class Aside {
  private readonly rows: Row[] = [];
  /** A function that is set aside whole needs no parameters meanwhile, which saves Babel their bindings. */
  private readonly parameters = new Map<t.Function, t.Function["params"]>();
  /** Nothing declares this name, so a stand-in that stayed behind could not pass for a check. */
  private readonly marker: string;
  private readonly program: t.Program;

  /** The names of the user's that generated code may mean. */
  private readonly borrowed: ReadonlySet<string | undefined>;

  constructor(
    private readonly writer: Writer,
    private readonly module: Module,
  ) {
    const { program, referenced, classes } = module;
    this.marker = writer.names.hidden("aside");
    this.program = program.node;

    this.borrowed = new Set([
      ...this.program.body.flatMap(importedNames),
      ...referenced,
      ...[...classes.values()].map(({ name }) => name),
    ]);
  }

  take(): void {
    const { t: types, written } = this.writer;
    visit(types, this.program, (node, parent) => {
      if (node.type !== "BlockStatement" && (node.type !== "Program" || node.body.some(isUsing))) return;
      const kept: t.Statement[] = [];
      let row: t.Statement[] = [];
      for (const statement of node.body) {
        if (written.has(parent!) || written.has(statement)) row.push(statement);
        else {
          kept.push(...this.standIn(row), statement);
          row = [];
        }
      }
      const last = this.standIn(row);
      node.body = kept.concat(last);
      if (last !== row && written.has(parent!) && types.isFunction(parent)) {
        this.parameters.set(parent, parent.params);
        parent.params = [];
      }
    });
  }

  /** Tells Babel's scopes as much of our changes as the indifferent plugins ask of them. */
  updateScopes(): void {
    const { scope } = this.module.program;
    if (!this.onlyAddsNames()) scope.crawl();
    // Or the transform for CommonJS might give a module the name of a helper.
    for (const name of this.writer.names.hiddenOnes) scope.addGlobal(this.writer.t.identifier(name));
  }

  /** Whether the user's declarations stand where they stood, and no import has a new reference. */
  private onlyAddsNames(): boolean {
    const { calls, definitions, referenced } = this.module;
    const staysInPlace = ({ path, computed }: Definition): boolean =>
      computed.length === 0 &&
      path.node.type === "ClassDeclaration" &&
      path.node.id != null &&
      path.parentPath.scope.path.isProgram();
    return (
      calls.length === 0 &&
      this.module.adoptions.length === 0 &&
      !this.program.body.flatMap(importedNames).some((name) => referenced.has(name)) &&
      definitions.every(staysInPlace) &&
      this.writer.declarations.every(({ type }) => type !== "ImportDeclaration")
    );
  }

  putBack(): void {
    const blocks: (t.BlockStatement | t.Program)[] = [this.program];
    visit(this.writer.t, this.program, (node) => void (node.type === "BlockStatement" && blocks.push(node)));
    for (const block of blocks) block.body = block.body.flatMap((statement) => this.original(statement));
    for (const [node, params] of this.parameters) node.params = params;
  }

  private standIn(statements: t.Statement[]): t.Statement[] {
    const { t: types } = this.writer;
    const names = statements.length > 0 && this.namesIn(statements);
    if (!names) return statements;
    const index = types.numericLiteral(this.rows.push({ statements, names }) - 1);
    // TypeScript's transform drops an import that nothing names, and the one for CommonJS rewrites references.
    const args = [index, ...names.map((name) => types.identifier(name))];
    const standIn = types.expressionStatement(types.callExpression(types.identifier(this.marker), args));
    standIn.leadingComments = statements[0]!.leadingComments;
    standIn.trailingComments = statements.at(-1)!.trailingComments;
    return [standIn];
  }

  /** Nothing, if Babel has to see these statements. */
  private namesIn(statements: t.Statement[]): string[] | undefined {
    const names = new Set<string>();
    let isPlain = true;
    for (const statement of statements) {
      visit(this.writer.t, statement, (node, parent) => {
        isPlain &&= typeof node.start !== "number" || QUOTED.has(node.type);
        if (node.type !== "Identifier" || !this.borrowed.has(node.name) || !isVariable(node, parent)) return;
        // No local of ours starts with a capital. Of any other name, only Babel's scopes can tell what it means.
        // An import that is called is rewritten in a way of its own.
        isPlain &&=
          /^_?[A-Z]/.test(node.name) && !(parent?.type === "CallExpression" && parent.callee === node);
        names.add(node.name);
      });
    }
    return isPlain ? [...names] : undefined;
  }

  private original(statement: t.Statement): t.Statement | t.Statement[] {
    const { t: types } = this.writer;
    const call = statement.type === "ExpressionStatement" && statement.expression;
    if (!call || call.type !== "CallExpression" || !types.isIdentifier(call.callee, { name: this.marker }))
      return statement;
    const [index, ...references] = call.arguments;
    const { statements, names } = this.rows[(index as t.NumericLiteral).value]!;
    // A statement that another plugin has removed leaves its comments to its neighbours.
    const [first, last] = [statements[0]!, statements.at(-1)!];
    first.leadingComments = statement.leadingComments;
    last.trailingComments = statement.trailingComments;
    const rewritten = new Map(
      references.flatMap((reference, i) =>
        types.isIdentifier(reference, { name: names[i] }) ? [] : [[names[i], reference] as const],
      ),
    );
    for (const root of rewritten.size > 0 ? statements : []) {
      visit(types, root, (node, parent) => {
        const reference = isVariable(node, parent) && rewritten.get(node.name);
        if (reference) become(node, { ...types.cloneNode(reference), loc: node.loc });
        return !reference;
      });
    }
    return statements;
  }
}

/** The transform for `using` moves a module's statements into a block, all but its functions. */
function isUsing(statement: t.Statement): boolean {
  return statement.type === "VariableDeclaration" && statement.kind.endsWith("using");
}

function importedNames(statement: t.Statement): string[] {
  if (statement.type === "TSImportEqualsDeclaration") return [statement.id.name];
  return statement.type === "ImportDeclaration" ? statement.specifiers.map(({ local }) => local.name) : [];
}
