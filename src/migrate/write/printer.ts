// Writes the user's expressions into a file, which need not be the one that they stand in.
import { dirname, relative, resolve as resolvePath, sep } from "node:path";
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, unwrap, visit } from "../../plugin/code/syntax-tree.ts";
import { PACKAGE } from "../../plugin/mentions.ts";
import { exportOf, isImport, isTypeOnlyImport } from "../../plugin/read/names/resolve.ts";
import type { Declaration, Scope } from "../../plugin/read/names/scope.ts";
import { elementsOf } from "../project/calls.ts";
import { chosenBy, part, propertiesOf, textOf, type Expr } from "../project/expressions.ts";
import { freeNames, projectOf, VALIDATOR } from "../project/origins.ts";
import { Refusal } from "../refusal.ts";
import { applyEdits, indentAt, insertion, lineBreakOf, type Edit } from "./edits.ts";
import type { Need, Needs } from "./needs.ts";

/** By a name or by a node: the text, or the node inside it, that is to stand in its place. */
type Replacements = ReadonlyMap<string | t.Node, string | t.Node>;

const NEEDS_NO_PARENTHESES = /(?:Identifier|Literal|(?:Member|Call|Array|New)Expression)$/;

const TESTS = /^(?:(?:If|Switch)Statement|(?:Conditional|Logical|Binary|Unary)Expression)$/;

