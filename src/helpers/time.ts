import { DAY, instantOf } from "./date-text.ts";
import { isDate } from "./kinds.ts";

/** The last millisecond of what `instantOf` reads: a bare date lasts a whole UTC day. */
export function endOf(text: string): number {
  return instantOf(text) + (text.length === 10 ? DAY - 1 : 0);
}

// A computed bound may be anything. What is no time gives `NaN`, which no value passes.
export function timeOfBound(bound: unknown, read: (text: string) => number): number {
  return typeof bound === "string" ? read(bound) : isDate(bound) ? Date.prototype.getTime.call(bound) : NaN;
}

// A `Date` would print in the language and time zone of the machine.
export function timeText(bound: unknown): unknown {
  return isDate(bound) ? Date.prototype.toISOString.call(bound) : bound;
}
