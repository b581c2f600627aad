import type { Expression, Identifier, ObjectExpression, Statement } from "@babel/types";
import { ownValue } from "../../../checks/helpers.generated.ts";
import { isKind } from "../../../checks/kinds.ts";
import { not, when } from "../../code/statements.ts";
import { presenceOf } from "../../model/expectation.ts";
import { isConstrained, type Slot } from "../../model/module.ts";
import type { Type } from "../../model/types.ts";
import { flatten, type Use } from "../../model/uses.ts";
import { convertInput } from "../values/convert.ts";
import type { Frame, Subject } from "../values/frame.ts";
import { anyOf } from "../values/groups.ts";
import { wholeName } from "../values/subjects.ts";
import { checkValue } from "../values/walk.ts";
import { LaterChecks, readsSiblings } from "./later-checks.ts";
import type { Plan } from "./plan.ts";

/** The variables that the checks of the slots work with. */
export interface Surroundings {
  value: Identifier;
  /** Whether the value is an instance. Absent for a type that has none. */
  instance?: Identifier;
  /** Set when a subclass is the one that asks. */
  subclass?: Identifier;
  /** What a base's own validator has made of its inputs, and whether it accepted them. */
  inherited?: { inputs: Identifier; ok: Identifier };
}

/** Reads a validator's slots into variables, converts them and checks them. */
export class SlotChecks {
  readonly variables = new Map<Slot, Identifier>();
  private readonly tests: LaterChecks;

  constructor(
    private readonly frame: Frame,
    private readonly plan: Plan,
    readonly around: Surroundings,
  ) {
    for (const slot of plan.slots) this.variables.set(slot, frame.local(slot.name));
    this.tests = new LaterChecks(frame, plan, this);
  }

  /** The inputs by name, as they stand after the checks. */
  inputs(): Record<string, Identifier> {
    return Object.fromEntries(
      this.plan.slots.flatMap((slot) => (slot.isInput ? [[slot.name, this.variables.get(slot)!]] : [])),
    );
  }

  /** The same as an object, with those of a base class in another file. */
  inputsObject(defaulted: readonly Slot[] = []): Expression {
    const { t, js, node } = this.frame.emitter.writer;
    const given = this.inputs();
    const defaults = defaulted.map(({ name, literalDefault }) => [
      name,
      js`${given[name]} === undefined ? ${literalDefault!.value} : ${given[name]}`,
    ]);
    const inputs = node({ ...given, ...Object.fromEntries(defaults) }) as ObjectExpression;
    if (this.around.inherited) inputs.properties.unshift(t.spreadElement(node(this.around.inherited.inputs)));
    return inputs;
  }

  write(): Statement[] {
    const { frame, plan } = this;
    const { statements, node } = frame.emitter.writer;
    const { parse, run, mayLackRun } = frame.sink;
    const stored = plan.slots.filter((slot) => !slot.isGetter);
    // These are written first, so that the slots know which flags to clear.
    const later = this.tests.write();
    const conversions = parse
      ? when(
          node(parse),
          stored.flatMap((slot) => this.conversion(slot)),
        )
      : [];
    const checks = stored.flatMap((slot) => {
      const isOpen = slot.isInput && plan.owner?.model.openInputs!.has(slot.name);
      const own = when(this.applies(slot), isOpen ? this.checkOpen(slot) : this.check(slot));
      // A constructor asks nothing of a member that has no constraint.
      return when(!mayLackRun || isConstrained(slot) || node(run), own);
    });
    const flags = [...this.tests.flags.values()].flatMap((flag) => statements`let ${flag} = true;`);
    return [...this.reads(stored), ...conversions, ...flags, ...checks, ...later];
  }

  /** A scalar's input as plain data has it. A subclass that is not scalar hands its base an object. */
  private bare(name: string): Expression | undefined {
    const { writer } = this.frame.emitter;
    const { value, subclass } = this.around;
    if (!this.plan.isScalar) return undefined;
    return this.plan.owner
      ? writer.js`${subclass} && ${isKind(value, "record", writer)} ? ${writer.member(value, name)} : ${value}`
      : value;
  }

  /** Where a type argument has brought a validator for the input, that takes the place of its declared type. */
  private checkOpen(slot: Slot): Statement[] {
    const { frame } = this;
    const { js, statements, node } = frame.emitter.writer;
    const subject = this.subject(slot);
    const { value } = subject;
    const [type, sound] = [frame.local(`${value.name}Type`), frame.local(`${value.name}Typed`)];
    const shallow = frame.with({ ...frame.sink, followsTypes: false });
    const uses = slot.uses.filter((use) => use.kind !== "valid");
    const constraints = uses.length > 0 ? this.check(slot, shallow, uses) : [];
    const isFlagged = !frame.sink.stops && constraints.length > 0;
    const typed = isFlagged ? { ...subject, flags: [...subject.flags, sound] } : subject;
    const missing = { constraint: "NotNull", keys: ["NotNull"], node: slot.node, isStructural: true };
    const absent = when(js`!${type}["~is"](${value})`, frame.sink.fail(frame, typed, missing));
    return [
      frame.declare(type, js`this["~inputs"]?.[${slot.name}]`),
      ...when(
        node(type),
        [
          ...(isFlagged ? statements`let ${sound} = true;` : []),
          ...when(js`${value} == null`, absent, frame.sink.descend(frame, typed, type)),
          ...when(!isFlagged || node(sound), constraints),
        ],
        this.check(slot),
      ),
    ];
  }

