import { notCompiled } from "./uncompiled.ts";

/** One fault in a value. It never holds the value, unless a message asks for it with `{received}`. */
export interface Issue {
  /** Where the fault is, such as `["lines", 0, "sku"]`. It is `[]` for the object itself. */
  path: (string | number)[];
  /** The decorator's name, `"NotNull"` for a missing value, or `"Type"` for one of the wrong type. */
  constraint: string;
  /** Such as "age must be greater than or equal to 0". */
  message: string;
  /** The constraint's arguments, such as `{ min: 0 }`. */
  params?: Record<string, unknown>;
}

/** What a failed check throws. It is not a class: recognise it with `isValidationError`. */
export interface ValidationError extends Error {
  name: "ValidationError";
  code: "ERR_VALIDATION";
  /** One issue from a constructor or `check`, and every issue from `parse`. */
  issues: Issue[];
}

/**
 * Tells whether something that was thrown is a failed check.
 *
 * @example
 * ```ts
 * try {
 *   new Customer(name, age);
 * } catch (error) {
 *   if (!isValidationError(error)) throw error;
 *   console.log(error.issues);
 * }
 * ```
 */
export function isValidationError(error: unknown): error is ValidationError;
export function isValidationError(): never {
  throw notCompiled("isValidationError");
}
