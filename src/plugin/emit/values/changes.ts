import type { Expression, Statement } from "@babel/types";
import { changeEach } from "../../../checks/helpers.generated.ts";
import { when } from "../../code/statements.ts";
import { flatten, isChange, type Use } from "../../model/uses.ts";
import type { Emitter } from "../emitter.ts";

// `Trim` and its like. Each change passes over what is no string, which the checks then refuse.

interface Step {
  /** The values that it is for. */
  fits: Expression;
  /** The method of a composed constraint from elsewhere, which may have none. */
  link?: Expression;
  changed: Expression;
}

type Store = (changed: Expression) => Statement[];

/** Changes a value and then its elements, in a copy. */
export function change(emitter: Emitter, value: Expression, uses: readonly Use[], store: Store): Statement[] {
  const { all } = emitter.writer;
  return stepsFor(emitter, value, uses).flatMap(({ fits, link, changed }) =>
    when(all(link, fits), store(changed)),
  );
}

export function hasChanges(uses: readonly Use[]): boolean {
  return uses.some((use) => isChange(use) || (use.kind === "each" && flatten(use.uses).some(isChange)));
}

function stepsFor(emitter: Emitter, value: Expression, uses: readonly Use[]): Step[] {
  const { js, member } = emitter.writer;
  const methods = new Set(uses.flatMap((use) => (use.kind === "change" ? use.method : [])));
  const steps: Step[] = [];
  if (methods.size > 0) {
    const changed = [...methods].reduce((text, method) => js`${member(text, method)}()`, value);
    steps.push({ fits: js`typeof ${value} === "string"`, changed });
  }
  const fits = js`${value} != null`;
  for (const use of uses) {
    if (use.kind === "test" && use.mayChange)
      steps.push({ fits, link: js`${use.test}?.["~change"]`, changed: js`${use.test}["~change"](${value})` });
  }
  const inner = uses.flatMap((use) => (use.kind === "each" ? use.uses : []));
  for (const each of inner.length > 0 ? stepsFor(emitter, js`item`, inner) : []) {
    const changed = js`${changeEach}(${value}, (item) => (${each.fits} ? ${each.changed} : item))`;
    steps.push({ fits, link: each.link, changed });
  }
  return steps;
}
