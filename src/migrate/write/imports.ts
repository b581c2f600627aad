// Settles the names of an edited file: drops the imports that it no longer uses, and adds those that it needs.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, visit } from "../../plugin/code/syntax-tree.ts";
import { PACKAGE } from "../../plugin/mentions.ts";
import type { Scope } from "../../plugin/read/names/scope.ts";
import { textOf } from "../project/expressions.ts";
import { isReference, VALIDATOR } from "../project/origins.ts";
import { applyEdits, insertion, lineBreakOf, newLineAt, removal, type Edit } from "./edits.ts";
import type { Need, Needs } from "./needs.ts";

type Specifier = t.ImportDeclaration["specifiers"][number];

const LINE_WIDTH = 80;

/** `after` is the file `before` with its edits, in which markers stand for what it needs. */
export function settleImports(before: Scope, after: Scope, needs: Needs): string {
  const { code } = after.file;
  const statements = (after.node as t.Program).body.filter((one) => one.type === "ImportDeclaration");
  const [used, usedBefore] = [namesUsedIn(after), namesUsedIn(before)];
  const dropped = new Set(
    statements
      .flatMap(({ specifiers }) => specifiers)
      .filter(({ local: { name } }) => usedBefore.has(name) && !used.has(name)),
  );

  const names = new Map<Need, string>();
  const added = new Map<string, Need[]>();
  for (const need of needs.in(code)) {
    const known = statements
      .filter(
        ({ source, importKind }) => source.value === need.from && (need.isType || importKind !== "type"),
      )
      .flatMap(({ specifiers }) => specifiers)
      .find((one) => importedBy(one) === need.imported);
    if (known) {
      dropped.delete(known);
      names.set(need, known.local.name);
    } else added.set(need.from, [...(added.get(need.from) ?? []), need]);
  }
  const isDeclared = (name: string): boolean =>
    after.own(name).some(({ node }) => !dropped.has(node as Specifier));
  for (const need of [...added.values()].flat()) {
    const isFree = (name: string): boolean =>
      !isDeclared(name) && !used.has(name) && ![...names.values()].includes(name);
    let name = isFree(need.name) || need.from !== PACKAGE ? need.name : `Inlaid${need.name}`;
    while (!isFree(name)) name += "_";
    names.set(need, name);
  }

  const entryOf = (need: Need): string =>
    `${need.isType ? "type " : ""}${need.imported}${need.imported === names.get(need) ? "" : ` as ${names.get(need)}`}`;
  const edits: Edit[] = [];
  const anchor = statements.find(({ source }) => source.value === VALIDATOR) ?? statements.at(-1);
  const rewritten = statements.flatMap((statement) => {
    const isOpen = statement.importKind !== "type" && statement.specifiers.at(-1)?.type === "ImportSpecifier";
    const waiting = (isOpen && added.get(statement.source.value)) || [];
    const joining = waiting.filter(({ imported }) => imported !== "*");
    if (joining.length > 0)
      added.set(
        statement.source.value,
        waiting.filter((need) => !joining.includes(need)),
      );
    return editsOfStatement(statement, dropped, joining.map(entryOf), after);
  });
  const style = styleOf(anchor, after);
  const lines = [...added].flatMap(([from, wanted]) => {
    const named = wanted
      .filter(({ imported }) => imported !== "*")
      .map(entryOf)
      .toSorted();
    const wholes = wanted.filter(({ imported }) => imported === "*").map((need) => `* as ${names.get(need)}`);
    return [
      ...wholes.map((clause) => style.line(clause, from)),
      ...(named.length > 0 ? [style.list(named, from)] : []),
    ];
  });
  const at = anchor ? code.indexOf("\n", anchor.end!) + 1 || code.length : topOf(after);
  const text = lines.map((line) => line + lineBreakOf(code)).join("");
  // Where code follows on the line of the last import, the new ones go right behind it.
  const sharesLine = anchor && !/^\s*(?:\/\/.*\s*)?$/.test(code.slice(anchor.end!, at));
  if (text)
    edits.push(
      sharesLine
        ? insertion(anchor.end!, lineBreakOf(code) + text)
        : insertion(at, anchor ? text : text + lineBreakOf(code)),
    );
  return needs.replace(applyEdits(code, [...edits, ...rewritten]), (need) => names.get(need)!);
}

