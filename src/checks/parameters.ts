import type { Constant, Parameter } from "./check.ts";
import { helper, type Primitive } from "./code.ts";

// A comparison would take `null`, `""`, `false` and `[]` for 0. Digits from the environment compare rightly.
const asLimit = helper("asLimit")`function (value) {
  try {
    const isNumeric = typeof value !== "boolean" && !Array.isArray(value) && !Number.isNaN(Number(value ?? NaN));
    return isNumeric && String(value).trim() ? value : undefined;
  } catch {
    return undefined;
  }
}`;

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
