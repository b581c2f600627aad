import type { Bare, Constraint, ConstraintOptions } from "./constraint.ts";
import { uncompiled } from "./uncompiled.ts";

type Sized =
  | string
  | readonly unknown[]
  | (ArrayBufferView & ArrayLike<unknown>)
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Record<string, unknown>;

/** Refuses `null` and `undefined`, even where the declared type allows them. */
export const NotNull: Bare<unknown> = uncompiled("NotNull");

/** The value must be `null` or `undefined`. */
export const Null: Bare<unknown> = uncompiled("Null");

/**
 * Allows `null` and `undefined`, which then skip the member's other constraints. In TypeScript, `?`,
 * `| undefined` and `| null` say the same more precisely.
 */
export const Optional: Bare<unknown> = uncompiled("Optional");

/** The string must hold a character that is not Unicode white space. */
export const NotBlank: Bare<string> = uncompiled("NotBlank");

/** The string, array, typed array, `Set`, `Map` or declared `Record` must not be empty. */
export const NotEmpty: Bare<Sized> = uncompiled("NotEmpty");

interface SizeOptions extends ConstraintOptions {
  /** The smallest size that passes. */
  min?: number;
  /** The largest size that passes. */
  max?: number;
}

/**
 * Bounds the size of a string (in code points), array, typed array, `Set`, `Map` or declared `Record`.
 *
 * @example
 * ```ts
 * class Mail { @Size({ min: 1, max: 78 }) subject: string }
 * ```
 */
export const Size: (options: SizeOptions & ({ min: number } | { max: number })) => Constraint<Sized> =
  uncompiled("Size");

/** The string must have at least `min` code points, or the collection that many elements. */
export const MinLength: (min: number, options?: ConstraintOptions) => Constraint<Sized> =
  uncompiled("MinLength");

/** The string must have at most `max` code points, or the collection that many elements. */
export const MaxLength: (max: number, options?: ConstraintOptions) => Constraint<Sized> =
  uncompiled("MaxLength");
