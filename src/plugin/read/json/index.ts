import { elementsOf, expect, keysOf, presenceOf } from "../../model/expectation.ts";
import { inputsOf } from "../../model/inputs.ts";
import type { JsonPlan } from "../../model/json.ts";
import { withBases, type ClassModel, type Constrained, type Slot } from "../../model/module.ts";
import { isCollection, type Collection, type Instance, type Shape } from "../../model/types.ts";
import { slotsOf } from "../../model/views.ts";
import type { Reader } from "../reader.ts";
import { declaresToJson, formOf } from "./forms.ts";
import { isConverted, lookalikesIn } from "./unions.ts";

type Value = Pick<Constrained, "type" | "uses" | "transforms">;

const FIX = "Change that, or leave out the option `toJSON` and write the method yourself.";
const NATIVE = ["string", "number", "boolean", "array"];

/** Works out what the `toJSON` of a class writes, and refuses what `parse` could not make of it again. */
export function planJson(reader: Reader, model: ClassModel): JsonPlan | undefined {
  const { node, toJSON } = model.validated!;
  if (toJSON && declaresToJson(model))
    reader.diagnostics.add(node, "This class has a `toJSON` of its own.", "Remove the method or the option.");
  if (!model.writesJson) return undefined;

  const refuse = (place: string, why: string): void =>
    reader.diagnostics.add(node, `${place} could not come back from JSON: ${why}.`, FIX);
  const form = formOf(reader.t, model, reader.types.constantsOf(model.path), true);
  if (typeof form === "string") return void refuse(model.name ?? "This class", form);
  const contents = new Contents(reader, refuse);
  const inputs = withTypes(inputsOf(model.layout!), model.typedInputs);
  for (const input of inputs) contents.add(input, input.name);
  // `JSON.stringify` does not ask the result of a `toJSON` for its own.
  const isBareObject = form.isScalar && inputs.some(({ type }) => type.shapes.some(isConverted));
  const depthOf = ({ type }: { type: Instance }): number => withBases(type.model!()!).length;
  return {
    ...form,
    converts: contents.converts || isBareObject,
    nested: contents.nested.toSorted((a, b) => depthOf(b) - depthOf(a)),
  };
}

function withTypes(inputs: readonly Slot[], typed: readonly Slot[] = []): Slot[] {
  return inputs.map((input) => ({
    ...input,
    type: (typed.find(({ name }) => name === input.name) ?? input).type,
  }));
}

/** Goes through all that the inputs may hold. */
class Contents {
  converts = false;
  readonly nested: JsonPlan["nested"][number][] = [];
  private readonly seen = new Set<Shape>();

  constructor(
    private readonly reader: Reader,
    private readonly refuse: (place: string, why: string) => void,
  ) {}

  add({ type, uses, transforms }: Value, place: string): void {
    if (transforms) {
      if (!type.shapes.every(writesItself))
        this.refuse(place, "its @Transform would run again on its own result");
      return;
    }
    if (uses.some((use) => use.name === "OneOf") && type.shapes.every(({ kind }) => kind === "unseen"))
      return;
    const { shapes: all, inferred } = expect(type, uses, true);
    // Data is converted to a declared type only. Where no type says so, a number is not taken to be a bigint.
    const shapes = all.filter((shape) => !inferred.has(shape) || shape.kind !== "bigint");
    const isVague = shapes.some((shape) => inferred.has(shape) && !NATIVE.includes(shape.kind));
    const pair = lookalikesIn(shapes);
    if (isVague) this.refuse(place, "its type does not say what it holds");
    else if (pair) this.refuse(place, `${pair.map(nameOf).join(" and ")} look the same there`);
    else for (const shape of shapes) this.addShape(shape, uses, place);
  }

  private addShape(shape: Shape, uses: Value["uses"], place: string): void {
    if (this.seen.has(shape) && !uses.some((use) => "uses" in use)) return;
    if (isCollection(shape) || shape.kind === "class" || (shape.kind === "object" && shape.fields))
      this.seen.add(shape);
    this.converts ||= isConverted(shape) && shape.kind !== "date" && shape.kind !== "class";

    if (isCollection(shape)) this.addElements(shape, uses, place);
    else if (shape.kind === "class") this.addInstance(shape, place);
    else if (shape.kind === "object" && shape.fields) {
      for (const slot of slotsOf(shape)) this.add(slot, `${place}.${slot.name}`);
      if (shape.rest) this.addShape(shape.rest, [], place);
    } else if (shape.kind === "unseen" && shape.isParameter) this.converts = true;
    else if (shape.kind === "unseen" || shape.kind === "object")
      this.refuse(place, "its type does not say what it holds");
    else if (["function", "symbol", "typedArray"].includes(shape.kind))
      this.refuse(place, `JSON has no ${nameOf(shape)}`);
  }

  private addElements(shape: Collection, uses: Value["uses"], place: string): void {
    const elements = elementsOf(shape, uses);
    const { tuple } = shape;
    const types = tuple ? [...tuple.items(), ...(tuple.rest ? [tuple.rest()] : [])] : [elements.type];
    for (const [index, type] of types.entries()) {
      const mayEndBefore = tuple !== undefined && index >= tuple.required && index < tuple.items().length;
      const isKnown = type.shapes.every(({ kind }) => kind !== "unseen");
      if (shape.kind !== "record" && !mayEndBefore && isKnown && presenceOf(type, elements.uses).optional)
        this.refuse(`${place}[]`, "JSON has no undefined");
      else this.add({ type, uses: elements.uses }, `${place}[]`);
    }
    if (shape.kind !== "map") return;
    const keys = keysOf(shape, uses);
    const kinds = new Set(
      expect(keys.type, keys.uses, true).shapes.map((key) =>
        key.kind === "literal" ? typeof key.value : key.kind,
      ),
    );
    const isText =
      kinds.size === 1 && ["string", "number", "bigint", "boolean", "date"].includes([...kinds][0]!);
    if (!isText || keys.type.optional || keys.type.nullable)
      this.refuse(place, "its keys cannot be read from text");
  }

  private addInstance(shape: Instance, place: string): void {
    const model = shape.model?.();
    const typed = shape.typedInputs?.() ?? [];
    if (model && (!model.validated?.parse || shape.isAbstract))
      return this.refuse(place, `\`parse\` does not build a ${shape.name} from data`);
    if (writesItself(shape)) {
      for (const input of typed) this.add({ type: input.type, uses: [] }, `${place}.${input.name}`);
      return;
    }
    if (!model) return this.refuse(place, `the source of ${shape.name} cannot be read`);
    const form = formOf(this.reader.t, model, shape.members?.() ?? [], false);
    if (typeof form === "string") return this.refuse(place, form);
    this.converts = true;
    if (!this.nested.some(({ type }) => type.model!() === model)) this.nested.push({ ...form, type: shape });
    for (const input of withTypes(inputsOf(model.layout!), [...typed, ...(model.typedInputs ?? [])]))
      this.add(input, `${place}.${input.name}`);
  }
}

/** A `toJSON` that the class's author wrote is trusted. */
function writesItself(shape: Shape): boolean {
  if (shape.kind !== "class") return false;
  const model = shape.model?.();
  return (
    (model !== undefined && withBases(model).some((one) => one.writesJson || declaresToJson(one))) ||
    shape.members?.()?.some(({ name }) => name === "toJSON") === true
  );
}

function nameOf(shape: Shape): string {
  if (shape.kind === "literal")
    return typeof shape.value === "string" ? `"${shape.value}"` : String(shape.value);
  return ("name" in shape && shape.name) || shape.kind;
}
