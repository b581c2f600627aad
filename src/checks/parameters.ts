import type { Constant, Parameter } from "./check.ts";

export const numeric: Parameter<number | bigint> = {
  expects: "a number or a bigint",
  accepts: (value): value is number | bigint =>
    typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value)),
};

export const count: Parameter<number> = {
  expects: "a whole number, zero or more",
  accepts: (value): value is number => Number.isSafeInteger(value) && (value as number) >= 0,
};

export const text: Parameter<string> = {
  expects: "a string",
  accepts: (value): value is string => typeof value === "string",
};

export function choice<const T extends Constant>(...choices: T[]): Parameter<T> & { choices: readonly T[] } {
  return {
    expects: choices.join(" or "),
    accepts: (value): value is T => choices.includes(value as T),
    choices,
  };
}

export const flag = choice<boolean>(true, false);
