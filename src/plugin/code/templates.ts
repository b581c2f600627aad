import type * as BabelCore from "@babel/core";
import type { Expression, Identifier, Node, Statement } from "@babel/types";
import { Helper, type Piece } from "../../checks/code.ts";
import { literal } from "./literal.ts";

export type Babel = Pick<typeof BabelCore, "types" | "template" | "transformFromAstSync">;

/** In a statement's position, a hole also takes statements. */
export type Hole = Piece | Statement | readonly Statement[];

/** What a template's holes and free names mean in one file. */
export interface Environment {
  helper(helper: Helper): Identifier;
  /** The file's own names that hide a global. */
  shadowed: ReadonlySet<string>;
}

const HOLE = /^\$(\d+)$/;
const NAMES = new Set(["key", "property"]);
const NOT_COPIED = new Set(["loc", "start", "end", "range", "extra"]);

// Parsing costs far more than filling in, and what it gives depends only on the text and on Babel's version.
const parsedByBabel = new WeakMap<object, WeakMap<TemplateStringsArray, Node | Node[]>>();

/**
 * Fills in code templates. Babel's `template` parses them; the copying is done here, because it must also
 * tell a template's `Number` from a user's.
 */
export class Templates {
  private readonly parsed: WeakMap<TemplateStringsArray, Node | Node[]>;

  constructor(
    private readonly babel: Babel,
    private readonly environment: Environment,
  ) {
    this.parsed = parsedByBabel.get(babel.types) ?? new WeakMap();
    parsedByBabel.set(babel.types, this.parsed);
  }

  expression(source: TemplateStringsArray, holes: readonly Hole[]): Expression {
    return this.fill(this.parse(source, "expression") as Node, holes) as Expression;
  }

  statements(source: TemplateStringsArray, holes: readonly Hole[]): Statement[] {
    return this.fillList(this.parse(source, "statements") as Node[], holes) as Statement[];
  }

  node(piece: Piece): Expression {
    if (piece instanceof Helper) return this.environment.helper(piece);
    if (piece === undefined || Object.is(piece, NaN) || piece === Infinity) return this.global(String(piece));
    // Later transforms need every node to stand in one place only.
    if (this.babel.types.isNode(piece)) return copy(piece as Expression);
    return literal(this.babel.types, piece, (inner) => this.node(inner));
  }

  global(name: string): Expression {
    const identifier: Identifier = { type: "Identifier", name };
    if (!this.environment.shadowed.has(name)) return identifier;
    return this.babel.types.memberExpression({ type: "Identifier", name: "globalThis" }, identifier);
  }

  private parse(source: TemplateStringsArray, form: "expression" | "statements"): Node | Node[] {
    let tree = this.parsed.get(source);
    if (!tree) {
      const text = source.raw.reduce((all, part, index) => `${all}$${index - 1}${part}`);
      tree = this.babel.template[form].ast(text);
      this.parsed.set(source, tree);
    }
    return tree;
  }

  private fill(node: Node, holes: readonly Hole[], isName = false): Node {
    const t = this.babel.types;
    if (node.type === "Identifier") {
      const hole = HOLE.exec(node.name);
      if (hole) return this.node(holes[Number(hole[1])] as Piece);
      return isName ? { type: "Identifier", name: node.name } : this.global(node.name);
    }
    const filled: Record<string, unknown> = {};
    for (const [key, child] of Object.entries(node)) {
      if (NOT_COPIED.has(key) || child === undefined) continue;
      if (Array.isArray(child)) filled[key] = this.fillList(child as Node[], holes);
      else
        filled[key] = t.isNode(child)
          ? this.fill(child, holes, NAMES.has(key) && !("computed" in node && node.computed))
          : child;
    }
    return filled as unknown as Node;
  }

  private fillList(nodes: readonly (Node | null)[], holes: readonly Hole[]): (Node | null)[] {
    return nodes.flatMap((node): (Node | null)[] => {
      if (node?.type === "ExpressionStatement" && node.expression.type === "Identifier") {
        const hole = HOLE.exec(node.expression.name);
        const given = hole && holes[Number(hole[1])];
        // Statements are built for one place, so they move in without a copy.
        if (Array.isArray(given)) return given as Statement[];
        if (this.babel.types.isStatement(given as Node)) return [given as Statement];
      }
      return [node && this.fill(node, holes)];
    });
  }
}

/** A deep copy that keeps source locations and comments. */
export function copy<T extends Node>(node: T): T {
  const result: Record<string, unknown> = {};
  for (const key in node) {
    const child: unknown = node[key];
    if (key.endsWith("Comments")) result[key] = child;
    else if (Array.isArray(child)) result[key] = child.map((item: Node | null) => item && copy(item));
    else result[key] = typeof (child as Node | null)?.type === "string" ? copy(child as Node) : child;
  }
  return result as T;
}
