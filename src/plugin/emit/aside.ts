import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { isVariable, visit } from "../code/syntax-tree.ts";
import type { Writer } from "../code/writer.ts";

// Most of a build's time would go into Babel's walks over the functions that we write. Where no other plugin
// could change them, they stand empty until those walks are over.

/** The plugins that are known to leave plain JavaScript as it is. */
const INDIFFERENT = new Set(["inlaid", "transform-typescript"]);

/** What generated code may quote of the source: a reference to a class, and a private name. */
const QUOTED = new Set(["Identifier", "MemberExpression", "PrivateName"]);

interface Plugin {
  key: string;
  visitor?: object;
  pre?: unknown;
  post?: unknown;
}

export function canSetAside({ opts }: BabelFile): boolean {
  // A later pass, or whoever asks for the tree, would find scopes that know nothing of the bodies.
  if (opts.ast || opts.presets?.length) return false;
  // Babel marks a visitor with keys of its own, which start with `_`.
  const isIdle = ({ visitor = {}, pre, post }: Plugin): boolean =>
    !pre && !post && Object.keys(visitor).every((key) => key.startsWith("_"));
  return (opts.plugins as Plugin[]).every((plugin) => INDIFFERENT.has(plugin.key) || isIdle(plugin));
}

/** Empties the functions that the writer has written, and returns what fills them again. */
export function setAside({ t: types, functions }: Writer, program: t.Program): () => void {
  const imported = new Set(program.body.flatMap(importedNames));
  const contents = new Map<t.Function, Pick<t.Function, "params" | "body">>();
  for (const node of functions) {
    const needed = new Set<string>();
    let isOurs = true;
    visit(types, node.body, (inner, parent) => {
      isOurs &&= typeof inner.start !== "number" || QUOTED.has(inner.type);
      if (inner.type === "Identifier" && imported.has(inner.name) && isVariable(inner, parent))
        needed.add(inner.name);
    });
    // No local of ours starts with a capital. Of any other name, only Babel's scopes can tell what it means.
    if (!isOurs || [...needed].some((name) => !/^[A-Z]/.test(name))) continue;
    contents.set(node, { params: node.params, body: node.body });
    node.params = [];
    // TypeScript's transform drops an import that nothing names.
    node.body = types.blockStatement(
      [...needed].map((name) => types.expressionStatement(types.identifier(name))),
    );
  }
  return () => contents.forEach((content, node) => Object.assign(node, content));
}

function importedNames(statement: t.Statement): string[] {
  if (statement.type === "TSImportEqualsDeclaration") return [statement.id.name];
  return statement.type === "ImportDeclaration" ? statement.specifiers.map(({ local }) => local.name) : [];
}
