import ts from "typescript";

const { SyntaxKind, SymbolFlags } = ts;

function checkerOf(file) {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
}

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name;
const modifier = (statement, kind) => statement.modifiers?.find((one) => one.kind === kind);

/**
 * What a mention needs of an import: a "value", any "name", or a "type", for which `import("./a").B` will do.
 */
function needOf(identifier) {
  let node = identifier.parent;
  while (ts.isQualifiedName(node) || ts.isPropertyAccessExpression(node)) node = node.parent;
  if (ts.isTypeReferenceNode(node) || ts.isTypeQueryNode(node)) return "type";
  if (ts.isComputedPropertyName(node) && ts.isPropertySignature(node.parent)) return "name";
  return ts.isHeritageClause(node.parent) && ts.isInterfaceDeclaration(node.parent.parent) ? "name" : "value";
}

/**
 * Takes a module apart, with TypeScript's word on what each name refers to. A declaration holds all the
 * statements of one name. A statement is a list of texts, mentions, and one `EXPORT` where that keyword goes.
 */
export function takeApart(source) {
  const file = ts.createSourceFile("/whole.ts", source, ts.ScriptTarget.ES2022, true);
  const checker = checkerOf(file);
  const imports = file.statements.filter(ts.isImportDeclaration);
  const byName = new Map();
  for (const node of file.statements.filter((one) => !imports.includes(one))) {
    const name = nameOf(node).text;
    if (!byName.has(name)) byName.set(name, { name, nodes: [] });
    byName.get(name).nodes.push(node);
  }

  function mentionsIn(node, found = []) {
    const target = ts.isIdentifier(node) && byName.get(node.text);
    const meant = target && checker.getSymbolAtLocation(node)?.declarations;
    if (meant && target.nodes.some((one) => meant.includes(nameOf(one).parent)))
      found.push({ start: node.getStart(), end: node.end, part: { target, need: needOf(node) } });
    ts.forEachChild(node, (child) => void mentionsIn(child, found));
    return found;
  }

  function partsOf(node) {
    const start = node.modifiers?.findLast(ts.isDecorator)?.end ?? node.getStart();
    const keyword = { start, end: modifier(node, SyntaxKind.ExportKeyword)?.end ?? start, part: EXPORT };
    const holes = [keyword, ...mentionsIn(node)].toSorted((a, b) => a.start - b.start);
    const texts = [...holes, { start: node.end }].map((hole, index) =>
      source.slice(holes[index - 1]?.end ?? node.getStart(), hole.start),
    );
    return texts.flatMap((text, index) => (holes[index] ? [text, holes[index].part] : [text]));
  }

  for (const declaration of byName.values()) {
    const { nodes } = declaration;
    const statements = nodes.map(partsOf);
    const definition = nodes.find(ts.isClassDeclaration);
    Object.assign(declaration, {
      statements,
      mentions: statements.flat().filter((part) => part.target && part.target !== declaration),
      isValue: nodes.some((node) => checker.getSymbolAtLocation(nameOf(node)).flags & SymbolFlags.Value),
      isClass: Boolean(definition),
      isValidated: Boolean(definition?.modifiers?.some((one) => one.getText().startsWith("@Validated"))),
      hasFields: Boolean(definition?.members.some(ts.isPropertyDeclaration)),
      base: byName.get(definition?.heritageClauses?.[0].types[0].expression.text),
      takesDefault: nodes.length === 1 && (Boolean(definition) || ts.isInterfaceDeclaration(nodes[0])),
    });
  }
  return { header: imports.map((node) => node.getText()), declarations: [...byName.values()] };
}

export const EXPORT = Symbol("export");
