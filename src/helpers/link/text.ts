import type { Path } from "./types.ts";

/** Any value as text. Converting can throw, for an object without a prototype. */
export function show(value: unknown): string {
  try {
    if (Array.isArray(value))
      return value.map((item) => (Array.isArray(item) ? "[...]" : show(item))).join(", ");
    return value instanceof Date ? value.toISOString() : String(value);
  } catch {
    return typeof value;
  }
}

/** What a message calls the value at a path: "sku", "tags[1]". */
export function nameAt(path: Path): string {
  return path.reduce((name: string, key) => (typeof key === "string" ? key : `${name}[${key}]`), "value");
}

export function wholePath(path: Path): string {
  return path.map((key, i) => (typeof key === "number" ? "[" + key + "]" : i ? "." + key : key)).join("");
}

/** A `Map` may have any key, but a path holds strings and numbers. */
export function pathKey(key: unknown): string | number {
  return typeof key === "number" ? key : show(key);
}

/** Fills in a message that was not known at build time. */
export function fillIn(
  message: unknown,
  values: Record<string, unknown>,
  templates: Record<string, unknown> = {},
): string {
  const replace = (text: string, table: Record<string, unknown>): string =>
    text.replace(/\{([^{}]+)\}/g, (whole, key: string) =>
      Object.keys(table).includes(key) ? show(table[key]) : whole,
    );
  return replace(replace(show(message), templates), values);
}

export function translate(locale: unknown, locales: readonly string[], messages: readonly string[]): string {
  const subtags = typeof locale === "string" ? locale.toLowerCase().split(/[-_]/, 8) : [];
  while (subtags.length > 0 && !locales.includes(subtags.join("-"))) subtags.pop();
  return messages[Math.max(0, locales.indexOf(subtags.join("-")))]!;
}
