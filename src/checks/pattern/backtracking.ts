import type { AST } from "@eslint-community/regexpp";
import { isDisjointWith, JS, NFA, Words } from "refa";
import { analyse } from "scslre";
import { attempt, isAnchor, nodesOf, parse, type Literal } from "./parse.ts";

/** Only a group that is repeated without limit can take exponential time. */
const REPEATED_GROUP = /\)(?:[*+]|\{\d+,\})/;

/** A range this wide gives an attacker as much as a loop without limit. */
const AS_GOOD_AS_ENDLESS = 15;
const RANGE = /(?<!\\)\{(\d+),(\d+)\}/g;

const MOST_STATES = 2000;

/** Endings tried on a text to make the match fail, since only a failing match tries every way. */
const SPOILERS = ["", "\n", "\0", "!", " ", "a", "0"];

/** The source of a loop that makes the regex take exponential time on some text, if one is found. */
export function exponentialLoop(written: Literal): string | undefined {
  const source = written.source.replace(RANGE, (range, min: string, max: string) =>
    Number(max) - Number(min) >= AS_GOOD_AS_ENDLESS ? `{${min},}` : range,
  );
  const regex = source === written.source ? written : { source, flags: written.flags };
  if (!REPEATED_GROUP.test(regex.source)) return undefined;
  const pattern = parse(regex);
  if (!pattern) return undefined;
  return nestedLoop(regex) ?? overlappingLoop(pattern, regex.flags);
}

/** Loops within a loop that can trade characters, as in `(\w+\s?)+`. */
function nestedLoop(regex: Literal): string | undefined {
  const report = attempt(() => analyse(regex, { reportTypes: { Move: false } }))?.reports.find(
    ({ exponential }) => exponential,
  );
  if (!report) return undefined;
  if (report.type === "Self") return report.parentQuant.raw;
  const inner = report.type === "Trade" ? report.startQuant : report.quant;
  return (ancestorsOf(inner).find(isLoop) ?? inner).raw;
}

/** Alternatives of a loop that can share out one text in two ways, as in `(a|aa)+`. */
function overlappingLoop(pattern: AST.Pattern, flags: string): string | undefined {
  const nodes = nodesOf(pattern);
  if (nodes.some((node) => node.type === "Backreference")) return undefined;
  return nodes.filter(isLoop).find((loop) => attempt(() => overlaps(loop, flags)))?.raw;
}

function overlaps(loop: AST.Quantifier, flags: string): boolean {
  const { element } = loop;
  if (element.type !== "Group" && element.type !== "CapturingGroup") return false;
  if (element.alternatives.length < 2 || nodesOf(element).some((node) => node.type === "Assertion"))
    return false;
  const rest = sourceAfter(loop, flags);
  if (rest === undefined) return false;

  // The texts that the loop can match when it takes each alternative first.
  const starts = element.alternatives.map(({ raw }) => automaton(`(?:${raw})${element.raw}*`, flags));
  starts.forEach((start) => start.withoutEmptyWord());
  for (const [index, left] of starts.entries()) {
    const right = starts.slice(index + 1).find((other) => !isDisjointWith(left, other));
    if (!right) continue;
    const shared = NFA.fromIntersection(left, right, new NFA.LimitedNodeFactory(MOST_STATES));
    const [characters = []] = shared.wordSets();
    const word = Words.pickMostReadableWord(characters);
    const onward = automaton(`${element.raw}*${rest}`, flags);
    const pumped = [...word, ...word, ...word];
    if (SPOILERS.some((end) => !onward.test([...pumped, ...Words.fromStringToUTF16(end)]))) return true;
  }
  return false;
}

/** A pattern for all that may follow a loop up to the end of the text, or `undefined` in a lookaround. */
function sourceAfter(loop: AST.Quantifier, flags: string): string | undefined {
  let source = "";
  let isAnchored = false;
  let child: AST.Node = loop;
  for (const parent of ancestorsOf(loop)) {
    if (parent.type === "Assertion") return undefined;
    if (parent.type === "Quantifier" && parent.max > 1) source += `${parent.element.raw}*`;
    if (parent.type === "Alternative") {
      const following = parent.elements.slice(parent.elements.indexOf(child as AST.Element) + 1);
      source += following.map(({ raw }) => raw).join("");
      isAnchored ||= following.some((node) => isAnchor(node, "end")) && !flags.includes("m");
    }
    child = parent;
  }
  return isAnchored ? source : `${source}[^]*`;
}

/** Assertions are left out, so a text that the automaton refuses is surely refused. */
function automaton(source: string, flags: string): NFA {
  const unnamed = source.replace(/\(\?<[\p{ID_Continue}$]+>/gu, "(?:");
  const { expression, maxCharacter } = JS.Parser.fromLiteral({ source: unnamed, flags }).parse({
    assertions: "ignore",
  });
  return NFA.fromRegex(expression, { maxCharacter }, {}, new NFA.LimitedNodeFactory(MOST_STATES));
}

function isLoop(node: AST.Node): node is AST.Quantifier {
  return node.type === "Quantifier" && node.max === Infinity;
}

function ancestorsOf({ parent }: AST.Node): AST.Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}
