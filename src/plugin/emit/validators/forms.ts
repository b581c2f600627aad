import type { Expression, Statement } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { anyNesting, fromForm, fromNames, overlyNested, refuse } from "../../../checks/helpers.generated.ts";
import { elementsOf, expect, presenceOf } from "../../model/expectation.ts";
import { inputsOf } from "../../model/inputs.ts";
import type { Slot } from "../../model/module.ts";
import { isCollection, union, type Collection, type Shape, type Type } from "../../model/types.ts";
import { validIn, type Use } from "../../model/uses.ts";
import { slotsOf } from "../../model/views.ts";
import type { Emitter } from "../emitter.ts";
import { convertInput, untouchedValue } from "../values/convert.ts";
import type { WalkMethod } from "./link.ts";
import type { Plan } from "./plan.ts";

/** A value that a form's names may lead to. `isRaw` says that its validator reads no text. */
interface Target {
  type: Type;
  uses: readonly Use[];
  isRaw: boolean;
}

type Input = Slot & Target;

/** One of the shapes that a target may have. */
interface Option extends Omit<Target, "type"> {
  shape: Shape;
}

/** The start of a walk under `coerce`: makes data of a form. */
export function readForm({ frame: { emitter }, value, run, parse }: WalkMethod, plan: Plan): Statement[] {
  const { statements } = emitter.writer;
  const nesting = plan.isScalar && !plan.isRoot ? undefined : emitter.nestings.ofValidator(emitter, plan);
  if (!nesting) return statements`if (${parse}) ${value} = ${fromForm}(${value});`;
  return statements`
    if (${parse}) ${value} = ${fromNames}(${value}, ${nesting});
    if (${value} === ${overlyNested}) return ${refuse}(${run}, ${value}, ${emitter.explanations.whole("Depth")});`;
}

/** Writes how names nest in the types of one module, in the form that `fromNames` reads. */
export class Nestings {
  private readonly ids = new Map<unknown, number>();
  private readonly known = new Map<string, { name?: string; isOpen: boolean }>();

  /** Nothing, if all inputs are text. */
  ofValidator(emitter: Emitter, { owner, slots, rest, name, isScalar }: Plan): Expression | undefined {
    const inputs = (owner ? inputsOf(owner.model.layout!) : slots).map((slot) => ({ ...slot, isRaw: false }));
    if (isScalar) {
      const takesNames = inputs
        .flatMap((input) => optionsOf(input))
        .some(({ shape }) => !isList(shape) && !isAnything(shape));
      return takesNames ? this.of(emitter, inputs) : undefined;
    }
    const others = rest && this.of(emitter, [{ type: rest.element(), uses: [], isRaw: false }]);
    const nesting = this.object(emitter, [inputs], others);
    const nests = others || Object.values(nesting.members!).some((one) => emitter.writer.t.isNode(one));
    return nests ? emitter.writer.once(`${name}Nesting`, nesting) : undefined;
  }

  /** Nothing for text. */
  private of(emitter: Emitter, targets: readonly Target[]): Expression | undefined {
    const { writer } = emitter;
    const options = targets.flatMap((target) => optionsOf(target));
    if (options.length === 0) return undefined;
    if (options.some(({ shape }) => isAnything(shape))) return writer.node(anyNesting);

    const takesText =
      options.some(({ shape }) => isList(shape)) &&
      targets.some(({ type, uses }) => expect(type, uses, true).shapes.some((shape) => !isCollection(shape)));
    const key = [takesText, ...new Set(options.map((option) => this.keyOf(option)).toSorted())].join();
    const named = options.flatMap(({ shape }) => ("name" in shape ? [shape] : []))[0];
    const newName = (): string => writer.names.hidden(`${named?.name ?? "list"}Nesting`);
    const known = this.known.get(key);
    if (known) {
      const name = writer.t.identifier((known.name ??= newName()));
      return known.isOpen ? writer.js`() => ${name}` : name;
    }
    const entry: { name?: string; isOpen: boolean } = { isOpen: true };
    this.known.set(key, entry);
    const nesting = writer.node({ ...this.describe(emitter, options), ...(takesText && { takesText }) });
    entry.isOpen = false;
    if (!named && !entry.name) {
      this.known.delete(key);
      return nesting;
    }
    writer.declarations.push(writer.constant((entry.name ??= newName()), nesting));
    return writer.t.identifier(entry.name);
  }

  private keyOf({ shape, uses, isRaw }: Option): string {
    const identity = (shape.kind === "class" && !shape.typedInputs && shape.model?.()) || shape;
    const parts = [identity, isRaw, isCollection(shape) && validIn(uses)?.node];
    for (const part of parts) if (!this.ids.has(part)) this.ids.set(part, this.ids.size);
    return parts.map((part) => this.ids.get(part)).join(".");
  }

  private describe(emitter: Emitter, options: readonly Option[]): Record<string, Piece> {
    const elements = (among: readonly Option[], position?: number): Piece => {
      const targets = among.flatMap((option) => elementOf(option, position));
      const isBox = ({ type, uses }: Target): boolean => expect(type, uses, true).kinds.join() === "boolean";
      return (
        this.of(emitter, targets) ?? (targets.length > 0 && targets.every(isBox) ? { takesLast: true } : {})
      );
    };
    const lists = options.filter(({ shape }) => isList(shape));
    const records = options.flatMap(({ shape, ...rest }): Option[] => {
      if (shape.kind === "record" || shape.kind === "map") return [{ ...rest, shape }];
      return shape.kind === "object" && shape.rest ? [{ ...rest, shape: shape.rest, uses: [] }] : [];
    });
    const objects = options.filter(({ shape }) => !isCollection(shape)).map(membersOf);
    const fixed = Math.max(0, ...lists.map(({ shape }) => (shape as Collection).tuple?.items().length ?? 0));
    const others = records.length > 0 ? elements(records) : undefined;
    return {
      ...(objects.length > 0 ? this.object(emitter, objects, others) : others && { others }),
      ...(lists.length > 0 && { items: elements(lists) }),
      ...(fixed > 0 && { positions: Array.from({ length: fixed }, (_, index) => elements(lists, index)) }),
    } as Record<string, Piece>;
  }

