import type * as t from "@babel/types";
import { become, contains, isVariable, unwrap, visit } from "../../code/syntax-tree.ts";
import type { ClassModel, Member } from "../../model/module.ts";
import type { Frame } from "../values/frame.ts";
import { thisIfAny } from "../../../checks/helpers.generated.ts";
import { block, when } from "../../code/statements.ts";

type Checks = (self: t.Expression) => t.Statement[];

/**
 * Makes checks run however a constructor finishes, unless it throws: after every `finally`, and outside every
 * `try` of the user's. The call of `super` stays at the top level, where other compilers look for it when they
 * set fields and parameter properties.
 */
export function runAtExit(
  frame: Frame,
  model: ClassModel,
  node: t.ClassMethod,
  fields: readonly Member[],
  checks: Checks,
): void {
  new Exits(frame, model, node.body.body, fields, checks).weave();
}

class Exits {
  /** The first statement that may return. */
  private readonly first: number;
  /** Holds what is returned, if any `return` has a value. */
  private readonly result?: t.Identifier;

  constructor(
    private readonly frame: Frame,
    private readonly model: ClassModel,
    private readonly body: t.Statement[],
    private readonly fields: readonly Member[],
    private readonly checks: Checks,
  ) {
    this.first = body.findIndex((statement) => this.returnsIn([statement]).length > 0);
    if (this.returnsIn(body).some(({ argument }) => argument)) this.result = frame.local("result");
  }

  weave(): void {
    if (this.first < 0) this.body.push(...this.checks(this.frame.emitter.writer.js`this`));
    else if (this.restFitsInBlock()) this.breakToChecks();
    else this.callChecks();
  }

  /** Whether the statements from the first `return` on mean the same inside a block, to every compiler. */
  private restFitsInBlock(): boolean {
    const { t } = this.frame.emitter.writer;
    const [above, rest] = [this.body.slice(0, this.first), this.body.slice(this.first)];
    // A function's body may declare a function twice, or beside a `var` of its name. A block may not.
    if (rest.some((statement) => this.isSuperCall(statement) || t.isFunctionDeclaration(statement)))
      return false;
    const declared = rest.flatMap((statement) => {
      if (statement.type === "VariableDeclaration") return Object.keys(t.getBindingIdentifiers(statement));
      return "id" in statement && statement.id?.type === "Identifier" ? [statement.id.name] : [];
    });
    const namesDeclared = (node: t.Node, parent: t.Node | undefined): boolean =>
      (isVariable(node, parent) || node.type === "JSXIdentifier") && declared.includes(node.name);
    return !above.some((statement) => contains(t, statement, namesDeclared));
  }

  /** Each `return` becomes a `break` out of a block, and the checks stand once, after that block. */
  private breakToChecks(): void {
    const { t, js, statements, names } = this.frame.emitter.writer;
    const { body, result } = this;
    const rest = body.splice(this.first);
    const hasFinally = this.finalizersIn(rest).length > 0;
    const label = names.hidden("body");
    this.breakOut(rest, label, hasFinally);
    if (result && hasFinally) rest.push(...statements`${result} = undefined;`);
    const labelled = t.labeledStatement(t.identifier(label), block(rest));
    if (result) body.push(...statements`let ${result}; ${labelled}; ${this.checkResult(result)};`);
    else body.push(labelled, ...this.checks(js`this`));
  }

  /** Every statement stays where it is, and each exit calls a function that holds the checks. */
  private callChecks(): void {
    const { t, js, statements, names } = this.frame.emitter.writer;
    const { body, result } = this;
    const finish = this.frame.local("finish");
    const returned = result && this.frame.local("returned");
    const checks = returned ? this.checkResult(returned) : this.checks(js`this`);
    const call = (value?: t.Expression | null): t.Expression =>
      t.callExpression(t.cloneNode(finish), value ? [value] : []);

    let keepsResult = false;
    const woven = body.map((statement) => {
      const returns = this.returnsIn([statement]);
      if (returns.length === 0 || !this.mayRunAfterReturn(statement)) {
        for (const exit of returns) exit.argument = call(exit.argument);
        return statement;
      }
      keepsResult = true;
      const [inner, outer] = [names.hidden("body"), names.hidden("onward")];
      this.breakOut([statement], inner, true);
      const tried = block([statement, t.breakStatement(t.identifier(outer))]);
      const leave = t.returnStatement(call(result && t.cloneNode(result)));
      return t.labeledStatement(
        t.identifier(outer),
        block([t.labeledStatement(t.identifier(inner), tried), leave]),
      );
    });
    const holder = t.arrowFunctionExpression(returned ? [returned] : [], t.blockStatement(checks));
    const declarations = [
      this.frame.declare(finish, holder),
      ...(result && keepsResult ? statements`let ${result};` : []),
    ];
    woven.splice(this.first, 0, ...declarations);
    if (!t.isReturnStatement(woven.at(-1))) woven.push(t.expressionStatement(call()));
    body.splice(0, body.length, ...woven);
  }

