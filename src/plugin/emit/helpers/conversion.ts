import { helper } from "../../../checks/code.ts";
import { instantOf } from "../../../checks/date-text.ts";
import { isMap, isRecord, isSet } from "../../../checks/helpers.generated.ts";

// Each of these gives back what it cannot convert, for the checks to refuse. Collections are always copied.

/** Reading a bigint takes more than linear time, so its digits are limited. */
export const BIGINT_TEXT = /^-?\d{1,10000}$/;
export const NUMBER_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export const toDate = helper("toDate")`function (value) {
  const time = typeof value === "string" ? ${instantOf}(value) : NaN;
  return Number.isNaN(time) ? value : new Date(time);
}`;

export const toBigInt = helper("toBigInt")`function (value) {
  return typeof value === "string" && ${BIGINT_TEXT}.test(value) ? BigInt(value) : value;
}`;

export const toNumber = helper("toNumber")`function (value) {
  const number = typeof value === "string" && ${NUMBER_TEXT}.test(value.trim()) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : value;
}`;

export const toBoolean = helper("toBoolean")`function (value) {
  if (["true", "on", "yes", "1"].includes(value)) return true;
  return ["false", "off", "no", "0"].includes(value) ? false : value;
}`;

/** A hidden field before a checkbox of the same name sends two values, and the last one counts. */
export const lastOf = helper("lastOf")`function (value) {
  return Array.isArray(value) && Array.prototype.every.call(value, (item) => typeof item === "string") ? value[value.length - 1] : value;
}`;

/** A form sends a list of one as a single value. */
export const listOf = helper("listOf")`function (value) {
  if (Array.isArray(value)) return Array.prototype.filter.call(value, (item) => item !== "");
  return value == null || ${isSet}(value) ? value : [value];
}`;

export const toArray = helper("toArray")`function (value, convert) {
  if (!Array.isArray(value)) return value;
  return convert ? Array.prototype.map.call(value, (item, i) => convert(item, i)) : Array.prototype.slice.call(value);
}`;

export const toSet = helper("toSet")`function (value, convert) {
  return Array.isArray(value) || ${isSet}(value) ? new Set(Array.from(value, convert)) : value;
}`;

export const toMap = helper("toMap")`function (value, convert = (item) => item, convertKey = (key) => key) {
  const entries = ${isRecord}(value) ? Object.entries(value) : ${isMap}(value) && Array.from(value);
  return entries ? new Map(entries.map(([key, item]) => [convertKey(key), convert(item)])) : value;
}`;

export const toRecord = helper("toRecord")`function (value, convert = (item) => item) {
  if (!${isRecord}(value)) return value;
  const record = {};
  for (const key of Object.keys(value)) if (key !== "__proto__") record[key] = convert(value[key]);
  return record;
}`;

/** Reads `FormData` or `URLSearchParams`, known by their methods, since the classes belong to the host. */
export const fromForm = helper("fromForm")`function (form) {
  if (typeof form?.getAll !== "function" || typeof form.forEach !== "function") return form;
  const fields = Object.create(null);
  form.forEach((value, key) => {
    if (!(key in fields)) fields[key] = value;
    else if (Array.isArray(fields[key])) fields[key].push(value);
    else fields[key] = [fields[key], value];
  });
  return fields;
}`;
