import type * as t from "@babel/types";
import type { Module } from "../model/module.ts";

/** Hidden globals are reached through `globalThis`, so a variable of that name has to make way. */
export function freeGlobalThis({ program, shadowed, names }: Module): void {
  if (!shadowed.has("globalThis") || shadowed.size === 1) return;
  const renamed = names.hidden("globalThis");
  const free = ({ scope }: { scope: Module["program"]["scope"] }): void => {
    if (scope.hasOwnBinding("globalThis")) scope.rename("globalThis", renamed);
  };
  free(program);
  program.traverse({ Scopable: free });
}

export function isModule({ program }: Module): boolean {
  return program.node.body.some((statement) => statement.type === "ImportDeclaration");
}

/** Removes our imports, and puts the helpers below the remaining ones. */
export function finishProgram({ program, imports }: Module, declarations: t.Statement[]): void {
  const { body } = program.node;
  const top = Math.max(
    0,
    body.findIndex((statement) => statement.type !== "ImportDeclaration" && !imports.has(statement)),
  );
  const isAllImports = body.every(
    (statement) => statement.type === "ImportDeclaration" || imports.has(statement),
  );
  const at = isAllImports ? body.length : top;
  // A comment between two statements hangs on both, and belongs to the one that follows.
  if (at > 0 && at < body.length) body[at - 1]!.trailingComments = null;
  // What is left of a `require` statement may already need the helpers.
  const firstRemnant = body.findIndex((statement) => imports.get(statement)?.type === "VariableDeclaration");
  body.splice(firstRemnant < 0 ? at : Math.min(at, firstRemnant), 0, ...declarations);

  let orphans: t.Comment[] = [];
  const kept = body.flatMap((statement) => {
    const rest = imports.has(statement) ? imports.get(statement) : statement;
    if (rest && orphans.length > 0) rest.leadingComments = [...orphans, ...(rest.leadingComments ?? [])];
    orphans = rest ? [] : [...orphans, ...(statement.leadingComments ?? [])];
    return rest ? [rest] : [];
  });
  body.splice(0, body.length, ...kept);
}
