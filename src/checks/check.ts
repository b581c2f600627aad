import type { Expression } from "@babel/types";
import type { Code, Helper, Piece, Primitive } from "./code.ts";
import type { Kind } from "./kinds.ts";

/** An argument whose value is known at build time. */
export type Constant = Primitive | RegExp | readonly Constant[];

/** A constant, or a reference to a value that is computed when the class is defined. */
export type Argument<T extends Constant> = T | Expression;

export function isKnown<T extends Constant>(argument: Argument<T>): argument is T {
  return (
    typeof argument !== "object" || argument === null || argument instanceof RegExp || Array.isArray(argument)
  );
}

/** The type of an argument or option. */
export interface Parameter<T extends Constant = Constant> {
  /** Completes "must be ..." in a build error. */
  expects: string;
  accepts(value: Constant): value is T;
  /** Is given a computed argument once, and returns what the check works with: for a wrong one, what nothing passes. */
  screen?: Helper;
  /** Literal syntax that is welcome although it is not constant, such as `[A, B]` for a list. */
  syntax?: readonly ("array" | "object" | "function" | "class")[];
  /** Reads an enum or an object of constants as the array of its values. */
  takesEnum?: boolean;
  /** Every value there is. The check always gets a constant: the plugin branches on a computed one. */
  choices?: readonly T[];
}

type Parameters = Record<string, Parameter>;
type ArgumentFor<P> = P extends { choices: readonly (infer T)[] }
  ? T
  : P extends Parameter<infer T>
    ? Argument<T>
    : never;
type ArgumentsFor<Required, Options> = { [K in keyof Required]: ArgumentFor<Required[K]> } & {
  [K in keyof Options]?: ArgumentFor<Options[K]>;
};

export type Arguments = Readonly<Record<string, Argument<Constant>>>;

/** What a check knows about the place where it is used. */
export interface Context extends Code {
  /** The kinds that the value can still have: some or all of those that the check accepts. */
  kinds: readonly Kind[];
  /** This is hot code, where a call would cost more than the bytes that it saves. */
  spellsOut?: boolean | undefined;
}

/** The range that a check leaves to one measure of a value. Checks whose ranges do not meet contradict. */
export interface Bounds {
  /** Such as "value", "size" or "time". Booleans count as the values 0 and 1. */
  measure: string;
  min?: number | bigint;
  max?: number | bigint;
  excludesMin?: boolean;
  excludesMax?: boolean;
}

/** A mistake in a check's arguments. */
export interface Problem {
  message: string;
  fix: string;
}

export interface Check<A = Arguments, Required = Parameters, Options = Parameters> {
  /** Any other kind of value is a `Type` failure, and never reaches `passes`. */
  accepts: readonly Kind[] | "any";
  /** The required arguments, in order. */
  arguments?: Required;
  /** What the options object takes besides `message` and `groups`. */
  options?: Options;
  /** The passing condition. `value` is present, of one of `context.kinds`, and cheap to read again. */
  passes(value: Expression, args: A, context: Context): Expression;
  /** Picks a variant of the template: "min" selects `Size.min`. */
  variant?(args: A, kinds: readonly Kind[]): string | undefined;
  /** The issue's `params`, which are also the template's placeholders. By default, the required arguments. */
  params?(args: A, context: Context): Record<string, Piece>;
  /** JSON Schema keywords for a value of one kind, as far as they can say the same. */
  schema?(args: A, kind: Kind, context: Context): Record<string, Piece> | undefined;
  /** Only from arguments that are known. */
  bounds?(args: A): Bounds | undefined;
  problem?(args: A, kinds: readonly Kind[]): Problem | undefined;
  /** The decorator to suggest on a kind of value that this one does not fit. */
  instead?: Partial<Record<Kind, string>>;
  /** `passes` is false for `NaN`, so that where only a verdict is needed, nothing else has to ask. */
  refusesNaN?: boolean;
  /** The one kind of value that can pass, if `passes` can be asked of any value. A verdict then needs no type test. */
  impliesKind?(args: A): Kind | undefined;
  /** The verdict depends on the time, so a default value cannot be judged at build time. */
  readsClock?(args: A): boolean;
  /** `null` and `undefined` pass, whatever the declared type. */
  allowsAbsence?: boolean;
  /** It refuses much the same as presence does, so a missing value takes its `message`. */
  wordsAbsence?: boolean;
  /** It rules some values out without saying what the value is, so it cannot stand in for a type. */
  onlyExcludes?: boolean;
}

/** Declares a check, typing its callbacks from its parameters. */
export function check<Required extends Parameters = {}, Options extends Parameters = {}>(
  definition: Check<ArgumentsFor<Required, Options>, Required, Options>,
): Check {
  // The reader matches arguments to their parameters before any callback sees them.
  const plain = definition as unknown as Check;
  const parameters = { ...plain.arguments, ...plain.options };
  const screened = (args: Arguments, code: Code): Arguments =>
    Object.fromEntries(
      Object.entries(args).map(([name, given]) => {
        const screen = parameters[name]?.screen;
        return [name, screen && !isKnown(given) ? code.once(name, code.js`${screen}(${given})`) : given];
      }),
    );
  const { passes, schema } = plain;
  return {
    ...plain,
    passes: (value, args, context) => passes(value, screened(args, context), context),
    schema: schema && ((args, kind, context) => schema(screened(args, context), kind, context)),
  };
}
