import { isMap, isSet } from "../kinds.ts";

type Writer = [type: abstract new () => unknown, write: (instance: unknown) => unknown];

/** A value in the form that `parse` reads. `writers` are for the classes that have no `toJSON`. */
export function jsonOf(value: unknown, writers: Writer[] = []): unknown {
  const write = (item: unknown): unknown => jsonOf(item, writers);
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  const { toJSON } = value as { toJSON?: () => unknown };
  if (typeof toJSON === "function") {
    const written = toJSON.call(value);
    return written === value ? value : write(written);
  }
  const writer = writers.find(([type]) => value instanceof type);
  if (writer) return write(writer[1](value));
  if (Array.isArray(value) || isSet(value)) return Array.from(value, write);
  if (isMap(value)) return Object.fromEntries(Array.from(value, ([key, item]) => [write(key), write(item)]));
  // An instance that a type argument brings is left to the class that gives the argument.
  if ((value.constructor as { "~inlaid"?: unknown } | undefined)?.["~inlaid"]) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, write(item)]));
}
