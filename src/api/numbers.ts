import type { Bare, Constraint, ConstraintOptions } from "./constraint.ts";
import { uncompiled } from "./uncompiled.ts";

type Numeric = number | bigint;
type Decimal = number | bigint | string;

/** The number or bigint must be `min` or more. For the length of a string, use `MinLength`. */
export const Min: (min: Numeric, options?: ConstraintOptions) => Constraint<Numeric> = uncompiled("Min");

/** The number or bigint must be `max` or less. For the length of a string, use `MaxLength`. */
export const Max: (max: Numeric, options?: ConstraintOptions) => Constraint<Numeric> = uncompiled("Max");

/** The number or bigint must be from `min` to `max`, both included. */
export const Range: (min: Numeric, max: Numeric, options?: ConstraintOptions) => Constraint<Numeric> =
  uncompiled("Range");

/** The number or bigint must be greater than zero. */
export const Positive: Bare<Numeric> = uncompiled("Positive");

/** The number or bigint must be zero or greater. */
export const PositiveOrZero: Bare<Numeric> = uncompiled("PositiveOrZero");

/** The number or bigint must be less than zero. */
export const Negative: Bare<Numeric> = uncompiled("Negative");

/** The number or bigint must be zero or less. */
export const NegativeOrZero: Bare<Numeric> = uncompiled("NegativeOrZero");

/** The number must be whole. Every bigint passes. */
export const Integer: Bare<Numeric> = uncompiled("Integer");

/** The number must not be infinite. Every bigint passes. */
export const Finite: Bare<Numeric> = uncompiled("Finite");

/** The number or bigint must be a multiple of `step`, as written in decimal: 19.99 is a multiple of 0.01. */
export const MultipleOf: (step: Numeric, options?: ConstraintOptions) => Constraint<Numeric> =
  uncompiled("MultipleOf");

interface DecimalBoundOptions extends ConstraintOptions {
  /** Whether the bound itself passes. By default it does. */
  inclusive?: boolean;
}

/** The number, bigint or decimal string must be at least `min`, such as `"0.5"`. The comparison is exact. */
export const DecimalMin: (min: string, options?: DecimalBoundOptions) => Constraint<Decimal> =
  uncompiled("DecimalMin");

/** The number, bigint or decimal string must be at most `max`, such as `"99.99"`. The comparison is exact. */
export const DecimalMax: (max: string, options?: DecimalBoundOptions) => Constraint<Decimal> =
  uncompiled("DecimalMax");

interface DigitsOptions extends ConstraintOptions {
  /** The most digits before the decimal point. */
  integer: number;
  /** The most digits after the decimal point. */
  fraction: number;
}

/**
 * Limits the digits of a number, bigint or decimal string.
 *
 * @example
 * ```ts
 * class Price { @Digits({ integer: 6, fraction: 2 }) amount: string }
 * ```
 */
export const Digits: (options: DigitsOptions) => Constraint<Decimal> = uncompiled("Digits");
