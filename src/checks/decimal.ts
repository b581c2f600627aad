import type { Expression } from "@babel/types";
import { decimalPattern as DECIMAL_TEXT } from "../helpers/decimal.ts";
import { byKind } from "./by-kind.ts";
import { check, isKnown, type Argument, type Check, type Context, type Problem } from "./check.ts";
import type { Piece } from "./code.ts";
import {
  compareDecimal,
  compareDigits,
  decimalPattern,
  decimalText,
  hasDigits,
  jsonNumber,
} from "./helpers.generated.ts";
import type { Kind } from "./kinds.ts";
import { count, flag, numericText } from "./parameters.ts";
import { compareScaled, EXACT_DIGITS, powerOfTen, toScaled } from "./scaled.ts";

const DECIMAL_KINDS: readonly Kind[] = ["string", "number", "bigint"];

/** Limits on digits up to this are written out, as a regex or a literal. */
const MOST_INLINE_DIGITS = 40;

type Side = "min" | "max";

/** A limit on one kind of value that lets through exactly what the decimal limit does. */
interface NativeLimit<T> {
  limit: T;
  inclusive: boolean;
}

/** `above` is the sign of `limit` minus the decimal that it stands for. */
function nativeLimit<T>(side: Side, limit: T, above: number, inclusive: boolean): NativeLimit<T> {
  return { limit, inclusive: above === 0 ? inclusive : above > 0 === (side === "min") };
}

function numberLimit(side: Side, decimal: string, inclusive: boolean): NativeLimit<number> {
  const limit = Number(decimal);
  const above = Number.isFinite(limit) ? compareScaled(toScaled(limit), toScaled(decimal)) : limit;
  return nativeLimit(side, limit, above, inclusive);
}

function bigintLimit(side: Side, decimal: string, inclusive: boolean): NativeLimit<bigint> {
  const exact = toScaled(decimal);
  const limit = exact.units / 10n ** BigInt(exact.places);
  return nativeLimit(side, limit, compareScaled(toScaled(limit), exact), inclusive);
}

function within(
  value: Expression,
  side: Side,
  { limit, inclusive }: NativeLimit<Piece>,
  { js }: Context,
): Expression {
  if (side === "min") return inclusive ? js`${value} >= ${limit}` : js`${value} > ${limit}`;
  return inclusive ? js`${value} <= ${limit}` : js`${value} < ${limit}`;
}

function isDecimalText(limit: Argument<string>): limit is string {
  return typeof limit === "string" && DECIMAL_TEXT.test(limit);
}

function limitKeyword(side: Side, inclusive: boolean): string {
  if (side === "min") return inclusive ? "minimum" : "exclusiveMinimum";
  return inclusive ? "maximum" : "exclusiveMaximum";
}

function decimalLimit(side: Side): Check {
  // Only the argument named by `side` exists.
  const parameters = { [side]: numericText } as Record<Side, typeof numericText>;
  return check({
    accepts: DECIMAL_KINDS,
    arguments: parameters,
    options: { inclusive: flag },
    passes(value, { [side]: limit, inclusive = true }, context) {
      const { js, once } = context;
      const holds = (order: Expression): Expression => within(order, side, { limit: 0, inclusive }, context);
      if (!isDecimalText(limit)) {
        const exact = once("limit", js`${decimalText}(${limit})`);
        return holds(js`${compareDecimal}(${value}, ${exact}, ${once("rounded", js`Number(${exact})`)})`);
      }
      return byKind(value, context, {
        string: () =>
          js`${decimalPattern}.test(${value}) && ${holds(js`${compareDigits}(${value}, ${limit})`)}`,
        number: () => within(value, side, numberLimit(side, limit, inclusive), context),
        bigint: () => within(value, side, bigintLimit(side, limit, inclusive), context),
      });
    },
    variant: ({ inclusive }) => (inclusive === false ? "exclusive" : undefined),
    schema({ [side]: limit, inclusive = true }, kind, { js }) {
      if (kind === "string") return { pattern: DECIMAL_TEXT.source };
      if (!isKnown(limit)) return { [limitKeyword(side, inclusive)]: js`${jsonNumber}(${limit})` };
      if (!isDecimalText(limit)) return undefined;
      const native = numberLimit(side, limit, inclusive);
      return Number.isFinite(native.limit)
        ? { [limitKeyword(side, native.inclusive)]: native.limit }
        : undefined;
    },
    bounds({ [side]: limit, inclusive = true }) {
      if (!isDecimalText(limit)) return undefined;
      // A rounded limit counts as inclusive, since a decimal string may lie between it and the next number.
      const rounded = Number(limit);
      const isExact = Number.isFinite(rounded) && compareScaled(toScaled(rounded), toScaled(limit)) === 0;
      if (!isExact && Math.abs(rounded) > Number.MAX_SAFE_INTEGER) return undefined;
      const excludes = isExact && !inclusive;
      return side === "min"
        ? { measure: "value", min: rounded, excludesMin: excludes }
        : { measure: "value", max: rounded, excludesMax: excludes };
    },
    problem: ({ [side]: limit }): Problem | undefined =>
      isKnown(limit) && !DECIMAL_TEXT.test(limit)
        ? {
            message: `${JSON.stringify(limit)} is not a decimal.`,
            fix: 'Write digits with an optional sign and point, and no exponent or separator: "-1200.50".',
          }
        : undefined,
    instead: { date: "DateRange" },
  });
}

