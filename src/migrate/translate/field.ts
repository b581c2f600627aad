// A field's rules into inlaid's decorators.
import { isTop } from "../../plugin/read/types/basics.ts";
import { isValidation, rulesOf, type Rule, type RuleOf } from "../model.ts";
import { functionOf, onlyResult, textOf } from "../project/expressions.ts";
import { Refusal } from "../refusal.ts";
import { checkOf, type Check } from "./checks.ts";
import { asList, constraintsOf, type Constraint } from "./constraints.ts";
import { printCall, type Context } from "./context.ts";
import { customCheckOf } from "./custom.ts";
import { isImplied, kindOf } from "./declared.ts";
import { descent, isInert, targetOf, type Target } from "./nested.ts";
import {
  conditionOf,
  decidedBy,
  either,
  notNull,
  presenceConstraints,
  presenceOf,
  skippedBy,
  type Presence,
} from "./presence.ts";
import { conversionOf, readsRaw, transformOf } from "./transforms.ts";

/** What inlaid is to do with a field. */
export interface Meaning {
  isInput: boolean;
  /** Its declared type is checked. */
  isTyped: boolean;
  presence: Presence;
  transforms: Constraint[];
  /** The decorators that give it its `presence`. */
  absence: Constraint[];
  constraints: Constraint[];
}

const NO_INPUT: Meaning = {
  isInput: false,
  isTyped: true,
  presence: [true, true],
  transforms: [],
  absence: [],
  constraints: [],
};

/** `mayBeTyped` is false where a base class has made the field `@Unchecked`. */
export function translateField(rules: readonly Rule[], mayBeTyped: boolean, context: Context): Meaning {
  const { field, settings, notes, type, out } = context;
  const has = (kind: Rule["kind"]): boolean => rules.some((rule) => rule.kind === kind);
  const isValidated = rules.some(isValidation);
  if (has("exclude") && isValidated) throw new Refusal("@Exclude hides it from its own rules");
  if (
    has("exclude") ||
    (!isValidated && settings.whitelist) ||
    /Function/.test(field.node.value?.type ?? "")
  ) {
    if (settings.whitelist && field.node.value) notes.add("strippedDefault");
    if (!has("exclude")) notes.add("notInput");
    return NO_INPUT;
  }
  if (has("expose") && (has("transform") || field.node.value))
    throw new Refusal("@Expose gives it a value even when it is left out");

  const checks = checksOf(rules, context);
  const kind = kindOf(checks.filter(({ each }) => !each));
  const target = targetOf(rules, context);
  const isNested = has("nested");
  const skips = rulesOf(rules, "condition").map((rule) => [rule, skippedBy(rule, field.name)] as const);
  let conditions = skips.flatMap(([rule, skipped]) => (skipped ? [] : rule));
  const skipped = [
    ...rulesOf(rules, "optional").map(({ allowsNull }): Presence => [true, allowsNull]),
    ...skips.flatMap(([, one]) => (one ? [one] : [])),
  ].reduce(either, [false, false]);

  let isTyped = mayBeTyped && !context.isCautious && conditions.length === 0;
  let descending: Constraint[] = [];
  if (isNested && target.dto && isTextOrObject(conditions, checks, context) && target.named && mayBeTyped) {
    descending = [{ call: { name: "Valid", args: [`() => ${out.print(target.named)}`] }, rule: target.rule }];
    [isTyped, conditions] = [true, []];
    notes.add("nestedShape");
  } else if (isNested && target.dto) {
    if (conditions.length > 0) throw new Refusal("@ValidateIf decides whether a nested class is checked");
    ({ isTyped, constraints: descending } = descent(target, kind, isTyped, context));
  } else {
    if (target.dto && !isInert(target.dto, settings))
      throw new Refusal(`a ${target.dto.name} is built that nothing checks; add @ValidateNested`);
    if (target.dto) notes.add("plainObject");
    // `parse` would make a date of text, which @IsDate refused.
    const readsDate = kind === "date" && (target.conversion !== "Date" || has("transform"));
    isTyped &&= !readsDate && isImplied(type, checks);
    if (isNested) checks.push(...objectsCheck(rulesOf(rules, "nested")[0]!, kind === "object", context));
  }

  const constraints = [...constraintsOf(checks, isTyped, context), ...descending];
  const transforms = transformsOf(rules, target, isTyped && kind === "string", checks, context);
  if (!isTyped && !type.shapes.some((shape) => isTop(shape))) notes.add("unchecked");
  const { presence, deciding } = presenceOf(rules, checks, skipped, context);
  const decided = decidedBy(
    deciding,
    either(skipped, [settings.skipsUndefined, settings.skipsNull]),
    context,
  );
  if (conditions.length === 0) {
    const isFree = !isTyped && constraints.length === 0;
    const absence = [...presenceConstraints(presence, rules, isFree, context), ...decided];
    return { isInput: true, isTyped, presence, transforms, absence, constraints };
  }

  if (presence[0] !== presence[1] || decided.length > 0)
    throw new Refusal("its presence depends on more than one condition");
  const calls = [...(presence[0] ? [] : [notNull(rules, context)]), ...constraints.map(({ call }) => call)];
  const args = [conditionOf(conditions, context), ...calls.map((call) => printCall(call, out))];
  const guarded = calls.length > 0 ? [{ call: { name: "When", args }, rule: conditions[0] }] : [];
  const absence = presenceConstraints([true, true], rules, !isTyped && guarded.length === 0, context);
  return { isInput: true, isTyped, presence: [true, true], transforms, absence, constraints: guarded };
}

