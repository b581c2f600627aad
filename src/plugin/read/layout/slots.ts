import type * as t from "@babel/types";
import { presenceOf } from "../../model/expectation.ts";
import {
  isConstrained,
  joinTraits,
  type Constrained,
  type Key,
  type Layout,
  type Member,
  type Slot,
} from "../../model/module.ts";
import { isUntyped, type Type } from "../../model/types.ts";
import { allowsAbsence, flatten, validIn, type Use } from "../../model/uses.ts";
import type { Arrival } from "../constructors/constructor-flow.ts";
import { agree, isNarrower } from "./likeness.ts";

/** How an input gets into a member. */
export interface Passage {
  input: string | undefined;
  /** The input is assigned as it is, and the constructor does not assign the member again. */
  isCopy: boolean;
  /** The input, if there is one, is still what the member holds when the constructor ends. */
  isSure: boolean;
}

/** Gathers a validator's slots, joining the declarations that speak of one value. */
export class Slots {
  private readonly slots: Slot[] = [];
  private readonly sources = new Map<Slot, Constrained[]>();

  constructor(private readonly base?: Layout) {}

  all(): Slot[] {
    return this.slots;
  }

  input(name: string | undefined): Slot | undefined {
    return this.slots.find((slot) => slot.isInput && slot.name === name);
  }

  holding(key: Key | undefined): Slot | undefined {
    return this.slots.find((slot) => sameKey(slot.held, key));
  }

  /** Takes over a base's slot, as the input of that name or else as something an instance holds. */
  inherit(theirs: Slot, input: string | undefined): void {
    // A base's `#private` member is out of reach, so no one would check its other groups on the instance.
    const hidden = this.base!.slots.flatMap(({ held, uses }) => (held?.isPrivateName ? uses : []));
    const presumed = theirs.presumed?.filter(
      (use) => !hidden.includes(use) || !flatten([use]).some(({ groups }) => groups),
    );
    const slot = { ...theirs, presumed };
    const held = slot.held?.isPrivateName ? undefined : slot.held;
    const known = this.input(input);
    if (known) {
      this.join(known, slot, true);
      this.presume(known, slot.presumed ?? [], slot.inputType);
      if (held) this.add({ ...slot, isInput: false, held, holds: undefined }, slot);
    } else if (input !== undefined || held) {
      const holds = slot.isInput && input === undefined ? undefined : slot.holds;
      this.add({ ...slot, name: input ?? slot.name, isInput: input !== undefined, held, holds }, slot);
    }
  }

  /** `baseIsInert` says that no base would stumble over an input that is left out, but by its constraints. */
  addInput(source: Constrained & Partial<Member>, mayBeLeftOut: boolean, baseIsInert = false): Slot {
    const { name, node, type, uses, literalDefault } = source;
    const isParameter = source.placement === "parameter";
    const held = isParameter ? source.key : undefined;
    const initial = source.hasDefault ? initialOf(node) : undefined;
    const known = this.input(name);
    if (!known)
      return this.add(
        { name, node, type, uses, isInput: true, held, mayBeLeftOut, literalDefault, initial },
        source,
      );

    // A field's initial value comes after the base has asked for its input.
    const baseDoesWithout =
      presenceOf(known.type, known.uses).optional || (baseIsInert && !isConstrained(known));
    const mayForwardAbsence = type.optional || (isUntyped(type) && uses.length === 0);
    known.mayBeLeftOut = isParameter
      ? mayBeLeftOut || (known.mayBeLeftOut && mayForwardAbsence)
      : known.mayBeLeftOut || (mayBeLeftOut && baseDoesWithout);
    if (isParameter && known.inputType) known.inputType = type;
    this.join(known, source, true);
    if (held && !known.held) known.held = held;
    else if (held && !sameKey(known.held, held)) this.addHeld(source as Member);
    // Where the base's default still applies, so does what is known of it.
    if (initial) known.fallback = undefined;
    if (initial || !(isParameter || source.placement === undefined))
      Object.assign(known, { literalDefault, initial });
    return known;
  }

