// A component's code is woven as one program, but the framework runs it in two scopes: the module's, and within
// that each instance's. What we have declared must be in the outer one if it is used there.
import { types as t, type BabelFile, type TransformOptions } from "@babel/core";
import type { Block } from "./blocks.ts";

/** A statement that stands in for a `<script>` tag. It must be no longer than one. */
export const DIVIDER = "$$tag";

const isDivider = (statement: t.Statement): boolean =>
  t.isExpressionStatement(statement) && t.isIdentifier(statement.expression, { name: DIVIDER });

const declaredBy = (statement: t.Statement): t.Identifier[] =>
  Object.values(t.getOuterBindingIdentifiers(statement));

/** Those of `declarations` that `users` refer to, directly or through one another. */
function neededBy(users: t.Statement[], declarations: t.Statement[]): Set<t.Statement> {
  const byName = new Map(
    declarations.flatMap((one) => declaredBy(one).map(({ name }) => [name, one] as const)),
  );
  const reached = new Set(users);
  for (const statement of reached) {
    t.traverseFast(statement, (node) => {
      if (t.isIdentifier(node) && byName.has(node.name)) reached.add(byName.get(node.name)!);
    });
  }
  return new Set(declarations.filter((one) => reached.has(one)));
}

/** From our declarations and two blocks, each after a divider, to the blocks with one divider between them. */
export function shareOut(body: t.Statement[], blocks: Block[]): t.Statement[] {
  const parts: t.Statement[][] = [[]];
  for (const statement of body) {
    if (isDivider(statement)) parts.push([]);
    else if (!t.isEmptyStatement(statement)) parts.at(-1)!.push(statement);
  }
  const [ours, ...written] = parts as [t.Statement[], ...t.Statement[][]];
  const outer = neededBy(written[blocks.findIndex(({ isModule }) => isModule)]!, ours);
  const [first, second] = blocks.map(({ isModule }, index) => [
    ...ours.filter((statement) => outer.has(statement) === isModule),
    ...written[index]!,
  ]);
  return [...first!, t.expressionStatement(t.identifier(DIVIDER)), ...second!];
}

/** In Astro's frontmatter, only imports and exports are in the module's scope. */
export function exportNeeded(body: t.Statement[]): t.Statement[] {
  const ours = body.filter(
    (one) => (t.isVariableDeclaration(one) || t.isFunctionDeclaration(one)) && !declaredBy(one)[0]?.loc,
  );
  const exports = body.filter((one) => t.isExportDeclaration(one));
  const outer = neededBy(exports, ours);
  return body.map((one) => (outer.has(one) ? t.exportNamedDeclaration(one as t.Declaration) : one));
}

/** Babel's options for changing the statements once they are woven. */
export function arranging(arrange: (body: t.Statement[]) => t.Statement[]): TransformOptions {
  const post = ({ ast: { program } }: BabelFile): void => void (program.body = arrange(program.body));
  return { presets: [{ plugins: [() => ({ visitor: {}, post })] }] };
}
