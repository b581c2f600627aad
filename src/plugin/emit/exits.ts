import type * as t from "@babel/types";
import { become, contains, visit } from "../code/syntax-tree.ts";
import type { ClassModel, Member } from "../model/module.ts";
import type { Frame } from "./frame.ts";
import { thisIfAny } from "./helpers/members.ts";
import { block, when } from "./statements.ts";

/**
 * Makes checks run however a constructor finishes, unless it throws. Each `return` becomes a `break` out of
 * the body, so the checks stand once, after every `finally` and outside every `try` of the user's.
 */
export function runAtExit(
  frame: Frame,
  model: ClassModel,
  node: t.ClassMethod,
  fields: readonly Member[],
  checks: (self: t.Expression) => t.Statement[],
): void {
  const { t, js, statements, names } = frame.emitter.writer;
  const body = node.body.body;
  const isOwn = (inner: t.Node): boolean => !t.isFunction(inner) && !t.isClass(inner);
  const returnsIn = (statement: t.Node): t.ReturnStatement[] => {
    const found: t.ReturnStatement[] = [];
    visit(t, statement, (inner) => {
      if (inner.type === "ReturnStatement") found.push(inner);
      return isOwn(inner);
    });
    return found;
  };
  const first = body.findIndex((statement) => returnsIn(statement).length > 0);
  if (first < 0) return void body.push(...checks(js`this`));

  const returns = body.flatMap(returnsIn);
  const result = returns.some(({ argument }) => argument) ? frame.local("result") : undefined;
  const finalizers: t.BlockStatement[] = [];
  visit(t, node.body, (inner) => {
    if (inner.type === "TryStatement" && inner.finalizer) finalizers.push(inner.finalizer);
    return isOwn(inner);
  });
  const hasFinally = finalizers.length > 0;
  // A finalizer that runs to its end has overruled nothing, whatever returns it began.
  for (const finalizer of result ? finalizers.filter((one) => returnsIn(one).length > 0) : []) {
    const pending = frame.local("pending");
    finalizer.body.unshift(...statements`const ${pending} = ${result};`);
    finalizer.body.push(...statements`${result} = ${pending};`);
  }
  const callsSuperFirst = body
    .slice(0, first)
    .some(
      (statement) =>
        statement.type === "ExpressionStatement" &&
        t.isCallExpression(statement.expression) &&
        t.isSuper(statement.expression.callee),
    );
  // What is declared below must stay visible to the functions above.
  const isSeenFromAbove = (statement: t.Statement): boolean =>
    statement.type === "FunctionDeclaration" ||
    (t.isDeclaration(statement) &&
      body.slice(0, first).some((above) => contains(t, above, (inner) => !isOwn(inner))));
  const from = body.slice(first).some(isSeenFromAbove) ? 0 : first;
  const label = names.hidden("body");
  for (const exit of returns) {
    const leave = t.breakStatement(t.identifier(label));
    // A `finally` can overrule a `return` with another, or cancel it.
    const value = exit.argument ?? (hasFinally ? js`undefined` : undefined);
    const keep =
      result && value && t.expressionStatement(t.assignmentExpression("=", t.cloneNode(result), value));
    become(exit, keep ? block([keep, leave]) : leave);
  }
  const inner = [
    ...fitForBlock(frame, body.splice(from)),
    ...(result && hasFinally ? statements`${result} = undefined;` : []),
  ];
  const labelled = t.labeledStatement(t.identifier(label), block(inner));
  if (!result) return void body.push(labelled, ...checks(js`this`));

  // An instance that is returned in place of `this`, from a cache say, is what the caller gets.
  const { id, superClass } = model.path.node;
  const isInstance = js`${result} instanceof ${id ? frame.reference(id) : js`new.target`}`;
  const mayLackThis = Boolean(superClass) && !callsSuperFirst;
  const own = mayLackThis ? js`${thisIfAny}(() => this)` : js`this`;
  const self = frame.local("self");
  const privateName = fields.find(({ key }) => key!.isPrivateName)?.key!.name;
  const isBranded =
    privateName && t.binaryExpression("in", t.privateName(t.identifier(privateName)), t.cloneNode(result));
  body.push(
    ...statements`
      let ${result};
      ${labelled};
      const ${self} = ${frame.emitter.writer.all(isInstance, isBranded || undefined)} ? ${result} : ${own};
      ${when(!mayLackThis || t.cloneNode(self), checks(self))};
      return ${result};`,
  );
}

/** A function's body may declare a function twice, or beside a `var` of its name. A block may not. */
function fitForBlock({ emitter: { writer } }: Frame, body: t.Statement[]): t.Statement[] {
  const { t } = writer;
  const functions = body.filter((statement) => statement.type === "FunctionDeclaration");
  const isDeclaredAgain = (own: t.FunctionDeclaration): boolean => {
    const { name } = own.id!;
    const isVar = (node: t.Node): boolean =>
      t.isVariableDeclaration(node, { kind: "var" }) && name in t.getBindingIdentifiers(node);
    return (
      functions.some((other) => other !== own && other.id!.name === name) ||
      body.some((statement) => contains(t, statement, isVar, (node) => t.isFunction(node)))
    );
  };
  const clashing = functions.filter(isDeclaredAgain);
  const variables = clashing.map(({ id, params, body, generator, async }) =>
    t.variableDeclaration("var", [
      t.variableDeclarator(id!, t.functionExpression(null, params, body, generator, async)),
    ]),
  );
  return [
    ...variables,
    ...body.filter((statement) => !clashing.includes(statement as t.FunctionDeclaration)),
  ];
}
