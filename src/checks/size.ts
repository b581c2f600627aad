import type { Expression } from "@babel/types";
import { byKind } from "./by-kind.ts";
import { check, isKnown, type Argument, type Bounds, type Context } from "./check.ts";
import { helper, type Piece } from "./code.ts";
import type { Kind } from "./kinds.ts";
import { count } from "./parameters.ts";

export const SIZED: readonly Kind[] = ["string", "array", "typedArray", "set", "map"];

interface Limits {
  min?: Argument<number> | undefined;
  max?: Argument<number> | undefined;
}

// An engine knows without looking that most strings hold no surrogate. The last test resets `lastIndex`.
const codePoints = helper("codePoints")`function (text) {
  let count = text.length;
  while (${helper("surrogatePair")`/[^\0-\uffff]/gu`}.test(text)) count--;
  return count;
}`;

// Short text is counted often, and an index is faster than an iterator.
const hasCodePoints = helper("hasCodePoints")`function (text, least) {
  let count = 0;
  for (let i = 0; i < text.length; count++) i += text.codePointAt(i) > 65535 ? 2 : 1;
  return count >= least;
}`;

// A code point is one or two units of `length`, so `length` alone decides unless it is close to the limit.
function atLeastCodePoints(text: Expression, min: Argument<number>, { js }: Context): Expression | undefined {
  if (min === 0) return undefined;
  if (min === 1) return js`${text}.length > 0`;
  const surely = isKnown(min) ? js`${text}.length >= ${2 * min - 1}` : js`${text}.length / 2 >= ${min}`;
  return js`${surely} || ${hasCodePoints}(${text}, ${min})`;
}

function atMostCodePoints(text: Expression, max: Argument<number>, { js }: Context): Expression {
  if (max === 0) return js`${text}.length === 0`;
  return js`${text}.length <= ${max} || ${codePoints}(${text}) <= ${max}`;
}

function countOf(value: Expression, { js, kinds }: Context): Expression {
  const hasSizeProperty = kinds.filter((kind) => kind === "set" || kind === "map");
  if (hasSizeProperty.length === 0) return js`${value}.length`;
  return hasSizeProperty.length === kinds.length ? js`${value}.size` : js`${value}.length ?? ${value}.size`;
}

export function hasSize(value: Expression, { min, max }: Limits, context: Context): Expression {
  const { js, all, kinds } = context;
  const items = (among: readonly Kind[]): Expression => {
    const size = countOf(value, { ...context, kinds: among });
    if (min !== undefined && min === max) return js`${size} === ${min}`;
    return all(
      min === undefined || min === 0 ? undefined : min === 1 ? js`${size} > 0` : js`${size} >= ${min}`,
      max === undefined ? undefined : js`${size} <= ${max}`,
    );
  };
  // Whether a string is empty does not depend on how it is counted.
  if (max === undefined && (min === 0 || min === 1)) return items(kinds);
  return byKind(value, context, {
    string: () =>
      all(
        min === undefined ? undefined : atLeastCodePoints(value, min, context),
        max === undefined ? undefined : atMostCodePoints(value, max, context),
      ),
    other: () => items(kinds.filter((kind) => kind !== "string")),
  });
}

const jsonCount = helper("jsonCount")`function (count) {
  return Number.isInteger(count) && count >= 0 ? count : undefined;
}`;

export function sizeKeywords(limits: Limits, kind: Kind, { js }: Context): Record<string, Piece> {
  const unit = kind === "string" ? "Length" : kind === "map" ? "Properties" : "Items";
  return Object.fromEntries(
    Object.entries(given(limits)).map(([side, limit]) => [
      side + unit,
      isKnown(limit) ? limit : js`${jsonCount}(${limit})`,
    ]),
  );
}

function given({ min, max }: Limits): Record<string, Argument<number>> {
  return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

function bounds({ min, max }: Limits): Bounds {
  return {
    measure: "size",
    ...(typeof min === "number" && { min }),
    ...(typeof max === "number" && { max }),
  };
}

/** The word that follows `amount` in a message, if one word fits all the kinds. */
function unitOf(kinds: readonly Kind[], amount?: Argument<number>): string | undefined {
  const plural = amount === 1 ? "" : "s";
  if (!kinds.includes("string")) return `item${plural}`;
  return kinds.length === 1 ? `character${plural}` : undefined;
}

function sizeVariant({ min, max }: Limits, kinds: readonly Kind[]): string | undefined {
  const form = max === undefined ? "min" : min === undefined ? "max" : min === max ? "exact" : undefined;
  if (!form) return unitOf(kinds);
  const unit = unitOf(kinds, min ?? max);
  return unit ? `${form}.${unit}` : form;
}

const shared = { accepts: SIZED, passes: hasSize, schema: sizeKeywords, bounds };

export const size = {
  Size: check({
    ...shared,
    options: { min: count, max: count },
    variant: sizeVariant,
    params: given,
    problem({ min, max }) {
      if (min === undefined && max === undefined) {
        return {
          message: "@Size has no limit.",
          fix: "Give it min, max or both: @Size({ min: 1, max: 50 }).",
        };
      }
      if (typeof min !== "number" || typeof max !== "number" || min <= max) return undefined;
      return {
        message: `No size is at least ${min} and at most ${max}.`,
        fix: `Swap the limits: @Size({ min: ${max}, max: ${min} }).`,
      };
    },
    instead: { number: "Range", bigint: "Range", date: "DateRange" },
  }),

  MinLength: check({
    ...shared,
    arguments: { min: count },
    variant: ({ min }, kinds) => unitOf(kinds, min),
    instead: { number: "Min", bigint: "Min" },
  }),

  MaxLength: check({
    ...shared,
    arguments: { max: count },
    variant: ({ max }, kinds) => unitOf(kinds, max),
    instead: { number: "Max", bigint: "Max" },
  }),
};
