import type { Expression } from "@babel/types";
import { byKind } from "./by-kind.ts";
import { check, isKnown, type Argument, type Bounds, type Check, type Context } from "./check.ts";
import type { Piece } from "./code.ts";
import { isMultiple, isMultipleOfAny, jsonNumber } from "./helpers.generated.ts";
import type { Kind } from "./kinds.ts";
import { numeric } from "./parameters.ts";
import { EXACT_DIGITS, powerOfTen, toScaled } from "./scaled.ts";
import { SIZED } from "./size.ts";

const onNumbers = { accepts: ["number", "bigint"], refusesNaN: true } as const;

type Numeric = Argument<number | bigint>;

interface Limits {
  min?: Numeric;
  max?: Numeric;
}

/** JSON has neither bigints nor infinities. */
function keyword(name: string, value: Numeric | undefined, { js }: Context): Record<string, Piece> {
  if (value === undefined) return {};
  if (!isKnown(value)) return { [name]: js`${jsonNumber}(${value})` };
  return Number.isFinite(Number(value)) ? { [name]: Number(value) } : {};
}

const limited = {
  ...onNumbers,
  passes: (value: Expression, { min, max }: Limits, { js, all }: Context): Expression =>
    all(
      min === undefined ? undefined : js`${value} >= ${min}`,
      max === undefined ? undefined : js`${value} <= ${max}`,
    ),
  schema: ({ min, max }: Limits, _kind: Kind, context: Context): Record<string, Piece> => ({
    ...keyword("minimum", min, context),
    ...keyword("maximum", max, context),
  }),
  bounds: ({ min, max }: Limits): Bounds => ({
    measure: "value",
    ...(min !== undefined && isKnown(min) && { min }),
    ...(max !== undefined && isKnown(max) && { max }),
  }),
};

function insteadOfLimit(forSizes: string): Check["instead"] {
  return { ...Object.fromEntries(SIZED.map((kind) => [kind, forSizes])), date: "DateRange" };
}

function multipleOf(value: Expression, step: Numeric, context: Context): Expression {
  const { js } = context;
  const exactly = (): Expression => js`${isMultiple}(${value}, ${step})`;
  if (!isKnown(step)) return js`${isMultipleOfAny}(${value}, ${step})`;
  if (!isUsableStep(step)) return exactly();
  const { units, places } = toScaled(step);
  if (places === 0) {
    return context.kinds.includes("number") ? exactly() : js`${value} % ${units} === 0n`;
  }
  if (places > EXACT_DIGITS || units >= powerOfTen(EXACT_DIGITS)) return exactly();
  // Rounding to the nearest multiple gives the value back only if it was one.
  const scale = powerOfTen(places);
  const nearest =
    units === 1n
      ? js`Math.round(${value} * ${scale}) / ${scale}`
      : js`(Math.round(${value} / ${step}) * ${Number(units)}) / ${scale}`;
  return byKind(value, context, {
    number: () =>
      js`Math.abs(${value}) < ${powerOfTen(EXACT_DIGITS - places)} ? ${nearest} === ${value} : ${exactly()}`,
    other: exactly,
  });
}

function isUsableStep(step: number | bigint): boolean {
  return step > 0 && step !== Infinity;
}

/** The condition of a check that every bigint passes. */
function unlessBigint(value: Expression, condition: Expression, { js, kinds }: Context): Expression {
  if (!kinds.includes("number")) return js`true`;
  return kinds.includes("bigint") ? js`typeof ${value} === "bigint" || ${condition}` : condition;
}

export const number = {
  Min: check({ ...limited, arguments: { min: numeric }, instead: insteadOfLimit("MinLength") }),

  Max: check({ ...limited, arguments: { max: numeric }, instead: insteadOfLimit("MaxLength") }),

  Range: check({
    ...limited,
    arguments: { min: numeric, max: numeric },
    problem: ({ min, max }) =>
      isKnown(min) && isKnown(max) && min > max
        ? {
            message: `No value is at least ${min} and at most ${max}.`,
            fix: "Swap the arguments: the minimum comes first.",
          }
        : undefined,
    instead: insteadOfLimit("Size"),
  }),

  Positive: check({
    ...onNumbers,
    passes: (value, _args, { js }) => js`${value} > 0`,
    schema: () => ({ exclusiveMinimum: 0 }),
    bounds: () => ({ measure: "value", min: 0, excludesMin: true }),
    instead: { string: "DecimalMin" },
  }),

  PositiveOrZero: check({
    ...onNumbers,
    passes: (value, _args, { js }) => js`${value} >= 0`,
    schema: () => ({ minimum: 0 }),
    bounds: () => ({ measure: "value", min: 0 }),
    instead: { string: "DecimalMin" },
  }),

  Negative: check({
    ...onNumbers,
    passes: (value, _args, { js }) => js`${value} < 0`,
    schema: () => ({ exclusiveMaximum: 0 }),
    bounds: () => ({ measure: "value", max: 0, excludesMax: true }),
    instead: { string: "DecimalMax" },
  }),

  NegativeOrZero: check({
    ...onNumbers,
    passes: (value, _args, { js }) => js`${value} <= 0`,
    schema: () => ({ maximum: 0 }),
    bounds: () => ({ measure: "value", max: 0 }),
    instead: { string: "DecimalMax" },
  }),

  Integer: check({
    ...onNumbers,
    passes: (value, _args, context) => unlessBigint(value, context.js`Number.isInteger(${value})`, context),
    impliesKind: () => "number",
    schema: (_args, kind) => (kind === "number" ? { type: "integer" } : undefined),
    instead: { string: "Digits" },
  }),

  Finite: check({
    ...onNumbers,
    passes: (value, _args, context) => unlessBigint(value, context.js`Number.isFinite(${value})`, context),
    impliesKind: () => "number",
  }),

  MultipleOf: check({
    ...onNumbers,
    arguments: { step: numeric },
    passes: (value, { step }, context) => multipleOf(value, step, context),
    schema: ({ step }, _kind, context) =>
      isKnown(step)
        ? keyword("multipleOf", step, context)
        : { multipleOf: context.js`${step} > 0 ? ${jsonNumber}(${step}) : undefined` },
    problem: ({ step }) =>
      isKnown(step) && !isUsableStep(step)
        ? {
            message: `@MultipleOf cannot count in steps of ${step}.`,
            fix: "Give it a finite step above zero, such as @MultipleOf(0.01).",
          }
        : undefined,
    instead: { string: "Digits" },
  }),
};
