// Swagger's plugin describes a class from its fields and from class-validator's decorators, which it knows by name.
// Woven code has no constraints, and lacks the fields that its constructor creates. So each class gets a twin at the end
// of the file, as it was written and with those names. What plugins add to the twin goes to the class, and the twin goes.
import type * as TypeScript from "typescript";
import { Decorators, nodesIn } from "./decorators.ts";
import { asClassValidator } from "./swagger-names.ts";

const PREFIX = "__inlaidTwinOf";

/** The text to put after the woven code of `file`. */
export function twinsOf(
  ts: typeof TypeScript,
  checker: TypeScript.TypeChecker,
  file: TypeScript.SourceFile,
): string {
  const decorators = new Decorators(ts, checker);
  const isOurs = (node: TypeScript.Node): node is TypeScript.Decorator =>
    ts.isDecorator(node) && decorators.ourName(node) !== undefined;
  const isExport = ({ kind }: TypeScript.Node): boolean =>
    kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword;

  function twinOf(declaration: TypeScript.ClassDeclaration): string {
    const ours = nodesIn(declaration, isOurs);
    const { name, modifiers = [] } = declaration;
    if (!name || ours.length === 0) return "";
    const edits: [TypeScript.Node, string][] = [
      [name, PREFIX + name.text],
      ...modifiers.filter(isExport).map((keyword): [TypeScript.Node, string] => [keyword, ""]),
      ...ours.map((one): [TypeScript.Node, string] => [one, asClassValidator(ts, checker, one)]),
    ];
    let text = "\n";
    let position = declaration.getStart();
    for (const [node, replacement] of edits.toSorted(([a], [b]) => a.pos - b.pos)) {
      if (node.getStart() < position) continue;
      text += file.text.slice(position, node.getStart()) + replacement;
      position = node.end;
    }
    return text + file.text.slice(position, declaration.end);
  }
  return file.statements.filter(ts.isClassDeclaration).map(twinOf).join("");
}

/** The transformer that follows those of the other plugins. */
export function mergingTwins(ts: typeof TypeScript): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  const isAdded = (member: TypeScript.ClassElement): boolean => !ts.getParseTreeNode(member);
  const isTwin = (node: TypeScript.Node): node is TypeScript.ClassDeclaration =>
    ts.isClassDeclaration(node) && Boolean(node.name?.text.startsWith(PREFIX));

  return ({ factory }) =>
    (file) => {
      const twins = new Map(file.statements.filter(isTwin).map((twin) => [twin.name!.text, twin]));
      const merged = (node: TypeScript.Statement): TypeScript.Statement => {
        const twin = ts.isClassDeclaration(node) && twins.get(PREFIX + node.name?.text);
        if (!twin) return node;
        const { modifiers, name, typeParameters, heritageClauses, members } = node;
        const all = [...members.filter((member) => !isAdded(member)), ...twin.members.filter(isAdded)];
        return factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, all);
      };
      return factory.updateSourceFile(file, file.statements.filter((node) => !isTwin(node)).map(merged));
    };
}
