import { isSet } from "../kinds.ts";
import type { Loose } from "./types.ts";

export interface Form {
  getAll(name: string): unknown;
  forEach(each: (value: unknown, name: string) => void): void;
}

/** `FormData` and `URLSearchParams` are known by their methods, since the classes belong to the host. */
export function isForm(value: unknown): value is Form {
  return typeof (value as Loose)?.getAll === "function" && typeof (value as Loose)!.forEach === "function";
}

/** An empty field, or the file with no name and no bytes that an untouched file input sends. */
export function isUntouched(value: unknown): boolean {
  const file = value as Loose;
  return value === "" || (typeof file?.arrayBuffer === "function" && file.size === 0 && !file.name);
}

/** A browser counts a line break as one character, and sends it as two. */
export function asEntered(value: unknown): unknown {
  return isUntouched(value) ? "" : typeof value === "string" ? value.replace(/\r\n/g, "\n") : value;
}

/** A hidden field before a checkbox of the same name sends two values, and the last one counts. */
export function lastOf(value: unknown): unknown {
  return Array.isArray(value) && Array.prototype.every.call(value, (item) => typeof item === "string")
    ? value[value.length - 1]
    : value;
}

/** A form sends a list of one as a single value. */
export function listOf(value: unknown): unknown {
  if (Array.isArray(value)) return Array.prototype.filter.call(value, (item) => !isUntouched(item));
  return value == null || isSet(value) ? value : [value];
}

/** Reads a form for a type in which nothing nests. */
export function fromForm(form: unknown): unknown {
  if (!isForm(form)) return form;
  const fields: Record<string, unknown> = Object.create(null);
  form.forEach((sent, name) => {
    const value = asEntered(sent);
    const earlier = fields[name];
    if (!(name in fields)) fields[name] = value;
    else if (Array.isArray(earlier)) earlier.push(value);
    else fields[name] = [earlier, value];
  });
  return fields;
}
