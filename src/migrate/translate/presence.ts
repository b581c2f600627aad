// Whether a field may be left out or null: by its rules, whatever its `?` says.
import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../plugin/code/syntax-tree.ts";
import { isUnseen } from "../../plugin/model/types.ts";
import { rulesOf, type Rule, type RuleOf } from "../model.ts";
import { constantOf, functionOf, onlyResult, part } from "../project/expressions.ts";
import { Refusal } from "../refusal.ts";
import type { Check } from "./checks.ts";
import { asksForKind, wholeTest, type Constraint } from "./constraints.ts";
import { memberOf, printCall, type Call, type Context } from "./context.ts";
import { messageOf } from "./messages.ts";

/** Whether `undefined` passes, and whether `null` does. */
export type Presence = readonly [boolean, boolean];

export const either = (a: Presence, b: Presence): Presence => [a[0] || b[0], a[1] || b[1]];
const both = (a: Presence, b: Presence): Presence => [a[0] && b[0], a[1] && b[1]];

/** The empty values that a condition skips, if that is all it does, as in `(_, value) => value !== null`. */
export function skippedBy({ test }: RuleOf<"condition">, key: string): Presence | undefined {
  const found = functionOf(test);
  const result = found && onlyResult(found.node);
  if (!result) return undefined;
  const [object, value] = found.node.params.map((one) => (one.type === "Identifier" ? one.name : undefined));
  const isValue = (node: t.Node): boolean =>
    node.type === "MemberExpression"
      ? node.object.type === "Identifier" &&
        node.object.name === object &&
        plainKey(node.property, node.computed) === key
      : node.type === "Identifier" && node.name === value;
  const read = (expression: t.Node): Presence | undefined => {
    const node = unwrap(expression);
    if (node.type === "LogicalExpression" && node.operator === "&&") {
      const [left, right] = [read(node.left), read(node.right)];
      return left && right && either(left, right);
    }
    if (node.type !== "BinaryExpression" || !node.operator.startsWith("!=") || !isValue(node.left))
      return undefined;
    const empty = constantOf(part(found, node.right));
    if (empty != null) return undefined;
    return node.operator === "!=" ? [true, true] : [empty === undefined, empty === null];
  };
  return read(result);
}

/** What passes, with the custom validators that have a say in it. `skipped` is what the conditions let by. */
export function presenceOf(
  rules: readonly Rule[],
  checks: readonly Check[],
  skipped: Presence,
  { settings, type, field, notes }: Context,
): { presence: Presence; deciding: Check[] } {
  if (rulesOf(rules, "defined").some(({ each }) => !each)) return { presence: skipped, deciding: [] };
  const unchecked = either(skipped, [settings.skipsUndefined, settings.skipsNull]);
  const passing = checks.reduce<Presence>(
    (so, { takesEmpty }) => both(so, takesEmpty ?? so),
    rules.some(({ kind, each }) => kind === "defined" && each)
      ? [false, false]
      : [true, rulesOf(rules, "nested").length === 0],
  );
  const presence = either(unchecked, passing);
  const custom = checks.filter(({ takesEmpty }) => !takesEmpty);
  if (custom.length === 0 || String(presence) === String(unchecked)) return { presence, deciding: [] };
  if (type.optional || type.nullable || field.node.optional) return { presence, deciding: custom };
  notes.add("customAbsence");
  return { presence: unchecked, deciding: [] };
}

/** The decorators that give a field this presence. `isFree` says that without them anything would pass. */
export function presenceConstraints(
  presence: Presence,
  rules: readonly Rule[],
  isFree: boolean,
  context: Context,
): Constraint[] {
  const { type, field, out } = context;
  const declared: Presence = isFree
    ? [true, true]
    : [type.optional || field.node.optional === true, type.nullable];
  // What an unseen type allows may come to light later.
  const isSaid = String(declared) === String(presence) && (isFree || !type.shapes.some(isUnseen));
  const refusal = notNull(rules, context);
  const rule = rules.find(({ kind }) => kind === "optional" || kind === "defined" || kind === "condition");
  if (!presence[0] && !presence[1])
    return isSaid && !refusal.options?.length ? [] : [{ call: refusal, rule }];
  if (isSaid) return [];
  const optional = { call: { name: "Optional" }, rule };
  if (presence[0] && presence[1]) return [optional];
  const test = `(self) => ${memberOf("self", context)} === ${presence[0] ? "null" : "undefined"}`;
  return [optional, { call: { name: "When", args: [test, printCall(refusal, out)] }, rule }];
}

/** Lets custom validators judge an empty value, which `@Is` never sees. */
export function decidedBy(checks: readonly Check[], skipped: Presence, context: Context): Constraint[] {
  const value = memberOf("self", context);
  const isEmpty = `${value} ${skipped[0] ? "=== null" : skipped[1] ? "=== undefined" : "== null"}`;
  return checks.map((check) => ({
    call: {
      name: "When",
      args: [`(self) => ${isEmpty} && !(${wholeTest(check, value)})`, context.out.ours("NotNull")],
    },
    rule: check.rule,
  }));
}

/** With the message that a missing value used to get. */
export function notNull(rules: readonly Rule[], context: Context): Call {
  const worded = rules.filter(({ message, each }) => message && !each);
  const rule =
    worded.find((one) => one.kind === "defined" || (one.kind === "check" && one.name === "IsNotEmpty")) ??
    worded.find(asksForKind);
  const option = rule && messageOf(rule.message!, { rule, args: [] }, context).option;
  return { name: "NotNull", options: option ? [`message: ${option}`] : [] };
}

/** The conditions as one test of `self`. */
export function conditionOf(conditions: readonly RuleOf<"condition">[], context: Context): string {
  const { out } = context;
  const functions = conditions.map(({ test }) => functionOf(test));
  if (functions.includes(undefined)) throw new Refusal("the condition of @ValidateIf cannot be read");
  if (conditions.length === 1 && functions[0]!.node.params.length < 2) return out.print(conditions[0]!.test);
  const args = ["self", memberOf("self", context)];
  const calls = conditions.map(({ test }, index) => {
    const { node } = functions[index]!;
    const result = node === unwrap(test.node) ? onlyResult(node) : undefined;
    const names = node.params.map((one) => (one.type === "Identifier" ? one.name : ""));
    if (!result || names.includes(""))
      return `${out.operand(test)}(${args.slice(0, names.length).join(", ")})`;
    const body = out.print(part(test, result), new Map(names.map((name, place) => [name, args[place]!])));
    return conditions.length > 1 ? `(${body})` : body;
  });
  return `(self) => ${calls.join(" && ")}`;
}
