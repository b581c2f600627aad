// A numeric enum also maps each number back to its name. Those entries are not values.
export function valuesOf(source: unknown): unknown[] {
  if (typeof source !== "object" || source === null) return [];
  if (Symbol.iterator in source) return Array.from(source as Iterable<unknown>);
  return Object.entries(source)
    .filter(([key, value]) => {
      const number = typeof value === "string" && (source as Record<string, unknown>)[value];
      return typeof number !== "number" || String(number) !== key;
    })
    .map((entry) => entry[1]);
}

// A promise, a date or a regex has no keys, and would count as an empty list.
export function isList(source: unknown): boolean {
  if (typeof source !== "object" || source === null) return false;
  return Symbol.iterator in source || /Object|Module/.test(Object.prototype.toString.call(source));
}

// The run-time twin of `jsonValues`.
export function jsonEnum(values: readonly unknown[], bigints: boolean): unknown[] | undefined {
  const json = values.flatMap((value) => {
    if (typeof value !== "bigint") {
      return !bigints && (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
        ? [value]
        : [];
    }
    return !bigints
      ? []
      : Number.isSafeInteger(Number(value))
        ? [Number(value), String(value)]
        : [String(value)];
  });
  return json.length > 0 ? Array.from(new Set(json)) : undefined;
}

// `instanceof` throws on a revoked proxy, and on a class that a circular import has left undefined.
export function isInstance(value: unknown, type: abstract new () => unknown): boolean {
  try {
    return value instanceof type;
  } catch {
    return false;
  }
}
