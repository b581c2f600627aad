import type { Expression } from "@babel/types";
import { helper, type Code } from "./code.ts";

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

// Calling a built-in method on the value accepts one from another realm and refuses a fake.
export const isDate = helper("isDate")`function (value) {
  try {
    return typeof value === "object" && !Number.isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}`;

// A working instance is enough, so that the proxies of reactive frameworks pass.
export const isSet = helper("isSet")`function (value) {
  try {
    return value.size >= 0 && (value instanceof Set || typeof Set.prototype.has.call(value) === "boolean");
  } catch {
    return false;
  }
}`;

export const isMap = helper("isMap")`function (value) {
  try {
    return value.size >= 0 && (value instanceof Map || typeof Map.prototype.has.call(value) === "boolean");
  } catch {
    return false;
  }
}`;

const isTypedArray = helper("isTypedArray")`function (value) {
  return ArrayBuffer.isView(value) && "length" in value;
}`;

export const isRecord = helper("isRecord")`function (value) {
  return Object.prototype.toString.call(value) === "[object Object]";
}`;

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
