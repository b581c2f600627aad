import type { Issue } from "./errors.ts";
import type { Class, Instance } from "./members.ts";
import { notCompiled } from "./uncompiled.ts";
import type { ValidateOptions } from "./validate.ts";
import type { Validator } from "./validated.ts";

/** A JSON Schema of draft 2020-12, which is also an OpenAPI 3.1 schema object. */
export interface JsonSchema {
  $schema?: string;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  [keyword: string]: unknown;
}

/**
 * A Standard Schema v1 that parses to a `T`. Its input is `any`: a class's type does not show which keys its
 * constructor takes, and form libraries refuse `unknown`.
 */
export interface Schema<T = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    /** Standard JSON Schema. It needs the option `jsonSchema`. The targets are `draft-2020-12`, `draft-07` and `openapi-3.0`. */
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => JsonSchema;
      readonly output: (options: { readonly target: string }) => JsonSchema;
    };
    /** Exists in the types only. */
    readonly types?: { readonly input: any; readonly output: T } | undefined;
  };
}

/**
 * Wraps `parse` as a Standard Schema, for the libraries that take one.
 *
 * @example
 * ```ts
 * app.post("/users", sValidator("json", schema(SignUp)), (c) => c.json(save(c.req.valid("json"))));
 * ```
 */
export function schema<C extends Class>(type: C, options?: ValidateOptions): Schema<Instance<C>>;
/** Wraps `parse` of a type as a Standard Schema. */
export function schema<T>(type: Validator<T>, options?: ValidateOptions): Schema<T>;
export function schema(): never {
  throw notCompiled("schema");
}

/** Returns the JSON Schema of what `parse` accepts. The class or validator needs the option `jsonSchema: true`. */
export function jsonSchema(type: Class | Validator): JsonSchema;
export function jsonSchema(): never {
  throw notCompiled("jsonSchema");
}
