import { MAX_ISSUES, report } from "./run.ts";
import type { Inputs, Issue, Run, Validator, Walk } from "./types.ts";

// For a base class whose validator is called, if it has one.

/** Runs it, and gathers its inputs. */
export function inherit(
  walk: Walk | undefined,
  subclass: Validator,
  value: unknown,
  run: Run,
  parse: unknown,
  inputs: Inputs,
): boolean {
  return !walk || walk.call(subclass, value, run, parse, inputs) !== undefined;
}

/** The issues of a walk, kept from the run. */
function issuesAside(run: Run, walk: (aside: Run) => unknown): Issue[] {
  const aside = { ...run, issues: [], path: [], limit: MAX_ISSUES };
  try {
    walk(aside);
  } catch (thrown) {
    if (thrown !== aside.issues) throw thrown;
  }
  return aside.issues;
}

/** `inherit` for a base that gets only some inputs. The subclass knows which must be present. */
export function inheritSome(
  walk: Walk | undefined,
  subclass: Validator,
  handed: Inputs,
  run: Run,
  parse: unknown,
  inputs: Inputs,
  required: readonly string[],
): boolean {
  if (!walk) return true;
  const found = { ...handed };
  const issues = issuesAside(run, (aside) => walk.call(subclass, handed, aside, parse, found)).filter(
    ({ path, constraint }) =>
      constraint !== "NotNull" || path.length > 1 || required.includes(path[0] as string),
  );
  for (const key of required) inputs[key] = found[key];
  for (const issue of issues) report(run, issue, true);
  return issues.length === 0;
}

/**
 * A base's `~walk`, for inputs that may be changed before the base gets them: `keys`, or else all. While parsing
 * it reports only what is malformed. No constructor checks other groups, so with those nothing is excused.
 */
export function excusing(walk: Walk | undefined, keys?: readonly unknown[]): Walk | undefined {
  const isExcused = ({ path: [key, ...below], constraint }: Issue): boolean =>
    (!keys || keys.includes(key)) &&
    below.every(Number.isInteger) &&
    constraint !== "Type" &&
    constraint !== "Depth" &&
    (constraint !== "NotNull" || (keys !== undefined && below.length === 0));
  return (
    walk &&
    function (this: Validator, value, run, parse, inputs) {
      if (!parse || run.groups) return walk.call(this, value, run, parse, inputs);
      const all = issuesAside(run, (aside) => walk.call(this, value, aside, parse, inputs));
      // A walk that was cut short has not seen all that is malformed.
      const issues = all.length < MAX_ISSUES ? all.filter((issue) => !isExcused(issue)) : all;
      for (const issue of issues) report(run, issue);
      return issues.length === 0 ? value : undefined;
    }
  );
}

/** A member that both a class and its base declare is checked by both, and reported once. */
export function dropRepeats(issues: Issue[], from: number): void {
  const seen = new Set();
  for (const issue of issues.splice(from)) {
    const key = JSON.stringify([
      issue.path,
      issue.constraint,
      ["Type", "NotNull"].includes(issue.constraint) || issue.message,
    ]);
    if (!seen.has(key)) issues.push(issue);
    seen.add(key);
  }
}
