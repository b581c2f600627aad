import { literalsIn, type Literal, type Shape } from "./types.ts";
import { slotsOf } from "./views.ts";

/** A member whose literal values tell one shape of a union from others. */
export interface Tag {
  name: string;
  values: readonly Literal["value"][];
  /** Data may lack it, since a class gives it a value of its own. */
  mayBeLeftOut: boolean;
  /** The shape's own validator does not look at it in data. */
  isUnchecked: boolean;
}

export function tagsOf(shape: Shape): Tag[] {
  const model = shape.kind === "class" ? shape.model?.() : undefined;
  if (model && (!model.validated || model.validated.scalar)) return [];
  const inputs = model?.layout!.slots.filter((slot) => slot.isInput) ?? [];
  const members = shape.kind === "object" ? slotsOf(shape) : shape.kind === "class" ? shape.members?.() : [];
  return (members ?? inputs).flatMap((member): Tag[] => {
    const input = inputs.find(({ name }) => name === member.name);
    const isOwnValue = shape.kind === "class" && !input;
    // An instance must have the tag under the same name as data has it.
    if (input && (input.held?.name !== input.name || input.held.isPrivateName)) return [];
    const typed =
      shape.kind === "class" ? shape.typedInputs?.().find(({ name }) => name === member.name) : undefined;
    const { type } = typed ?? input ?? member;
    const values = type.optional || type.nullable ? undefined : literalsIn(type)?.map(({ value }) => value);
    const mayBeLeftOut =
      isOwnValue || input?.mayBeLeftOut === true || ("mayBeLeftOut" in member && member.mayBeLeftOut);
    return values ? [{ name: member.name, values, mayBeLeftOut, isUnchecked: isOwnValue }] : [];
  });
}

/** For each shape, its tag of a name under which no two have the same value. */
export function discriminant(all: readonly (readonly Tag[])[]): Tag[] | undefined {
  const candidates = all[0]!.map(({ name }) =>
    all.flatMap((tags) => tags.find((tag) => tag.name === name) ?? []),
  );
  return candidates
    .filter((tags) => {
      const values = tags.flatMap((tag) => tag.values);
      return tags.length === all.length && new Set(values).size === values.length;
    })
    .toSorted((a, b) => Number(a.some(isOptional)) - Number(b.some(isOptional)))[0];
}

function isOptional({ mayBeLeftOut }: Tag): boolean {
  return mayBeLeftOut;
}
