import type { Issue } from "./errors.ts";
import type { Class, Instance } from "./members.ts";
import { notCompiled } from "./uncompiled.ts";
import type { Rules, Validator } from "./validated.ts";

/** The options of `validate`, `check`, `parse`, `safeParse` and `schema`. */
export interface ValidateOptions {
  /** Exactly the groups to check. By default, `["default"]`, which holds the constraints with no group. */
  groups?: readonly string[] | undefined;
  /** One of the plugin's `locales`, for the messages. `de-AT` falls back to `de`, and then to the first. */
  locale?: string | undefined;
}

/** What `safeParse` returns. */
export type SafeParseResult<T> =
  { success: true; data: T; issues?: undefined } | { success: false; issues: Issue[]; data?: undefined };

/** An instance without its methods, at any depth: all that valid plain data is known to have. */
type Data<T> = T extends
  string | number | bigint | boolean | symbol | Function | Date | RegExp | ArrayBufferView
  ? T
  : T extends readonly unknown[]
    ? { [Index in keyof T]: Data<T[Index]> }
    : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
      ? CollectedData<T>
      : T extends object
        ? { [Key in keyof T as IsMethod<T[Key]> extends true ? never : Key]: Data<T[Key]> }
        : T;

type CollectedData<T> =
  T extends Map<infer Key, infer Value>
    ? Map<Key, Data<Value>>
    : T extends ReadonlyMap<infer Key, infer Value>
      ? ReadonlyMap<Key, Data<Value>>
      : T extends Set<infer Value>
        ? Set<Data<Value>>
        : T extends ReadonlySet<infer Value>
          ? ReadonlySet<Data<Value>>
          : never;

type IsMethod<T> = unknown extends T ? false : [T] extends [Function] ? true : false;

/** A value of the right type can still be invalid. This mark keeps TypeScript from ruling that out. */
type Passed = { readonly "~valid": unknown };

/** Returns every issue of plain data or of an instance, and `[]` when it is valid. */
export function validate(type: Class | Rules, value: unknown, options?: ValidateOptions): Issue[];
export function validate(): never {
  throw notCompiled("validate");
}

/** Throws a `ValidationError` at the first issue of plain data or of an instance. */
export function check(type: Class | Rules, value: unknown, options?: ValidateOptions): void;
export function check(): never {
  throw notCompiled("check");
}

/**
 * Tells whether plain data or an instance is valid. It builds no issues, so it is the fastest way to ask.
 *
 * Plain data stays plain: the value narrows to the class's properties, without its methods. TypeScript cannot
 * tell a getter or a defaulted input from the others, so use `parse` where you need those.
 */
export function is<C extends Class>(type: C, value: unknown): value is Data<Instance<C>> & Passed;
/** Tells whether a value is valid for a type. Plain data in the place of a class stays plain. */
export function is<T>(type: Validator<T>, value: unknown): value is Data<T> & Passed;
/** Tells whether a value follows the rules. It builds no issues, so it is the fastest way to ask. */
export function is<T>(type: Rules<T>, value: unknown): value is T & Passed;
export function is(_type: unknown, _value: unknown): never {
  throw notCompiled("is");
}

/**
 * Builds an instance of a `@Validated` class from plain data, nested instances too, or throws one
 * `ValidationError` with every issue.
 */
export function parse<C extends Class>(type: C, data: unknown, options?: ValidateOptions): Instance<C>;
/** Gives a checked and converted copy of the data, or throws one `ValidationError` with every issue. */
export function parse<T>(type: Validator<T>, data: unknown, options?: ValidateOptions): T;
export function parse(): never {
  throw notCompiled("parse");
}

/**
 * Like `parse`, but returns the issues instead of throwing them.
 *
 * @example
 * ```ts
 * const result = safeParse(SignUp, await request.json());
 * if (!result.success) return Response.json(result.issues, { status: 422 });
 * ```
 */
export function safeParse<C extends Class>(
  type: C,
  data: unknown,
  options?: ValidateOptions,
): SafeParseResult<Instance<C>>;
/** Like `parse`, but returns the issues instead of throwing them. */
export function safeParse<T>(
  type: Validator<T>,
  data: unknown,
  options?: ValidateOptions,
): SafeParseResult<T>;
export function safeParse(): never {
  throw notCompiled("safeParse");
}
