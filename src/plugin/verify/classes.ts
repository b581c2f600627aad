import type { Node } from "@babel/types";
import { contains, leadingStatement } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { elementsOf, expect, keysOf, pinsDown, presenceOf } from "../model/expectation.ts";
import {
  isConstrained,
  type ClassModel,
  type Constrained,
  type Layout,
  type Member,
} from "../model/module.ts";
import { isCollection, isUntyped, type Shape, type Type, type Unseen } from "../model/types.ts";
import type { Use } from "../model/uses.ts";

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

function verifyInputs({ validated }: ClassModel, layout: Layout, diagnostics: Diagnostics): void {
  const inputs = layout.slots.filter((slot) => slot.isInput);
  const isInherited = inputs.length === 0 && layout.outerBase?.givesConstructor;
  if (validated!.scalar && inputs.length !== 1 && !isInherited) {
    const message = `\`scalar\` needs a class with one input, and this one has ${inputs.length}.`;
    diagnostics.add(validated!.node, message, "Remove the option, or leave one input.");
  }
  for (const input of inputs) {
    if (input.name === "__proto__")
      diagnostics.add(input.node, "An input cannot be named `__proto__`.", "Rename it.");
    verifySeen(input, diagnostics);
  }
}

/** Every part of an input must have a type that can be checked, or a constraint that stands in for one. */
function verifySeen(input: Constrained, diagnostics: Diagnostics): void {
  const visited = new Set<Shape>();
  const find = (type: Type, uses: readonly Use[], place: string): [Unseen, string] | undefined => {
    if (uses.some((use) => use.kind === "unchecked" || use.kind === "test")) return undefined;
    const { shapes, inferred } = expect(type, uses, true);
    for (const shape of shapes) {
      if (shape.kind === "unseen") {
        const isMeant = shape.text === "unknown" || (shape.text === "any" && place !== input.name);
        // What @Valid cannot see has an error of its own.
        if (!isMeant && !uses.some((use) => pinsDown(use) || use.kind === "valid")) return [shape, place];
      }
      if (visited.has(shape) || inferred.has(shape)) continue;
      if (uses.every((use) => use.kind === "valid")) visited.add(shape);
      const parts: [{ type: Type; uses: Use[] }, string][] = [];
      if (isCollection(shape)) parts.push([elementsOf(shape, uses), `${place}[]`]);
      if (shape.kind === "map") parts.push([keysOf(shape, uses), `a key of ${place}`]);
      if (shape.kind === "object") {
        for (const field of shape.fields?.() ?? [])
          parts.push([{ type: field.type, uses: [] }, `${place}.${field.name}`]);
      }
      for (const [part, name] of parts) {
        const found = find(part.type, part.uses, name);
        if (found) return found;
      }
    }
    return undefined;
  };

  const [unseen, place] = find(input.type, input.uses, input.name) ?? [];
  if (!unseen) return;
  const why =
    unseen.text === ""
      ? "has no type"
      : `is of the type \`${unseen.text}\`, which cannot be seen from this file`;
  diagnostics.add(
    input.node,
    `The input ${place} ${why}, so it would go unchecked.`,
    "Add @Valid if it is a class, @OneOf if it is an enum, another constraint that says what it is, or @Unchecked to let it through.",
  );
}
