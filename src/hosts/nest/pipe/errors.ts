// Our issues as class-validator's tree of errors, which is what an `exceptionFactory` takes.
import type { ValidationError, ValidationPipeOptions } from "@nestjs/common";
import type { Issue, Path } from "../../../helpers/link/types.ts";
import { isObject } from "./values.ts";

/** `root` is the property that is blamed for the value as a whole. */
export function errorsOf(
  issues: readonly Issue[],
  data: unknown,
  root: string,
  { stopAtFirstError, validationError = {} }: ValidationPipeOptions,
): ValidationError[] {
  const top: ValidationError[] = [];
  const made = new Map<ValidationError[], Map<string, ValidationError>>();
  /** Nest 11 does not print the constraints of an error that has children, so a property may get one of each. */
  function errorIn(siblings: ValidationError[], property: string, isLeaf: boolean): ValidationError {
    if (!made.has(siblings)) made.set(siblings, new Map());
    const errors = made.get(siblings)!;
    const key = `${isLeaf} ${property}`;
    if (!errors.has(key)) {
      errors.set(key, { property, children: [] });
      siblings.push(errors.get(key)!);
    }
    return errors.get(key)!;
  }

  for (const issue of issues) {
    const keys = blamedBy(issue);
    let error = keys.length === 0 ? errorIn(top, root, true) : undefined;
    let [target, value] = [data, data];
    for (const [index, key] of keys.entries()) {
      error = errorIn(error?.children ?? top, String(key), index === keys.length - 1);
      [target, value] = [value, isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined];
    }
    if (validationError.target) error!.target = target;
    if (validationError.value !== false) error!.value = value;
    if (stopAtFirstError && error!.constraints) continue;
    add((error!.constraints ??= {}), issue);
  }
  return top;
}

/** Nest puts the parents' keys before a message. One about an element names it already: `tags[1] must not be blank`. */
function blamedBy({ path, message }: Issue): Path {
  let end = path.length;
  while (
    end > 0 &&
    (typeof path[end - 1] === "number" || (end > 1 && message.includes(`[${path[end - 1]}]`)))
  )
    end--;
  return path.slice(0, end);
}

/** One constraint may fail several times on one property, as on the elements of a list. */
function add(constraints: Record<string, string>, { constraint, message }: Issue): void {
  const key = Object.hasOwn(constraints, constraint)
    ? `${constraint}.${Object.keys(constraints).length}`
    : constraint;
  constraints[key] = message;
}

/** class-validator's own errors for an object that lies at `path`. */
export function nestedAt(path: Path, errors: ValidationError[]): ValidationError[] {
  if (errors.length === 0) return errors;
  return path.reduceRight((children, key) => [{ property: String(key), children }], errors);
}
