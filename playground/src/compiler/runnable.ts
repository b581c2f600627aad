import type { BabelFile, BabelFileResult, PluginItem, types as t } from "@babel/core";
import type { FileName } from "../files.ts";
import { template, transform, types } from "./babel.ts";
import { placeholderOf, REGISTER, type Module } from "./protocol.ts";

/** Goes before the plugin, which leaves nothing that tells the result of `validated` from that of `rules`. */
export function findValidatedTypes(names: Set<string>): PluginItem {
  const pre = ({ scope }: BabelFile): void => {
    for (const [name, { path }] of Object.entries(scope.bindings)) {
      const value = path.isVariableDeclarator() ? path.get("init") : undefined;
      if (value?.isCallExpression() && value.get("callee").referencesImport("inlaid", "validated"))
        names.add(name);
    }
  };
  return { visitor: {}, pre };
}

/** Lowers the author's own decorators, which no browser runs, and hands what parses data to the runner. */
export function makeRunnable(
  woven: BabelFileResult,
  validatedTypes: ReadonlySet<string>,
  resolve: (specifier: string) => FileName | undefined,
): Module {
  const targets: string[] = [];
  const imports: FileName[] = [];
  const missing: string[] = [];
  const link = (source: t.StringLiteral): boolean => {
    const file = resolve(source.value);
    if (!file) return false;
    imports.push(file);
    source.value = placeholderOf(file);
    return true;
  };
  const prepare = ({ ast: { program } }: BabelFile): void => {
    types.traverseFast(program, (node) => {
      const source = types.isCallExpression(node) && types.isImport(node.callee) && node.arguments[0];
      if (source && types.isStringLiteral(source)) link(source);
    });
    program.body = program.body.flatMap((statement) => {
      const source = "source" in statement && statement.source;
      if (source && !link(source)) missing.push(source.value);
      const names = targetsIn(statement, validatedTypes);
      targets.push(...names);
      // Each is handed over at once, so that data can be tried although a later line throws.
      return [statement, ...names.map(register)];
    });
  };
  const { code, map } = transform(woven.code!, {
    inputSourceMap: woven.map!,
    sourceMaps: true,
    plugins: [{ visitor: {}, pre: prepare }, ["proposal-decorators", { version: "2023-11" }]],
  });
  return { code: code!, map: map as Module["map"], targets, imports, missing };
}

function register(name: string): t.Statement {
  return template.default.statement
    .ast`globalThis[${types.stringLiteral(REGISTER)}](import.meta.url, ${types.stringLiteral(name)}, ${types.identifier(name)});`;
}

function targetsIn(node: t.Node | null | undefined, validatedTypes: ReadonlySet<string>): string[] {
  if (types.isExportNamedDeclaration(node) || types.isExportDefaultDeclaration(node))
    return targetsIn(node.declaration, validatedTypes);
  if (types.isVariableDeclaration(node))
    return node.declarations.flatMap((declarator) => targetsIn(declarator, validatedTypes));
  if (!types.isVariableDeclarator(node) && !types.isClassDeclaration(node)) return [];
  if (!types.isIdentifier(node.id)) return [];
  const value = types.isVariableDeclarator(node) ? node.init : node;
  const hasValidator =
    types.isClass(value) &&
    value.body.body.some(
      (member) => "key" in member && types.isStringLiteral(member.key, { value: "~inlaid" }),
    );
  return hasValidator || validatedTypes.has(node.id.name) ? [node.id.name] : [];
}