  private check(slot: Slot, frame = this.frame, own = slot.uses): Statement[] {
    const { presumed = [], inputType } = slot;
    const isDue = presumed.length > 0 || inputType ? this.unlessLeftToInstance(presumed) : undefined;
    const checkAs = (type: Type, uses: readonly Use[]): Statement[] => {
      const timed = uses.map((use) => (readsSiblings(use) ? { ...use, isPutOff: true } : use));
      return checkValue(frame, this.subject(slot), type, timed);
    };
    const whole = checkAs(slot.type, own);
    if (!isDue) return whole;
    const certain = own.filter((use) => !presumed.includes(use));
    return when(isDue, whole, checkAs(inputType ?? slot.type, certain));
  }

  /** A subclass from an earlier release would not look at other groups again, so they are not left to it. */
  unlessLeftToInstance(uses: readonly Use[]): Expression | undefined {
    const { js, any, node } = this.frame.emitter.writer;
    const { parse, run } = this.frame.sink;
    const { subclass } = this.around;
    const hasGroups = subclass && flatten(uses).some((use) => use.groups !== undefined);
    return parse && any(not(node(parse)), hasGroups ? js`${subclass} && ${run}.groups` : undefined);
  }

  private reads(slots: readonly Slot[]): Statement[] {
    const { t, js, member } = this.frame.emitter.writer;
    const { value, instance, inherited } = this.around;
    const fromData = ({ name }: Slot): Expression => {
      const own =
        this.bare(name) ??
        (name in Object.prototype ? js`${ownValue}(${value}, ${name})` : member(value, name));
      // What the base has built is not built again.
      const parse = inherited && this.frame.sink.parse;
      return parse ? js`${parse} && ${ownValue}(${inherited.inputs}, ${name}) || ${own}` : own;
    };
    const read = (slot: Slot): Expression => {
      const held = slot.held && member(value, slot.held.name, slot.held.isPrivateName);
      if (!held || !instance) return fromData(slot);
      if (!slot.isInput) return js`${instance} ? ${held} : undefined`;
      const data = fromData(slot);
      return t.isNodesEquivalent(held, data) ? data : js`${instance} ? ${held} : ${data}`;
    };
    const all = slots.map((slot) => ({ slot, variable: this.variables.get(slot)!, source: read(slot) }));
    const plain = all.filter(({ slot, source }) => t.isNodesEquivalent(source, member(value, slot.name)));
    const keyed = plain.map(({ slot, variable }) => [slot.name, variable] as const);
    return [
      ...(plain.length > 0 ? [this.frame.destructure(keyed, value)] : []),
      ...all
        .filter((one) => !plain.includes(one))
        .map(({ variable, source }) => this.frame.declare(variable, source)),
    ];
  }

  private conversion(slot: Slot): Statement[] {
    const variable = this.variables.get(slot)!;
    const converted = slot.isInput && convertInput(this.frame.emitter, variable, slot);
    return converted ? this.frame.assign(variable, converted) : [];
  }

  /** Whether the value at hand has this slot. */
  applies(slot: Slot): Expression {
    const { js, all, any, node } = this.frame.emitter.writer;
    const { instance, subclass } = this.around;
    if (!slot.isInput) return node(instance ?? false);
    if (slot.isAbstract && subclass)
      return all(not(node(subclass)), this.applies({ ...slot, isAbstract: false }));
    const canBeLeftOut = slot.mayBeLeftOut && !presenceOf(slot.type, slot.uses).optional;
    const isGiven = canBeLeftOut ? js`${this.variables.get(slot)} !== undefined` : undefined;
    if (!instance) return all(isGiven);
    if (!slot.held) return all(not(node(instance)), isGiven);
    return isGiven ? any(instance, isGiven) : js`true`;
  }

  subject(slot: Slot): Subject {
    const flag = this.tests.flags.get(slot);
    const isWhole = this.plan.isScalar && slot.isInput;
    return {
      value: this.variables.get(slot)!,
      path: isWhole ? [] : [slot.name],
      name: isWhole ? wholeName(this.frame) : [slot.name],
      node: slot.node,
      self: this.tests.self(),
      mayBeLeftOut: slot.mayBeLeftOut,
      flags: flag ? [flag] : [],
      isReliedOn: anyOf(this.frame.emitter, this.tests.reliance.get(slot) ?? []),
    };
  }
}
