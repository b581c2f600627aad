import type { Validator } from "./types.ts";

/**
 * A validator names a whole value after the last name in the run's path. So for its walk, the member that lies `up`
 * keys from the end goes by its label, and its issues get their true paths afterwards.
 */
export function labelled(type: Validator, label: string, up: number): Validator {
  return {
    "~is": (value, state) => type["~is"](value, state),
    "~walk"(value, run, parse) {
      const { path, issues } = run;
      const [at, from] = [path.length - up, issues.length];
      const key = path.splice(at, 1, label)[0]!;
      try {
        return type["~walk"](value, run, parse);
      } finally {
        path[at] = key;
        for (const issue of issues.slice(from)) issue.path[at] = key;
      }
    },
  };
}
