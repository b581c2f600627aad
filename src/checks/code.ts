import type { Expression } from "@babel/types";

export type Primitive = string | number | bigint | boolean | null | undefined;

/** What a `${}` in a code template takes. Anything that is not a node or a helper becomes a literal. */
export type Piece =
  Expression | Helper | Primitive | RegExp | readonly Piece[] | { readonly [key: string]: Piece };

/**
 * Builds an expression from JavaScript source. The text is raw, so a regex needs no second backslash.
 * Globals such as `Number` are safe to name, even in a file that shadows them.
 */
export type Template = (source: TemplateStringsArray, ...pieces: Piece[]) => Expression;

/** JavaScript text, with a hole between each two parts. */
export interface Source {
  readonly raw: readonly string[];
}

/** A function or constant of `src/helpers`, which users' code gets where it needs it. */
export class Helper {
  constructor(
    readonly name: string,
    readonly source: Source,
    /** What fills the holes. Helpers may name each other, so it is asked for late. */
    readonly pieces: () => readonly Piece[],
  ) {}
}

/** What a check writes its condition with. */
export interface Code {
  js: Template;
  /** `a && b && ...`, leaving out the conditions that are `undefined`. */
  all(...conditions: (Expression | undefined)[]): Expression;
  /** `a || b || ...`, leaving out the conditions that are `undefined`. */
  any(...conditions: (Expression | undefined)[]): Expression;
  /**
   * Computes a value ahead of the checks and returns a reference to it: once per module if it is made of
   * constants, else when the class is defined. It may use the check's arguments, never the checked value.
   */
  once(name: string, value: Piece): Expression;
}
