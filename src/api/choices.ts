import type { Bare, Constraint, ConstraintOptions } from "./constraint.ts";
import type { Present } from "./fit.ts";
import type { Class } from "./members.ts";
import { uncompiled } from "./uncompiled.ts";

/** The values of an array or an enum. */
type Values<List> = List extends readonly (infer Value)[] ? Value : List[keyof List];

/** A list fits a member by its kind of value: `"red"` may well be the value of some enum's member. */
type KindOf<Value> = [Present<Value>] extends [never] ? unknown : Widened<Present<Value>>;

type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : Value extends boolean
        ? boolean
        : unknown;

/** The boolean must be `true`. */
export const AssertTrue: Bare<boolean> = uncompiled("AssertTrue");

/** The boolean must be `false`. */
export const AssertFalse: Bare<boolean> = uncompiled("AssertFalse");

/**
 * The value must be in an array, or be one of an enum's values (not one of its names).
 *
 * @example
 * ```ts
 * class Money { @OneOf(["EUR", "USD"]) currency: string }
 * ```
 */
export const OneOf: <List extends readonly unknown[] | Record<string, unknown>>(
  values: List,
  options?: ConstraintOptions,
) => Constraint<KindOf<Values<List>>> = uncompiled("OneOf");

/** The value must not be in the array. */
export const NoneOf: <List extends readonly unknown[]>(
  values: List,
  options?: ConstraintOptions,
) => Constraint<KindOf<Values<List>>> = uncompiled("NoneOf");

/** The value must be an instance of the class, or of a subclass. */
export const InstanceOf: (type: Class, options?: ConstraintOptions) => Constraint<object> =
  uncompiled("InstanceOf");
