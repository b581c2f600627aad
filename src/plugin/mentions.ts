import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { contains } from "./code/syntax-tree.ts";

// Whether a file is one of ours.

export const PACKAGE = "inlaid";

/** A test on the text alone, so that most files cost nothing. */
export function mentions(code: string, specifiers: readonly string[]): boolean {
  return specifiers.some(
    (name) => code.includes(name) && ['"', "'", "`"].some((q) => code.includes(q + name + q)),
  );
}

/** The module that a node imports, requires or re-exports. */
export function specifierOf(node: t.Node): string | undefined {
  let source: t.Node | null | undefined;
  if (node.type === "CallExpression") {
    const { callee } = node;
    if (callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require")) {
      source = node.arguments[0];
    }
  } else if (node.type === "TSExternalModuleReference") source = node.expression;
  else if ("source" in node && (node.type as string) !== "TSImportType") source = node.source;
  if (source?.type === "TemplateLiteral" && source.quasis.length === 1) return source.quasis[0]!.value.raw;
  return source?.type === "StringLiteral" ? source.value : undefined;
}

export function bringsIn(types: typeof Types, program: t.Program, specifiers: readonly string[]): boolean {
  return contains(types, program, (node) => specifiers.includes(specifierOf(node) ?? ""));
}
