import { isMap, isRecord, isSet } from "../kinds.ts";

/** A copy of a collection with each element changed. Anything else is left for the checks to refuse. */
export function changeEach(value: unknown, change: (item: unknown) => unknown): unknown {
  const changeEntry = ([key, item]: [unknown, unknown]): [unknown, unknown] => [key, change(item)];
  if (Array.isArray(value)) return Array.prototype.map.call(value, change);
  if (isSet(value)) return new Set(Array.from(value, change));
  if (isMap(value)) return new Map(Array.from(value, changeEntry));
  return isRecord(value) ? Object.fromEntries(Object.entries(value).map(changeEntry)) : value;
}
