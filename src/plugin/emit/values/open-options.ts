import type { Expression } from "@babel/types";
import type { Constant } from "../../../checks/check.ts";
import type { Template } from "../../../checks/code.ts";
import type { Kind } from "../../../checks/kinds.ts";
import { openOption, type CheckUse } from "../../model/uses.ts";

export interface Branches<T> {
  /** The code for one setting of the options. One that makes no sense must let nothing pass. */
  settled(use: CheckUse, makesSense: boolean): T;
  choose(condition: Expression, then: T, otherwise: T): T;
}

/** Writes a check once for each setting that its computed options can turn out to have. */
export function forEachSetting<T>(
  js: Template,
  use: CheckUse,
  kinds: readonly Kind[],
  branches: Branches<T>,
): T {
  const settle = (current: CheckUse, isAllowed: boolean): T => {
    const open = openOption(current);
    if (open === undefined) {
      // Constant options have been verified already.
      return branches.settled(
        current,
        isAllowed && (current === use || !current.check.problem?.(current.args, kinds)),
      );
    }
    const { [open]: given, ...others } = current.args;
    const uncertain = current.uncertain.filter((name) => name !== open);
    const setTo = (value: Constant | Expression, isChoice = true): T =>
      settle(
        { ...current, uncertain, args: value === undefined ? others : { ...others, [open]: value } },
        isAllowed && isChoice,
      );
    const choices = current.check.options![open]!.choices;
    if (!choices) return branches.choose(js`${given} === undefined`, setTo(undefined), setTo(given));
    return [undefined, ...choices].reduceRight(
      (rest: T, choice) => branches.choose(js`${given} === ${choice}`, setTo(choice), rest),
      setTo(undefined, false),
    );
  };
  return settle(use, true);
}
