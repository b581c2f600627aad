import type { Expression } from "@babel/types";
import { byKind } from "./by-kind.ts";
import { check, isKnown, type Argument, type Bounds, type Context } from "./check.ts";
import type { Piece } from "./code.ts";
import { hasLength, hasMaxLength, hasMinLength, jsonCount } from "./helpers.generated.ts";
import { isKind, type Kind } from "./kinds.ts";
import { count } from "./parameters.ts";

export const SIZED: readonly Kind[] = ["string", "array", "typedArray", "set", "map", "record"];

interface Limits {
  min?: Argument<number> | undefined;
  max?: Argument<number> | undefined;
}

/** Hot code asks `length` first, which alone decides unless it is close to a limit. */
function hasCodePoints(text: Expression, limits: Limits, context: Context): Expression {
  const { js, all, any, spellsOut } = context;
  const { min = 0, max } = limits;
  // Whether a string is empty does not depend on how it is counted.
  if (min === 1) return all(js`${text}.length > 0`, hasCodePoints(text, { max }, context));
  if (min === 0 && max === undefined) return js`true`;
  if (min === 0 && max === 0) return js`${text}.length === 0`;
  const counted =
    max === undefined
      ? js`${hasMinLength}(${text}, ${min})`
      : min === 0
        ? js`${hasMaxLength}(${text}, ${max})`
        : js`${hasLength}(${text}, ${min}, ${max})`;
  if (!spellsOut || !isKnown(min)) return counted;
  // A code point is one or two units.
  const enough = 2 * min - 1;
  if (typeof max === "number" && max < enough) return counted;
  const surely = all(
    min === 0 ? undefined : js`${text}.length >= ${enough}`,
    max === undefined ? undefined : js`${text}.length <= ${max}`,
  );
  return any(surely, counted);
}

function countOf(value: Expression, context: Context): Expression {
  const { js, kinds } = context;
  if (kinds.includes("record")) {
    const keys = js`Object.keys(${value}).length`;
    const others = kinds.filter((kind) => kind !== "record");
    if (others.length === 0) return keys;
    return js`${isKind(value, "record", context)} ? ${keys} : ${countOf(value, { ...context, kinds: others })}`;
  }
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
  if (max === undefined && (min === 0 || min === 1)) return items(kinds);
  return byKind(value, context, {
    string: () => hasCodePoints(value, { min, max }, context),
    other: () => items(kinds.filter((kind) => kind !== "string")),
  });
}

export function sizeKeywords(limits: Limits, kind: Kind, { js }: Context): Record<string, Piece> {
  const unit = kind === "string" ? "Length" : kind === "map" || kind === "record" ? "Properties" : "Items";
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
