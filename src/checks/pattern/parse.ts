import { RegExpParser, visitRegExpAST, type AST } from "@eslint-community/regexpp";

/** What a regex is written with. Unlike a `RegExp`, it holds no state. */
export interface Literal {
  source: string;
  flags: string;
}

/** An element that matches exactly one character. */
export type Atom = AST.Character | AST.CharacterClass | AST.CharacterSet;

/** `undefined` for syntax that the parser does not know, or that is invalid under these flags. */
export function parse({ source, flags }: Literal): AST.Pattern | undefined {
  try {
    return new RegExpParser().parsePattern(source, 0, source.length, {
      unicode: flags.includes("u"),
      unicodeSets: flags.includes("v"),
    });
  } catch {
    return undefined;
  }
}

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
