// A field's checks as constraints, with nothing said twice.
import { unwrap } from "../../plugin/code/syntax-tree.ts";
import { isUnseen, literalsIn, type Type } from "../../plugin/model/types.ts";
import type { Kind } from "../catalogue.ts";
import type { Rule } from "../model.ts";
import { constantOf } from "../project/expressions.ts";
import { checkOf, type Check } from "./checks.ts";
import { printCall, type Call, type Context } from "./context.ts";
import { elementOf, fits, kindOf } from "./declared.ts";
import { messageOf } from "./messages.ts";

export interface Constraint {
  call: Call;
  /** The rule whose place it takes. */
  rule?: Rule;
}

const KIND_CHECKS: Partial<Record<Kind, string>> = { string: "IsString", array: "IsArray" };
/** The checks that the empty string fails. */
const FILLED = /^Is(?:Email|UUID|MongoId|Url|DateString|ISO8601)$/;

const nameOf = ({ rule }: Check): string => (rule.kind === "check" ? rule.name : "");

/** `isTyped` says that the declared type is checked, and so stands for each check of a kind. */
export function constraintsOf(checks: readonly Check[], isTyped: boolean, context: Context): Constraint[] {
  const whole = checks.filter(({ each }) => !each);
  const each = checks.filter((check) => check.each);
  const element = elementOf(context.type);
  const own = atOneLevel(whole, context.type, isTyped, context);
  // On a value that is no list, `each` checks the value itself.
  if (
    kindOf(whole) !== "array" ||
    !element ||
    (!isTyped && each.some(({ takesEmpty }) => takesEmpty?.[1] !== false))
  )
    return [...own, ...each.map((check) => asTest(check, context, true))];
  const inner = atOneLevel(each, element, isTyped, context);
  return [
    ...own,
    ...inner.map(({ call, rule }) => ({
      call: { name: "Each", args: [printCall(call, context.out)] },
      rule,
    })),
  ];
}

function atOneLevel(given: readonly Check[], type: Type, isTyped: boolean, context: Context): Constraint[] {
  const kind = kindOf(given);
  const checks = given.flatMap((check) => withoutRepeats(check, given, kind, context) ?? []);
  const natives = new Map(checks.map((check) => [check, nativeFor(check, type, kind, context)]));
  const tellsKind = (check: Check): boolean =>
    check.kind === kind &&
    !check.isKindOnly &&
    nameOf(check) !== "IsNotEmpty" &&
    !(natives.get(check) && check.isLoose);
  const isKindKnown = isTyped || checks.some(tellsKind);
  const hasKindCheck = checks.some((check) => check.isKindOnly && check.kind === kind);
  const missing = kind && !isKindKnown && !hasKindCheck && KIND_CHECKS[kind];
  const added = missing
    ? [asTest(checkOf({ kind: "check", name: missing, args: [] }, context), context)]
    : [];
  return [
    ...added,
    ...checks.flatMap((check): Constraint[] => {
      const { rule, choice } = check;
      // A named list may change apart from the type.
      const isFixed =
        nameOf(check) === "IsEnum" || (choice && unwrap(check.args[0]!.node).type === "ArrayExpression");
      const declared = isTyped && isFixed ? literalsIn(type) : undefined;
      // Beside a constraint, an imported numeric enum also takes its members' combinations.
      const isExact = declared?.every(({ ofEnum, value }) => !ofEnum || typeof value !== "number");
      const isTheType =
        declared &&
        isExact &&
        (choice?.isTheType || declared.every(({ value }) => choice?.values?.includes(value)));
      const native = natives.get(check);
      if (check.note && (native || isTheType)) context.notes.add(check.note);
      const isSaid = isTheType || (check.isKindOnly && check.kind === kind && isKindKnown);
      if (rule.message && (isSaid || (check.isKindOnly && [...natives.values()].some(Boolean))))
        context.notes.add("typeMessage");
      if (isSaid) return [];
      return [native ? { call: native, rule } : asTest(check, context)];
    }),
  ];
}

/** A check as far as the others leave it something to say. */
function withoutRepeats(
  check: Check,
  all: readonly Check[],
  kind: Kind | undefined,
  context: Context,
): Check | undefined {
  const name = nameOf(check);
  const isSpare = !check.rule.message;
  if (name === "IsNumber" && check.native && isSpare && all.some((other) => nameOf(other) === "IsInt"))
    return undefined;
  // The field's presence says it.
  if (name === "NotEquals" && isSpare && !check.each && constantOf(check.args[0]) === null) return undefined;
  if (name !== "IsNotEmpty") return check;
  const refusesEmpty = (other: Check): boolean =>
    FILLED.test(nameOf(other)) ||
    (/^(?:Min)?Length$/.test(nameOf(other)) &&
      typeof constantOf(other.args[0]) === "number" &&
      constantOf(other.args[0]) !== 0) ||
    other.choice?.values?.includes("") === false;
  if ((kind && kind !== "string") || (isSpare && all.some(refusesEmpty))) return undefined;
  return kind && !context.isCautious
    ? { ...check, kind, native: { name: "NotEmpty" }, isLoose: true }
    : check;
}

function nativeFor(check: Check, type: Type, kind: Kind | undefined, context: Context): Call | undefined {
  const { native, rule, choice } = check;
  if (!native || (check.kind && check.kind !== kind)) return undefined;
  const kinds = choice?.values?.flatMap((value) => (value == null ? [] : (typeof value as Kind)));
  const isListable = type.shapes.some((shape) =>
    ["unseen", "literal", "string", "number"].includes(shape.kind),
  );
  const isFit = choice
    ? type.shapes.some(isUnseen) || (kinds ? kinds.some((one) => fits(type, one)) : isListable)
    : fits(type, check.kind);
  if (!isFit) return undefined;
  if (!rule.message) return native;
  const { option } = messageOf(rule.message, check, context);
  return option === undefined
    ? undefined
    : { ...native, options: [...(native.options ?? []), `message: ${option}`] };
}

/** Without `flat`, which a project's `lib` may lack. */
export const asList = (value: string): string => `(Array.isArray(${value}) ? ${value} : [${value}])`;

/** The test of the whole value, which for `each` may be a list or not. */
export const wholeTest = (check: Check, value: string): string =>
  check.each ? `${asList(value)}.every((item) => ${check.test("item")})` : check.test(value);

function asTest(check: Check, context: Context, isWhole = false): Constraint {
  const { rule } = check;
  for (const note of check.testNotes ?? []) context.notes.add(note);
  const given = rule.message ?? check.message;
  const message = given === undefined ? undefined : messageOf(given, check, context);
  const test = isWhole ? wholeTest(check, "value") : check.test("value");
  const body = message?.result === undefined ? test : `${test} || ${message.result}`;
  const parameters = /\bobject: self\b/.test(body) ? "value, self" : "value";
  const options = message?.option === undefined ? [] : [`message: ${message.option}`];
  return { call: { name: "Is", args: [`(${parameters}) => ${body}`], options }, rule };
}

/** Whether the rule is that of a kind of value, such as `@IsString`. */
export const asksForKind = (rule: Rule): boolean =>
  rule.kind === "check" && /^Is(?:String|Boolean|Date|Array|Object|Number|Int)$/.test(rule.name);
