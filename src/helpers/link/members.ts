import type { Inputs } from "./types.ts";

/** What `parse` passes to a constructor to show that it has checked the inputs. No user's code gets to see it. */
export const parsed = {};

/** In a subclass's constructor there is no `this` until `super` has been called. */
export function thisIfAny(read: () => object): object | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

interface Settable {
  set(value: unknown): void;
}

/** A decorator for an accessor that must stay one, in the standard and in the legacy protocol. */
export function beforeSet(
  check: (value: unknown) => unknown,
): (target: Settable, context: unknown, descriptor?: Settable) => Settable {
  return (target, context, descriptor) => {
    const { set } = descriptor ?? target;
    return {
      ...descriptor,
      set(value) {
        set.call(this, check.call(this, value));
      },
    };
  };
}

/** For the few names that every object inherits, such as `toString`. */
export function ownValue(object: Inputs, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}

export function withoutAbsent(inputs: Inputs): Inputs {
  return Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== undefined));
}

/** An object without the keys that have types of their own. */
export function otherKeys(object: Inputs, known: readonly string[]): Inputs {
  return Object.fromEntries(Object.entries(object).filter((entry) => !known.includes(entry[0])));
}

/** Data may have a constructor's object of inputs under the parameter's name. */
export function unwrapped(value: Inputs | undefined, key: string, inputs: readonly string[]): unknown {
  return typeof value?.[key] === "object" &&
    value.constructor === Object &&
    !inputs.some((name) => name in value)
    ? value[key]
    : value;
}
