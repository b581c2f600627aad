// Calling a built-in method on the value accepts one from another realm and refuses a fake.
export function isDate(value: unknown): value is Date {
  try {
    return typeof value === "object" && !Number.isNaN(Date.prototype.getTime.call(value));
  } catch {
    return false;
  }
}

// A working instance is enough, so that the proxies of reactive frameworks pass.
export function isSet(value: unknown): value is Set<unknown> {
  try {
    return (
      (value as Set<unknown>).size >= 0 &&
      (value instanceof Set || typeof Set.prototype.has.call(value, 0) === "boolean")
    );
  } catch {
    return false;
  }
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  try {
    return (
      (value as Map<unknown, unknown>).size >= 0 &&
      (value instanceof Map || typeof Map.prototype.has.call(value, 0) === "boolean")
    );
  } catch {
    return false;
  }
}

export function isTypedArray(value: unknown): boolean {
  return ArrayBuffer.isView(value) && "length" in value;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Made by a literal or by `JSON.parse`, in any realm, and not by a class. */
export function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
