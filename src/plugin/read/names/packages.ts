import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import { specifierOf } from "../../mentions.ts";
import { lookUp } from "./resolve.ts";
import { namesOf, type Scope } from "./scope.ts";

/** The module that a name is imported from and what it is called there, as the import alone tells. */
export function importOf(expression: t.Node, at: Scope): { specifier: string; name: string } | undefined {
  const [first = "", member] = namesOf(unwrap(expression)) ?? [];
  const [declaration] = lookUp(first, "value", at);
  const specifier = declaration?.statement && specifierOf(declaration.statement);
  const name =
    declaration?.node.type === "ImportSpecifier" ? plainKey(declaration.node.imported, false) : member;
  return specifier && name ? { specifier, name } : undefined;
}
