import type * as t from "@babel/types";
import { contains, isForeign } from "../../code/syntax-tree.ts";
import type { Babel } from "../../code/templates.ts";
import type { ClassModel, Member, Slot } from "../../model/module.ts";
import { validIn } from "../../model/uses.ts";
import { targetOf } from "../constructors/flow.ts";
import { typeParameterName, typeParametersOf } from "../names/scope.ts";
import type { Reader } from "../reader.ts";
import { baseArgumentsOf } from "../types/place.ts";

/** A copy of a class, with its members' types read again by a reader that knows its type arguments. */
export function instantiate({ types }: Reader, model: ClassModel): ClassModel {
  const retype = (member: Member): Member => {
    const annotation = annotationOf(member.node);
    if (!annotation || typeParametersOf(model.path.node).length === 0) return member;
    const type = types.read(annotation, model.path, { uses: member.uses });
    const declared = targetOf(member.node);
    return {
      ...member,
      type: "optional" in declared && declared.optional ? { ...type, optional: true } : type,
    };
  };
  const { constructorMethod } = model;
  return {
    ...model,
    layout: undefined,
    fields: model.fields.map(retype),
    constructorMethod: constructorMethod && {
      ...constructorMethod,
      parameters: constructorMethod.parameters.map(retype),
    },
  };
}

/** Errs towards more: an input that is named here for nothing is only checked in another place. */
export function openInputsOf(
  types: Babel["types"],
  model: ClassModel,
  base: ClassModel | undefined,
): Set<string> {
  const { node } = model.path;
  const parameters = typeParametersOf(node).map(typeParameterName);
  const isOpen = (annotation: t.Node | null | undefined): boolean =>
    annotation != null &&
    contains(types, annotation, (one) => one.type === "Identifier" && parameters.includes(one.name));
  const inputs = model.layout!.slots.filter((slot) => slot.isInput).map((slot) => slot.name);
  const [first] = model.constructorMethod?.node.params ?? [];
  if (model.layout!.takesProps && first && isOpen(annotationOf(first))) return new Set(inputs);
  const members = [...(model.constructorMethod?.parameters ?? []), ...model.fields];
  const names = [
    ...members.filter((member) => isOpen(annotationOf(member.node))).map((member) => member.name),
    ...(baseArgumentsOf(node).some(isOpen) ? (base?.openInputs ?? []) : []),
  ];
  return new Set(inputs.filter((name) => names.includes(name)));
}

/** An input that `@Valid(() => C)` speaks for in another file is left to that. */
export function typedInputsOf({ layout, openInputs }: ClassModel): Slot[] {
  return layout!.slots.filter(
    ({ isInput, name, uses, node }) =>
      isInput && openInputs!.has(name) && !(isForeign(node) && validIn(uses)?.target),
  );
}

export function annotationOf(member: t.Node): t.Node | null | undefined {
  const node = targetOf(member) as t.Identifier | t.ClassMethod;
  return "params" in node ? node.returnType : node.typeAnnotation;
}
