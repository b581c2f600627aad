import type { Expression } from "@babel/types";
import { DAY } from "../helpers/date-text.ts";
import { shiftOf, type Shift } from "../helpers/time.ts";
import {
  check,
  isKnown,
  type Argument,
  type Bounds,
  type Check,
  type Context,
  type Parameter,
  type Problem,
} from "./check.ts";
import type { Piece } from "./code.ts";
import { instantSchema, knownInstant } from "./date-text.ts";
import { endOf, fromNow, instantOf, textFromNow, textOfBound, timeOfBound } from "./helpers.generated.ts";
import type { Kind } from "./kinds.ts";

/** A bare date lasts a whole UTC day. For anything else, both edges are the same millisecond. */
type Edge = "start" | "end";

const TEXT_EDGES = { start: instantOf, end: endOf };

function edgeOf(value: Expression, edge: Edge, { js, kinds }: Context): Expression {
  if (!kinds.includes("date")) return js`${TEXT_EDGES[edge]}(${value})`;
  const ofDate = js`Date.prototype.getTime.call(${value})`;
  if (!kinds.includes("string")) return ofDate;
  return js`typeof ${value} === "string" ? ${TEXT_EDGES[edge]}(${value}) : ${ofDate}`;
}

function knownEdge(text: string, edge: Edge): number {
  return knownInstant(text) + (edge === "end" && text.length === 10 ? DAY - 1 : 0);
}

function boundEdge(bound: Argument<string>, edge: Edge, { js, once }: Context): Piece {
  if (!isKnown(bound)) return js`${once(edge, js`${timeOfBound}(${bound}, ${TEXT_EDGES[edge]})`)}()`;
  const shift = shiftOf(bound);
  return shift ? js`${fromNow}(${shift[0]}, ${shift[1]})` : knownEdge(bound, edge);
}

/** A duration is shown as the moment that it leads to, which is what a person can act on. */
function boundText(name: string, bound: Argument<string>, { js, once }: Context): Piece {
  if (!isKnown(bound)) return js`${once(name, js`${textOfBound}(${bound})`)}()`;
  const shift = shiftOf(bound);
  return shift ? js`${textFromNow}(${shift[0]}, ${shift[1]})` : bound;
}

/** The least and the most milliseconds that a duration can be, over the 400 years in which the calendar repeats. */
function spanOf([months, milliseconds]: Shift): { least: number; most: number } {
  const spans = Array.from(
    { length: 400 * 12 },
    (_, start) => Date.UTC(2000, start + months) - Date.UTC(2000, start) + milliseconds,
  );
  return { least: Math.min(...spans), most: Math.max(...spans) };
}

/** Whatever the clock says. A duration and a date are in order at some time, so they never are. */
function isAfter(min: string, max: string): boolean {
  const [from, to] = [shiftOf(min), shiftOf(max)];
  if (from && to) return spanOf([from[0] - to[0], from[1] - to[1]]).least > 0;
  return knownEdge(min, "start") > knownEdge(max, "end");
}

function rangeBounds(min?: Argument<string>, max?: Argument<string>): Bounds {
  const [from, to] = [shiftOf(min), shiftOf(max)];
  if (from || to)
    return { measure: "time from now", min: from && spanOf(from).least, max: to && spanOf(to).most };
  return {
    measure: "time",
    min: typeof min === "string" ? knownEdge(min, "start") : undefined,
    max: typeof max === "string" ? knownEdge(max, "end") : undefined,
  };
}

function schema(_args: unknown, kind: Kind): Record<string, Piece> | undefined {
  return kind === "string" ? instantSchema : undefined;
}

function againstClock(
  edge: Edge,
  compare: (time: Expression, context: Context) => Expression,
  range: Omit<Bounds, "measure">,
): Check {
  return check({
    accepts: ["date", "string"],
    passes: (value, _args, context) => compare(edgeOf(value, edge, context), context),
    schema,
    bounds: () => ({ measure: "time from now", ...range }),
    readsClock: () => true,
  });
}

const moment: Parameter<string> = {
  expects: "RFC 3339 text or a Date, or a duration from now",
  accepts: (value): value is string => typeof value === "string",
};

function rangeProblem(min?: Argument<string>, max?: Argument<string>): Problem | undefined {
  if (min === undefined && max === undefined) {
    return { message: "@DateRange has no bound.", fix: 'Give min, max or both: { min: "2024-01-01" }.' };
  }
  for (const [name, bound] of Object.entries({ min, max })) {
    if (typeof bound === "string" && Number.isNaN(knownInstant(bound)) && !shiftOf(bound)) {
      return {
        message: `${name} ${JSON.stringify(bound)} is not an RFC 3339 date or date-time, or a duration.`,
        fix: 'Write a real day as "2024-01-31", a time with its offset as "2024-01-31T09:30:00Z", or 18 years ago as "-P18Y".',
      };
    }
  }
  if (typeof min === "string" && typeof max === "string" && isAfter(min, max)) {
    return { message: `min ${min} is after max ${max}, so no value can pass.`, fix: "Swap the two bounds." };
  }
  return undefined;
}

const DateRange = check({
  accepts: ["date", "string"],
  options: { min: moment, max: moment },
  passes(value, { min, max }, context) {
    const { js, all } = context;
    return all(
      min === undefined ? min : js`${edgeOf(value, "end", context)} >= ${boundEdge(min, "start", context)}`,
      max === undefined ? max : js`${edgeOf(value, "start", context)} <= ${boundEdge(max, "end", context)}`,
    );
  },
  variant: ({ min, max }) => (max === undefined ? "min" : min === undefined ? "max" : undefined),
  params({ min, max }, context) {
    const params: Record<string, Piece> = {};
    for (const [name, bound] of Object.entries({ min, max })) {
      if (bound !== undefined) params[name] = boundText(name, bound, context);
    }
    return params;
  },
  schema,
  bounds: ({ min, max }) => rangeBounds(min, max),
  readsClock: ({ min, max }) => [min, max].some(shiftOf),
  problem: ({ min, max }) => rangeProblem(min, max),
  instead: { number: "Range", bigint: "Range" },
});

export const time = {
  Past: againstClock("end", (end, { js }) => js`${end} < Date.now()`, { max: 0, excludesMax: true }),
  PastOrPresent: againstClock("start", (start, { js }) => js`${start} <= Date.now()`, { max: 0 }),
  Future: againstClock("start", (start, { js }) => js`${start} > Date.now()`, { min: 0, excludesMin: true }),
  FutureOrPresent: againstClock("end", (end, { js }) => js`${end} >= Date.now()`, { min: 0 }),
  DateRange,
};
