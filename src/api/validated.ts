import type { Constraint } from "./constraint.ts";
import type { Tests } from "./custom.ts";
import type { Fitting, Given, Present } from "./fit.ts";
import type { Class } from "./members.ts";
import { notCompiled, uncompiled } from "./uncompiled.ts";

/** The options of `@Validated`. */
export interface ValidatedOptions {
  /** `"reject"` reports each key that is not an input, as an `"Unknown"` issue. By default they are dropped. */
  unknown?: "reject";
  /**
   * Lets `parse` take `FormData`, `URLSearchParams` or strings, and read numbers, booleans and repeated keys
   * from them. An empty string counts as absent.
   */
  coerce?: boolean;
  /** Parses a value object that has one input from its bare value. */
  scalar?: boolean;
  /** Embeds the class's JSON Schema, for `jsonSchema` and `schema`. */
  jsonSchema?: boolean;
  /** `false` leaves out the code for `parse`, `safeParse` and `schema`. */
  parse?: boolean;
  /** Adds a `toJSON` method that writes what `parse` reads. Subclasses get one too. */
  toJSON?: boolean;
}

interface OnClass {
  (target: Class, context?: { kind: "class" }): void;
}

/**
 * Adds a validator to a class, for `validate`, `check`, `is`, `parse`, `safeParse` and `schema`. It checks
 * the declared type of every input, constrained or not.
 *
 * @example
 * ```ts
 * export @Validated class SignUp { @Email email!: string }
 *
 * const signUp = parse(SignUp, await request.json());
 * ```
 */
export const Validated: OnClass & ((options?: ValidatedOptions) => OnClass) = uncompiled("Validated");

/**
 * Descends into a member whose type is a class, or a collection of one. Where no annotation names the class,
 * or to use `rules`, pass a function that returns it.
 *
 * @example
 * ```ts
 * class Order {
 *   @Valid customer: Customer;
 *   @Valid(() => Line) lines;
 * }
 * ```
 */
export const Valid: Constraint<object> &
  // TypeScript does not look into a function whose result is `void`, so `rules` can refer to themselves.
  ((target?: () => void) => Constraint<object>) = uncompiled("Valid");

/** Lets an input of a `@Validated` class through although its type cannot be checked. */
export const Unchecked: Constraint<unknown> & (() => Constraint<unknown>) = uncompiled("Unchecked");

/** A validator for values of type `T`, made by `rules`. */
export interface Rules<T = unknown> {
  /** Exists in the types only. */
  readonly "~rules": T;
}

/** A validator and parser for values of type `T`, made by `validated`. */
export interface Validator<T = unknown> extends Rules<T> {
  /** Exists in the types only. */
  readonly "~parses": true;
}

/**
 * Makes a validator from a type, for `validate`, `check`, `is`, `parse`, `safeParse`, `schema`, `jsonSchema` and
 * `Valid`. `Partial`, `Required`, `Pick` and `Omit` of a class keep its constraints.
 *
 * @example
 * ```ts
 * const UserPatch = validated<Partial<Omit<User, "id">>>();
 *
 * const changes = parse(UserPatch, await request.json());
 * ```
 */
export function validated<T>(options?: Omit<ValidatedOptions, "scalar" | "toJSON">): Validator<T>;
export function validated(): never {
  throw notCompiled("validated");
}

type RulesByKey<T> = {
  readonly [Key in keyof T]?: readonly (Fitting<T[Key]> & Tests<Present<T[Key]>, T>)[];
};

/**
 * Makes a validator for a type that you cannot decorate. `validate`, `check`, `is` and `Valid` take it.
 *
 * @example
 * ```ts
 * const ItemRules = rules<Item>({
 *   id: [Min(1)],
 *   tags: [Each(NotBlank)],
 *   parent: [Optional, Valid(() => ItemRules)],
 * });
 * ```
 */
// With no type argument, as in JavaScript, any key takes any constraint.
export function rules<T extends object = Record<string, any>>(
  constraints: RulesByKey<Given<T>>,
): Rules<Given<T>>;
export function rules(): never {
  throw notCompiled("rules");
}
