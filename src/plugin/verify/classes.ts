import type { Node } from "@babel/types";
import { contains, isForeign, leadingStatement } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { presenceOf } from "../model/expectation.ts";
import { isConstrained, type ClassModel, type Layout, type Member } from "../model/module.ts";
import { isUntyped } from "../model/types.ts";
import { verifySeen } from "./seen.ts";
import { verifyViews } from "./views.ts";

export function verifyClass(types: Babel["types"], model: ClassModel, diagnostics: Diagnostics): void {
  for (const field of model.fields.filter((other) => isRequired(other) && !canBeSet(other, model))) {
    diagnostics.add(
      field.node,
      `${field.name} is required, but nothing can have set it when the constructor ends.`,
      waysToSet(field, model),
    );
  }
  verifyPosition(types, model, diagnostics);
  if (model.validated) verifyInputs(model, model.layout!, diagnostics);
  if (model.validated) verifyMerged(model, diagnostics);
  if (model.validated) verifyLiterals(model, diagnostics);
}

/** `@Min(1) readonly page = 1` has the type `1`. Its constraint shows that other values were meant. */
function verifyLiterals({ fields, layout }: ClassModel, diagnostics: Diagnostics): void {
  for (const { name, node, type, uses } of fields) {
    const [shape, ...others] = type.shapes;
    if (node.type !== "ClassProperty" || node.typeAnnotation || node.value?.type === "TSAsExpression")
      continue;
    if (shape?.kind !== "literal" || others.length > 0 || !uses.some((use) => use.kind === "check")) continue;
    if (!layout!.slots.some((slot) => slot.isInput && slot.name === name)) continue;
    diagnostics.warn(
      node,
      `${name} is readonly and has no written type, so it takes no value but its initial one.`,
      "Write its type out.",
    );
  }
}

/** An interface of a class's name adds to its type, but not to what it checks or sets. */
function verifyMerged(
  { merged, layout, constructorMethod, path, validated }: ClassModel,
  diagnostics: Diagnostics,
): void {
  for (const { name, type } of merged) {
    const isKnown = layout!.slots.some((slot) => slot.name === name || slot.held?.name === name);
    if (isKnown || type.shapes.every((shape) => shape.kind === "function")) continue;
    const message = `An interface adds ${name} to this class, where it would go unchecked.`;
    const fix = "Declare it as a field of the class.";
    if (constructorMethod || path.node.superClass) diagnostics.warn(validated!.node, message, fix);
    else diagnostics.add(validated!.node, message, fix);
  }
}

/** A class in the middle of an expression may be wrapped in a function, where it could no longer pause. */
function verifyPosition(
  types: Babel["types"],
  { path, computed, validated }: ClassModel,
  diagnostics: Diagnostics,
): void {
  if (leadingStatement(path) || (computed.length === 0 && !validated)) return;
  const keys = path.node.body.body.flatMap((member) =>
    "computed" in member && member.computed ? [member.key] : [],
  );
  const pauses = (node: Node): boolean => node.type === "AwaitExpression" || node.type === "YieldExpression";
  const part = [path.node.superClass, ...keys].find(
    (node) => node && contains(types, node, pauses, (inner) => types.isFunction(inner)),
  );
  if (!part) return;
  diagnostics.add(
    part,
    "This class expression cannot both `await` or `yield` and have its checks woven in.",
    "Assign the class to a `const` first.",
  );
}

function isRequired(field: Member): boolean {
  if (field.placement === "getter" || !isConstrained(field) || presenceOf(field.type, field.uses).optional)
    return false;
  // A composed constraint from elsewhere may allow absence, and a group is not the constructor's concern.
  if (field.uses.some((use) => use.kind === "test" && use.form !== "function")) return false;
  return !isUntyped(field.type) || field.uses.some((use) => use.groups === undefined);
}

function waysToSet({ isPublic, uses }: Member, { validated }: ClassModel): string {
  const ways = ["Set it in a constructor, or give it an initial value."];
  if (!uses.some((use) => use.kind === "notNull")) ways.push("If it may be absent, make it optional.");
  if (validated) ways.push("To take it from data, have it public, in a class with no constructor.");
  else if (isPublic) ways.push("To take it from data, add @Validated to the class.");
  return ways.join(" ");
}

function canBeSet(field: Member, model: ClassModel): boolean {
  if (field.hasDefault || field.hasOtherDecorators) return true;
  // Data cannot reach a constructor without parameters, and validators would not miss the field.
  if (model.validated && model.constructorMethod?.node.params.length === 0 && !model.path.node.superClass) {
    return field.mayBeSetByConstructor === true;
  }
  return Boolean(
    model.constructorMethod || model.path.node.superClass || (model.validated && field.isPublic),
  );
}

function verifyInputs(
  { validated, typedInputs = [] }: ClassModel,
  layout: Layout,
  diagnostics: Diagnostics,
): void {
  const inputs = layout.slots.filter((slot) => slot.isInput);
  const isInherited = inputs.length === 0 && layout.outerBase?.givesConstructor;
  if (validated!.scalar && inputs.length !== 1 && !isInherited) {
    const message = `\`scalar\` needs a class with one input, and this one has ${inputs.length}.`;
    diagnostics.add(validated!.node, message, "Remove the option, or leave one input.");
  }
  for (const input of inputs) {
    if (input.name === "__proto__")
      diagnostics.add(input.node, "An input cannot be named `__proto__`.", "Rename it.");
  }
  for (const input of [...inputs, ...typedInputs]) {
    const node = isForeign(input.node) || typedInputs.includes(input) ? validated!.node : input.node;
    verifySeen({ ...input, node }, diagnostics);
    verifyViews(input, true, node, diagnostics);
  }
}
