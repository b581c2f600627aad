import { expect, presenceOf } from "./expectation.ts";
import { joinInputs } from "./inputs.ts";
import type { Slot } from "./module.ts";
import type { Field, Origin, Structure, Type } from "./types.ts";
import { flatten, takesSelf } from "./uses.ts";

// A view is an object type that is made of a class's inputs, as `Partial<User>` is.

const known = new WeakMap<Structure, Slot[]>();

/** What the validator of an object type looks at. Of a class's members, only the inputs are left. */
export function slotsOf(structure: Structure): Slot[] {
  if (!known.has(structure))
    known.set(structure, withSiblingFaults((structure.fields?.() ?? []).flatMap(slotOf)));
  return known.get(structure)!;
}

function slotOf(field: Field): Slot[] {
  const { name, node, type, origins } = field;
  if (!origins) return [{ name, node, type, uses: [], isInput: true, mayBeLeftOut: false }];
  const [input] = joinInputs(origins.flatMap((origin) => inputFor(origin, field)));
  if (!input) return [];

  const { optional, nullable } = presenceOf(input.type, input.uses);
  const isPartial = field.isOptional === true && origins.some((origin) => origin.isOptional);
  const isRequired = !field.isOptional && origins.some(mustBeGiven);
  const hasDefault = !isPartial && !isRequired && input.fallback !== undefined;
  return [
    {
      ...withPresence(input, { optional: optional && !isPartial && !isRequired, nullable }),
      name,
      held: undefined,
      mayBeLeftOut: isPartial || hasDefault,
      fallback: hasDefault ? input.fallback : undefined,
      literalDefault: hasDefault ? input.literalDefault : undefined,
    },
  ];
}

function mustBeGiven({ isOptional, member }: Origin): boolean {
  return isOptional === false || (isOptional === undefined && member.isOptional === true);
}

/** The class's input, with whatever else the operators have made of its type. */
function inputFor({ source, member }: Origin, field: Field): Slot[] {
  const input = source.inputs().find(({ name }) => name === member.name);
  if (!input) return [];
  const { shapes } = field.type;
  const isSame =
    shapes.length === member.type.shapes.length && shapes.every((one) => member.type.shapes.includes(one));
  const presence = presenceOf(input.type, input.uses);
  const changed = (key: "optional" | "nullable"): boolean =>
    field.type[key] === member.type[key] ? presence[key] : field.type[key];
  const retyped = withPresence(
    { ...input, name: field.name, type: isSame ? input.type : field.type },
    { optional: changed("optional"), nullable: changed("nullable") },
  );
  if (isSame || shapes.length === 0 || expect(retyped.type, retyped.uses, true).shapes.length > 0)
    return [retyped];
  const message = `The constraints of ${source.name}.${member.name} do not fit the type that it is given here.`;
  return [{ ...retyped, fault: { message, fix: `Leave ${member.name} out with Omit, or keep its type.` } }];
}

/** Has the type alone say which empty values pass. `NotNull` keeps its words where it still holds. */
export function withPresence(input: Slot, presence: Pick<Type, "optional" | "nullable">): Slot {
  const isOverruled = (kind: string): boolean =>
    kind === "optional" || (kind === "notNull" && (presence.optional || presence.nullable));
  return {
    ...input,
    type: { shapes: input.type.shapes, optional: presence.optional, nullable: presence.nullable },
    uses: input.uses.filter(({ kind, groups }) => groups !== undefined || !isOverruled(kind)),
  };
}

/** A test cannot be run without the members that it reads. */
export function withSiblingFaults(slots: readonly Slot[]): Slot[] {
  return slots.map((slot) => {
    const missing = flatten(slot.uses)
      .flatMap((use) => (takesSelf(use) && use.reads) || [])
      .find((read) => !slots.some(({ name }) => name === read));
    if (missing === undefined || slot.fault) return slot;
    const message = `A test of ${slot.name} reads ${missing}, which this type leaves out.`;
    return {
      ...slot,
      fault: { message, fix: `Keep ${missing} as an input, or leave ${slot.name} out too.` },
    };
  });
}
