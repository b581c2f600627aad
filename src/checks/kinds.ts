import type { Expression } from "@babel/types";
import type { Code } from "./code.ts";
import { isDate, isMap, isRecord, isSet, isTypedArray } from "./helpers.generated.ts";

/** What a value is at run time. A `record` is a plain object used as a dictionary; `object` is any other. */
export const KINDS = [
  "string",
  "number",
  "bigint",
  "boolean",
  "symbol",
  "function",
  "array",
  "typedArray",
  "date",
  "set",
  "map",
  "record",
  "object",
] as const;

export type Kind = (typeof KINDS)[number];

const KIND_HELPERS = {
  date: isDate,
  set: isSet,
  map: isMap,
  typedArray: isTypedArray,
  record: isRecord,
};

/** The condition that any value at all is of a kind. `NaN` and an invalid `Date` are of none. */
export function isKind(value: Expression, kind: Kind, { js }: Code): Expression {
  switch (kind) {
    case "number":
      return js`typeof ${value} === "number" && !Number.isNaN(${value})`;
    case "string":
    case "bigint":
    case "boolean":
    case "symbol":
    case "function":
      return js`typeof ${value} === ${kind}`;
    case "array":
      return js`Array.isArray(${value})`;
    case "object":
      return js`typeof ${value} === "object" && ${value} !== null && !Array.isArray(${value})`;
    default:
      return js`${KIND_HELPERS[kind]}(${value})`;
  }
}
