import type { Run, Validator } from "./types.ts";

export function inGroups(
  groups: string | readonly string[] = ["default"],
  selected: readonly string[] = ["default"],
): boolean {
  return ([] as string[]).concat(groups).some((group) => selected.includes(group));
}

/** What names no group must not leave a constraint in none, where it would never be checked. */
export function asGroups(groups: unknown): unknown[] {
  return ([] as unknown[])
    .concat(groups)
    .map((group) =>
      group === 0 || (group && group !== true && typeof group !== "object") ? group : "default",
    );
}

/** A run that leaves out the default group misses an object only if it would refuse an empty one. */
export function isMissed(type: Validator | undefined, outer: Run | undefined): boolean {
  if (!outer?.muted || !type?.["~walk"] || outer.asked?.has(type)) return false;
  const asked = (outer.asked ?? new Set()).add(type);
  const run: Run = { issues: [], path: [], limit: Infinity, groups: outer.groups, muted: true, asked };
  type["~walk"]({}, run);
  return run.issues.length > 0;
}
