import type { Expression } from "@babel/types";
import { isKnown, type Argument, type Constant } from "../../checks/check.ts";
import type { ClassModel, Constrained } from "./module.ts";
import { mapUses, type Use } from "./uses.ts";

// The arguments of a member's decorators that are not constant. Their order is part of the link (docs/link.md).

type Replace = (argument: Expression) => Expression;

export function mapArguments<T extends Constrained>(value: T, replace: Replace): T {
  const map = <A extends Argument<Constant>>(argument: A): A =>
    isKnown(argument) ? argument : (replace(argument as Expression) as A);
  const inUse = (written: Use): Use => {
    const use = { ...written, message: map(written.message), groups: map(written.groups) };
    if (use.kind === "check")
      use.args = Object.fromEntries(Object.entries(use.args).map(([name, one]) => [name, map(one)]));
    else if ("test" in use) use.test = replace(use.test);
    else if (use.kind === "valid" && use.target) {
      const reference = replace(use.target.reference);
      if (reference !== use.target.reference)
        use.target = { ...use.target, reference, declaration: undefined };
    }
    return use;
  };
  return {
    ...value,
    uses: mapUses(value.uses, inUse),
    label: value.label && { ...value.label, text: map(value.label.text) },
    transforms: value.transforms?.map((one) => ({ ...one, transform: replace(one.transform) })),
  };
}

export function argumentsByName(values: readonly Constrained[]): Map<string, Expression[]> {
  const all = new Map<string, Expression[]>();
  for (const value of values) {
    mapArguments(value, (argument) => {
      all.set(value.name, [...(all.get(value.name) ?? []), argument]);
      return argument;
    });
  }
  return all;
}

/** What a class lends, under the keys of `"~arguments"`. */
export function lentBy({ name = "", lent }: ClassModel): [key: string, values: readonly Expression[]][] {
  return [...lent].map(([member, values]) => [`${name}.${member}`, values]);
}
