import type { AST } from "@eslint-community/regexpp";
import {
  getFirstCharAfter,
  getFirstConsumedChar,
  getLengthRange,
  isPotentiallyZeroLength,
  toCache,
  type ReadonlyFlags,
} from "regexp-ast-analysis";
import { attempt, isAtom } from "./parse.ts";

// Upper limits on the work that a backtracking engine can do with a pattern that starts with `^`.

const MOST_STEPS = 50_000;
const LONGEST_SOURCE = 300;

/** Whether the pattern can try so little that no text makes it slow. */
export function isBounded(pattern: AST.Pattern, flags: string): boolean {
  const ways = sum(pattern.alternatives.map(waysOf));
  const longest = attempt(() => getLengthRange(pattern.alternatives, flagsOf(flags)).max) ?? Infinity;
  return ways * (longest + 1) <= MOST_STEPS;
}

/** Whether the next character always settles which way the match goes on, so that the work is linear. */
export function isDeterministic(pattern: AST.Pattern, flags: string): boolean {
  const cache = flagsOf(flags);
  const firstOf = (node: AST.Element | AST.Alternative) => getFirstConsumedChar(node, "ltr", cache).char;
  const consumes = (node: AST.Element | AST.Alternative): boolean => !isPotentiallyZeroLength(node, cache);

  const areDistinct = (alternatives: readonly AST.Alternative[]): boolean =>
    alternatives.length === 1 ||
    alternatives.every(
      (one, index) =>
        consumes(one) &&
        alternatives.slice(0, index).every((other) => firstOf(one).isDisjointWith(firstOf(other))),
    );
  const areSettled = (alternatives: readonly AST.Alternative[]): boolean =>
    alternatives.every(({ elements }) => elements.every(isSettled)) && areDistinct(alternatives);
  const isSettled = (node: AST.Element): boolean => {
    if (node.type === "Group" || node.type === "CapturingGroup")
      return areSettled(node.alternatives) && !changesFlags(node);
    if (node.type !== "Quantifier") return isAtom(node) || isEdge(node);
    const { element, min, max } = node;
    return (
      isSettled(element) &&
      consumes(element) &&
      (min === max || firstOf(element).isDisjointWith(getFirstCharAfter(node, "ltr", cache).char))
    );
  };
  return pattern.raw.length <= LONGEST_SOURCE && attempt(() => areSettled(pattern.alternatives)) === true;
}

/** The number of paths through a part of a pattern. */
function waysOf(node: AST.Element | AST.Alternative): number {
  switch (node.type) {
    case "Alternative":
      return node.elements.reduce((ways, element) => ways * waysOf(element), 1);
    case "Group":
    case "CapturingGroup":
      return sum(node.alternatives.map(waysOf));
    case "Quantifier": {
      const { element, min, max } = node;
      const isPlain = isAtom(element) || max <= 1;
      // Each turn of a group is work of its own, even if it matches nothing.
      return (max - min + 1) * waysOf(element) ** max * (isPlain ? 1 : max);
    }
    default:
      return isAtom(node) || isEdge(node) ? 1 : Infinity;
  }
}

function isEdge(node: AST.Element): boolean {
  return node.type === "Assertion" && (node.kind === "start" || node.kind === "end");
}

/** The analysis does not know `(?i:...)`. */
function changesFlags(group: AST.Group | AST.CapturingGroup): boolean {
  return group.type === "Group" && Boolean(group.modifiers);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function flagsOf(flags: string): ReadonlyFlags {
  const [ignoreCase, dotAll, unicode, unicodeSets] = [..."isuv"].map((flag) => flags.includes(flag));
  return toCache({ ignoreCase, dotAll, unicode, unicodeSets });
}
