import { presenceOf } from "../model/expectation.ts";
import { isConstrained, type Constrained, type Key, type Member, type Slot } from "../model/module.ts";
import { isUntyped, kindsOf, type Type } from "../model/types.ts";
import { allowsAbsence, flatten, type Use } from "../model/uses.ts";

/** Gathers a validator's slots, joining the declarations that speak of one value. */
export class Slots {
  private readonly slots: Slot[] = [];
  private readonly sources = new Map<Slot, Constrained[]>();

  all(): Slot[] {
    return this.slots;
  }

  input(name: string | undefined): Slot | undefined {
    return this.slots.find((slot) => slot.isInput && slot.name === name);
  }

  /** Takes over a base's slot, as the input of that name or else as something an instance holds. */
  inherit(slot: Slot, input: string | undefined): void {
    const held = slot.held?.isPrivateName ? undefined : slot.held;
    const known = this.input(input);
    if (known) this.join(known, slot, true);
    else if (input !== undefined || held)
      this.add({ ...slot, name: input ?? slot.name, isInput: input !== undefined, held }, slot);
  }

  addInput(source: Constrained & Partial<Member>, mayBeLeftOut: boolean): void {
    const { name, node, type, uses, literalDefault } = source;
    const held = source.placement === "parameter" ? source.key : undefined;
    const known = this.input(name);
    if (!known)
      return this.add({ name, node, type, uses, isInput: true, held, mayBeLeftOut, literalDefault }, source);
    this.join(known, source, true);
    known.held ??= held;
    known.literalDefault = literalDefault;
    // A field's initial value comes after the base has asked for its input.
    if (source.placement !== "parameter") return;
    const mayForwardAbsence = type.optional || (isUntyped(type) && uses.length === 0);
    known.mayBeLeftOut = mayBeLeftOut || (known.mayBeLeftOut && mayForwardAbsence);
  }

  /**
   * Adds a field that the constructor sets from `input`, unchanged if `isCopy`. Returns the input's slot if
   * the field's constraints now apply to it.
   */
  addField(field: Member, input: string | undefined, isCopy: boolean): Slot | undefined {
    const candidate = this.input(input);
    const slot = candidate && agree(candidate.type, field.type) ? candidate : undefined;
    const isOnlySource = slot && this.sources.get(slot)!.every((source) => source === field);
    if (slot) this.join(slot, field, isCopy);
    if (slot && (isCopy || isOnlySource) && (!slot.held || sameKey(slot.held, field.key)))
      slot.held = field.key;
    else if (isConstrained(field) || (slot && !isUntyped(field.type))) {
      const { name, node, type, uses, key: held } = field;
      const isGetter = field.placement === "getter";
      const known = this.slots.find((other) => sameKey(other.held, held));
      if (known && !known.isInput) this.join(known, field, true);
      else this.add({ name, node, type, uses, held, isGetter, isInput: false, mayBeLeftOut: false }, field);
    }
    return slot;
  }

  /** Notes that an instance keeps an input under a key that no field declares. */
  hold(input: string, key: Key): void {
    const slot = this.input(input);
    if (slot && !this.slots.some((other) => sameKey(other.held, key))) slot.held ??= key;
  }

  /** Whether passing the member's slot means passing the member, with nothing loosened by joining. */
  isExact(member: Member): boolean {
    const slot = this.slots.find((other) => other.isInput && this.sources.get(other)!.includes(member));
    const others = slot && this.sources.get(slot)!.filter((source) => source !== member);
    if (!others || slot.mayBeLeftOut) return false;
    const loosens = (use: Use): boolean =>
      allowsAbsence(use) ||
      use.kind === "unchecked" ||
      use.kind === "valid" ||
      (use.kind === "test" && use.form !== "function");
    const isSameType = isUntyped(member.type) || slot.type.shapes === member.type.shapes;
    return isSameType && !others.some((source) => flatten(source.uses).some(loosens));
  }

  private add(slot: Slot, source: Constrained): void {
    this.slots.push(slot);
    this.sources.set(slot, [source]);
  }

  /** Where the value is the same one, an empty value must suit both; else the input alone decides. */
  private join(slot: Slot, source: Constrained, isSameValue: boolean): void {
    const sources = this.sources.get(slot)!;
    if (sources.includes(source)) return;
    sources.push(source);
    const saysNothing = (side: Constrained): boolean => side.uses.length === 0 && isUntyped(side.type);
    if (saysNothing(source)) return;
    const sides = saysNothing(slot) ? [source] : isSameValue ? [slot, source] : [slot];
    const presence = sides.map((side) => presenceOf(side.type, side.uses));
    const isSeen = source.type.shapes.every((shape) => shape.kind !== "unseen");
    const added = source.uses.filter((use) => isSameValue || use.kind !== "notNull");
    slot.uses = [...new Set([...slot.uses, ...added])].filter(
      (use) => use.kind !== "optional" || use.groups !== undefined,
    );
    slot.type = {
      shapes: (isSeen && isSameValue) || isUntyped(slot.type) ? source.type.shapes : slot.type.shapes,
      optional: presence.every((side) => side.optional),
      nullable: presence.every((side) => side.nullable),
    };
  }
}

export function sameKey(a: Key | undefined, b: Key | undefined): boolean {
  return a !== undefined && a.name === b?.name && a.isPrivateName === b.isPrivateName;
}

/** Whether two declarations can be of one value, with no conversion between them. */
export function agree(a: Type, b: Type): boolean {
  if (isUntyped(a) || isUntyped(b)) return true;
  const describe = (type: Type): string => {
    const names = type.shapes.flatMap((shape): readonly string[] =>
      shape.kind === "unseen" ? [shape.text] : shape.kind === "class" ? [shape.name] : kindsOf(shape),
    );
    return [...new Set(names)].toSorted().join();
  };
  const [x, y] = [a, b].map((type) => type.shapes.find((shape) => "element" in shape));
  // One level is enough to tell `string[]` from `Tag[]`, and cannot loop.
  return describe(a) === describe(b) && (!x || !y || describe(x.element()) === describe(y.element()));
}
