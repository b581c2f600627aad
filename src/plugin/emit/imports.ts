import type { Class, Expression, Statement } from "@babel/types";
import { Helper } from "../../checks/code.ts";
import { invalid, invalidOfClass, newError } from "../../checks/helpers.generated.ts";
import { isVariable, visit } from "../code/syntax-tree.ts";
import type { Writer } from "../code/writer.ts";
import type { AddedImport, Adoption, Module } from "../model/module.ts";
import type { Settings } from "../settings.ts";
import { isModule } from "./program.ts";

// What generated code takes from other modules.

const ERROR_OF_CLASS = {
  raw: [
    "function (message, issues) { return Object.assign(new ",
    '(message), { code: "ERR_VALIDATION", issues }); }',
  ],
};

/** Has errors made of the class that the option names. Returns its import, if it needs one. */
export function useErrorClass(
  writer: Writer,
  { program }: Module,
  option: Settings["errorClass"],
): AddedImport | undefined {
  if (option === undefined) return undefined;
  const { t, names, member } = writer;
  const added =
    typeof option === "object"
      ? { local: names.hidden(option.name), name: option.name, specifier: option.from }
      : undefined;
  const name = added?.local ?? (option as string);
  const type: Expression = program.scope.hasOwnBinding(name)
    ? member(t.identifier("globalThis"), name)
    : t.identifier(name);
  writer.substitute(newError, new Helper("newError", ERROR_OF_CLASS, () => [type]));
  writer.substitute(invalid, invalidOfClass);
  return added;
}

/** Declares the helpers and the classes of other files that generated code has come to name. */
export function importsOf(
  writer: Writer,
  module: Module,
  sharedHelpers: string | undefined,
  errorClass: AddedImport | undefined,
): Statement[] {
  const { t, statements } = writer;
  const classes = errorClass ? [errorClass, ...module.added] : module.added;
  const used = new Set<string>();
  for (const root of classes.length + module.adoptions.length > 0
    ? [module.program.node, ...writer.declarations]
    : [])
    visit(t, root, (node, parent) => void (isVariable(node, parent) && used.add(node.name)));

  const helpers = [...writer.imported].map(([name, local]) =>
    t.importSpecifier(t.identifier(local), t.identifier(name)),
  );
  const awaited = module.adoptions.filter(({ local }) => used.has(local));
  for (const base of new Set(awaited.map((one) => one.base)))
    addAdoption(
      writer,
      base,
      awaited.filter((one) => one.base === base),
    );
  return [
    ...(helpers.length > 0 ? [t.importDeclaration(helpers, t.stringLiteral(sharedHelpers!))] : []),
    ...classes
      .filter(({ local }) => used.has(local))
      .flatMap((one) => importOf(writer, one, isModule(module))),
    ...awaited.flatMap(({ local }) => statements`let ${t.identifier(local)};`),
  ];
}

function importOf(
  { t, js, statements, member }: Writer,
  { local, name, specifier }: AddedImport,
  asModule: boolean,
): Statement[] {
  const id = t.identifier(local);
  if (!asModule) return statements`const ${id} = ${member(js`require(${specifier})`, name)};`;
  const imported = t.isValidIdentifier(name, false) ? t.identifier(name) : t.stringLiteral(name);
  const binding = name === "default" ? t.importDefaultSpecifier(id) : t.importSpecifier(id, imported);
  return [t.importDeclaration([binding], t.stringLiteral(specifier))];
}

/** The method by which subclasses make themselves known to a base that holds them. */
function addAdoption({ t, js, statements }: Writer, base: Class, subclasses: readonly Adoption[]): void {
  const body = subclasses.flatMap(
    ({ name, local }) => statements`if (name === ${name}) ${t.identifier(local)} = type;`,
  );
  const further = t.memberExpression(t.super(), t.stringLiteral("~adopt"), true);
  if (base.superClass)
    body.push(t.expressionStatement(t.optionalCallExpression(further, [js`name`, js`type`], true)));
  const params = [t.identifier("name"), t.identifier("type")];
  base.body.body.push(
    t.classMethod("method", t.stringLiteral("~adopt"), params, t.blockStatement(body), false, true),
  );
}
