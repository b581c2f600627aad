import { isUnseen, typeOf, type Literal, type Shape, type Type } from "../../model/types.ts";

export const STRING = typeOf({ kind: "string" });
export const NUMBER = typeOf({ kind: "number" });
export const BOOLEAN = typeOf({ kind: "boolean" });
export const SYMBOL = typeOf({ kind: "symbol" });
export const FUNCTION = typeOf({ kind: "function" });
export const ANY = typeOf({ kind: "unseen", text: "any" });
export const NEVER = typeOf();
export const UNDEFINED: Type = { ...NEVER, optional: true };
export const NULL: Type = { ...NEVER, nullable: true };

/** Signatures are not read, so each gets a shape of its own: no two may pass for the same. */
export function someFunction(): Type {
  return typeOf({ kind: "function", isNarrower: true });
}

export function literalType(...values: readonly Literal["value"][]): Type {
  return typeOf(...values.map((value): Shape => ({ kind: "literal", value })));
}

export function isLiteralValue(value: unknown): value is Literal["value"] {
  return ["string", "number", "bigint", "boolean"].includes(typeof value);
}

export function isPrimitive({ kind }: Shape): boolean {
  return ["string", "number", "bigint", "boolean", "symbol", "literal"].includes(kind);
}

/** Whether it is `unknown` or `any`, as opposed to a type that says something we cannot see. */
export function isTop(shape: Shape, which = ["unknown", "any"]): boolean {
  return isUnseen(shape) && which.includes(shape.text);
}

/** Whether what the type holds at its top is known in full. */
export function isExact(type: Type): boolean {
  return !type.parameter && !type.shapes.some(isUnseen);
}

/** The members of a union, with `boolean` as its two values. */
export function casesOf(type: Type): Type[] {
  return [
    ...type.shapes.flatMap((shape) =>
      shape.kind === "boolean" ? [literalType(true), literalType(false)] : [typeOf(shape)],
    ),
    ...(type.optional ? [UNDEFINED] : []),
    ...(type.nullable ? [NULL] : []),
  ];
}

/** Whether two types are evidently the same, without a look inside them. */
export function isSame(a: Type, b: Type): boolean {
  const isAlike = (x: Shape, y: Shape): boolean =>
    x === y || (x.kind === "literal" && y.kind === "literal" && x.value === y.value && x.ofEnum === y.ofEnum);
  return (
    a.optional === b.optional &&
    a.nullable === b.nullable &&
    a.parameter === b.parameter &&
    a.shapes.length === b.shapes.length &&
    a.shapes.every((shape, index) => isAlike(shape, b.shapes[index]!))
  );
}

/** Each result, or nothing if one is missing. */
export function allOrNothing<T>(results: readonly (T | undefined)[]): T[] | undefined {
  return results.includes(undefined) ? undefined : (results as T[]);
}
