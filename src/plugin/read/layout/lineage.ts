import type * as t from "@babel/types";
import type { ClassImports } from "../../imports/class-imports.ts";
import { isConstrained, type ClassModel, type Layout, type Slot } from "../../model/module.ts";
import { lazy, type Source } from "../../model/types.ts";
import { borrowInputs } from "./borrowing.ts";
import { inheritConstraints } from "../classes.ts";
import { declaredLayout, declaredTypedInputs } from "./declared-classes.ts";
import { canBeCopied, withoutFieldInputs, type ForeignDefinitions } from "../foreign.ts";
import { instantiate, openInputsOf, typedInputsOf } from "./generics.ts";
import { declaresToJson } from "../json/forms.ts";
import { layOut, type Inherited } from "./index.ts";
import { mappedBase } from "./mapped-base.ts";
import { scopeAt, typeParametersOf, type Declaration, type Scope, type SourceFile } from "../names/scope.ts";
import type { Reader } from "../reader.ts";
import { baseOf } from "../types/class-syntax.ts";
import { type Classes } from "../types/classes.ts";
import { inside } from "../types/instances.ts";
import { baseArgumentsOf, type Place } from "../types/place.ts";

/** A class as a subclass sees it: with the type arguments that it is given, and a reader that knows them. */
interface View {
  model: ClassModel;
  reader: Reader;
  /** The file of the nearest `@Validated` class below. Only a base in that file has its fields as inputs. */
  owner?: SourceFile;
  /** That class, or this one if it is `@Validated`. */
  validator?: ClassModel;
  /** The classes below, to end a circle of bases. */
  below: readonly t.Node[];
}

/** Lays classes out with their bases, wherever those are declared. */
export class Lineage implements Classes {
  /** The classes that are being laid out, with their bases. */
  private readonly pending: t.Node[][] = [];

  constructor(
    private readonly reader: () => Reader,
    private readonly own: ReadonlyMap<t.Class, ClassModel>,
    private readonly foreign: ForeignDefinitions,
    private readonly imports: ClassImports,
  ) {}

  inheritConstraints(model: ClassModel): void {
    if (!model.fields.some((field) => field.hasDefault)) return;
    // A class that no validator covers has no reason to read other files.
    const bases = this.basesOf(
      this.viewOf(model),
      model.validated !== undefined || model.fields.some(isConstrained),
    );
    inheritConstraints(
      bases.map((base) => base.model),
      model,
    );
  }

  layOut(model: ClassModel): Layout {
    return this.layOutView(this.viewOf(model));
  }

  nameOf(declaration: Declaration, site: Scope): ReturnType<Classes["nameOf"]> {
    return this.imports.nameOf(declaration, site);
  }

  isValidated(decorator: t.Node, at: Scope): boolean {
    return this.reader().imports.exportNamedBy(decorator, at.path ?? at.root.path!)?.name === "Validated";
  }

  modelOf(declaration: Declaration): ClassModel | undefined {
    const model = this.read(declaration);
    if (model?.validated) this.layOut(model);
    return model;
  }

  typedInputs(declaration: Declaration, place: Place): readonly Slot[] {
    const node = declaration.node as t.Class;
    if (declaration.scope.isAmbient) return declaredTypedInputs(this.reader().t, node, place);
    const model = this.read(declaration);
    if (!model?.validated) return [];
    const reader = within(this.reader(), node, place);
    const instance = instantiate(reader, model);
    this.layOutView({ ...this.viewOf(instance), reader });
    return [...(instance.typedInputs ?? []), ...typedInputsOf(instance)];
  }

  sourceOf(declaration: Declaration, place: Place, reference: t.Expression): Source {
    const node = declaration.node as t.Class;
    const isPending = (): boolean => this.pending.some((nodes) => nodes.includes(node));
    const inputs = (): Slot[] => {
      const isGeneric = place.bound.size > 0;
      const reader = isGeneric ? within(this.reader(), node, place) : this.reader();
      const found = this.read(declaration)!;
      const view = { model: isGeneric ? instantiate(reader, found) : found, reader, below: [] };
      const views = [view, ...this.basesOf(view, true)];
      const validated = views.find(({ model }) => model.validated);
      if (validated && !isPending())
        this.layOutView({ ...validated, owner: fileOf(validated.model), validator: validated.model });
      const lineage = views.map(({ model }) => model);
      return borrowInputs(this.reader(), lineage, reference, place.reading.site);
    };
    return { name: declaration.name, isPending, inputs: lazy(inputs) };
  }

  private read(declaration: Declaration): ClassModel | undefined {
    return declaration.scope.file.ast
      ? this.foreign.modelOf(declaration)
      : this.own.get(declaration.node as t.Class);
  }

  private viewOf(model: ClassModel): View {
    return {
      model,
      reader: this.reader(),
      owner: fileOf(model),
      validator: model.validated && model,
      below: [],
    };
  }

