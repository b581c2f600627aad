import type { Constraint, ConstraintOptions, Constraints, WrongMemberType } from "./constraint.ts";
import type { AcceptedByAll, Given, IfMisfit } from "./fit.ts";
import type { Class, Instance } from "./members.ts";
import { notCompiled, uncompiled } from "./uncompiled.ts";

interface IsOptions extends ConstraintOptions {
  /** On a class: the member to blame, or the keys that lead to it. By default, the object itself. */
  path?: string | readonly (string | number)[];
}

/** Lets `rules` give a test's parameters their types. */
export interface Tests<Value, Self> {
  /** Exists in the types only. */
  "~test"?(value: Value, self: Self): void;
}

interface OnClass<Value> {
  <C extends Class>(
    target: C & IfMisfit<Instance<C>, Value>,
    context?: { kind: "class" },
  ): WrongMemberType<Instance<C>, Value>;
  (target: Class, context?: { kind: "class" }): void;
}

/**
 * Checks with a test of your own, or applies a composed constraint. Only `true` passes, and a string that
 * the test returns is the message.
 *
 * On a member, the test gets the value and the object (a parameter has no object). On a class, it gets the
 * object, after its fields have passed, and the option `path` says which member to blame.
 *
 * @example
 * ```ts
 * class Room { @Is((beds: number) => beds % 2 === 0, { message: "{name} must be even" }) beds: number }
 * ```
 */
export const Is: {
  // A decorator's argument cannot learn its type from the member, so an unannotated parameter is `any`.
  <Value = any, Self = any>(
    test: (value: Value, self: Self) => boolean | string,
    options?: IsOptions,
  ): Constraint<Given<Value>> & OnClass<Given<Value>> & Tests<Value, Self>;
  <Value>(
    constraint: Constraint<Value>,
    options?: IsOptions,
  ): Constraint<Given<Value>> & OnClass<Given<Value>>;
} = uncompiled("Is");

/**
 * Applies constraints to a field only if a test of the object holds. The field's type is always checked, so to
 * require a value under a condition, declare it optional and list `NotNull`.
 *
 * @example
 * ```ts
 * class Customer {
 *   isCompany!: boolean;
 *   @When((self: Customer) => self.isCompany, NotNull, NotBlank) vatId?: string;
 * }
 * ```
 */
// As for `Is`, an unannotated parameter is `any`.
export const When: {
  <Parts extends Constraints, Self = any>(
    test: (self: Self) => unknown,
    ...constraints: Parts
  ): Constraint<AcceptedByAll<Parts>>;
  <Parts extends Constraints, Self = any>(
    test: (self: Self) => unknown,
    ...constraintsAndOptions: [...Parts, ConstraintOptions]
  ): Constraint<AcceptedByAll<Parts>>;
} = uncompiled("When");

/** The same as `Bare`, but not exported, so that a library's declarations spell it out instead of importing it. */
type Composed<Value> = Constraint<Value> & ((options?: ConstraintOptions) => Constraint<Value>);

/**
 * Composes constraints into one, whose issues are those of its parts. Apply it anywhere as `@Is(Username)`.
 * Plain `@Username` works wherever the plugin can read the module that it comes from.
 *
 * @example
 * ```ts
 * export const Username = constraint(NotBlank, Size({ min: 3, max: 20 }));
 * ```
 */
export function constraint<Parts extends Constraints>(...constraints: Parts): Composed<AcceptedByAll<Parts>>;
/** Composes constraints into one, and gives its `message` and `groups` to the parts that have none. */
export function constraint<Parts extends Constraints>(
  ...constraintsAndOptions: [...Parts, ConstraintOptions]
): Composed<AcceptedByAll<Parts>>;
export function constraint(): never {
  throw notCompiled("constraint");
}