  /** Adds a field that the constructor sets. Returns the input's slot if the field's constraints now apply to it. */
  addField(field: Member, { input, isCopy, isSure }: Passage): Slot | undefined {
    const candidate = this.input(input);
    const slot = candidate && agree(candidate.type, field.type) ? candidate : undefined;
    if (!slot) {
      if (isConstrained(field)) this.addHeld(field);
      return undefined;
    }
    const sources = this.sources.get(slot)!;
    const isOnlySource = sources.every((source) => source === field);
    const before = { ...slot };
    const asked = sources.flatMap((source) => (source === field ? [] : source.uses));
    // An instance may later hold any value of the field's type, so the two are kept apart.
    const isWider = !sameKey(slot.held, field.key) && isNarrower(slot.type, field.type);
    this.join(slot, field, isCopy);
    if (isWider) slot.type = { ...slot.type, shapes: before.type.shapes };
    if (!isSure) {
      const inputType = isCopy && !isOnlySource && !isUntyped(before.type) ? before.type : undefined;
      this.presume(
        slot,
        field.uses.filter((use) => !asked.includes(use)),
        inputType,
      );
    }
    if (!isWider && (isCopy || isOnlySource) && (!slot.held || sameKey(slot.held, field.key)))
      slot.held = field.key;
    else if (isConstrained(field) || !isUntyped(field.type)) this.addHeld(field);
    return slot;
  }

  /** Notes that an instance keeps an input under a key that the class itself does not declare. */
  hold(slot: Slot, key: Key, { isSure, by }: Arrival): void {
    const inherited = this.holding(key);
    if (!inherited) slot.held ??= key;
    else if (isSure && !inherited.isInput && !inherited.isGetter && agree(slot.type, inherited.type)) {
      // What a base asks of its member, it asks of the input that a subclass puts there.
      const { shapes } = slot.type;
      const isWider = isNarrower(slot.type, inherited.type);
      const mayKeepOld = by === "assign" && (slot.type.optional || slot.mayBeLeftOut);
      slot.mayBeLeftOut ||= mayKeepOld;
      this.join(slot, inherited, true);
      if (isWider) slot.type = { ...slot.type, shapes };
      if (isWider || slot.held || (mayKeepOld && inherited.holds !== "initial")) return;
      Object.assign(slot, { held: key, initial: slot.initial ?? inherited.initial });
      this.slots.splice(this.slots.indexOf(inherited), 1);
    }
  }

  /** Leaves constraints, and with `inputType` the type, to the instance while parsing. Nested data is still built. */
  presume(slot: Slot, uses: readonly Use[], inputType?: Type): void {
    const left = uses.filter((use) => use.kind !== "unchecked" && !allowsAbsence(use) && !validIn([use]));
    if (left.length > 0) slot.presumed = [...(slot.presumed ?? []), ...left];
    if (inputType) slot.inputType ??= inputType;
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

  private add(slot: Slot, source: Constrained): Slot {
    this.slots.push(Object.assign(slot, joinTraits(source)));
    this.sources.set(slot, [source]);
    return slot;
  }

  private addHeld(member: Member): void {
    const { name, node, type, uses, key: held } = member;
    const known = this.holding(held);
    const initial = member.hasDefault ? initialOf(node) : undefined;
    if (known && !known.isInput) {
      this.join(known, member, true);
      known.initial = initial;
      return;
    }
    const isGetter = member.placement === "getter";
    this.add(
      { name, node, type, uses, held, isGetter, initial, isInput: false, mayBeLeftOut: false },
      member,
    );
  }

  /** Where the value is the same one, an empty value must suit both; else the input alone decides. */
  private join(slot: Slot, source: Constrained, isSameValue: boolean): void {
    const sources = this.sources.get(slot)!;
    if (sources.includes(source)) return;
    sources.push(source);
    Object.assign(slot, joinTraits(slot, source));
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

/** The initial value of a field, or the default of a parameter. */
export function initialOf(node: t.Node): t.Node | undefined {
  if (node.type === "TSParameterProperty") return initialOf(node.parameter);
  return node.type === "AssignmentPattern" ? node.right : ((node as t.ClassProperty).value ?? undefined);
}
