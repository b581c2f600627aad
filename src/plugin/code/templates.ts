import type * as BabelCore from "@babel/core";
import type { Expression, File, Identifier, Node, Statement } from "@babel/types";
import { Helper, type Piece, type Source } from "../../checks/code.ts";
import { literal } from "./literal.ts";

export type Babel = Pick<typeof BabelCore, "types" | "template" | "transformFromAstSync" | "parseSync"> & {
  File: new (options: object, input: { code: string; ast: File }) => BabelCore.BabelFile;
};

const plainTypes = new WeakMap<object, Babel["types"]>();

/** Babel hands out its modules and their functions through getters, which are slow enough to show. */
export function withoutGetters({ types, template, transformFromAstSync, parseSync, File }: Babel): Babel {
  if (!plainTypes.has(types)) plainTypes.set(types, { ...types });
  return { types: plainTypes.get(types)!, template, transformFromAstSync, parseSync, File };
}

/** In a statement's position, a hole also takes statements. */
export type Hole = Piece | Statement | readonly Statement[];

/** What a template's holes and free names mean in one file. */
export interface Environment {
  helper(helper: Helper): Identifier;
  /** The file's own names that hide a global. */
  shadowed: ReadonlySet<string>;
}

/** Makes a fresh copy of one part of a template. */
type Builder<T> = (holes: readonly Hole[], templates: Templates) => T;
type Children = Record<string, Node | (Node | null)[] | null | undefined>;

const HOLE = /^\$(\d+)$/;
const NOT_COPIED = new Set(["loc", "start", "end", "range", "extra"]);

// Parsing costs far more than filling in, and what it gives depends only on the text and on Babel's version.
const buildersByBabel = new WeakMap<object, WeakMap<Source, Builder<unknown>>>();

/**
 * Fills in code templates. Babel's `template` parses them; the copying is done here, because it must also
 * tell a template's `Number` from a user's.
 */
export class Templates {
  private readonly t: Babel["types"];
  private readonly builders: WeakMap<Source, Builder<unknown>>;

  constructor(
    private readonly babel: Babel,
    private readonly environment: Environment,
  ) {
    this.t = babel.types;
    this.builders = buildersByBabel.get(this.t) ?? new WeakMap();
    buildersByBabel.set(this.t, this.builders);
  }

  expression(source: Source, holes: readonly Hole[]): Expression {
    return this.builder(source, "expression")(holes, this) as Expression;
  }

  statements(source: Source, holes: readonly Hole[]): Statement[] {
    return this.builder(source, "statements")(holes, this) as Statement[];
  }

  readonly node = (piece: Piece): Expression => {
    if (piece instanceof Helper) return this.environment.helper(piece);
    if (piece === undefined || Object.is(piece, NaN) || piece === Infinity) return this.global(String(piece));
    // Later transforms need every node to stand in one place only.
    if (typeof piece === "object" && this.t.isNode(piece)) return this.copy(piece as Expression);
    return literal(this.t, piece, this.node);
  };

  global(name: string): Expression {
    const identifier: Identifier = { type: "Identifier", name };
    if (!this.environment.shadowed.has(name)) return identifier;
    return this.t.memberExpression({ type: "Identifier", name: "globalThis" }, identifier);
  }

  /** Unlike Babel's `cloneNode`, this keeps all that a node holds, and checks nothing. */
  private copy<T extends Node>(node: T): T {
    // Most nodes are names of our own, which hold nothing else.
    if (node.type === "Identifier" && !node.loc) return { type: "Identifier", name: node.name } as T;
    // Where the objects have many shapes, this is faster than a spread.
    const result = Object.assign({}, node);
    const children = result as unknown as Children;
    for (const key of this.t.VISITOR_KEYS[node.type]!) {
      const child = children[key];
      if (Array.isArray(child)) children[key] = child.map(this.copyItem);
      else if (child) children[key] = this.copy(child);
    }
    return result;
  }

  private readonly copyItem = (item: Node | null): Node | null => item && this.copy(item);

  private builder(source: Source, form: "expression" | "statements"): Builder<unknown> {
    let builder = this.builders.get(source);
    if (!builder) {
      const text = source.raw.reduce((all, part, index) => `${all}$${index - 1}${part}`);
      const tree = this.babel.template[form].ast(text);
      builder = Array.isArray(tree) ? listBuilder(this.t, tree) : nodeBuilder(this.t, tree);
      this.builders.set(source, builder);
    }
    return builder;
  }
}

function holeAt(node: Node): number | undefined {
  const match = node.type === "Identifier" && HOLE.exec(node.name);
  return match ? Number(match[1]) : undefined;
}

function nodeBuilder(t: Babel["types"], node: Node, isPropertyName = false): Builder<Node> {
  const hole = holeAt(node);
  if (hole !== undefined) return (holes, templates) => templates.node(holes[hole] as Piece);
  if (node.type === "Identifier" && !isPropertyName)
    return (_holes, templates) => templates.global(node.name);
  if (node.type === "Identifier") return () => ({ type: "Identifier", name: node.name });

  const fields = Object.fromEntries(
    Object.entries(node).filter(([key, value]) => !NOT_COPIED.has(key) && value !== undefined),
  );
  const isComputed = "computed" in node && node.computed;
  const parts = t.VISITOR_KEYS[node.type]!.flatMap((key): { key: string; build: Builder<unknown> }[] => {
    const child = (node as unknown as Children)[key];
    if (Array.isArray(child)) return [{ key, build: listBuilder(t, child) }];
    return child
      ? [{ key, build: nodeBuilder(t, child, (key === "key" || key === "property") && !isComputed) }]
      : [];
  });
  return (holes, templates) => {
    const built: Record<string, unknown> = Object.assign({}, fields);
    for (const { key, build } of parts) built[key] = build(holes, templates);
    return built as unknown as Node;
  };
}

function listBuilder(t: Babel["types"], nodes: readonly (Node | null)[]): Builder<(Node | null)[]> {
  const items = nodes.map((node) => ({
    hole: node?.type === "ExpressionStatement" ? holeAt(node.expression) : undefined,
    build: node && nodeBuilder(t, node),
  }));
  return (holes, templates) => {
    const built: (Node | null)[] = [];
    for (const { hole, build } of items) {
      const given = hole === undefined ? undefined : holes[hole];
      // Statements are built for one place, so they move in without a copy.
      if (Array.isArray(given)) for (const statement of given as Statement[]) built.push(statement);
      else if (given && t.isStatement(given as Node)) built.push(given as Statement);
      else built.push(build && build(holes, templates));
    }
    return built;
  };
}
