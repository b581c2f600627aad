import type { Statement } from "@babel/types";
import { helper, type Helper, type Piece } from "../../../checks/code.ts";

// A run is one call of `validate`, `check` or `parse`. Its form is part of the link between separately
// compiled classes (docs/link.md), so it may gain properties but never lose or change one.

export const MAX_ISSUES = 1000;
const MAX_DEPTH = 256;

export const start = helper("run")`function (type, value, options, parse, limit = ${MAX_ISSUES}, path = []) {
  const groups = options?.groups;
  const muted = groups?.includes("default") === false;
  const run = { issues: [], path, limit, groups, muted, locale: options?.locale, data: null };
  try {
    run.data = type["~walk"](value, run, parse);
  } catch (thrown) {
    if (thrown !== run.issues) throw thrown;
  }
  return run;
}`;

/** The same for a plain `validate`, in fewer bytes. */
export const issuesOf = helper("issuesOf")`function (type, value) {
  const issues = [];
  try {
    type["~walk"](value, { issues, path: [], limit: ${MAX_ISSUES} });
  } catch (thrown) {
    if (thrown !== issues) throw thrown;
  }
  return issues;
}`;

/** A full run is ended by throwing its issues, so that no loop has to ask. A limit of 0 keeps nothing. */
export function reportHelper(withoutRun: Statement[] = []): Helper {
  return helper("report")`function report(run, path, constraint, message, params, selected) {
    const issue = params ? { path, constraint, message, params } : { path, constraint, message };
    ${withoutRun as unknown as Piece};
    if (run.limit && (selected || !run.muted)) {
      if (run.path.length) issue.path = [...run.path, ...path];
      if (run.issues.push(issue) >= run.limit) throw run.issues;
    }
    return false;
  }`;
}

export const report = reportHelper();

export const inGroups = helper("inGroups")`function (groups = ["default"], selected = ["default"]) {
  return [].concat(groups).some((group) => selected.includes(group));
}`;

export const isValidationError = helper("isValidationError")`function (error) {
  return error?.code === "ERR_VALIDATION" && Array.isArray(error.issues);
}`;

/** Makes a constructor's refusal part of the run. Any other exception goes on. */
export const absorb = helper("absorb")`function (run, error) {
  if (!${isValidationError}(error) || error.issues.length === 0) throw error;
  for (const { path, constraint, message, params } of error.issues) ${report}(run, path, constraint, message, params);
}`;

/** The outermost object is kept apart, so that data with nothing recursive below it needs no map. */
export const claimsRoot = helper("claimsRoot")`function (run, type, value) {
  if (run.depth) return false;
  run.depth = 1;
  run.rootType = type;
  run.root = value;
  return true;
}`;

/** Checks an object at most once per key. Meeting it again inside itself gives `assumed`, and too deep `null`. */
export const visit = helper("visit")`function (run, type, key, value, assumed, check) {
  if (typeof value !== "object") return check();
  if (run.root === value && run.rootType === type) return assumed;
  if (!run.visits) run.visits = new Map();
  if (!run.visits.has(key)) run.visits.set(key, new Map());
  const results = run.visits.get(key);
  if (results.has(value)) return results.get(value);
  if (run.depth >= ${MAX_DEPTH}) return null;
  results.set(value, assumed);
  run.depth++;
  const result = check();
  run.depth--;
  results.set(value, result);
  return result;
}`;

export const isOnce = helper("isOnce")`function (state, type, value) {
  return ${visit}(state, type, type, value, true, () => type["~is"](value, state, false, true)) === true;
}`;

/** Lets `~is` ask `~walk`, from the depth that it has reached. The two remember their visits apart. */
export const silentRun = helper("silentRun")`function (state = {}) {
  if (!state.run) state.run = { issues: [], path: [], limit: 0 };
  return Object.assign(state.run, { root: state.root, rootType: state.rootType, depth: state.depth });
}`;

/**
 * A base's `~walk`, for inputs that may be changed before the base gets them: `keys`, or else all. While parsing
 * it reports only what is malformed. No constructor checks other groups, so with those nothing is excused.
 */
export const excusing = helper("excusing")`function (walk, keys) {
  return walk && function (value, run, parse, inputs) {
    if (!parse || run.groups) return walk.call(this, value, run, parse, inputs);
    const aside = { ...run, issues: [], path: [], limit: ${MAX_ISSUES} };
    let isExcused = ({ path: [key, ...below], constraint }) =>
      (!keys || keys.includes(key)) && below.every(Number.isInteger) && constraint !== "Type" && constraint !== "Depth" &&
      (constraint !== "NotNull" || (keys && below.length === 0));
    try {
      walk.call(this, value, aside, parse, inputs);
    } catch (thrown) {
      if (thrown !== aside.issues) throw thrown;
      isExcused = () => false;
    }
    const issues = aside.issues.filter((issue) => !isExcused(issue));
    for (const { path, constraint, message, params } of issues) ${report}(run, path, constraint, message, params);
    return issues.length === 0 ? value : undefined;
  };
}`;