/** TypeScript objects to a test whose outcome it knows, as it would where a literal has taken a parameter's place. */
function widened(text: string): string {
  if (/^\d[\d._]*$/.test(text)) return `(${text} as number)`;
  if (text === "true" || text === "false") return `(${text} as boolean)`;
  if (/^(?:"[^"]*"|'[^']*')$/.test(text)) return `(${text} as string)`;
  return text === "undefined" || text === "null" ? `(${text} as any)` : text;
}

const importsOf = ({ node }: Scope): t.ImportDeclaration[] =>
  (node as t.Program).body.filter((one) => one.type === "ImportDeclaration");

export class Printer {
  private readonly quoteMark: string;

  constructor(
    private readonly into: Scope,
    private readonly needs: Needs,
  ) {
    const [first] = importsOf(into);
    this.quoteMark = first ? textOf(first.source, into)[0]! : '"';
  }

  ours(name: string): string {
    return this.imported(PACKAGE, name);
  }

  imported(from: string, name: string, isType = false): string {
    return this.needs.markerFor({ from, imported: name, name, isType });
  }

  /** With names for markers, to compare with what was written for another file. */
  plain(text: string): string {
    return this.needs.replace(text, ({ name }) => name).replaceAll("'", '"');
  }

  quote(text: string): string {
    const double = JSON.stringify(text);
    return this.quoteMark === '"' || text.includes("'")
      ? double
      : `'${double.slice(1, -1).replaceAll('\\"', '"')}'`;
  }

  /** So that it can be called, or stand beside an operator. */
  operand(expr: Expr, replacements?: Replacements): string {
    const { node, locals } = expr;
    const free = new Set<t.Node>(node.start == null ? [] : freeNames(node));
    const meant = node.type === "Identifier" ? locals?.get(node.name)?.value : this.choiceAt(expr, free);
    if (meant && !replacements) return this.operand(meant);
    const text = this.print(expr, replacements);
    return NEEDS_NO_PARENTHESES.test(expr.node.type) ? text : `(${text})`;
  }

  print(expr: Expr, replacements: Replacements = new Map()): string {
    const { node: root, scope, locals } = expr;
    if (root.start == null) return this.madeUp(expr);
    const free = new Set<t.Node>(freeNames(root));
    const textFor = (node: t.Node, isWhole: boolean): string | undefined => {
      const name = free.has(node) ? (node as t.Identifier).name : undefined;
      const replacement = replacements.get(node) ?? (name && replacements.get(name));
      const inner = typeof replacement === "object" ? { ...expr, node: replacement } : undefined;
      if (inner) return this.operand(inner, replacements);
      if (replacement) return replacement as string;
      const local = name ? locals?.get(name)?.value : this.choiceAt(part(expr, node), free);
      if (local) return isWhole ? this.print(local) : this.operand(local);
      if (name === undefined) return undefined;
      const [declaration] = scope === this.into ? [] : scope.own(name);
      return declaration && this.needs.markerFor(this.needOf(declaration));
    };
    const edits: Edit[] = [];
    visit(types, root, (node, parent) => {
      const isShorthand = parent?.type === "ObjectProperty" && parent.shorthand;
      if (isShorthand && parent.key === node) return false;
      const isArgument = parent?.type === "CallExpression" && parent.callee !== node;
      const isWhole = !parent || isArgument || /^(?:SpreadElement|ObjectProperty)$/.test(parent.type);
      const plain = textFor(node, isWhole);
      const text = plain !== undefined && parent && TESTS.test(parent.type) ? widened(plain) : plain;
      if (text === undefined) return true;
      const key = isShorthand && text !== textOf(node, scope) ? `${textOf(node, scope)}: ` : "";
      edits.push({ start: node.start! - root.start!, end: node.end! - root.start!, text: key + text });
      return false;
    });
    return applyEdits(textOf(root, scope), edits).replace(/\r?\n/g, lineBreakOf(this.into.file.code));
  }

  /** What `options.max` and the like come to, in a function that was entered. `free` are the names that may be locals. */
  private choiceAt(expr: Expr, free: ReadonlySet<t.Node>): Expr | undefined {
    const { node, locals } = expr;
    if (!locals || !/(?:Member|Conditional|Logical|Call)Expression$/.test(node.type)) return undefined;
    const names = freeNames(node);
    if (!names.every((one) => free.has(one)) || !names.some(({ name }) => locals.has(name))) return undefined;
    const chosen = chosenBy(expr);
    return chosen?.node.type === "ObjectMethod" ? undefined : chosen;
  }

  /** What nobody wrote: an argument that was left out, a field's name, or a list or an object that was put together. */
  private madeUp(expr: Expr): string {
    const { node, locals } = expr;
    if (node.type === "StringLiteral") return this.quote(node.value);
    if (node.type === "ArrayExpression")
      return `[${elementsOf(expr)!
        .map((one) => this.print(one))
        .join(", ")}]`;
    if (node.type === "Identifier")
      return locals?.has(node.name) ? this.print(locals.get(node.name)!.value) : "undefined";
    const entries = [...propertiesOf(expr)!].map(
      ([key, value]) => `${this.quote(key)}: ${this.print(value)}`,
    );
    return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
  }

  /** Names a validator that is written inside a decorator, by lifting it to the top of its file. */
  lifted({ node, scope, locals }: Expr, decorator: string): string {
    const { code } = scope.file;
    const statement = (scope.node as t.Program).body.find(
      (one) => one.start! <= node.start! && node.end! <= one.end!,
    )!;
    const declared = scope.names().flatMap((name) => scope.own(name));
    const constant = declared.find(
      (one) => one.node.type === "VariableDeclarator" && one.node.init && unwrap(one.node.init) === node,
    );
    if (constant) return scope === this.into ? constant.name : this.needs.markerFor(this.needOf(constant));
    if (!decorator) throw new Refusal("a custom validator is written in place; give it a name");

    const name = `${decorator[0]!.toLowerCase()}${decorator.slice(1)}Validator`;
    if (scope.own(name).length > 0)
      throw new Refusal(`the validator of @${decorator} cannot be given the name ${name}`);
    const captured = [...new Set(freeNames(node).map((one) => one.name))].filter((one) => locals?.has(one));
    const parameters = captured.map((one) => `${one}: ${locals!.get(one)!.type ?? "any"}`).join(", ");
    const object = textOf(node, scope).replaceAll(`\n${indentAt(code, node.start!)}`, "\n");
    const type = this.imported(VALIDATOR, "ValidatorConstraintInterface", true);
    const value =
      captured.length > 0
        ? `(${parameters}) => (${object} satisfies ${type})`
        : `${object} satisfies ${type}`;
    const call = (args: string[]): string => (captured.length > 0 ? `(${args.join(", ")})` : "");
    const edits = [
      { start: node.start!, end: node.end!, text: name + call(captured) },
      insertion(statement.end!, `${lineBreakOf(code).repeat(2)}export const ${name} = ${value};`),
    ];
    if (scope === this.into)
      throw new Refusal(`@${decorator} is defined in the same file; give it a file of its own`);
    const marker = this.needs.markerFor({
      from: this.specifierFor(scope),
      imported: name,
      name,
      exporting: { scope, edits },
    });
    return marker + call(captured.map((one) => this.print(locals!.get(one)!.value)));
  }

  /** How this file gets what another one declares or imports. */
  private needOf(declaration: Declaration): Need {
    const { name, node, statement, scope } = declaration;
    if (isImport(declaration)) {
      if (statement?.type !== "ImportDeclaration") throw new Refusal(`${name} cannot be imported here`);
      const { value } = statement.source;
      const imported =
        node.type === "ImportSpecifier"
          ? plainKey(node.imported, false)!
          : node.type === "ImportDefaultSpecifier"
            ? "default"
            : "*";
      const from = value.startsWith(".")
        ? this.relativeTo(resolvePath(dirname(scope.file.path!), value))
        : value;
      return { from, imported, name, isType: isTypeOnlyImport(declaration) };
    }
    const isType = node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration";
    const leadsToIt = (module: Parameters<typeof exportOf>[0]): boolean =>
      exportOf(module, name, isType ? "type" : "value").parts.some((one) => one.node === node);
    const project = projectOf(scope);
    const known = importsOf(this.into).find(({ source }) =>
      leadsToIt(project.open(source.value, this.into.file)),
    );
    const need = { from: known?.source.value ?? this.specifierFor(scope), imported: name, name, isType };
    if (leadsToIt(scope)) return need;
    const end = (statement ?? node).end!;
    return {
      ...need,
      exporting: {
        scope,
        edits: [insertion(end, `${lineBreakOf(scope.file.code)}export ${isType ? "type " : ""}{ ${name} };`)],
      },
    };
  }

  private specifierFor(target: Scope): string {
    const project = projectOf(target);
    const specifiers = importsOf(this.into).map(({ source }) => source.value);
    const known = specifiers.find((one) => project.open(one, this.into.file) === target);
    if (known) return known;
    const path = target.file.path!;
    if (project.unitOf(path) !== project.unitOf(this.into.file.path!))
      throw new Refusal(
        `it needs something of ${project.nameOf(target.file)}, which that package does not export`,
      );
    const ending = specifiers.map((one) => /^\..*\.([cm]?[jt]s)$/.exec(one)?.[1]).find(Boolean);
    return this.relativeTo(path.replace(/\.([cm]?)tsx?$/, ending ? `.$1${ending.slice(-2)}` : ""));
  }

  private relativeTo(path: string): string {
    const found = relative(dirname(this.into.file.path!), path).replaceAll(sep, "/");
    return found.startsWith(".") ? found : `./${found}`;
  }
}
