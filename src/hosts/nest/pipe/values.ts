// Walks over what a pipe is given and what it makes. Neither is trusted to be shallow or free of cycles.
import type { Path, Validator } from "../../../helpers/link/types.ts";

export const isValidator = <T>(type: T): type is T & Validator =>
  type != null && (type as { "~inlaid"?: unknown })["~inlaid"] === type;

/** Whether a class is `@Validated`, or extends one that is. */
export const isOurs = (type: unknown): boolean => Boolean((type as Partial<Validator>)?.["~inlaid"]);

export const isObject = (value: unknown): value is Record<string | number, unknown> =>
  typeof value === "object" && value !== null;

export const isPlain = (value: object): boolean =>
  Object.getPrototypeOf(value) === Object.prototype || Object.getPrototypeOf(value) === null;

/** An object inside another, with the way to it. */
export interface Part {
  value: object;
  key?: string | number;
  parent?: Part;
}

export function pathOf(part: Part): Path {
  const path: Path = [];
  for (let step = part; step.parent; step = step.parent) path.push(step.key!);
  return path.reverse();
}

/** Each object in a value, once, and after the one that holds it. */
export function partsOf(root: unknown): Part[] {
  if (!isObject(root)) return [];
  const parts: Part[] = [{ value: root }];
  let seen: Set<object> | undefined;
  for (const parent of parts) {
    forEachChild(parent.value, (value, key) => {
      if (!isObject(value) || (seen ??= new Set([root])).has(value)) return;
      seen.add(value);
      parts.push({ value, key, parent });
    });
  }
  return parts;
}

function forEachChild(holder: object, visit: (value: unknown, key: string | number) => void): void {
  if (Array.isArray(holder)) holder.forEach(visit);
  else if (holder instanceof Set) [...holder].forEach(visit);
  else if (holder instanceof Map) holder.forEach((value, key) => visit(value, String(key)));
  else if (!ArrayBuffer.isView(holder))
    for (const key of Object.keys(holder)) visit((holder as Record<string, unknown>)[key], key);
}

/** Data may have a key `constructor`, so the prototype is asked. */
export const classOf = (value: object): Function | undefined => Object.getPrototypeOf(value)?.constructor;
