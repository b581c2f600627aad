import type { Expression } from "@babel/types";
import type { AST } from "@eslint-community/regexpp";
import type { Context } from "../check.ts";
import { isAnchor, isAtom, type Atom } from "./parse.ts";

/** Past this length, reading the characters one by one costs more than entering the regex engine. */
const LONGEST = 8;
const MOST_RANGES = 4;

type Range = readonly [first: number, last: number];

const DIGIT: Range = [48, 57];
const UPPER: Range = [65, 90];
const LOWER: Range = [97, 122];

/**
 * Writes an anchored pattern of short, fixed length as tests of `length` and of character codes.
 * Gives `undefined` for any other pattern.
 */
export function lower(
  text: Expression,
  pattern: AST.Pattern,
  flags: string,
  { js, all, any, once, spellsOut }: Context,
): Expression | undefined {
  const sets = setsOf(pattern, flags);
  if (!sets) return undefined;
  const subject = spellsOut ? text : js`text`;

  // One unsigned comparison tests both ends of a range. Written out, this is a third faster than a loop.
  const tests = sets.map((ranges, index) => {
    const unit = js`${subject}.charCodeAt(${index})`;
    const inRanges = ranges.map(([first, last]) =>
      first === last ? js`${unit} === ${first}` : js`(${unit} - ${first}) >>> 0 < ${last - first + 1}`,
    );
    return inRanges.length > 1 ? any(...inRanges) : inRanges[0];
  });
  const matches = all(js`${subject}.length === ${sets.length}`, ...tests);
  return spellsOut
    ? matches
    : js`${once("fitsPattern", js`function (text) { return ${matches}; }`)}(${text})`;
}

/** What each position of the text may hold. */
function setsOf(pattern: AST.Pattern, flags: string): Range[][] | undefined {
  // With `i` and `u` together, "k" also matches the Kelvin sign.
  if (/m|i.*[uv]/.test(flags) || pattern.alternatives.length !== 1) return undefined;
  const { elements } = pattern.alternatives[0]!;
  if (!isAnchor(elements[0], "start") || !isAnchor(elements.at(-1), "end")) return undefined;
  const sets: Range[][] = [];
  for (const element of elements.slice(1, -1)) {
    if (element.type === "Quantifier" && element.min !== element.max) return undefined;
    const [atom, length] = element.type === "Quantifier" ? [element.element, element.min] : [element, 1];
    const ranges = isAtom(atom) && asciiRanges(atom, flags.includes("i"));
    if (!ranges || ranges.length === 0 || ranges.length > MOST_RANGES) return undefined;
    if (sets.length + length > LONGEST) return undefined;
    sets.push(...Array.from({ length }, () => ranges));
  }
  return sets;
}

/** What an atom matches, in order and merged, if that is all ASCII. */
function asciiRanges(atom: Atom, ignoresCase: boolean): Range[] | undefined {
  if (atom.type === "CharacterClass" && atom.negate) return undefined;
  const written = (atom.type === "CharacterClass" ? atom.elements : [atom]).map(rangesOf);
  if (written.some((ranges) => !ranges || ranges.some(([, last]) => last > 127))) return undefined;
  const inRanges = (ranges: readonly Range[], code: number): boolean =>
    ranges.some(([first, last]) => code >= first && code <= last);
  const members = written.flatMap((ranges) => ranges!);
  const merged: [number, number][] = [];
  for (let code = 0; code < 128; code++) {
    const otherCase = ignoresCase && inRanges([UPPER, LOWER], code) ? code ^ 32 : code;
    if (!inRanges(members, code) && !inRanges(members, otherCase)) continue;
    const previous = merged.at(-1);
    if (previous?.[1] === code - 1) previous[1] = code;
    else merged.push([code, code]);
  }
  return merged;
}

function rangesOf(node: AST.Node): Range[] | undefined {
  if (node.type === "Character") return [[node.value, node.value]];
  if (node.type === "CharacterClassRange") return [[node.min.value, node.max.value]];
  if (node.type !== "CharacterSet" || node.kind === "any" || node.negate) return undefined;
  if (node.kind === "digit") return [DIGIT];
  return node.kind === "word" ? [DIGIT, UPPER, [95, 95], LOWER] : undefined;
}
