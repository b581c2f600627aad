import { isSet } from "../kinds.ts";

interface Form {
  getAll?: unknown;
  forEach?(each: (value: unknown, key: string) => void): void;
}

/** A hidden field before a checkbox of the same name sends two values, and the last one counts. */
export function lastOf(value: unknown): unknown {
  return Array.isArray(value) && Array.prototype.every.call(value, (item) => typeof item === "string")
    ? value[value.length - 1]
    : value;
}

/** A form sends a list of one as a single value. */
export function listOf(value: unknown): unknown {
  if (Array.isArray(value)) return Array.prototype.filter.call(value, (item) => item !== "");
  return value == null || isSet(value) ? value : [value];
}

/** Reads `FormData` or `URLSearchParams`, known by their methods, since the classes belong to the host. */
export function fromForm(form: Form | undefined): unknown {
  if (typeof form?.getAll !== "function" || typeof form.forEach !== "function") return form;
  const fields: Record<string, unknown> = Object.create(null);
  form.forEach((value, key) => {
    const earlier = fields[key];
    if (!(key in fields)) fields[key] = value;
    else if (Array.isArray(earlier)) earlier.push(value);
    else fields[key] = [earlier, value];
  });
  return fields;
}
