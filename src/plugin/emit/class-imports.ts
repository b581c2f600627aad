import type { Statement } from "@babel/types";
import { isVariable, visit } from "../code/syntax-tree.ts";
import type { Writer } from "../code/writer.ts";
import type { Module } from "../model/module.ts";

/** Declares the classes of other files that generated code has come to name. To be asked once that is written. */
export function classDeclarations(writer: Writer, { program, added, adoptions }: Module): Statement[] {
  if (added.length + adoptions.length === 0) return [];
  const { t, js, statements, member } = writer;
  const used = new Set<string>();
  for (const root of [program.node, ...writer.declarations])
    visit(t, root, (node, parent) => void (isVariable(node, parent) && used.add(node.name)));

  const isModule = program.node.body.some((statement) => statement.type === "ImportDeclaration");
  const imports = added
    .filter(({ local }) => used.has(local))
    .flatMap(({ local, name, specifier }): Statement[] => {
      const id = t.identifier(local);
      if (!isModule) return statements`const ${id} = ${member(js`require(${specifier})`, name)};`;
      const imported = t.isValidIdentifier(name, false) ? t.identifier(name) : t.stringLiteral(name);
      const specifiers = [
        name === "default" ? t.importDefaultSpecifier(id) : t.importSpecifier(id, imported),
      ];
      return [t.importDeclaration(specifiers, t.stringLiteral(specifier))];
    });

  const awaited = adoptions.filter(({ local }) => used.has(local));
  for (const base of new Set(awaited.map((one) => one.base))) {
    const [name, type] = [t.identifier("name"), t.identifier("type")];
    const body = awaited
      .filter((one) => one.base === base)
      .flatMap((one) => statements`if (name === ${one.name}) ${t.identifier(one.local)} = type;`);
    const further = t.optionalCallExpression(
      t.memberExpression(t.super(), t.stringLiteral("~adopt"), true),
      [t.cloneNode(name), t.cloneNode(type)],
      true,
    );
    if (base.superClass) body.push(t.expressionStatement(further));
    base.body.body.push(
      t.classMethod("method", t.stringLiteral("~adopt"), [name, type], t.blockStatement(body), false, true),
    );
  }
  return [...imports, ...awaited.flatMap(({ local }) => statements`let ${t.identifier(local)};`)];
}
