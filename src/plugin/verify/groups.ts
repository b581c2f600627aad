import { isKnown } from "../../checks/check.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { ClassModel } from "../model/module.ts";
import { flatten, type Use } from "../model/uses.ts";

/** Only a validator can be asked for a group, so a constraint outside the default one needs to be in reach of one. */
export function verifyGroups(classes: readonly ClassModel[], diagnostics: Diagnostics): void {
  // A validator takes over the constraints of a base in this file, and never those of one in another.
  const covered = new Set(
    classes
      .flatMap(({ validated, layout }) =>
        validated ? flatten([...layout!.tests, ...layout!.slots.flatMap((slot) => slot.uses)]) : [],
      )
      .map((use) => use.node),
  );
  for (const { methods, constructorMethod, fields, tests } of classes) {
    const ofMethods = methods.flatMap(({ parameters }) => parameters.flatMap((parameter) => parameter.uses));
    for (const { node, name } of flatten(ofMethods).filter(isOutsideDefault)) {
      const message = `@${name} would never be checked: a method or setter checks only the default group.`;
      diagnostics.add(node, message, 'Remove `groups`, or add "default" to it.');
    }

    const members = [...(constructorMethod?.parameters ?? []), ...fields];
    const uses = flatten([...tests, ...members.flatMap((member) => member.uses)]);
    for (const { node, name } of uses.filter((use) => isOutsideDefault(use) && canFail(use))) {
      if (covered.has(node)) continue;
      diagnostics.warn(
        node,
        `@${name} is never checked: a constructor checks only the default group, and no validator covers it.`,
        "Add @Validated to the class, or remove `groups`.",
      );
    }
  }
}

function isOutsideDefault({ groups }: Use): boolean {
  return groups !== undefined && isKnown(groups) && !groups.includes("default");
}

function canFail({ kind }: Use): boolean {
  return kind === "check" || kind === "test" || kind === "notNull";
}