  private layOutView(view: View): Layout {
    const { model, reader } = view;
    if (model.layout) return model.layout;
    const bases = this.basesOf(view, true);
    const [base] = bases;
    this.pending.push([model.path.node]);
    const inherited = base
      ? this.inheritedFrom(base, bases)
      : (mappedBase(reader, model, view.validator) ?? this.declaredBase(view));
    this.pending.at(-1)!.push(...bases.map((one) => one.model.path.node));
    const layout = layOut(reader, model, inherited);
    this.pending.pop();
    model.baseModel = base?.model;
    model.writesJson = !declaresToJson(model) && (model.validated?.toJSON || base?.model.writesJson);
    for (const slot of layout.slots)
      slot.isAbstract = model.fields.some((field) => field.isAbstract && field.name === slot.name);
    model.openInputs = openInputsOf(reader.t, model, base?.model);
    if (base && layout.outerBase)
      model.typedInputs = [...(base.model.typedInputs ?? []), ...typedInputsOf(base.model)];
    else if (!base) model.typedInputs = this.declaredInputs(view);
    if (model.validated && !fileOf(model).ast) this.warnOfUnmarked(model, bases);
    return layout;
  }

  private inheritedFrom(base: View, all: readonly View[]): Inherited {
    const layout = this.layOutView(base);
    const isValidated = base.model.validated !== undefined;
    // A base's validator is called, and not copied, where it alone can reach what it checks.
    const isOutOfReach =
      layout.outerBase !== undefined ||
      layout.slots.some((slot) => slot.held?.isPrivateName) ||
      (fileOf(base.model).ast !== undefined && !canBeCopied(layout));
    const lineage = all.map(({ model }) => model.path.node);
    return { layout, isValidated, isCalled: isValidated && isOutOfReach, lineage };
  }

  private declaredBase(view: View): Inherited | undefined {
    const [base, place] = this.ambientBaseOf(view) ?? [];
    const layout = base && declaredLayout(base, place!);
    return layout && { layout, isValidated: true, isCalled: false, lineage: [] };
  }

  private declaredInputs(view: View): Slot[] | undefined {
    const [base, place] = this.ambientBaseOf(view) ?? [];
    return base && declaredTypedInputs(view.reader.t, base.node as t.Class, place!);
  }

  private ambientBaseOf(view: View): [Declaration, Place] | undefined {
    const base = baseOf(declarationOf(view.model));
    return base?.scope.file.isAmbient ? [base, placeInBase(view, base)] : undefined;
  }

  /** The nearest first. */
  private basesOf(view: View, followsImports: boolean): View[] {
    const base = this.baseOf(view, followsImports);
    return base ? [base, ...this.basesOf(base, followsImports)] : [];
  }

  private baseOf(view: View, followsImports: boolean): View | undefined {
    const { path, base: local, validated } = view.model;
    if (!path.node.superClass || (!local && !followsImports)) return undefined;
    const declaration = baseOf(declarationOf(view.model));
    const below = [...view.below, path.node];
    if (!declaration || below.includes(declaration.node)) return undefined;
    const { node, scope } = declaration;
    const isSameFile = scope.file === fileOf(view.model);
    const found =
      isSameFile && (node !== local || node.end! > path.node.start!) ? undefined : this.read(declaration);
    if (!found) return undefined;

    const owner = validated ? fileOf(view.model) : view.owner;
    const validator = found.validated ? found : view.validator;
    const isAsItIs =
      !scope.file.ast && typeParametersOf(node).length === 0 && !found.fields.some((one) => one.isAbstract);
    if (isAsItIs && scope.file === (owner ?? scope.file))
      return { model: found, reader: this.reader(), owner, validator, below };
    const reader = within(view.reader, node as t.Class, placeInBase(view, declaration));
    const model = instantiate(reader, {
      ...found,
      fields: found.fields.filter((field) => !field.isAbstract),
    });
    const isClosed = !found.validated && owner !== undefined && scope.file !== owner;
    return {
      model: isClosed ? { ...withoutFieldInputs(model), unmarked: found } : model,
      reader,
      owner,
      validator,
      below,
    };
  }

  private warnOfUnmarked(model: ClassModel, bases: readonly View[]): void {
    const validated = bases.findIndex((base) => base.model.validated);
    for (const { unmarked: base } of bases
      .slice(0, validated < 0 ? undefined : validated)
      .map((one) => one.model)) {
      const members = [...(base?.constructorMethod?.parameters ?? []), ...(base?.fields ?? [])];
      if (!base || (base.tests.length === 0 && !members.some(isConstrained))) continue;
      const file = fileOf(base);
      this.reader().diagnostics.warn(
        model.path.node.superClass!,
        `${base.name} in ${file.modules!.nameOf(file)} has constraints but no validator, so its fields are no inputs of ${model.name}.`,
        `Add @Validated to ${base.name}.`,
      );
    }
  }
}

export function declarationOf({ name = "", path }: ClassModel): Declaration {
  return { name, node: path.node, scope: scopeAt(path.parentPath) };
}

function fileOf({ path }: ClassModel): SourceFile {
  return scopeAt(path).file;
}

function placeInBase({ model, reader }: View, base: Declaration): Place {
  const place = reader.types.placeAt(model.path);
  const args = baseArgumentsOf(model.path.node).map((argument) => lazy(() => place.read(argument)));
  return inside(base, args, place.depth, place);
}

function within(reader: Reader, node: t.Class, place: Place): Reader {
  return { ...reader, types: reader.types.within(node, place) };
}
