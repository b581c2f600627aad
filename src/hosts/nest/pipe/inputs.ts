// `forbidNonWhitelisted` for classes of ours, which would drop an unknown key.
import { MAX_ISSUES } from "../../../helpers/link/run.ts";
import type { Issue, Path, Validator } from "../../../helpers/link/types.ts";
import { classOf, isObject, isPlain, isValidator, partsOf, pathOf, type Part } from "./values.ts";

const known = new WeakMap<Validator, ReadonlySet<string>>();

/** The link has no list of a class's inputs. They are the keys that it reads while it parses an empty object. */
export function inputsOf(type: Validator): ReadonlySet<string> {
  if (!known.has(type)) {
    const keys = new Set<string>();
    const read = (target: object, key: string | symbol): unknown => {
      if (typeof key === "string") keys.add(key);
      return Reflect.get(target, key);
    };
    const watched = new Proxy({}, { get: read, getOwnPropertyDescriptor: (_, key) => void read({}, key) });
    // As for a subclass, so that nothing is constructed.
    type["~walk"](watched, { issues: [], path: [], limit: 0 }, true, {});
    known.set(type, keys);
  }
  return known.get(type)!;
}

/** An issue for each key of `data` that is no input. Only a `parsed` result says which class a nested object became. */
export function unknownKeys(type: Validator, data: unknown, parsed: unknown): Issue[] {
  const issues: Issue[] = [];
  const inspect = (one: unknown, given: unknown, path: () => Path): void => {
    if (typeof one !== "function" || !isValidator(one) || !isObject(given) || !isPlain(given)) return;
    const inputs = inputsOf(one);
    for (const key of Object.keys(given)) {
      if (inputs.has(key) || isNestedName(key, inputs, given) || issues.length >= MAX_ISSUES) continue;
      const message = `property ${key} should not exist`;
      issues.push({ path: [...path(), key], constraint: "whitelistValidation", message });
    }
  };
  if (parsed === undefined) inspect(type, data, () => []);

  const sources = new Map<Part, unknown>();
  for (const part of partsOf(parsed)) {
    const holder = part.parent && sources.get(part.parent);
    const source = part.parent ? isObject(holder) && holder[part.key!] : data;
    sources.set(part, source);
    inspect(classOf(part.value), source, () => pathOf(part));
  }
  return issues;
}

/** Under `coerce`, `page[size]` and `page.size` belong to the input `page`. */
function isNestedName(key: string, inputs: ReadonlySet<string>, given: object): boolean {
  const [head] = key.split(/[.[]/, 1) as [string];
  return inputs.has(head) && !Object.hasOwn(given, head);
}
