import type { Bare, Constraint, ConstraintOptions, Constraints } from "./constraint.ts";
import type { AcceptedByAll } from "./fit.ts";
import { uncompiled } from "./uncompiled.ts";

type Collection<Element> =
  | readonly Element[]
  | (ArrayBufferView & ArrayLike<Element>)
  | ReadonlySet<Element>
  | ReadonlyMap<unknown, Element>
  | Record<string, Element>;

/** The keys of a record are strings at run time, whatever their declared type. */
type Keyed<Key> =
  | ReadonlyMap<Key, unknown>
  | (string extends Key ? Record<string, unknown> : Key extends string ? Record<string, unknown> : never);

/**
 * Applies constraints to each element of an array, typed array or `Set`, or each value of a `Map` or a
 * declared `Record`. An element is required, unless its type or `Optional` says otherwise.
 *
 * @example
 * ```ts
 * class Post {
 *   @Each(NotBlank, MaxLength(20)) tags: string[];
 *   @Each(Each(Finite)) matrix: number[][];
 * }
 * ```
 */
export const Each: {
  <Parts extends Constraints>(...constraints: Parts): Constraint<Collection<AcceptedByAll<Parts>>>;
  <Parts extends Constraints>(
    ...constraintsAndOptions: [...Parts, ConstraintOptions]
  ): Constraint<Collection<AcceptedByAll<Parts>>>;
} = uncompiled("Each");

/**
 * Applies constraints to each key of a `Map` or a declared `Record`.
 *
 * @example
 * ```ts
 * class Stock { @Keys(Uuid) @Each(Min(0)) counts: Map<string, number> }
 * ```
 */
export const Keys: {
  <Parts extends Constraints>(...constraints: Parts): Constraint<Keyed<AcceptedByAll<Parts>>>;
  <Parts extends Constraints>(
    ...constraintsAndOptions: [...Parts, ConstraintOptions]
  ): Constraint<Keyed<AcceptedByAll<Parts>>>;
} = uncompiled("Keys");

/** The collection must not hold the same element twice. Dates are compared by time, other objects by identity. */
export const Unique: Bare<Collection<unknown>> = uncompiled("Unique");