/** Each run of zeros can be matched in one way only, which keeps the time linear. For `00*`, see grammar/source.ts. */
function digitsPattern(integer: number, fraction: number): string {
  const upTo = (most: number): string => (most === 0 ? "" : `\\d{0,${most}}`);
  const whole = integer === 0 ? "00*" : `(?:00*|0*[1-9]${upTo(integer - 1)})`;
  const part = fraction === 0 ? "00*" : `(?:00*|${upTo(fraction - 1)}[1-9]0*)`;
  return `^[+-]?${whole}(?:\\.${part})?$`;
}

function digits(value: Expression, integer: Piece, fraction: Piece, context: Context): Expression {
  const { js, once } = context;
  const general = (): Expression => js`${hasDigits}(${value}, ${integer}, ${fraction})`;
  if (typeof integer !== "number" || typeof fraction !== "number") return general();
  if (Math.max(integer, fraction) > MOST_INLINE_DIGITS) return general();
  const scale = powerOfTen(fraction);
  const limit = 10n ** BigInt(integer);
  const hasFraction = (): Expression =>
    fraction === 0
      ? js`Number.isInteger(${value})`
      : js`Math.round(${value} * ${scale}) / ${scale} === ${value}`;
  // Arithmetic is exact only on so many digits. Most numbers have no more, even where more are allowed.
  const exactInteger = EXACT_DIGITS - fraction;
  return byKind(value, context, {
    string: () => js`${once("digits", new RegExp(digitsPattern(integer, fraction)))}.test(${value})`,
    number() {
      if (integer <= exactInteger) return js`Math.abs(${value}) < ${Number(limit)} && ${hasFraction()}`;
      if (exactInteger < 0) return general();
      return js`Math.abs(${value}) < ${powerOfTen(exactInteger)} ? ${hasFraction()} : ${general()}`;
    },
    bigint: () => js`${value} > ${-limit} && ${value} < ${limit}`,
  });
}

export const decimal = {
  DecimalMin: decimalLimit("min"),

  DecimalMax: decimalLimit("max"),

  Digits: check({
    accepts: DECIMAL_KINDS,
    options: { integer: count, fraction: count },
    passes: (value, { integer, fraction }, context) => digits(value, integer, fraction, context),
    params: ({ integer, fraction }) => ({ integer, fraction }),
    schema({ integer, fraction }, kind, { js }): Record<string, Piece> {
      if (kind === "string") {
        const isSpelt = typeof integer === "number" && typeof fraction === "number";
        return { pattern: isSpelt ? digitsPattern(integer, fraction) : DECIMAL_TEXT.source };
      }
      // No `multipleOf` for the fraction: validators that divide doubles would refuse 19.99.
      const whole: Record<string, Piece> = {};
      if (kind === "number" && fraction === 0) whole.type = "integer";
      if (typeof fraction === "object") whole.multipleOf = js`${fraction} === 0 ? 1 : undefined`;
      if (typeof integer !== "number") {
        return {
          ...whole,
          exclusiveMinimum: js`${jsonNumber}("-1e" + ${integer})`,
          exclusiveMaximum: js`${jsonNumber}("1e" + ${integer})`,
        };
      }
      const limit = powerOfTen(integer);
      return Number.isFinite(limit) ? { ...whole, exclusiveMinimum: -limit, exclusiveMaximum: limit } : whole;
    },
    bounds({ integer }) {
      if (typeof integer !== "number" || integer > MOST_INLINE_DIGITS) return undefined;
      const limit = 10n ** BigInt(integer);
      // Past the exact digits, another limit may have been rounded up to this one.
      const excludes = integer <= EXACT_DIGITS;
      return { measure: "value", min: -limit, max: limit, excludesMin: excludes, excludesMax: excludes };
    },
    problem: ({ integer, fraction }) =>
      integer === undefined || fraction === undefined
        ? {
            message: "@Digits needs both integer and fraction.",
            fix: "Say how many digits may stand before and after the point: @Digits({ integer: 6, fraction: 2 }).",
          }
        : undefined,
  }),
};
