import type { Expression, Identifier, Node, Statement } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { GLOBALS } from "../../code/globals.ts";
import { Names } from "../../code/names.ts";
import { rootName } from "../../code/syntax-tree.ts";
import type { Emitter } from "../emitter.ts";
import type { Sink } from "./sinks.ts";
import type { Condition } from "../../code/statements.ts";
import type { Parts } from "./messages.ts";

/** A value under test. */
export interface Subject {
  value: Identifier;
  /** From the object that the function checks. */
  path: readonly Piece[];
  /** What messages call it. */
  name: Parts;
  /** Its member's label, which `name` starts with. */
  label?: Parts;
  /** Its type has been checked. */
  isTyped?: boolean;
  /** Where its presence and type are declared. */
  node: Node;
  /** It has a default, so it is not its absence that fails. */
  mayBeLeftOut?: boolean;
  /** The object that holds it, for tests that ask. */
  self?: Expression;
  /** Variables to clear if it is missing or malformed, so that tests which rely on it are skipped. */
  flags: readonly Identifier[];
  /** Whether such a test is among the groups being checked. What keeps it from running must then show. */
  isReliedOn?: Condition;
}

/** One block of one generated function. */
export class Frame {
  constructor(
    readonly emitter: Emitter,
    readonly sink: Sink,
    private readonly locals: Names,
    /** The names that the user's own function declares, and so hides. */
    private readonly hidden: (name: string) => boolean = () => false,
    private readonly outer?: Frame,
    private readonly reassigned = new Set<string>(),
  ) {}

  inner(): Frame {
    return new Frame(this.emitter, this.sink, new Names([], this.locals), this.hidden, this);
  }

  /** The same block, with another way to fail. */
  with(sink: Sink): Frame {
    return new Frame(this.emitter, sink, this.locals, this.hidden, this.outer, this.reassigned);
  }

  /** The same block, for code that a constructor skips. There a run is certain. */
  withRun(): Frame {
    return this.with({ ...this.sink, mayLackRun: false });
  }

  local(wanted: string): Identifier {
    return localName(this.emitter, this.locals, wanted);
  }

  assign(variable: Identifier, value: Expression): Statement[] {
    this.markReassigned(variable.name);
    return this.emitter.writer.statements`${variable} = ${value};`;
  }

  /** To be asked once the code that uses the variables is written. */
  declarationKind(...variables: Identifier[]): "let" | "const" {
    return variables.some(({ name }) => this.reassigned.has(name)) ? "let" : "const";
  }

  declare(variable: Identifier, value: Expression): Statement {
    const { t, node } = this.emitter.writer;
    return t.variableDeclaration(this.declarationKind(variable), [
      t.variableDeclarator(t.cloneNode(variable), node(value)),
    ]);
  }

  /** A user's reference to a class, as it is meant where it was written. */
  reference(expression: Expression): Expression {
    const { writer, hoisting } = this.emitter;
    const root = rootName(expression);
    if (root === undefined || !this.hidden(root)) return expression;
    return writer.js`${hoisting.local(root, writer.js`() => ${expression}`)}()`;
  }

  private markReassigned(name: string): void {
    this.reassigned.add(name);
    if (!this.locals.owns(name)) this.outer?.markReassigned(name);
  }
}

/** Locals never start with `_` or a capital, which keeps them clear of helpers and globals. */
export function localName({ writer: { t } }: Emitter, locals: Names, wanted: string): Identifier {
  const plain = wanted
    .replace(/[^\p{ID_Continue}$]/gu, "")
    .replace(/^_+/, "")
    .replace(/^[A-Z]/, (first) => first.toLowerCase());
  const isUsable =
    t.isValidIdentifier(plain) && !GLOBALS.includes(plain) && plain !== "arguments" && plain !== "eval";
  return t.identifier(locals.fresh(isUsable ? plain : "field"));
}
