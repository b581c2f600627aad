import type { Loose } from "./types.ts";

export function compose(link: object): () => never {
  return Object.assign(() => {
    throw new TypeError(
      "This composed constraint is used as a decorator that inlaid/babel did not see. Write @Is(TheConstraint), or list its module in the option constraintsFrom.",
    );
  }, link);
}

export function mustBeComposed(value: Loose): object {
  if (value?.["~composed"]) return value;
  throw new TypeError("A decorator from a module in constraintsFrom must be made with constraint(...).");
}

/** A circular import can leave a test undefined. */
export function asTest(test: unknown): Function {
  return typeof test === "function" ? test : () => false;
}
