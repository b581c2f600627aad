import { instantOf } from "../date-text.ts";
import { isMap, isRecord, isSet } from "../kinds.ts";

// Each of these gives back what it cannot convert, for the checks to refuse. Collections are always copied.

type Convert = (item: unknown, index?: number) => unknown;

/** Reading a bigint takes more than linear time, so its digits are limited. */
export const bigintText = /^-?\d{1,10000}$/;
export const numberText = /^[+-]?(?:\d\d*(?:\.\d*)?|\.\d\d*)(?:[eE][+-]?\d\d*)?$/;

export function toDate(value: unknown): unknown {
  const time = typeof value === "string" ? instantOf(value) : NaN;
  return Number.isNaN(time) ? value : new Date(time);
}

export function toBigInt(value: unknown): unknown {
  return typeof value === "string" && bigintText.test(value) ? BigInt(value) : value;
}

export function toNumber(value: unknown): unknown {
  const number = typeof value === "string" && numberText.test(value.trim()) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : value;
}

export function toBoolean(value: unknown): unknown {
  if (["true", "on", "yes", "1"].includes(value as string)) return true;
  return ["false", "off", "no", "0"].includes(value as string) ? false : value;
}

export function toBooleanOfAnyCase(value: unknown): unknown {
  const read = typeof value === "string" ? toBoolean(value.toLowerCase()) : value;
  return typeof read === "boolean" ? read : value;
}

export function toArray(value: unknown, convert?: Convert): unknown {
  if (!Array.isArray(value)) return value;
  return convert
    ? Array.prototype.map.call(value, (item, i) => convert(item, i))
    : Array.prototype.slice.call(value);
}

export function toSet(value: unknown, convert?: Convert): unknown {
  return Array.isArray(value) || isSet(value) ? new Set(Array.from(value, convert!)) : value;
}

export function toMap(
  value: unknown,
  convert: Convert = (item) => item,
  convertKey: Convert = (key) => key,
): unknown {
  const entries = isRecord(value) ? Object.entries(value) : isMap(value) && Array.from(value);
  return entries ? new Map(entries.map(([key, item]) => [convertKey(key), convert(item)])) : value;
}

export function toRecord(value: unknown, convert: Convert = (item) => item): unknown {
  if (!isRecord(value)) return value;
  const record: Record<string, unknown> = {};
  for (const key of Object.keys(value)) if (key !== "__proto__") record[key] = convert(value[key]);
  return record;
}
