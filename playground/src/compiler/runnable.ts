import type { BabelFile, BabelFileResult, types as t } from "@babel/core";
import { template, transform, types } from "./babel.ts";
import { REGISTER, type Runnable } from "./protocol.ts";

/** Lowers the author's own decorators, which no browser runs, and hands `@Validated` classes to the runner. */
export function makeRunnable(woven: BabelFileResult): Omit<Runnable, "parser"> {
  const classes: string[] = [];
  const imports: string[] = [];
  const prepare = ({ ast: { program } }: BabelFile): void => {
    program.body = program.body.flatMap((statement) => {
      if ("source" in statement && statement.source) imports.push(statement.source.value);
      const names = validatedIn(statement);
      classes.push(...names);
      // Each is handed over at once, so that data can be tried although a later line throws.
      return [statement, ...names.map(register)];
    });
  };
  const { code, map } = transform(woven.code!, {
    inputSourceMap: woven.map!,
    sourceMaps: true,
    plugins: [{ visitor: {}, pre: prepare }, ["proposal-decorators", { version: "2023-11" }]],
  });
  return { code: code!, map: map as Runnable["map"], classes, imports };
}

function register(name: string): t.Statement {
  return template.default.statement
    .ast`globalThis[${types.stringLiteral(REGISTER)}](${types.stringLiteral(name)}, ${types.identifier(name)});`;
}

function validatedIn(node: t.Node | null | undefined): string[] {
  if (types.isExportNamedDeclaration(node) || types.isExportDefaultDeclaration(node))
    return validatedIn(node.declaration);
  if (types.isVariableDeclaration(node)) return node.declarations.flatMap(validatedIn);
  if (!types.isVariableDeclarator(node) && !types.isClassDeclaration(node)) return [];
  const value = types.isVariableDeclarator(node) ? node.init : node;
  const hasValidator =
    types.isClass(value) &&
    value.body.body.some(
      (member) => "key" in member && types.isStringLiteral(member.key, { value: "~inlaid" }),
    );
  return hasValidator && types.isIdentifier(node.id) ? [node.id.name] : [];
}
