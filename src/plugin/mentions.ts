import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { contains } from "./code/syntax-tree.ts";
import type { Options } from "./options.ts";

// Whether a file is one of ours.

export const PACKAGE = "inlaid";

/** A test on the text alone, so that most files cost nothing. */
export function mentions(code: string, specifiers: readonly string[]): boolean {
  return specifiers.some(
    (name) => code.includes(name) && ['"', "'", "`"].some((q) => code.includes(q + name + q)),
  );
}

/** Whether a file's text names us, or may use an imported composed constraint as a decorator. */
export function mayBeOurs(code: string, { constraintsFrom = [], followImports }: Options): boolean {
  return (
    mentions(code, [PACKAGE, ...constraintsFrom]) || (followImports !== false && hasImportedDecorator(code))
  );
}

function hasImportedDecorator(code: string): boolean {
  if (!code.includes("@")) return false;
  const clauses = code.match(/(?<![\w$])import\s*[\w$\s,{}*/.-]{1,4000}?from\s*["']/g) ?? [];
  const imported = new Set(clauses.flatMap((clause) => clause.match(/[\w$]+/g)!));
  return [...code.matchAll(/(?<![\w$"'`])@([\w$]+)/g)].some(([, name]) => imported.has(name!));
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