  /** A `finally`, the closing of an iterator or a disposal runs later, and a `catch` would catch our error. */
  private mayRunAfterReturn(statement: t.Statement): boolean {
    return this.ownNodes([statement]).some(
      (node) =>
        node.type === "TryStatement" ||
        node.type === "ForOfStatement" ||
        (node.type === "VariableDeclaration" && node.kind.endsWith("using")),
    );
  }

  /** Turns returns into breaks. `mayBeOverruled` says that a `finally` can cancel one, or return anew. */
  private breakOut(within: t.Statement[], label: string, mayBeOverruled: boolean): void {
    const { t, js, statements } = this.frame.emitter.writer;
    const { result } = this;
    // A finalizer that runs to its end has overruled nothing, whatever returns it began.
    for (const finalizer of result ? this.finalizersIn(within) : []) {
      if (this.returnsIn([finalizer]).length === 0) continue;
      const pending = this.frame.local("pending");
      finalizer.body.unshift(...statements`const ${pending} = ${result};`);
      finalizer.body.push(...statements`${result} = ${pending};`);
    }
    for (const exit of this.returnsIn(within)) {
      const leave = t.breakStatement(t.identifier(label));
      const value = exit.argument ?? (mayBeOverruled ? js`undefined` : undefined);
      const keep =
        result && value && t.expressionStatement(t.assignmentExpression("=", t.cloneNode(result), value));
      become(exit, keep ? block([keep, leave]) : leave);
    }
  }

  /** An instance that is returned in place of `this`, from a cache say, is what the caller gets. */
  private checkResult(result: t.Identifier): t.Statement[] {
    const { frame } = this;
    const { t, js, statements, all } = frame.emitter.writer;
    const { id, superClass } = this.model.path.node;
    const isInstance = js`${result} instanceof ${id ? frame.reference(id) : js`new.target`}`;
    const mayLackThis =
      Boolean(superClass) && !this.body.slice(0, this.first).some((one) => this.isSuperCall(one));
    const own = mayLackThis ? js`${thisIfAny}(() => this)` : js`this`;
    const self = frame.local("self");
    const privateName = this.fields.find(({ key }) => key!.isPrivateName)?.key!.name;
    const isBranded =
      privateName && t.binaryExpression("in", t.privateName(t.identifier(privateName)), t.cloneNode(result));
    return statements`
      const ${self} = ${all(isInstance, isBranded || undefined)} ? ${result} : ${own};
      ${when(!mayLackThis || t.cloneNode(self), this.checks(self))};
      return ${result};`;
  }

  private isSuperCall(statement: t.Statement): boolean {
    const call = statement.type === "ExpressionStatement" ? unwrap(statement.expression) : undefined;
    return call?.type === "CallExpression" && call.callee.type === "Super";
  }

  private returnsIn(within: readonly t.Node[]): t.ReturnStatement[] {
    return this.ownNodes(within).filter((inner) => inner.type === "ReturnStatement");
  }

  private finalizersIn(within: readonly t.Node[]): t.BlockStatement[] {
    return this.ownNodes(within).flatMap((inner) => (inner.type === "TryStatement" && inner.finalizer) || []);
  }

  /** The nodes that belong to the constructor itself, not to a function or class inside it. */
  private ownNodes(within: readonly t.Node[]): t.Node[] {
    const { t } = this.frame.emitter.writer;
    const found: t.Node[] = [];
    for (const root of within) {
      visit(t, root, (node) => {
        found.push(node);
        return !t.isFunction(node) && !t.isClass(node);
      });
    }
    return found;
  }
}
