import { RegExpParser, visitRegExpAST, type AST } from "@eslint-community/regexpp";

/** What a regex is written with. Unlike a `RegExp`, it holds no state. */
export interface Literal {
  source: string;
  flags: string;
}

/** An element that matches exactly one character. */
export type Atom = AST.Character | AST.CharacterClass | AST.CharacterSet;

/** A constraint is written several times over, and its regex need be studied only once. */
export function oncePerRegex<T>(study: (regex: Literal) => T): (regex: Literal) => T {
  const results = new WeakMap<Literal, T>();
  return (regex) => {
    if (!results.has(regex)) results.set(regex, study(regex));
    return results.get(regex)!;
  };
}

/** `undefined` for syntax that the parser does not know, or that is invalid under these flags. */
export const parse = oncePerRegex(({ source, flags }): AST.Pattern | undefined =>
  attempt(() =>
    new RegExpParser().parsePattern(source, 0, source.length, {
      unicode: flags.includes("u"),
      unicodeSets: flags.includes("v"),
    }),
  ),
);

export function nodesOf(root: AST.Node): AST.Node[] {
  const nodes: AST.Node[] = [];
  const add = (node: AST.Node): void => void nodes.push(node);
  visitRegExpAST(root, {
    onAssertionEnter: add,
    onBackreferenceEnter: add,
    onCharacterEnter: add,
    onCharacterClassEnter: add,
    onCharacterClassRangeEnter: add,
    onCharacterSetEnter: add,
    onQuantifierEnter: add,
  });
  return nodes;
}

export function isAtom(node: AST.Node): node is Atom {
  if (node.type === "CharacterClass") return !node.unicodeSets;
  if (node.type === "CharacterSet") return !(node.kind === "property" && node.strings);
  return node.type === "Character";
}

export function isAnchor(node: AST.Node | undefined, kind: "start" | "end"): boolean {
  return node?.type === "Assertion" && node.kind === kind;
}

/** The analysis libraries throw on what they cannot model, such as a recent script. That proves nothing. */
export function attempt<T>(analysis: () => T): T | undefined {
  try {
    return analysis();
  } catch {
    return undefined;
  }
}
