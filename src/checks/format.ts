import { check, type Bounds, type Check } from "./check.ts";
import type { Helper, Piece } from "./code.ts";
import { withoutCaseFlag } from "./grammar/source.ts";

export function size(min: number, max?: number): Bounds {
  return { measure: "size", min, max };
}

export interface Format {
  /** A function of the text, or a pattern. */
  test: Helper | { pattern: Helper };
  schema: Record<string, Piece>;
  size: Bounds;
  instead?: Check["instead"];
}

/** A check on text that has no arguments. */
export function format({ test, schema, size, instead }: Format): Check {
  return check({
    accepts: ["string"],
    passes: (value, _args, { js }) =>
      "pattern" in test ? js`${test.pattern}.test(${value})` : js`${test}(${value})`,
    schema: () => schema,
    bounds: () => size,
    instead,
  });
}

/** A format that is one pattern, given as the helper that users' code gets and as its value. */
export function patterned(helper: Helper, pattern: RegExp, bounds: Bounds): Check {
  return format({ test: { pattern: helper }, schema: { pattern: withoutCaseFlag(pattern) }, size: bounds });
}
