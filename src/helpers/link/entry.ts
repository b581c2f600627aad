import { failure } from "./errors.ts";
import { start } from "./run.ts";
import type { Issue, Options, Run, Validator } from "./types.ts";

// What calls of the functions that users import turn into.

/** An inherited validator does not count: it knows nothing of the subclass's constraints. */
export function validatorOf(type: Validator | undefined): Validator {
  if (type && type["~inlaid"] === type) return type;
  throw new TypeError((type?.name || "This value") + " has no validator. Add @Validated to the class.");
}

/** The verdict is the faster way to find that there is nothing to report. */
function passes(type: Validator, value: unknown, options?: Options): boolean {
  return type["~decideFirst"] !== false && !options?.groups && type["~is"](value);
}

export function validate(type: Validator, value: unknown, options?: Options): Issue[] {
  return passes(type, value, options) ? [] : start(type, value, options).issues;
}

export function check(type: Validator, value: unknown, options?: Options): void {
  if (passes(type, value, options)) return;
  const { issues } = start(type, value, options, false, 1);
  if (issues.length > 0) throw failure(issues, check);
}

/** Whatever groups are asked for, an instance must also pass the default one. */
function parseRun(type: Validator, value: unknown, options?: Options): Run {
  return start(
    type,
    value,
    options?.groups ? { ...options, groups: ["default", ...options.groups] } : options,
    true,
  );
}

export function parse(type: Validator, value: unknown, options?: Options): unknown {
  const { issues, data } = parseRun(type, value, options);
  if (issues.length > 0) throw failure(issues, parse);
  return data;
}

export function safeParse(
  type: Validator,
  value: unknown,
  options?: Options,
): { success: true; data: unknown } | { success: false; issues: Issue[] } {
  const { issues, data } = parseRun(type, value, options);
  return issues.length > 0 ? { success: false, issues } : { success: true, data };
}
