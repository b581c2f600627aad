import type { Expression } from "@babel/types";
import type { AST } from "@eslint-community/regexpp";
import type { Context } from "../check.ts";
import { matches, matchesQuickly } from "../helpers.generated.ts";
import { isBounded, isDeterministic } from "./effort.ts";
import { mismatch } from "./mismatch.ts";
import { isAnchor, isAtom, nodesOf, oncePerRegex, parse, type Literal } from "./parse.ts";

// V8 unrolls up to three repeats by itself, and runs more through a counter at about half the speed.
const FEWEST_UNROLLED = 4;
const LONGEST_UNROLLED = 400;

/** A loop that is limited to this many turns cannot fill the engine's stack. */
const FEW_TURNS = 1000;

/** The fastest form of `regex.test(text)`, for a regex that keeps no state. */
export function match(text: Expression, regex: Literal, { js, once }: Context): Expression {
  const { flags } = regex;
  const pattern = parse(regex);
  if (!pattern) return js`${matches}(${once("pattern", new RegExp(regex.source, flags))}, ${text})`;

  const unrolled = new RegExp(unroll(pattern), flags);
  const effort = effortOf(regex);
  if (effort === "bounded") return js`!${once("mismatch", mismatch(unrolled))}.test(${text})`;
  const hoisted = once("pattern", unrolled);
  if (effort === "linear")
    return js`${matchesQuickly}(${hoisted}, ${once("mismatch", mismatch(unrolled))}, ${text})`;
  return canOverflow(pattern, flags) ? js`${matches}(${hoisted}, ${text})` : js`${hoisted}.test(${text})`;
}

const effortOf = oncePerRegex((regex): "bounded" | "linear" | "unknown" => {
  const { flags } = regex;
  const pattern = parse(regex)!;
  if (!startsAtStart(pattern, flags)) return "unknown";
  return isBounded(pattern, flags) ? "bounded" : isDeterministic(pattern, flags) ? "linear" : "unknown";
});

function startsAtStart({ alternatives: [first, other] }: AST.Pattern, flags: string): boolean {
  return !other && !flags.includes("m") && isAnchor(first!.elements[0], "start");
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
