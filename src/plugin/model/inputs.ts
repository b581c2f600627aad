import { presenceOf } from "./expectation.ts";
import { joinTraits, type Layout, type Slot } from "./module.ts";
import { isUnseen } from "./types.ts";

/** A class's inputs, with those that it leaves to its base's validator as far as they can be seen. */
export function inputsOf({ slots, outerBase, outerLayout }: Layout): Slot[] {
  const isHanded = ({ name }: Slot): boolean => outerBase?.handed?.includes(name) ?? true;
  const inherited = outerLayout ? inputsOf(outerLayout).filter(isHanded) : [];
  return joinInputs([...inherited, ...slots.filter((slot) => slot.isInput)]);
}

export function showsAllInputs({ outerBase, outerLayout }: Layout): boolean {
  return !outerBase || (outerLayout !== undefined && showsAllInputs(outerLayout));
}

/** Makes one input of those with the same name. A value must then suit them all. */
export function joinInputs(inputs: readonly Slot[]): Slot[] {
  const joined = new Map<string, Slot>();
  for (const input of inputs) {
    const earlier = joined.get(input.name);
    joined.set(input.name, earlier ? join(earlier, input) : input);
  }
  return [...joined.values()];
}

function join(first: Slot, second: Slot): Slot {
  const presence = [first, second].map(({ type, uses }) => presenceOf(type, uses));
  const defaulted = second.mayBeLeftOut ? second : first;
  const isKnown = new Set(first.uses.map(({ node }) => node));
  return {
    ...second,
    ...joinTraits(first, second),
    uses: [...first.uses, ...second.uses.filter(({ node }) => !isKnown.has(node))].filter(
      (use) => use.kind !== "optional" || use.groups !== undefined,
    ),
    type: {
      shapes: (second.type.shapes.some(isUnseen) ? first : second).type.shapes,
      optional: presence.every(({ optional }) => optional),
      nullable: presence.every(({ nullable }) => nullable),
    },
    held: second.held ?? first.held,
    mayBeLeftOut: defaulted.mayBeLeftOut,
    literalDefault: defaulted.literalDefault,
    initial: defaulted.initial,
    fallback: defaulted.fallback,
    fault: second.fault ?? first.fault,
  };
}
