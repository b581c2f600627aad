import type * as t from "@babel/types";
import type { Code, Piece } from "../../checks/code.ts";
import { become, contains, isVariable, leadingStatement } from "../code/syntax-tree.ts";
import { fingerprint, type Writer } from "../code/writer.ts";
import type { ClassModel, Computed, Definition } from "../model/module.ts";

/** Holds what must be evaluated when one class, composed constraint or set of rules is defined. */
export class Hoisting {
  /** For checks: like the writer, but able to hoist what depends on computed arguments. */
  readonly code: Code;
  private readonly derived = new Map<string, Computed>();
  private readonly deferred = new Map<string, string>();
  /** Declarations that evaluate nothing, such as the validator of an interface. */
  private readonly inert: t.Statement[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly definition: Definition,
    /** The names of all computed values of the module, of which a hoisting may use another's. */
    private readonly computedNames: Set<string>,
    /** Those of the definitions further down. */
    private readonly laterNames: ReadonlySet<string>,
  ) {
    const { js, all, any } = writer;
    this.code = { js, all, any, once: (name, value) => this.once(name, value) };
  }

  get isTopLevel(): boolean {
    return leadingStatement(this.definition.path)?.parent.type === "Program";
  }

  declare(statement: t.Statement): void {
    (this.isTopLevel ? this.writer.declarations : this.inert).push(statement);
  }

  /** Has a value computed here, even if it is not made of arguments. */
  local(name: string, value: t.Expression): t.Expression {
    if (this.isBorrowed(value)) return this.onFirstUse(name, value);
    const key = fingerprint(value);
    let computed = this.derived.get(key);
    if (!computed) {
      this.derived.set(key, (computed = { name: this.writer.names.hidden(name), value }));
      this.computedNames.add(computed.name);
    }
    return this.writer.t.identifier(computed.name);
  }

  /** Puts the declarations in place. The definition's node may be another afterwards. */
  close(): void {
    const { definition } = this;
    const all = [...definition.computed, ...this.derived.values()];
    const late = definition.kind === "class" ? this.needingClass(definition, all) : [];
    const early = all.filter((computed) => !late.includes(computed));
    const statement = leadingStatement(definition.path);
    const after =
      statement && late.length > 0 && this.canFollow(definition as ClassModel, late, statement.node);
    const holders = late.length > 0 && !after ? this.computeInside(definition as ClassModel, late) : [];

    if (!statement) return this.wrap(early, [...holders, ...this.inert]);
    const siblings = statement.container as t.Statement[];
    const index = siblings.indexOf(statement.node as t.Statement);
    const before = [...early.map((computed) => this.declaration(computed)), ...holders, ...this.inert];
    // A comment between two statements hangs on both, and belongs to the one that follows.
    if (before.length > 0 && index > 0) siblings[index - 1]!.trailingComments = null;
    if (after) siblings.splice(index + 1, 0, ...late.map((computed) => this.declaration(computed)));
    siblings.splice(index, 0, ...before);
  }

  private once(name: string, piece: Piece): t.Expression {
    const value = this.writer.node(piece);
    const isLocal = this.isBorrowed(value) || this.mentions(value, this.computedNames);
    return isLocal ? this.local(name, value) : this.writer.once(name, value);
  }

  /** Whether it needs an argument of another class, which may not be defined yet. */
  private isBorrowed(value: t.Expression): boolean {
    const { t } = this.writer;
    return (
      this.mentions(value, this.laterNames) ||
      contains(t, value, (node) => t.isStringLiteral(node, { value: "~arguments" }))
    );
  }

  private onFirstUse(name: string, value: t.Expression): t.Expression {
    const { t, js, names } = this.writer;
    const key = fingerprint(value);
    if (!this.deferred.has(key)) {
      this.deferred.set(key, names.hidden(name));
      this.declare(
        t.variableDeclaration("let", [t.variableDeclarator(t.identifier(this.deferred.get(key)!))]),
      );
    }
    const variable = t.identifier(this.deferred.get(key)!);
    return js`${variable} ?? ${t.assignmentExpression("=", t.cloneNode(variable), value)}`;
  }

  private mentions(node: t.Node, names: ReadonlySet<string>, skips?: (node: t.Node) => boolean): boolean {
    return contains(
      this.writer.t,
      node,
      (inner, parent) => isVariable(inner, parent) && names.has(inner.name),
      skips,
    );
  }

  private declaration(computed: Computed): t.Statement {
    const { t } = this.writer;
    // A user's own expression may have effects, which a bundler must keep.
    if (!this.definition.computed.includes(computed))
      return this.writer.constant(computed.name, computed.value);
    return t.variableDeclaration("const", [
      t.variableDeclarator(t.identifier(computed.name), computed.value),
    ]);
  }

