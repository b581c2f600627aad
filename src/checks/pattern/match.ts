import type { Expression } from "@babel/types";
import type { AST } from "@eslint-community/regexpp";
import { helper, type Code } from "../code.ts";
import { lower } from "./lower.ts";
import { isAtom, nodesOf, parse, type Literal } from "./parse.ts";

// V8 unrolls up to three repeats by itself, and runs more through a counter at about half the speed.
const FEWEST_UNROLLED = 4;
const LONGEST_UNROLLED = 400;

/** A loop that is limited to this many turns cannot fill the engine's stack. */
const FEW_TURNS = 1000;

// An engine throws when a loop has left too many places to go back to, as millions of characters can.
export const matches = helper("matches")`function (regex, text) {
  try {
    return regex.test(text);
  } catch {
    return false;
  }
}`;

/** The fastest form of `regex.test(text)`, for a regex that keeps no state. */
export function match(text: Expression, regex: Literal, code: Code): Expression {
  const { js, once } = code;
  const pattern = parse(regex);
  const lowered = pattern && lower(text, pattern, regex.flags, code);
  if (lowered) return lowered;
  const hoisted = once("pattern", new RegExp(pattern ? unroll(pattern) : regex.source, regex.flags));
  return pattern && !canOverflow(pattern, regex.flags)
    ? js`${hoisted}.test(${text})`
    : js`${matches}(${hoisted}, ${text})`;
}

function quantifiersOf(pattern: AST.Pattern): AST.Quantifier[] {
  return nodesOf(pattern).filter((node) => node.type === "Quantifier");
}

/** Writes `\d{4}` as `\d\d\d\d`. A bare character is left alone, as it could join an escape before it. */
function unroll(pattern: AST.Pattern): string {
  return quantifiersOf(pattern)
    .filter(
      ({ element, min, max }) =>
        isAtom(element) &&
        element.type !== "Character" &&
        min === max &&
        min >= FEWEST_UNROLLED &&
        min * element.raw.length <= LONGEST_UNROLLED,
    )
    .reduceRight(
      (source, { start, end, element, min }) =>
        source.slice(0, start) + element.raw.repeat(min) + source.slice(end),
      pattern.raw,
    );
}

/** A `*` or `+` over one UTF-16 unit steps back without a stack. Any other long loop needs one. */
function canOverflow(pattern: AST.Pattern, flags: string): boolean {
  return quantifiersOf(pattern).some(
    ({ element, min, max }) =>
      max > FEW_TURNS && (!isAtom(element) || min > 1 || max !== Infinity || /[uv]/.test(flags)),
  );
}
