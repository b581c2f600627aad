// The rules that a class has from its bases, as class-validator and Nest's mapped types hand them down.
import { isValidation, type Base, type Dto, type Rule } from "../model.ts";
import { Refusal } from "../refusal.ts";
import type { Meaning } from "./field.ts";

/** A field of a class, declared there or in a base. */
export interface Member {
  rules: Rule[];
  meaning: Meaning;
}

export type Members = ReadonlyMap<string, Member>;

/** A rule of a subclass hides those of the same sort in its bases. All checks are of one sort. */
const sortOf = ({ kind }: Rule): string =>
  ({ custom: "check", optional: "condition" })[kind as string] ?? kind;

export function joinRules(inherited: readonly Rule[], own: readonly Rule[]): Rule[] {
  const hidden = new Set(own.filter(isValidation).map(sortOf));
  return [...inherited.filter((rule) => !hidden.has(sortOf(rule))), ...own];
}

export function inheritedBy({ bases }: Dto, membersOf: (dto: Dto) => Members): Map<string, Member> {
  const all = new Map<string, Member>();
  for (const base of bases)
    for (const [name, member] of mapped(base, membersOf(base.dto))) {
      if (all.has(name) && all.get(name)!.meaning !== member.meaning)
        throw new Refusal(`two classes of its IntersectionType have the field ${name}`);
      all.set(name, member);
    }
  return all;
}

const isConditional = ({ absence, constraints }: Meaning): boolean =>
  [...absence, ...constraints].some(({ call }) => call.name === "When");

function mapped({ mappings }: Base, members: Members): [string, Member][] {
  return mappings.reduce(
    (entries, mapping) => {
      if (mapping.kind === "intersection") return entries;
      if (mapping.kind !== "partial")
        return entries.filter(([name]) => mapping.keys.includes(name) === (mapping.kind === "pick"));
      const [conditional] = entries.find(([, { meaning }]) => isConditional(meaning)) ?? [];
      if (conditional !== undefined && !mapping.allowsNull)
        throw new Refusal(
          `its PartialType checks \`null\`, and a condition decides whether ${conditional} may be empty`,
        );
      return entries.map(([name, { rules, meaning }]): [string, Member] => [
        name,
        {
          rules: rules.some(isValidation)
            ? [...rules, { kind: "optional", allowsNull: mapping.allowsNull }]
            : rules,
          meaning: { ...meaning, presence: [true, mapping.allowsNull || meaning.presence[1]], absence: [] },
        },
      ]);
    },
    [...members],
  );
}
