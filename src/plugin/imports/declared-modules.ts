import type * as t from "@babel/types";
import { moduleNameOf, type DeclaredModule } from "../read/names/scope.ts";

const REFERENCE = /^\/\/\/\s*<reference\s+path\s*=\s*["'](.+?)(?:\.d)?\.ts["']/gm;

/**
 * Some packages, such as Mongoose, put all their types in `declare module "name" { ... }`. Such a file is made
 * to look like any other: the statements of those blocks become its own.
 */
export function unwrapDeclaredModule(program: t.Program, code: string): DeclaredModule | undefined {
  // In a module, the same syntax adds to some other module.
  if (program.body.some(({ type }) => /^(?:Import|Export|TSExportAssignment)/.test(type))) return undefined;
  const [name, other] = new Set(program.body.flatMap((statement) => moduleNameOf(statement) ?? []));
  if (name === undefined || other !== undefined) return undefined;
  program.body = program.body.flatMap((statement) =>
    moduleNameOf(statement) === undefined
      ? statement
      : (((statement as t.TSModuleDeclaration).body as t.TSModuleBlock | undefined)?.body ?? []),
  );
  return { name, references: Array.from(code.matchAll(REFERENCE), ([, path]) => `./${path}`) };
}
