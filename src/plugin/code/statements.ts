import type { BinaryExpression, Expression, Node, Statement } from "@babel/types";
import { isForeign } from "./syntax-tree.ts";

/** A condition that may be decided at build time. */
export type Condition = Expression | boolean;

type Operator = BinaryExpression["operator"];
const OPPOSITE_EQUALITY: Partial<Record<Operator, Operator>> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
};
const OPPOSITE_ORDER: Partial<Record<Operator, Operator>> = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

/** The opposite of a condition, as one would write it. */
export function not(condition: Expression): Expression {
  return opposite(condition) ?? negated(condition);
}

/** `!condition` as it stands, which also holds for `NaN`. */
export function negated(condition: Expression): Expression {
  return { type: "UnaryExpression", operator: "!", prefix: true, argument: condition };
}

function opposite(node: Expression): Expression | undefined {
  switch (node.type) {
    case "BooleanLiteral":
      return { ...node, value: !node.value };
    case "UnaryExpression":
      return node.operator === "!" ? node.argument : undefined;
    case "BinaryExpression": {
      // `a < b` is the opposite of `a >= b` only without NaN, which a value that has passed its type is not.
      const isOrdered = isChecked(node.left) && isNumber(node.right);
      const operator =
        OPPOSITE_EQUALITY[node.operator] ?? (isOrdered ? OPPOSITE_ORDER[node.operator] : undefined);
      const isEmptiness =
        node.operator === ">" &&
        node.left.type === "MemberExpression" &&
        node.right.type === "NumericLiteral" &&
        node.right.value === 0;
      return operator && { ...node, operator: isEmptiness ? "===" : operator };
    }
    case "LogicalExpression": {
      const isSimple = (side: Expression): boolean =>
        side.type !== "BinaryExpression" || opposite(side) !== undefined;
      if (node.operator === "??" || !isSimple(node.left) || !isSimple(node.right)) return undefined;
      return {
        ...node,
        operator: node.operator === "&&" ? "||" : "&&",
        left: not(node.left),
        right: not(node.right),
      };
    }
    default:
      return undefined;
  }
}

function isChecked(node: Node): boolean {
  if (node.type === "Identifier") return true;
  return (
    node.type === "MemberExpression" &&
    node.property.type === "Identifier" &&
    ["length", "size"].includes(node.property.name)
  );
}

function isNumber(node: Node): boolean {
  if (node.type === "UnaryExpression") return node.operator === "-" && isNumber(node.argument);
  return node.type === "NumericLiteral" || node.type === "BigIntLiteral";
}

export function block(body: Statement[]): Statement {
  return { type: "BlockStatement", body, directives: [] };
}

/** An `if`, or less where the condition is known or a branch is empty. */
export function when(condition: Condition, then: Statement[], otherwise: Statement[] = []): Statement[] {
  if (typeof condition === "boolean") return condition ? then : otherwise;
  if (condition.type === "BooleanLiteral") return when(condition.value, then, otherwise);
  if (then.length === 0) return otherwise.length === 0 ? [] : when(not(condition), otherwise);
  const only = (statements: Statement[], types: RegExp): Statement | undefined =>
    statements.length === 1 && types.test(statements[0]!.type) ? statements[0] : undefined;
  if (otherwise.length === 0) {
    return [
      {
        type: "IfStatement",
        test: condition,
        consequent: only(then, /^(?:Throw|Return|Expression)/) ?? block(then),
      },
    ];
  }
  return [
    {
      type: "IfStatement",
      test: condition,
      consequent: block(then),
      alternate: only(otherwise, /^If/) ?? block(otherwise),
    },
  ];
}

/** Maps generated code to the source that asked for it, as far as a stack trace or a debugger can see. */
export function locate<T extends Node>(node: T, source: Node): T {
  if (!isForeign(source)) node.loc ??= source.loc;
  if (node.type === "CallExpression") locate(node.callee, source);
  else if (node.type === "ThrowStatement") locate(node.argument, source);
  return node;
}
