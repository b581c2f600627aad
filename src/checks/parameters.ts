import type { Constant, Parameter } from "./check.ts";
import type { Primitive } from "./code.ts";
import { asLimit } from "./helpers.generated.ts";

export const numeric: Parameter<number | bigint> = {
  expects: "a number or a bigint",
  accepts: (value): value is number | bigint =>
    typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value)),
  screen: asLimit,
};

export const count: Parameter<number> = {
  expects: "a whole number, zero or more",
  accepts: (value): value is number => Number.isSafeInteger(value) && (value as number) >= 0,
  screen: asLimit,
};

export const text: Parameter<string> = {
  expects: "a string",
  accepts: (value): value is string => typeof value === "string",
};

export const numericText: Parameter<string> = { ...text, screen: asLimit };

export function choice<const T extends Constant>(...choices: T[]): Parameter<T> & { choices: readonly T[] } {
  return {
    expects: choices.join(" or "),
    accepts: (value): value is T => choices.includes(value as T),
    choices,
  };
}

export const flag = choice<boolean>(true, false);

export const regex: Parameter<RegExp> = {
  expects: "a regular expression",
  accepts: (value): value is RegExp => value instanceof RegExp,
};

export const textOrRegex: Parameter<string | RegExp> = {
  expects: "a string or a regular expression",
  accepts: (value): value is string | RegExp => text.accepts(value) || regex.accepts(value),
};

export const list: Parameter<readonly Primitive[]> = {
  expects: "an array of strings, numbers, bigints or booleans, or an enum",
  accepts: (value): value is readonly Primitive[] =>
    Array.isArray(value) && value.every((item) => typeof item !== "object" || item === null),
  syntax: ["array", "object"],
  takesEnum: true,
};

export const constructor: Parameter<never> = {
  expects: "a class",
  accepts: (_value): _value is never => false,
  syntax: ["class", "function"],
};
