import type * as t from "@babel/types";
import { contains } from "../code/syntax-tree.ts";
import type { ClassModel, Layout, Member, Slot } from "../model/module.ts";
import { lazy } from "../model/types.ts";
import { inheritConstraints } from "./classes.ts";
import { targetOf } from "./flow.ts";
import { layOut } from "./layout.ts";
import { scopeAt, typeParameterName, typeParametersOf } from "./names/scope.ts";
import type { Reader } from "./reader.ts";
import type { Classes } from "./types/classes.ts";
import { inside } from "./types/instances.ts";
import { baseArgumentsOf, type Place } from "./types/place.ts";

/** The classes of a file as one of them sees its bases: each with the type arguments that it is given. */
interface View {
  reader: Reader;
  classes: ReadonlyMap<t.Class, ClassModel>;
}

/** Lays classes out with their type arguments. */
export class Generics implements Classes {
  constructor(
    private readonly reader: () => Reader,
    private readonly classes: ReadonlyMap<t.Class, ClassModel>,
  ) {}

  inheritConstraints(model: ClassModel): void {
    inheritConstraints(this.viewOf(model, this.reader()).classes, model);
  }

  layOut(model: ClassModel, from = this.reader()): Layout {
    if (model.layout) return model.layout;
    const { reader, classes } = this.viewOf(model, from);
    const base = baseIn(classes, model);
    if (base) this.layOut(base, reader);
    const layout = layOut(reader, classes, model);
    for (const slot of layout.slots)
      slot.isAbstract = model.fields.some((field) => field.isAbstract && field.name === slot.name);
    model.openInputs = this.openInputsOf(model, base);
    if (base && layout.outerBase) model.typedInputs = [...(base.typedInputs ?? []), ...typedInputsOf(base)];
    return layout;
  }

  typedInputs(node: t.Class, place: Place): readonly Slot[] {
    const model = this.classes.get(node);
    if (!model?.validated) return [];
    const reader = within(this.reader(), node, place);
    const instance = instantiate(reader, model);
    this.layOut(instance, reader);
    return [...(instance.typedInputs ?? []), ...typedInputsOf(instance)];
  }

  private viewOf(model: ClassModel, reader: Reader): View {
    const base = baseIn(this.classes, model);
    if (!base) return { reader, classes: this.classes };
    const { node } = base.path;
    if (typeParametersOf(node).length === 0 && !base.fields.some((field) => field.isAbstract))
      return this.viewOf(base, reader);
    const place = reader.types.placeAt(model.path);
    const args = baseArgumentsOf(model.path.node).map((argument) => lazy(() => place.read(argument)));
    const declaration = { name: base.name ?? "", node, scope: scopeAt(base.path.parentPath) };
    const inner = within(reader, node, inside(declaration, args, place.depth, place));
    const view = this.viewOf(base, inner);
    const seen = instantiate(inner, { ...base, fields: base.fields.filter((field) => !field.isAbstract) });
    return { reader: view.reader, classes: new Map(view.classes).set(node, seen) };
  }

  /** Errs towards more: an input that is named here for nothing is only checked in another place. */
  private openInputsOf(model: ClassModel, base: ClassModel | undefined): Set<string> {
    const { node } = model.path;
    const parameters = typeParametersOf(node).map(typeParameterName);
    const isOpen = (annotation: t.Node | null | undefined): boolean =>
      annotation != null &&
      contains(
        this.reader().t,
        annotation,
        (one) => one.type === "Identifier" && parameters.includes(one.name),
      );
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
}

function baseIn(classes: View["classes"], { base, path }: ClassModel): ClassModel | undefined {
  const model = base && classes.get(base);
  return model && model.path.node.end! <= path.node.start! ? model : undefined;
}

function within(reader: Reader, node: t.Class, place: Place): Reader {
  return { ...reader, types: reader.types.within(node, place) };
}

function typedInputsOf({ layout, openInputs }: ClassModel): Slot[] {
  return layout!.slots.filter(({ isInput, name }) => isInput && openInputs!.has(name));
}

/** A copy of a class, with its members' types read again. */
function instantiate({ types }: Reader, model: ClassModel): ClassModel {
  const retype = (member: Member): Member => {
    const annotation = annotationOf(member.node);
    if (!annotation) return member;
    const type = types.read(annotation, model.path);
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

function annotationOf(member: t.Node): t.Node | null | undefined {
  const node = targetOf(member) as t.Identifier | t.ClassMethod;
  return "params" in node ? node.returnType : node.typeAnnotation;
}
