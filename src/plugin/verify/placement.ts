import type { Node } from "@babel/types";
import { contains, isMemberAccess, plainKey } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { membersOf, type ClassModel, type Definition, type Member } from "../model/module.ts";
import { flatten, type Use } from "../model/uses.ts";

// The decorators that work in some places only: `When`, the changes to strings, `Transform` and `NotInput`.

export function verifyPlacement(
  types: Babel["types"],
  definition: Definition,
  diagnostics: Diagnostics,
): void {
  if (definition.kind === "composed") verifyNesting(definition.uses, false, diagnostics);
  if (definition.kind === "rules")
    for (const { uses } of definition.slots) verifyNesting(uses, true, diagnostics);
  if (definition.kind !== "class") return;
  for (const member of membersOf(definition)) {
    verifyNesting(member.uses, member.placement === "field", diagnostics);
    verifyChanges(types, member, definition, diagnostics);
    verifyTransforms(member, definition, diagnostics);
    if (member.notInput && !["field", "accessor"].includes(member.placement))
      diagnostics.add(
        member.notInput,
        "@NotInput belongs on a field.",
        "Make this member a field, or remove it.",
      );
  }
}

function verifyNesting(uses: readonly Use[], isOnField: boolean, diagnostics: Diagnostics): void {
  for (const use of flatten(uses)) {
    if (use.kind === "when" && !(isOnField && uses.includes(use)))
      diagnostics.add(
        use.node,
        "@When needs the finished object, so it belongs directly on a field.",
        "Move it to a field, or use @Is.",
      );
    if (use.kind === "keys") {
      for (const { node, name } of ownChanges(use.uses))
        diagnostics.add(node, `${name} cannot change keys: two of them might become one.`, "Remove it.");
    }
    if (use.kind !== "when") continue;
    const isUnconditional = (one: Use): boolean =>
      one.kind === "valid" ||
      one.kind === "unchecked" ||
      (one.kind === "optional" && use.guarded.includes(one));
    for (const { node, name } of [
      ...flatten(use.guarded).filter(isUnconditional),
      ...ownChanges(use.guarded),
    ]) {
      const fix =
        "Put it on the field. To require a value under a condition, make it optional and list NotNull here.";
      diagnostics.add(node, `${name} cannot depend on a condition.`, fix);
    }
  }
}

/** Where a value cannot be changed, a composed constraint judges it as it is. */
function ownChanges(uses: readonly Use[]): Use[] {
  return flatten(uses).filter((use) => use.kind === "change" && !use.borrowed);
}

function verifyChanges(
  types: Babel["types"],
  member: Member,
  model: ClassModel,
  diagnostics: Diagnostics,
): void {
  if (member.placement === "getter") {
    for (const { node, name } of ownChanges(member.uses))
      diagnostics.add(
        node,
        `@${name} cannot change what a getter returns.`,
        "Put it where the value is stored.",
      );
  }
  const freezes = (node: Node): boolean =>
    node.type === "CallExpression" &&
    isMemberAccess(node.callee) &&
    plainKey(node.callee.property, node.callee.computed) === "freeze" &&
    node.arguments[0]?.type === "ThisExpression";
  const change = flatten(member.uses).find((use) => use.kind === "change");
  const constructor = model.constructorMethod?.node;
  if (!change || member.placement !== "field" || member.key!.isPrivateName) return;
  if (constructor && contains(types, constructor, freezes)) {
    const message = `@${change.name} changes a field when the constructor ends, and by then this object is frozen.`;
    diagnostics.add(change.node, message, "Put it on the parameter that the field is set from.");
  }
}

/** A class with no validator may yet be a base, or stand in `Partial`. */
function verifyTransforms(
  member: Member,
  { validated, layout, methods }: ClassModel,
  diagnostics: Diagnostics,
): void {
  const isNoInput =
    member.placement === "getter" || methods.some(({ parameters }) => parameters.includes(member));
  for (const transform of member.transforms ?? []) {
    const isRun = validated
      ? validated.parse && layout!.slots.some((slot) => slot.isInput && slot.transforms?.includes(transform))
      : !isNoInput && !member.notInput;
    if (isRun) continue;
    const message = `@Transform would never run: \`parse\` does not take ${member.name} from data.`;
    diagnostics.add(transform.node, message, "Put it on an input of a class that is parsed, or remove it.");
  }
}
