import { errorAt, failure, isValidationError } from "./errors.ts";
import { nameAt } from "./text.ts";
import type { Issue, Options, Path, Run, Validator } from "./types.ts";

export const MAX_ISSUES = 1000;

/** Words one kind of issue. `detail` is the constraint's params, or the value that is not of its type. */
export type Explain = (
  name: string,
  detail?: unknown,
  locale?: string,
) => [constraint: string, message: string, params?: object];

/** A member, a member and the keys below it, or any path with what messages call it. */
export type Place = string | Path | { path: Path; name: string };

export function start(
  type: Validator,
  value: unknown,
  options?: Options,
  parse?: unknown,
  limit = MAX_ISSUES,
  path: Path = [],
): Run {
  const groups = options?.groups;
  const muted = groups?.includes("default") === false;
  const run: Run = { issues: [], path, limit, groups, muted, locale: options?.locale, data: null };
  try {
    run.data = type["~walk"](value, run, parse);
  } catch (thrown) {
    if (thrown !== run.issues) throw thrown;
  }
  return run;
}

/** A full run is ended by throwing its issues, so that no loop has to ask. A limit of 0 keeps nothing. */
export function report(run: Run, issue: Issue, isSelected?: boolean): false {
  if (run.limit && (isSelected || !run.muted)) {
    if (run.path.length) issue.path = run.path.concat(issue.path);
    if (run.issues.push(issue) >= run.limit) throw run.issues;
  }
  return false;
}

/** Reports a failed check. A constructor has no run, and throws. */
export function fail(
  run: Run | undefined,
  place: Place,
  explain: Explain,
  detail?: unknown,
  isSelected?: boolean,
): false {
  const path = typeof place === "string" ? [place] : ((place as { path?: Path }).path ?? (place as Path));
  const name = (place as { name?: string }).name ?? (path.reduce((all, key) => `${all}[${key}]`) as string);
  const [constraint, message, params] = explain(name, detail, run?.locale);
  const issue = params ? { path, constraint, message, params } : { path, constraint, message };
  if (!run) throw errorAt(fail, message, [issue]);
  return report(run, issue, isSelected);
}

/** Reports the value at hand as a whole, in every group. */
export function refuse(run: Run, value: unknown, explain: Explain): undefined {
  fail(run, { path: [], name: nameAt(run.path) }, explain, value, true);
}

/** A constructor asks a nested validator for its verdict first, and for the reason only if it must. */
export function firstFault(
  path: Path,
  type: Validator,
  value: unknown,
  self?: unknown,
  caller: Function = firstFault,
): Error {
  return failure(start(type, value, undefined, self, 1, path).issues, caller);
}

/** Hands a value to another validator. Gives what that has made of it, or `undefined` after a failure. */
export function descend(run: Run, keys: Path, type: Validator, value: unknown, parse?: unknown): unknown {
  const { path } = run;
  for (let i = 0; i < keys.length; i++) path.push(keys[i]!);
  const result = type["~walk"](value, run, parse);
  for (let i = 0; i < keys.length; i++) path.pop();
  return result;
}

/** The same for a member that a constructor checks too. */
export function descendOrThrow(
  run: Run | undefined,
  keys: Path,
  type: Validator,
  value: unknown,
  parse?: unknown,
): unknown {
  if (run) return descend(run, keys, type, value, parse);
  if (!type["~is"](value)) throw firstFault(keys, type, value, undefined, descendOrThrow);
  return value;
}

/** Makes a constructor's refusal part of the run. Any other exception goes on. */
export function absorb(run: Run, error: unknown): undefined {
  if (!isValidationError(error) || error.issues.length === 0) throw error;
  for (const { path, constraint, message, params } of error.issues)
    report(run, params ? { path, constraint, message, params } : { path, constraint, message });
}