  /** The alternatives of a union share one nesting, since only the values tell which of them is meant. */
  private object(emitter: Emitter, alternatives: readonly Input[][], others: Piece): Record<string, Piece> {
    const { js } = emitter.writer;
    const all = alternatives.flat().filter(({ name }) => name !== "__proto__");
    const members: Record<string, Piece> = {};
    const readers: Record<string, Piece> = {};
    const optional: string[] = [];
    const implied: string[] = [];
    for (const name of new Set(all.map((input) => input.name))) {
      const inputs = all.filter((input) => input.name === name);
      const isTransformed = inputs.some((input) => input.transforms);
      const nesting = isTransformed ? emitter.writer.node(anyNesting) : this.of(emitter, inputs);
      if (nesting || others || /[.[]/.test(name)) members[name] = nesting ?? {};
      if (nesting && inputs.every(mayBeAbsent)) optional.push(name);
      if (nesting && alternatives.length === 1 && isGroupOfBoxes(inputs[0]!)) implied.push(name);
      if (!inputs.some((input) => input.isRaw)) continue;
      const type = { ...union(inputs.map((input) => input.type)), optional: true };
      const slot = alternatives.length > 1 ? { ...inputs[0]!, type, uses: [] } : inputs[0]!;
      const read = isTransformed
        ? js`value === "" ? undefined : value`
        : convertInput(emitter, js`value`, slot);
      readers[name] = js`(value) => ${read}`;
    }
    return {
      members,
      ...(optional.length > 0 && { optional }),
      ...(implied.length > 0 && { implied }),
      ...(Object.keys(readers).length > 0 && { readers }),
      ...(others ? { others } : {}),
    };
  }
}

function mayBeAbsent({ type, uses, mayBeLeftOut }: Input): boolean {
  const { optional, nullable } = presenceOf(type, uses);
  return optional || nullable || mayBeLeftOut;
}

/** A required object for which a form may send nothing at all: it needs only checkboxes and lists. */
function isGroupOfBoxes(input: Input, open: readonly unknown[] = []): boolean {
  const { shapes } = expect(input.type, input.uses, true);
  const [shape] = shapes;
  if (shapes.length !== 1 || mayBeAbsent(input) || input.transforms || open.includes(input.node))
    return false;
  if (shape!.kind === "record" || shape!.kind === "map") {
    const [element] = elementOf({ ...input, shape: shape! });
    return untouchedValue({ ...input, ...element }) !== undefined;
  }
  if (optionsOf(input)[0]?.shape !== shape || isCollection(shape!) || isAnything(shape!)) return false;
  const needed = membersOf({ ...input, shape: shape! }).filter((member) => !mayBeAbsent(member));
  return (
    needed.length > 0 &&
    needed.every(
      (member) => untouchedValue(member) !== undefined || isGroupOfBoxes(member, [...open, input.node]),
    )
  );
}

function isList({ kind }: Shape): boolean {
  return kind === "array" || kind === "set";
}

function isAnything(shape: Shape): boolean {
  return shape.kind === "unseen" || (shape.kind === "object" && !shape.fields);
}

/** The shapes that names can go into. A scalar class stands for its input. */
function optionsOf({ type, uses, isRaw }: Target, open: readonly unknown[] = []): Option[] {
  return expect(type, uses, true).shapes.flatMap((shape): Option[] => {
    if (isCollection(shape))
      return (shape.alternatives ?? [shape]).map((one) => ({ shape: one, uses, isRaw }));
    if (shape.kind !== "class")
      return shape.kind === "object" || shape.kind === "unseen" ? [{ shape, uses, isRaw }] : [];
    const model = shape.model?.();
    if (model && !model.validated) return [];
    const option = { shape, uses, isRaw };
    if (!model?.validated?.scalar) return [option];
    return open.includes(model)
      ? []
      : membersOf(option).flatMap((input) => optionsOf(input, [...open, model]));
  });
}

function membersOf({ shape, isRaw }: Option): Input[] {
  if (shape.kind === "object") return slotsOf(shape).map((slot) => ({ ...slot, isRaw }));
  const model = shape.kind === "class" ? shape.model?.() : undefined;
  if (shape.kind !== "class" || !model) return [];
  return inputsOf(model.layout!).map((slot) => {
    const typed = shape.typedInputs?.().find(({ name }) => name === slot.name);
    // The validator of a type argument is written by whoever gives it.
    return typed
      ? { ...typed, isRaw: isRaw || !model.validated!.coerce }
      : { ...slot, isRaw: !model.validated!.coerce };
  });
}

function elementOf({ shape, uses, isRaw }: Option, position?: number): Target[] {
  const { tuple } = shape as Collection;
  const elements = elementsOf(shape, uses);
  const type = tuple ? (tuple.items()[position ?? Infinity] ?? tuple.rest?.()) : elements.type;
  return type ? [{ type, uses: elements.uses, isRaw }] : [];
}