function checksOf(rules: readonly Rule[], context: Context): Check[] {
  return rules.flatMap((rule) => {
    if (rule.kind === "check") return checkOf(rule, context);
    if (rule.kind === "custom") return customCheckOf(rule, context);
    if (rule.kind !== "defined" || !rule.each) return [];
    const test = (value: string): string => `${value} != null`;
    return {
      rule,
      each: true,
      args: [],
      test,
      message: "$property must not hold null",
      takesEmpty: [false, false],
    };
  });
}

/** With no class to descend into, `@ValidateNested` only asks for objects. */
function objectsCheck(rule: Rule, isKnown: boolean, { settings, notes }: Context): Check[] {
  if (settings.whitelist)
    throw new Refusal("@ValidateNested has no @Type, so `whitelist` empties the value; add @Type");
  if (!isKnown) notes.add("nestedShape");
  const test = (value: string): string =>
    `${asList(value)}.every((item) => item instanceof Object && !Array.isArray(item))`;
  return isKnown
    ? []
    : [
        {
          rule,
          each: false,
          args: [],
          test,
          message: "$property must hold objects",
          takesEmpty: [true, false],
        },
      ];
}

/** `@ValidateIf((_, value) => typeof value !== "string")` on a string or an object, which a union says by itself. */
function isTextOrObject(
  [only, more]: readonly RuleOf<"condition">[],
  checks: readonly Check[],
  { type }: Context,
): boolean {
  const found = only && !more && checks.length === 0 ? functionOf(only.test) : undefined;
  const [result, value] = [found && onlyResult(found.node), found?.node.params[1]];
  if (!result || value?.type !== "Identifier") return false;
  const isGuard = textOf(result, found!.scope).replaceAll("'", '"') === `typeof ${value.name} !== "string"`;
  const others = type.shapes.filter((shape) => shape.kind !== "string" || shape.format);
  return (
    isGuard && others.length === 1 && type.shapes.length === 2 && /^(?:class|object)$/.test(others[0]!.kind)
  );
}

function transformsOf(
  rules: readonly Rule[],
  target: Target,
  isText: boolean,
  checks: readonly Check[],
  context: Context,
): Constraint[] {
  const all = rulesOf(rules, "transform");
  const reads = all.map((rule) => readsRaw(rule, context.field.name));
  // One that goes back to the raw value undoes all that came before it.
  const start = reads.findLastIndex(({ raw }) => raw);
  if (reads[start]?.converted && (start > 0 || target.conversion))
    throw new Refusal("the function of @Transform reads the value both raw and converted");
  const isOneValue =
    all.length === 0 &&
    rulesOf(rules, "condition").every((rule) => skippedBy(rule, context.field.name)) &&
    checks.some(({ each, kind, choice }) => !each && (choice || (kind && kind !== "array")));
  const conversion = target.conversion && start < 0 && conversionOf(target.conversion, isOneValue, context);
  const nested = rules.some(({ kind }) => kind === "nested") ? target.dto : undefined;
  const steps: Constraint[] = [];
  for (const rule of all.slice(Math.max(start, 0)).toReversed()) {
    const mayChange = isText && context.mayUseChanges && steps.every(({ call }) => call.name !== "Transform");
    steps.unshift(...transformOf(rule, mayChange, nested, context));
  }
  return conversion ? [{ call: conversion, rule: target.rule }, ...steps] : steps;
}