function importedBy(specifier: Specifier): string {
  if (specifier.type === "ImportSpecifier") return plainKey(specifier.imported, false)!;
  return specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
}

function namesUsedIn({ node }: Scope): Set<string> {
  const names = new Set<string>();
  const parents = new Map<t.Node, t.Node | undefined>();
  visit(types, node, (one, parent) => {
    parents.set(one, parent);
    if (
      one.type === "JSXIdentifier" ||
      (one.type === "Identifier" && isReference(one, parent!, parents.get(parent!)))
    )
      names.add(one.name);
    return one.type !== "ImportDeclaration";
  });
  return names;
}

function editsOfStatement(
  statement: t.ImportDeclaration,
  dropped: ReadonlySet<Specifier>,
  entries: string[],
  scope: Scope,
): Edit[] {
  const { code } = scope.file;
  const { specifiers } = statement;
  const kept = specifiers.filter((one) => !dropped.has(one));
  if (kept.length === specifiers.length && entries.length === 0) return [];
  if (kept.length === 0 && entries.length === 0) return [removal(code, statement.start!, statement.end!)];
  const named = specifiers.filter((one) => one.type === "ImportSpecifier");
  const hasComments = /\/[/*]/.test(code.slice(statement.start!, statement.source.start!));
  if (named.length === specifiers.length && !hasComments) {
    const all = [...kept.map((one) => textOf(one, scope)), ...entries];
    const text = styleOf(statement, scope).list(all, statement.source.value, statement.importKind === "type");
    return [{ start: statement.start!, end: statement.end!, text }];
  }
  const [first] = named;
  const gap =
    first && first.loc!.start.line > statement.loc!.start.line ? newLineAt(code, first.start!) : " ";
  return [
    ...entries.map((entry) => insertion(first!.start!, `${entry},${gap}`)),
    ...specifiers
      .filter((one) => dropped.has(one) && one.type !== "ImportNamespaceSpecifier")
      .map(({ start, end }) => removal(code, start!, end! + /^(?:\s*,)?/.exec(code.slice(end!))![0].length)),
  ];
}

/** Writes imports as `model` is written. */
function styleOf(model: t.ImportDeclaration | undefined, scope: Scope) {
  const { code } = scope.file;
  const text = model ? textOf(model, scope) : 'import { x } from "x";';
  const quote = model ? textOf(model.source, scope)[0]! : '"';
  const space = /\{\S/.test(text) ? "" : " ";
  const comma = /[^,\s]\s*\n\s*\}/.test(text) ? "" : ",";
  const indent = /\n([ \t]+)/.exec(text)?.[1] ?? /\{\r?\n([ \t]+)/.exec(code)?.[1] ?? "  ";
  const line = (clause: string, from: string): string =>
    `import ${clause} from ${quote}${from}${quote}${text.endsWith(";") ? ";" : ""}`;
  const list = (entries: readonly string[], from: string, isType = false): string => {
    const keyword = isType ? "type " : "";
    const short = line(`${keyword}{${space}${entries.join(", ")}${space}}`, from);
    if (entries.length === 1 || short.length <= Math.max(LINE_WIDTH, text.includes("\n") ? 0 : text.length))
      return short;
    const lineBreak = lineBreakOf(code);
    return line(
      `${keyword}{${entries.map((entry) => lineBreak + indent + entry).join(",")}${comma}${lineBreak}}`,
      from,
    );
  };
  return { line, list };
}

/** Below a `#!` line and directives. */
function topOf({ node, file: { code } }: Scope): number {
  const { interpreter, directives } = node as t.Program;
  const last = directives.at(-1) ?? interpreter;
  return last ? code.indexOf("\n", last.end!) + 1 : 0;
}