  /** The values that cannot be computed before the class exists, such as `Money.MAX` inside `Money`. */
  private needingClass(model: ClassModel, all: readonly Computed[]): Computed[] {
    const { t } = this.writer;
    const own = new Set(model.name === undefined ? [] : [model.name]);
    const late = new Set<string>();
    return all.filter(({ name, value }) => {
      const needsClass =
        this.needsInside(model, value) || this.mentions(value, own, (node) => t.isFunction(node));
      return (needsClass || this.mentions(value, late)) && late.add(name);
    });
  }

  /** Private names, and the name of a class expression, exist only inside the class. */
  private needsInside({ path: { node } }: ClassModel, value: t.Node): boolean {
    const privateNames = node.body.body.flatMap((member) =>
      "key" in member && member.key.type === "PrivateName" ? [member.key.id.name] : [],
    );
    if (
      contains(
        this.writer.t,
        value,
        (inner) => inner.type === "PrivateName" && privateNames.includes(inner.id.name),
      )
    )
      return true;
    return (
      node.type === "ClassExpression" && Boolean(node.id) && this.mentions(value, new Set([node.id!.name]))
    );
  }

  private canFollow(model: ClassModel, late: readonly Computed[], statement: t.Node): boolean {
    if (statement.type === "ReturnStatement" || late.some(({ value }) => this.needsInside(model, value)))
      return false;
    return !model.path.node.body.body.some((member) => this.mayConstruct(model, member));
  }

  /** Whether a static initializer may make an instance while the class is still being defined. */
  private mayConstruct({ name }: ClassModel, member: t.ClassBody["body"][number]): boolean {
    const { t } = this.writer;
    const code = member.type === "StaticBlock" ? member : "value" in member && member.static && member.value;
    const namesClass = (node: t.Node): boolean =>
      node.type === "ThisExpression" || t.isIdentifier(node, { name });
    const callsClass = (node: t.Node): boolean =>
      (t.isNewExpression(node) || t.isCallExpression(node)) && contains(t, node, namesClass);
    return Boolean(code) && !t.isFunction(code || null) && contains(t, code as t.Node, callsClass);
  }

  /** Computes values in a static field, after the fields that they name and before the first instance. */
  private computeInside(model: ClassModel, late: readonly Computed[]): t.Statement[] {
    const { t, names } = this.writer;
    const { node } = model.path;
    if (!node.id && model.name !== undefined && t.isValidIdentifier(model.name))
      node.id = t.identifier(model.name);
    const members = node.body.body;
    const named = new Set<string>();
    for (const { value } of late)
      t.traverseFast(value, (inner) => void (inner.type === "Identifier" && named.add(inner.name)));
    const afterNamed = members.findLastIndex(
      (member) =>
        "value" in member &&
        member.static &&
        contains(t, member.key, (key) => key.type === "Identifier" && named.has(key.name)),
    );
    const beforeInstance = members.findIndex(
      (member, index) => index > afterNamed && this.mayConstruct(model, member),
    );
    const assignments = late.map(({ name, value }) => t.assignmentExpression("=", t.identifier(name), value));
    const key = t.privateName(t.identifier(names.hidden("arguments")));
    const value = assignments.length > 1 ? t.sequenceExpression(assignments) : assignments[0];
    members.splice(
      beforeInstance < 0 ? members.length : beforeInstance,
      0,
      t.classPrivateProperty(key, value, null, true),
    );
    return [
      t.variableDeclaration(
        "let",
        late.map(({ name }) => t.variableDeclarator(t.identifier(name))),
      ),
    ];
  }

  /** In the middle of an expression, a function call gives each evaluation its own values. */
  private wrap(early: readonly Computed[], declarations: t.Statement[]): void {
    if (early.length + declarations.length === 0) return;
    const { t, member } = this.writer;
    const { definition } = this;
    const { node } = definition.path;
    let inner = { ...node, leadingComments: null, trailingComments: null } as t.Expression;
    if (definition.kind === "class" && definition.name !== undefined && !(node as t.Class).id) {
      inner = member(this.writer.node({ [definition.name]: inner }), definition.name);
    }
    // The user's expressions stay outside the function, where they may `await` or `yield`.
    const given = early.filter(
      (computed) =>
        definition.computed.includes(computed) && !this.mentions(computed.value, this.computedNames),
    );
    const body = [
      ...early.filter((computed) => !given.includes(computed)).map((computed) => this.declaration(computed)),
      ...declarations,
    ];
    const arrow = t.arrowFunctionExpression(
      given.map(({ name }) => t.identifier(name)),
      // Without a block, Babel would move private methods out of the function.
      t.blockStatement([...body, t.returnStatement(inner)]),
    );
    become(
      node,
      t.callExpression(
        arrow,
        given.map(({ value }) => value),
      ),
    );
  }
}
