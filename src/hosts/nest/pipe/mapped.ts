// Nest's mapped types keep their source in a closure. It shows only when one is constructed: to copy the defaults, that
// calls `new Source()`, lists the names of the result, and swallows any error.
import { isValidationError } from "../../../helpers/link/errors.ts";
import { classOf, isObject, isOurs } from "./values.ts";

const known = new WeakMap<Function, boolean>();

/** Whether a class is or extends a mapped type that is made, at any depth, of a class of ours. */
export function isMappedFromOurs(type: Function): boolean {
  if (!known.has(type)) {
    const root = rootOf(type);
    const isMapped = Function.prototype.toString.call(root).includes("inheritPropertyInitializers");
    known.set(type, isMapped && seenWhileConstructing(root).some(isTraceOfOurs));
  }
  return known.get(type)!;
}

function rootOf(type: Function): Function {
  const base: unknown = Object.getPrototypeOf(type);
  return typeof base === "function" && base !== Function.prototype ? rootOf(base) : type;
}

/** Without inputs, a constructor of ours gives an instance or throws its error. */
const isTraceOfOurs = (value: unknown): boolean =>
  isObject(value) && (isOurs(classOf(value)) || isValidationError(value));

/**
 * The instance is handed to `Object.getOwnPropertyNames`, and the error to `Object.assign`. Both are watched for this
 * one synchronous call. A guess from the lack of rules would also refuse classes that the stock pipe serves.
 */
function seenWhileConstructing(mapped: Function): unknown[] {
  const seen: unknown[] = [];
  const { assign, getOwnPropertyNames } = Object;
  const originals = Object.entries({ assign, getOwnPropertyNames });
  const apply = (original: Function, self: unknown, args: unknown[]): unknown => {
    seen.push(args[0]);
    return Reflect.apply(original, self, args);
  };
  for (const [name, original] of originals) Reflect.set(Object, name, new Proxy(original, { apply }));
  try {
    Reflect.construct(mapped, []);
  } finally {
    for (const [name, original] of originals) Reflect.set(Object, name, original);
  }
  return seen;
}
