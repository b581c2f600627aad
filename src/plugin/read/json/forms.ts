import { plainKey } from "../../code/syntax-tree.ts";
import type { Babel } from "../../code/templates.ts";
import { inputsOf, showsAllInputs } from "../../model/inputs.ts";
import type { JsonForm, JsonSource } from "../../model/json.ts";
import { withBases, type ClassModel, type Slot } from "../../model/module.ts";
import { literalsIn, type Field } from "../../model/types.ts";
import { sameKey } from "../layout/slots.ts";
import { keeperOf } from "./keeping.ts";

export function declaresToJson({ methods, fields }: ClassModel): boolean {
  return (
    methods.some(({ node }) => !node.static && plainKey(node.key, node.computed) === "toJSON") ||
    fields.some(({ name }) => name === "toJSON")
  );
}

/**
 * Where an instance has each input, or why it has not. `members` are its public ones, of which data may need the
 * constant ones as tags. `isInside` says that the code stands in the class.
 */
export function formOf(
  types: Babel["types"],
  model: ClassModel,
  members: readonly Field[],
  isInside: boolean,
): JsonForm | string {
  const layout = model.layout!;
  if (!showsAllInputs(layout)) return `the inputs of the base of ${model.name} cannot be seen`;
  const inputs = inputsOf(layout);
  const found: JsonForm["members"][number][] = [];
  for (const input of inputs) {
    const source = sourceOf(types, model, input, isInside);
    if (typeof source === "string") return source;
    found.push({ name: input.name, source });
  }
  const isScalar = model.validated!.scalar;
  const closed = withBases(model).flatMap(({ fields }) => fields.filter(({ notInput }) => notInput));
  const tags = members.flatMap(({ name, type }) => {
    const [only, other] = (!type.optional && !type.nullable && literalsIn(type)) || [];
    const isTag = only && !other && ![...inputs, ...closed].some((one) => one.name === name);
    return isTag && !isScalar ? [{ name, source: { kind: "constant", value: only.value } as const }] : [];
  });
  return { members: [...tags, ...found], isScalar };
}

function isWrittenBare(model: ClassModel): boolean {
  return withBases(model).find(({ validated }) => validated)!.validated!.scalar;
}

function sourceOf(
  types: Babel["types"],
  model: ClassModel,
  input: Slot,
  isInside: boolean,
): JsonSource | string {
  const key = keeperOf(types, model, input);
  const isOwn = model.fields.some((field) => sameKey(field.key, key));
  if (key && (!key.isPrivateName || (isInside && isOwn))) return { kind: "held", path: [key] };

  const { baseModel: base } = model;
  const isInherited = base?.writesJson && inputsOf(base.layout!).some(({ name }) => name === input.name);
  if (isInside && isInherited && (key || !input.held))
    return { kind: "inherited", isWhole: isWrittenBare(base) };

  const propsKey = withBases(model).find(({ layout }) => layout?.propsKey)?.layout!.propsKey;
  if (propsKey !== undefined && !input.presumed && !model.layout!.changed.has(input.name))
    return { kind: "held", path: [propsKey, input.name].map((name) => ({ name, isPrivateName: false })) };
  return key
    ? `#${key.name} is private to a class that has no toJSON`
    : `no member of ${model.name} is sure to hold ${input.name} as it was given`;
}
