import { helper } from "../../../checks/code.ts";

/** Any value as text. Converting can throw, for an object without a prototype. */
export const show = helper("show")`function show(value) {
  try {
    if (Array.isArray(value)) return value.map((item) => (Array.isArray(item) ? "[...]" : show(item))).join(", ");
    return value instanceof Date ? value.toISOString() : String(value);
  } catch {
    return typeof value;
  }
}`;

/** What a message calls the value at a path: "sku", "tags[1]". */
export const nameAt = helper("nameAt")`function (path) {
  let name = "value";
  for (const key of path) name = typeof key === "string" ? key : name + "[" + key + "]";
  return name;
}`;

export const wholePath = helper("wholePath")`function (path) {
  return path.map((key, i) => (typeof key === "number" ? "[" + key + "]" : i ? "." + key : key)).join("");
}`;

/** A `Map` may have any key, but a path holds strings and numbers. */
export const pathKey = helper("pathKey")`function (key) {
  return typeof key === "number" ? key : ${show}(key);
}`;

/** Fills in a message that was not known at build time. */
export const fillIn = helper("fillIn")`function (message, values, templates = {}) {
  const replace = (text, table) =>
    text.replace(/\{([^{}]+)\}/g, (whole, key) => (Object.keys(table).includes(key) ? ${show}(table[key]) : whole));
  return replace(replace(${show}(message), templates), values);
}`;

export const translate = helper("translate")`function (locale, locales, messages) {
  const subtags = typeof locale === "string" ? locale.toLowerCase().split(/[-_]/, 8) : [];
  while (subtags.length > 0 && !locales.includes(subtags.join("-"))) subtags.pop();
  return messages[Math.max(0, locales.indexOf(subtags.join("-")))];
}`;
