// What the pipes of a family's routes come to.
import { isValidation, type Route, type Rule, type Selection, type Settings } from "../model.ts";
import { Refusal } from "../refusal.ts";

/** The pipes of one route run one after another, so a value must get past them all. */
function alongRoute(route: Route): Settings {
  return {
    whitelist: route.some((pipe) => pipe.whitelist),
    forbidsUnknown: route.find((pipe) => pipe.whitelist)?.forbidsUnknown ?? false,
    convertsImplicitly: route[0]!.convertsImplicitly,
    skipsUndefined: route.every((pipe) => pipe.skipsUndefined),
    skipsNull: route.every((pipe) => pipe.skipsNull),
  };
}

/** A moved class holds its settings itself, so all its routes must agree on them. */
export function settingsOf(routes: readonly Route[]): Settings {
  const problem = routes.flat().find((pipe) => pipe.problem)?.problem;
  if (problem) throw new Refusal(problem);
  const first = alongRoute(routes[0]!);
  const other = routes.find((route) => JSON.stringify(alongRoute(route)) !== JSON.stringify(first));
  if (other)
    throw new Refusal(
      `the pipes at ${routes[0]!.at(-1)!.place} and ${other.at(-1)!.place} treat it differently`,
    );
  return first;
}

function selects({ groups, always, strictGroups }: Selection, rule: Rule): boolean {
  if (rule.always ?? (always && !rule.groups)) return true;
  if (groups.length === 0) return !strictGroups || !rule.groups;
  return rule.groups?.some((group) => groups.includes(group)) ?? false;
}

/** Whether the routes check a rule. A pipe that names no groups checks them all. */
export function isSelected(rule: Rule, routes: readonly Route[]): boolean {
  if (!isValidation(rule)) return true;
  // A rule that lets values by counts only if it does so in every pipe.
  const loosens = rule.kind === "optional" || rule.kind === "condition";
  const answers = new Set(
    routes.map((route) => route[loosens ? "every" : "some"]((pipe) => selects(pipe, rule))),
  );
  if (answers.size > 1) throw new Refusal("its routes check different groups; give each a class of its own");
  return answers.has(true);
}
