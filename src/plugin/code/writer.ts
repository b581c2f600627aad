import type { types as Types } from "@babel/core";
import type { Expression, Identifier, Statement } from "@babel/types";
import { Helper, type Code, type Piece, type Template } from "../../checks/code.ts";
import { propertyKey } from "./literal.ts";
import { Names } from "./names.ts";
import { Templates, type Babel, type Hole } from "./templates.ts";

/** Writes the code of one module, and gathers the helpers and constants that this code needs. */
export class Writer implements Code {
  readonly t: typeof Types;
  /** What goes at the top of the module, each after what it uses. */
  readonly declarations: Statement[] = [];
  /** The helpers that are among those, and those that come from a shared module, each with its name here. */
  readonly declared = new Map<string, string>();
  readonly imported = new Map<string, string>();
  private readonly templates: Templates;
  private readonly substitutes = new Map<Helper, Helper>();
  private readonly hoisted = new Map<string, string>();

  constructor(
    babel: Babel,
    readonly names: Names = new Names(),
    shadowed: ReadonlySet<string> = new Set(),
    private readonly importsHelpers = false,
  ) {
    this.t = babel.types;
    this.templates = new Templates(babel, {
      helper: (helper) => this.helper(helper),
      shadowed,
    });
  }

  readonly js: Template = (source, ...pieces) => this.templates.expression(source, pieces);

  readonly statements = (source: TemplateStringsArray, ...holes: Hole[]): Statement[] =>
    this.templates.statements(source, holes);

  readonly node = (piece: Piece): Expression => this.templates.node(piece);

  global(name: string): Expression {
    return this.templates.global(name);
  }

  /** A call, without the `undefined` arguments at its end. */
  call(callee: Piece, args: readonly Piece[]): Expression {
    const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
    return { type: "CallExpression", callee: this.node(callee), arguments: given.map(this.node) };
  }

  /** `object.name`, `object["some name"]` or `object.#name`. */
  readonly member = (object: Expression, name: string, isPrivateName = false): Expression => {
    const key = isPrivateName ? this.t.privateName(this.t.identifier(name)) : propertyKey(this.t, name);
    return this.t.memberExpression(this.node(object), key, key.type === "StringLiteral");
  };

  readonly all = (...conditions: (Expression | undefined)[]): Expression => this.join("&&", conditions);

  readonly any = (...conditions: (Expression | undefined)[]): Expression => this.join("||", conditions);

  readonly once = (name: string, value: Piece): Expression => {
    const node = this.node(value);
    const key = fingerprint(node);
    if (!this.hoisted.has(key)) {
      this.hoisted.set(key, this.names.hidden(name));
      this.declarations.push(this.constant(this.hoisted.get(key)!, node));
    }
    return this.t.identifier(this.hoisted.get(key)!);
  };

  /** `const name = value`, marked so that a bundler may drop it. */
  constant(name: string, value: Expression): Statement {
    const { t } = this;
    markPure(value, true);
    return t.variableDeclaration("const", [t.variableDeclarator(t.identifier(name), value)]);
  }

  /** Has every use of a helper get another in its place. */
  substitute(helper: Helper, replacement: Helper): void {
    this.substitutes.set(helper, replacement);
  }

  /** What is the same in every module of an application. It is imported if it can be, and else declared. */
  shared(name: string, write: () => Expression, isImported = this.importsHelpers): Identifier {
    const known = isImported ? this.imported : this.declared;
    if (!known.has(name)) {
      known.set(name, this.names.hidden(name));
      if (!isImported) this.declare(known.get(name)!, write());
    }
    return { type: "Identifier", name: known.get(name)! };
  }

  private helper(wanted: Helper): Identifier {
    const helper = this.substitutes.get(wanted) ?? wanted;
    const write = (): Expression => this.templates.expression(helper.source, helper.pieces());
    return this.shared(helper.name, write, this.importsHelpers && !this.needsSubstitute(wanted, new Set()));
  }

  private needsSubstitute(helper: Helper, seen: Set<Piece>): boolean {
    if (this.substitutes.size === 0 || seen.has(helper)) return false;
    seen.add(helper);
    return (
      this.substitutes.has(helper) ||
      helper.pieces().some((one) => one instanceof Helper && this.needsSubstitute(one, seen))
    );
  }

  private declare(name: string, value: Expression): void {
    const { t } = this;
    this.declarations.push(
      t.isFunctionExpression(value)
        ? t.functionDeclaration(t.identifier(name), value.params, value.body)
        : this.constant(name, value),
    );
  }

  private join(operator: "&&" | "||", conditions: (Expression | undefined)[]): Expression {
    const neutral = operator === "&&";
    let joined: Expression | undefined;
    const add = (node: Expression): void => {
      if (node.type === "LogicalExpression" && node.operator === operator) {
        add(node.left);
        add(node.right);
      } else if (node.type !== "BooleanLiteral" || node.value !== neutral) {
        const right = this.node(node);
        joined = joined ? { type: "LogicalExpression", operator, left: joined, right } : right;
      }
    };
    for (const condition of conditions) if (condition) add(condition);
    return joined ?? this.t.booleanLiteral(neutral);
  }
}

export function markPure<T extends Types.Node>(node: T, withArguments = false): T {
  if (node.type === "CallExpression" || node.type === "NewExpression") {
    node.leadingComments = [{ type: "CommentBlock", value: "#__PURE__" }];
    if (withArguments) for (const argument of node.arguments) markPure(argument, true);
  }
  return node;
}

/** Equal for expressions that are written alike. */
export function fingerprint(node: Types.Node): string {
  return JSON.stringify(node, (key, value: unknown) => {
    if (key === "loc" || key === "start" || key === "end" || key === "extra") return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });
}
