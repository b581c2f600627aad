import type * as t from "@babel/types";
import { isForeign } from "../../code/syntax-tree.ts";
import { presenceOf } from "../../model/expectation.ts";
import { joinInputs } from "../../model/inputs.ts";
import type { ClassModel, Layout, Member, Slot } from "../../model/module.ts";
import { withPresence, withSiblingFaults } from "../../model/views.ts";
import type { Inherited } from "./index.ts";
import { scopeAt } from "../names/scope.ts";
import type { Reader } from "../reader.ts";
import { classOfPart } from "../types/classes.ts";
import { mappedParts, type MappedPart } from "../types/nest.ts";

/** One of Nest's mapped types, as a base that has its sources' inputs for fields and sets none of them. */
export function mappedBase(
  reader: Reader,
  model: ClassModel,
  validator: ClassModel | undefined,
): Inherited | undefined {
  const { superClass } = model.path.node;
  const parts = superClass && mappedParts(superClass, scopeAt(model.path.parentPath));
  if (!parts) return undefined;
  const refuse = (message: string, fix: string): [] => {
    // The nearest validator has the faults, and one of another file reports them there.
    const blamed = validator?.path.node.superClass;
    if (blamed && !isForeign(blamed)) reader.diagnostics.add(blamed, message, fix);
    return [];
  };
  const place = reader.types.placeAt(model.path);
  const inputsIn = (part: MappedPart): Slot[] => {
    if (part.isDeep)
      return refuse(
        "DeepPartialType is not supported, so its fields would be dropped.",
        "Use PartialType, on this class and on each that it holds.",
      );
    const shape = classOfPart(part, place);
    if (shape?.source && shape.isValidated && !shape.source.isPending())
      return shape.source.inputs().flatMap((input) => (part.keeps(input.name) ? mapped(input, part) : []));
    return shape && !shape.isValidated
      ? refuse(
          `This mapped type is made of ${shape.name}, which has no validator, so its fields would go unchecked.`,
          `Add @Validated to ${shape.name}.`,
        )
      : refuse(
          `This mapped type depends on \`${part.text}\`, which cannot be read whole.`,
          "Give it a class of this project, and keys and options that are written out.",
        );
  };
  const inputs = withSiblingFaults(joinInputs(parts.flatMap(inputsIn)));
  for (const { name, fault, initial, fallback } of inputs) {
    if (
      [...model.fields, ...(validator?.fields ?? [])].some(
        (field) => field.name === name && field.hasDefault,
      ) &&
      !fault
    )
      continue;
    if (fault) refuse(fault.message, fault.fix);
    else if (initial && !fallback)
      refuse(
        `The default of ${name} cannot be worked out outside its class.`,
        `Declare ${name} here again, with its default.`,
      );
  }
  if (model.constructorMethod ?? validator?.constructorMethod)
    refuse(
      "A constructor would keep the inputs of this mapped type from being set and checked.",
      "Remove the constructor.",
    );
  return { layout: layoutOf(inputs, superClass), isValidated: false, isCalled: false, lineage: [] };
}

/** Under `PartialType`, Nest checks nothing of an empty value, whatever the conditions. */
function mapped(input: Slot, { isOptional, isNullable }: MappedPart): Slot {
  if (!isOptional) return input;
  const nullable = isNullable || presenceOf(input.type, input.uses).nullable;
  const uses = input.uses.map((use) =>
    use.kind === "when" && isNullable
      ? { ...use, guarded: use.guarded.filter(({ kind }) => kind !== "notNull") }
      : use,
  );
  return withPresence({ ...input, uses }, { optional: true, nullable });
}

function layoutOf(inputs: readonly Slot[], node: t.Node): Layout {
  const slots = inputs.map((input): Slot => ({
    ...input,
    node,
    held: { name: input.name, isPrivateName: false },
  }));
  const assigned = slots.map((slot): Member => ({
    ...slot,
    placement: "mapped",
    key: slot.held,
    hasDefault: slot.fallback !== undefined,
    defaultNamesParameter: false,
    isPublic: true,
    hasOtherDecorators: false,
  }));
  return {
    slots,
    assigned,
    positional: [],
    takesProps: true,
    tests: [],
    instanceOnly: new Set(),
    hasOwnState: false,
    onlyCopies: false,
    isInert: true,
    changed: new Set(),
    recheck: { always: false, withGroups: false, without: [] },
    proven: new Set(),
  };
}
