import type { Class, Run, Validator, Visits } from "./types.ts";

// Which validator gets a value.

/** Who checks a value given to a class: an instance's own class, and nobody for a `Map`, a promise or the like. */
export function classFor(value: unknown, type: Class): Validator | undefined {
  if (value instanceof type)
    return (value.constructor as Class)?.["~walk"] ? (value.constructor as Class) : type;
  return {}.toString.call(value) === "[object Object]" ? type : undefined;
}

const trusted: Validator = { "~is": () => true, "~walk": (value) => value };

/** The validator for a value that is declared to be of a class. Without one, it must be an instance. */
export function validatorFor(type: Validator | undefined, value: unknown): Validator | undefined {
  if (type && type["~inlaid"] === type) return type;
  if (typeof type !== "function") {
    throw new TypeError(
      "A member's class is not loaded, or @Valid is on a type that is not a class. Use @OneOf for an enum, and rules for an interface.",
    );
  }
  if (!(value instanceof (type as Class))) return undefined;
  return (value.constructor as Class)?.["~walk"] ? (value.constructor as Class) : trusted;
}

/** To TypeScript, an object with a class's public members is of that class. */
export function ifHas(value: unknown, keys: readonly string[]): Validator | undefined {
  return keys.every((key) => key in Object(value)) ? trusted : undefined;
}

export function firstPassing(
  types: readonly Validator[],
  value: unknown,
  state?: Visits,
): Validator | undefined {
  return types.some((type) => validatorFor(type, value)?.["~is"](value, state)) ? trusted : undefined;
}

/** Tries each type in silence. The trials remember their visits apart, since they report nothing. */
export function firstFitting(
  types: readonly Validator[],
  value: unknown,
  run: Run,
  parse?: unknown,
): Pick<Validator, "~walk"> | undefined {
  const own = types.find((type) => typeof type === "function" && value instanceof (type as Class));
  if (own) return validatorFor(own, value);
  if (!run.trials) run.trials = new Map();
  const trial = { ...run, limit: 0, visits: run.trials };
  for (const type of types) {
    const result = validatorFor(type, value)?.["~walk"](value, trial, parse);
    if (result !== undefined) return { "~walk": () => result };
  }
  return undefined;
}

/** A generic class with type arguments is a subclass that holds the validators of the inputs that they decide. */
export function specialize(type: Class, inputs: { type?: unknown; byName: object }): unknown {
  if (type?.["~inlaid"] !== type) return type;
  return (inputs.type =
    inputs.type ??
    class extends (type as new () => object) {
      static get "~inlaid"() {
        return this;
      }
      static get "~inputs"() {
        return inputs.byName;
      }
      static [Symbol.hasInstance](value: unknown) {
        return value instanceof type && value.constructor !== type;
      }
      static get name() {
        return type.name;
      }
    });
}
