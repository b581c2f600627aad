import type { AST } from "@eslint-community/regexpp";
import { isAnchor, isAtom, nodesOf, parse, type Literal } from "./parse.ts";

/**
 * A regex as JSON Schema's `pattern`, which has no flags and is read as if it had `u`.
 * Gives `undefined` unless it is sure to mean the same there.
 */
export function schemaPattern({ source, flags }: Literal): string | undefined {
  if (/[imv]/.test(flags) || !parse({ source, flags: "u" })) return undefined;
  const pattern = parse({ source, flags });
  if (!pattern) return undefined;
  const nodes = nodesOf(pattern);
  if (flags.includes("s") && nodes.some((node) => node.raw === "." && node.type === "CharacterSet"))
    return undefined;
  if (flags.includes("u")) return source;
  if (nodes.some(isReadOtherwise)) return undefined;

  // Without `u`, a match can start, stop or look around between the halves of a surrogate pair.
  const wide = nodes.filter((node) => node.parent?.type !== "CharacterClass" && matchesSurrogates(node));
  const isAnchored = pattern.alternatives.every(({ elements }) => isAnchor(elements[0], "start"));
  if (!isAnchored && nodes.some((node) => node.type === "Assertion" && "negate" in node && node.negate)) {
    return undefined;
  }
  if (wide.length > 0 && nodes.some((node) => node.type === "Backreference")) return undefined;
  return wide.every(keepsPairsWhole) ? source : undefined;
}

/** `\p{L}` and `\u{61}` are plain text without `u`, and surrogates pair up only with it. */
function isReadOtherwise(node: AST.Node): boolean {
  if (node.type === "CharacterClassRange") return node.min.value <= 0xdfff && node.max.value >= 0xd800;
  return (
    node.type === "Character" &&
    (/^\\[pPu]$/.test(node.raw) || (node.value >= 0xd800 && node.value <= 0xdfff))
  );
}

function matchesSurrogates(node: AST.Node): boolean {
  if (node.type === "CharacterSet") return node.kind === "any" || node.negate;
  return node.type === "CharacterClass" && node.negate !== node.elements.some(matchesSurrogates);
}

/** True of a `*` or `+` that is followed by something which cannot match half a pair, or by nothing. */
function keepsPairsWhole({ parent: loop }: AST.Node): boolean {
  if (loop?.type !== "Quantifier" || loop.min > 1 || loop.max !== Infinity) return false;
  const { elements, parent } = loop.parent;
  const next = elements[elements.indexOf(loop) + 1];
  if (!next) return parent.type === "Pattern";
  const first = next.type === "Quantifier" && next.min > 0 ? next.element : next;
  return isAnchor(next, "end") || (isAtom(first) && !matchesSurrogates(first));
}
