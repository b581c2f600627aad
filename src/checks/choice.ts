import type { Expression } from "@babel/types";
import { check, isKnown, type Argument, type Context } from "./check.ts";
import type { Piece, Primitive } from "./code.ts";
import { isInstance, isList, jsonEnum, valuesOf } from "./helpers.generated.ts";
import type { Kind } from "./kinds.ts";
import { constructor, list } from "./parameters.ts";

type Values = Argument<readonly Primitive[]>;

/** Up to this many comparisons are faster than a look-up in a `Set`. */
const LONGEST_CHAIN = 8;

/** How the values are written in JSON, for a member of one kind. */
function jsonValues(values: readonly Primitive[], kind: Kind): Primitive[] {
  const json = values.flatMap((value): Primitive[] => {
    if ((typeof value === "bigint") !== (kind === "bigint")) return [];
    if (typeof value === "bigint") {
      return Number.isSafeInteger(Number(value)) ? [Number(value), String(value)] : [String(value)];
    }
    return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) ? [value] : [];
  });
  return [...new Set(json)];
}

/** A computed list is copied when the class is defined, so that changing it later changes nothing. */
function snapshot(values: Expression, { js, once }: Context): Expression {
  return once("values", js`${valuesOf}(${values})`);
}

function computedEnum(values: Expression, kind: Kind, context: Context): Expression {
  return context.js`${jsonEnum}(${snapshot(values, context)}, ${kind === "bigint"})`;
}

function chainOf(values: Values): Primitive[] | undefined {
  if (!isKnown(values)) return undefined;
  const distinct = [...new Set(values)];
  return distinct.length <= LONGEST_CHAIN && !distinct.includes(NaN) ? distinct : undefined;
}

function isAmong(value: Expression, values: Values, { js, once }: Context): Expression {
  const items = isKnown(values) ? values : js`${valuesOf}(${values})`;
  return js`${once("choices", js`new Set(${items})`)}.has(${value})`;
}

function params({ values }: { values: Values }, context: Context): Record<string, Piece> {
  return { values: isKnown(values) ? values : snapshot(values, context) };
}

export const choice = {
  OneOf: check({
    accepts: "any",
    arguments: { values: list },
    passes(value, { values }, context) {
      const chain = chainOf(values);
      if (!chain) return isAmong(value, values, context);
      return context.any(...chain.map((allowed) => context.js`${value} === ${allowed}`));
    },
    impliesKind({ values }) {
      const [kind, other] = new Set(chainOf(values)?.map((value) => typeof value));
      return other || kind === "object" || kind === "undefined" ? undefined : kind;
    },
    params,
    schema({ values }, kind, context): Record<string, Piece> {
      if (!isKnown(values)) return { enum: computedEnum(values, kind, context) };
      const json = jsonValues(values, kind);
      return json.length > 0 ? { enum: json } : { not: {} };
    },
    problem({ values }, kinds) {
      if (!isKnown(values)) return undefined;
      const fix = 'List what is allowed: @OneOf(["a", "b"]).';
      if (values.length === 0) return { message: "@OneOf has no values, so nothing can pass.", fix };
      const canPass =
        kinds.length === 0 || values.some((value) => value == null || kinds.includes(typeof value as Kind));
      return canPass
        ? undefined
        : {
            message: "@OneOf cannot pass: none of its values is of the declared type.",
            fix: "List values of that type, or change the type.",
          };
    },
  }),

  NoneOf: check({
    accepts: "any",
    onlyExcludes: true,
    arguments: { values: list },
    passes(value, { values }, context) {
      const { js, all, once } = context;
      const chain = chainOf(values);
      if (chain) return all(...chain.map((refused) => js`${value} !== ${refused}`));
      // A list that turns out to be missing must not let everything through.
      const isUsable = isKnown(values) ? undefined : once("isUsable", js`${isList}(${values})`);
      return all(isUsable, js`!${isAmong(value, values, context)}`);
    },
    params,
    schema({ values }, kind, context) {
      if (!isKnown(values)) {
        const json = computedEnum(values, kind, context);
        return { not: context.js`${json} && { enum: ${json} }` };
      }
      const json = jsonValues(values, kind);
      return json.length > 0 ? { not: { enum: json } } : undefined;
    },
  }),

  InstanceOf: check({
    accepts: "any",
    arguments: { class: constructor },
    passes: (value, { class: type }, { js }) => js`${isInstance}(${value}, ${type})`,
    params: ({ class: type }, { js }) => ({ class: js`${type}?.name` }),
  }),
};
