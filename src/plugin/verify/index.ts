import type { Babel } from "../code/templates.ts";
import { Writer } from "../code/writer.ts";
import type { Diagnostics } from "../diagnostics.ts";
import {
  constrainedMembers,
  membersOf,
  type Constrained,
  type Definition,
  type Module,
} from "../model/module.ts";
import { UNTYPED } from "../model/types.ts";
import { flatten } from "../model/uses.ts";
import type { Settings } from "../settings.ts";
import { verifyClass } from "./classes.ts";
import { verifyDefaults } from "./defaults.ts";
import { verifyGroups } from "./groups.ts";
import { verifyLabel, verifyMessage } from "./messages.ts";
import { verifyPlacement } from "./placement.ts";
import { verifySeen } from "./seen.ts";
import { verifyValue } from "./values.ts";
import { verifyViews } from "./views.ts";

/** Reports all that could not be enforced, or that could never pass. */
export function verify(babel: Babel, module: Module, settings: Settings, diagnostics: Diagnostics): void {
  const scratch = new Writer(babel);
  for (const definition of module.definitions) {
    for (const value of valuesOf(definition)) {
      verifyValue(value, diagnostics, (use, kinds) =>
        verifyMessage(use, kinds, scratch, settings, diagnostics),
      );
      verifyViews(value, false, value.node, diagnostics);
    }
    verifyPlacement(babel.types, definition, diagnostics);
    for (const { label } of definition.kind === "class" ? membersOf(definition) : valuesOf(definition))
      if (label) verifyLabel(label, settings, diagnostics);
    if (definition.kind === "class") verifyClass(babel.types, definition, diagnostics);
    else if (definition.kind === "type") {
      verifySeen(definition.slot, diagnostics, true);
      verifyViews(definition.slot, true, definition.slot.node, diagnostics);
    } else if (definition.kind === "composed") {
      for (const use of flatten(definition.uses).filter(
        ({ kind }) => kind === "valid" || kind === "unchecked",
      )) {
        diagnostics.add(
          use.node,
          `${use.name} cannot be part of a composed constraint.`,
          "Put it on the member.",
        );
      }
    }
  }
  verifyGroups([...module.classes.values()], diagnostics);
  verifyDefaults(babel, [...module.classes.values()], diagnostics);
}

function valuesOf(definition: Definition): readonly Constrained[] {
  const { node } = definition.path;
  if (definition.kind === "rules") return definition.slots;
  if (definition.kind === "type") return [];
  if (definition.kind === "composed") {
    // A `Valid` here has an error of its own, which no other fix would mend.
    const uses = definition.uses.filter((use) => use.kind !== "valid");
    return [{ name: "value", node, type: UNTYPED, uses }];
  }
  return [
    ...constrainedMembers(definition),
    { name: "the class", node, type: UNTYPED, uses: definition.tests },
  ];
}
