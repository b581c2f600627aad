import { SIGNED_DURATION } from "../checks/grammar/date.ts";
import { DAY, instantOf } from "./date-text.ts";
import { isDate } from "./kinds.ts";

/** The last millisecond of what `instantOf` reads: a bare date lasts a whole UTC day. */
export function endOf(text: string): number {
  return instantOf(text) + (text.length === 10 ? DAY - 1 : 0);
}

/** A duration: the months, whose length varies, and all the rest. Both have its sign. */
export type Shift = readonly [months: number, milliseconds: number];

export const shiftPattern = SIGNED_DURATION;

export function shiftOf(text: unknown): Shift | undefined {
  const match = typeof text === "string" && shiftPattern.exec(text);
  if (!match) return undefined;
  const unit = (group: number): number => Number(match[1]! + (match[group] ?? 0));
  const hours = (unit(4) * 7 + unit(5)) * 24 + unit(6);
  return [unit(2) * 12 + unit(3), ((hours * 60 + unit(7)) * 60 + unit(8)) * 1000];
}

// The months come first. A day that the month lacks spills into the next, and is taken back to the last that it has.
export function fromNow(months: number, milliseconds: number): number {
  const date = new Date(Date.now());
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime() + milliseconds;
}

export function textFromNow(months: number, milliseconds: number): string {
  return `${new Date(fromNow(months, milliseconds)).toISOString().slice(0, -5)}Z`;
}

// A computed bound may be anything. What is no time gives `NaN`, which no value passes.
export function timeOfBound(bound: unknown, read: (text: string) => number): () => number {
  const shift = shiftOf(bound);
  if (shift) return () => fromNow(shift[0], shift[1]);
  const time =
    typeof bound === "string" ? read(bound) : isDate(bound) ? Date.prototype.getTime.call(bound) : NaN;
  return () => time;
}

// A `Date` would print in the language and time zone of the machine.
export function textOfBound(bound: unknown): () => unknown {
  const shift = shiftOf(bound);
  if (shift) return () => textFromNow(shift[0], shift[1]);
  const text = isDate(bound) ? Date.prototype.toISOString.call(bound) : bound;
  return () => text;
}
