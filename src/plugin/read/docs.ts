import type { BabelFile, types as Types } from "@babel/core";
import type * as t from "@babel/types";
import type { Project } from "../imports/project.ts";
import type { Doc } from "../model/module.ts";

// Doc comments are found by position. The parser attaches none in other files, and around decorators not reliably.

type Docs = Map<t.Node, Doc>;

const MEMBERS = /^(?:Class(?:Private|Accessor)?(?:Property|Method)|TS(?:Property|Method)Signature)$/;
const TYPES = /^(?:Class(?:Declaration|Expression)|TS(?:Interface|TypeAlias)Declaration)$/;

/** A parsed file outlives a compilation. */
const docsOfOthers = new WeakMap<t.File, Docs>();

/** Call it before the file is changed. Other files are searched when a declaration is asked for. */
export function readDocs(
  types: typeof Types,
  file: BabelFile,
  { crossings }: Project,
): (node: t.Node) => Doc | undefined {
  const own = docsIn(types, file.ast, file.code);
  return (node) => {
    if (own.has(node)) return own.get(node);
    for (const { to } of crossings) {
      const { ast, code } = to.file;
      if (!docsOfOthers.has(ast!)) docsOfOthers.set(ast!, docsIn(types, ast!, code));
      const doc = docsOfOthers.get(ast!)!.get(node);
      if (doc) return doc;
    }
    return undefined;
  };
}

function docsIn(types: typeof Types, ast: t.File, code: string): Docs {
  const before = commentsByNextToken(ast.comments ?? [], code);
  const docs: Docs = new Map();
  const note = (node: t.Node, outer = node): void => {
    const decorators = [node, outer].flatMap((one) => ("decorators" in one && one.decorators) || []);
    const text = before.get(Math.min(...[node, outer, ...decorators].map((one) => one.start ?? Infinity)));
    if (text !== undefined) docs.set(node, { ...docs.get(node), ...parse(text) });
  };
  types.traverseFast(ast.program, (node) => {
    if ("declaration" in node && node.declaration) note(node.declaration, node);
    if (MEMBERS.test(node.type) || TYPES.test(node.type)) note(node);
    if (node.type === "ClassMethod" && node.kind === "constructor")
      for (const parameter of node.params) note(parameter);
    if (node.type !== "TSInterfaceDeclaration" && node.type !== "TSTypeAliasDeclaration") return;
    const owner = { name: node.id.name, doc: docs.get(node) };
    const members = "body" in node ? node.body.body : (node.typeAnnotation as t.TSTypeLiteral).members;
    for (const member of (owner.doc && members) || []) docs.set(member, { owner });
  });
  return docs;
}

/** The last doc comment before each token that has one. Other comments may stand between. */
function commentsByNextToken(comments: readonly t.Comment[], code: string): Map<number, string> {
  const texts = new Map<number, string>();
  const space = /\s*/y;
  for (const { type, value, start, end } of comments) {
    const text = type === "CommentBlock" && value.startsWith("*") ? value : texts.get(start!);
    space.lastIndex = end!;
    if (text !== undefined && space.test(code)) texts.set(space.lastIndex, text);
  }
  return texts;
}

function parse(comment: string): Doc {
  const text = comment
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\* ?/, "").trimEnd())
    .join("\n");
  // A tag starts a word, and none stands in code.
  const prose = text.replace(/```[^]*?```|`[^`\n]*`/g, (code) => "x".repeat(code.length));
  const firstTag = prose.search(/(?<=^|\s)@[a-z]/i);
  const description = text
    .slice(0, firstTag < 0 ? undefined : firstTag)
    .replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, target, label) => label || target)
    .trim();
  return {
    ...(description && { description }),
    ...(/(?:^|\s)@deprecated\b/.test(prose) && { deprecated: true }),
  };
}
