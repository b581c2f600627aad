import { refuse, type Explain } from "./run.ts";
import type { Run, Validator, Visits } from "./types.ts";

export const MAX_DEPTH = 256;

/** The outermost object is kept apart, so that data with nothing recursive below it needs no map. */
export function claimsRoot(run: Run, type: Validator, value: unknown): boolean {
  if (run.depth) return false;
  run.depth = 1;
  run.rootType = type;
  run.root = value;
  return true;
}

/** Checks an object at most once per key. Meeting it again inside itself gives `assumed`, and too deep `null`. */
export function visit(
  run: Visits,
  type: Validator,
  key: unknown,
  value: unknown,
  assumed: unknown,
  check: () => unknown,
): unknown {
  if (typeof value !== "object") return check();
  if (run.root === value && run.rootType === type) return assumed;
  if (!run.visits) run.visits = new Map();
  if (!run.visits.has(key)) run.visits.set(key, new Map());
  const results = run.visits.get(key)!;
  if (results.has(value)) return results.get(value);
  if (run.depth! >= MAX_DEPTH) return null;
  results.set(value, assumed);
  run.depth!++;
  const result = check();
  run.depth!--;
  results.set(value, result);
  return result;
}

export function isOnce(state: Visits, type: Validator, value: unknown): boolean {
  return visit(state, type, type, value, true, () => type["~is"](value, state, false, true)) === true;
}

/** Data that is parsed cannot hold itself, so there a cycle is endless nesting. */
export function walkOnce(
  run: Run,
  type: Validator,
  value: unknown,
  tooDeep: Explain,
  parse?: unknown,
): unknown {
  const walk = (): unknown => type["~walk"](value, run, parse, undefined, true);
  // What was only checked must not be taken for what was built, so the two are remembered under different keys.
  const result = visit(run, type, parse ? type["~walk"] : type, value, parse ? null : value, walk);
  if (result !== null) return result;
  return run.issues.some((issue) => issue.constraint === "Depth") ? undefined : refuse(run, value, tooDeep);
}

/** Lets `~is` ask `~walk`, from the depth that it has reached. The two remember their visits apart. */
export function silentRun(state: Visits = {}): Run {
  if (!state.run) state.run = { issues: [], path: [], limit: 0 };
  return Object.assign(state.run, { root: state.root, rootType: state.rootType, depth: state.depth });
}
