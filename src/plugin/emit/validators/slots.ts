import type { Expression, Identifier, ObjectExpression, Statement } from "@babel/types";
import { ownValue, withoutAbsent } from "../../../checks/helpers.generated.ts";
import { isKind } from "../../../checks/kinds.ts";
import { block, not, when } from "../../code/statements.ts";
import { presenceOf } from "../../model/expectation.ts";
import { isConstrained, type Slot } from "../../model/module.ts";
import { isMethod, type Type } from "../../model/types.ts";
import { flatten, takesSelf, type Use } from "../../model/uses.ts";
import type { Frame, Subject } from "../values/frame.ts";
import { anyOf } from "../values/groups.ts";
import { labelOf, wholeName } from "../values/subjects.ts";
import { checkValue } from "../values/walk.ts";
import { LaterChecks, readsSiblings } from "./later-checks.ts";
import type { Plan } from "./plan.ts";
import { prepare, type Prepared } from "./preparing.ts";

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
  /** Where a walk gathers the inputs as they stand after their checks. */
  readonly gathered?: Identifier;
  private readonly tests: LaterChecks;
  /** No check needs another member, so each member has a block of its own. Such blocks compress well, being alike. */
  private readonly isApart: boolean;

  constructor(
    private readonly frame: Frame,
    private readonly plan: Plan,
    readonly around: Surroundings,
  ) {
    const needsOthers = ({ uses, isGetter }: Slot): boolean => isGetter || flatten(uses).some(takesSelf);
    this.isApart =
      !plan.isScalar && !around.inherited && plan.tests.length === 0 && !plan.slots.some(needsOthers);
    if (frame.sink.run && (plan.owner || (plan.builds && !plan.isScalar)))
      this.gathered = frame.local("inputs");
    for (const slot of this.isApart ? [] : plan.slots) this.variables.set(slot, frame.local(slot.name));
    this.tests = new LaterChecks(frame, plan, this);
  }

  /** The inputs by name, as they stand after the checks. */
  inputs(): Record<string, Expression> {
    const { member } = this.frame.emitter.writer;
    const inputs = this.plan.slots.filter((slot) => slot.isInput);
    return Object.fromEntries(
      inputs.map((slot) => [
        slot.name,
        this.isApart ? member(this.gathered!, slot.name) : this.variables.get(slot)!,
      ]),
    );
  }

  /** The same as an object, with those of a base whose validator is called. */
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
    const { frame, plan, gathered } = this;
    const { js, statements } = frame.emitter.writer;
    if (this.isApart)
      return [
        ...(gathered ? statements`const ${gathered} = {};` : []),
        ...plan.slots.flatMap((slot) => this.apart(slot)),
      ];

    const stored = plan.slots.filter((slot) => !slot.isGetter);
    // These are written first, so that the slots know which flags to clear.
    const later = this.tests.write();
    const prepared = stored.map((slot) => prepare(frame, slot, this.variables.get(slot)!));
    const checks = stored.flatMap((slot, index) =>
      this.checks(frame, slot, this.subject(slot), prepared[index]!),
    );
    const conversions = [
      ...prepared.flatMap(({ declarations }) => declarations),
      ...whileParsing(
        frame,
        prepared.flatMap(({ steps }) => steps),
      ),
    ];
    const flags = [...this.tests.flags.values()].flatMap((flag) => statements`let ${flag} = true;`);
    const reads = stored.map((slot) => frame.declare(this.variables.get(slot)!, this.read(slot)));
    const inputs = this.inputsObject();
    return [
      ...reads,
      ...conversions,
      ...flags,
      ...checks,
      ...later,
      ...(gathered ? [frame.declare(gathered, plan.owner ? inputs : js`${withoutAbsent}(${inputs})`)] : []),
    ];
  }

  private apart(slot: Slot): Statement[] {
    const frame = this.frame.inner();
    const { js, statements } = frame.emitter.writer;
    const key = frame.sink.run && slot.isInput ? frame.local("key") : undefined;
    const value = frame.local(slot.name);
    this.variables.set(slot, value);
    const subject = this.subject(slot, key);
    const prepared = prepare(frame, slot, value);
    const checks = [
      ...prepared.declarations,
      ...whileParsing(frame, prepared.steps),
      ...this.checks(frame, slot, subject, prepared),
    ];
    // The copy of an interface's data lacks what was left out.
    const isKept =
      this.plan.owner !== undefined ||
      !(slot.mayBeLeftOut || presenceOf(slot.type, slot.uses).optional) ||
      js`${value} !== undefined`;
    const keep = key && this.gathered ? when(isKept, statements`${this.gathered}[${key}] = ${value};`) : [];
    if (checks.length + keep.length === 0) return [];
    const named = key ? statements`const ${key} = ${slot.name};` : [];
    return [block([...named, frame.declare(value, this.read(slot, key)), ...checks, ...keep])];
  }

  private checks(frame: Frame, slot: Slot, subject: Subject, { hasFailed }: Prepared): Statement[] {
    const { run, mayLackRun } = frame.sink;
    const isOpen = slot.isInput && this.plan.owner?.model.openInputs!.has(slot.name);
    // A constructor asks nothing of a member that has no constraint.
    const needsRun = mayLackRun && !isConstrained(slot);
    const within = needsRun ? frame.withRun() : frame;
    const own = when(
      this.applies(slot),
      isOpen ? this.checkOpen(within, slot, subject) : this.check(within, slot, subject),
    );
    const checks = when(!needsRun || frame.emitter.writer.node(run), own);
    if (!hasFailed) return checks;
    const failure = {
      constraint: "Transform",
      keys: ["Transform"],
      node: slot.transforms![0]!.node,
      isStructural: true,
    };
    return when(hasFailed, frame.sink.fail(frame, subject, failure), checks);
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
  private checkOpen(frame: Frame, slot: Slot, subject: Subject): Statement[] {
    const { js, statements, node } = frame.emitter.writer;
    const { value } = subject;
    const [type, sound] = [frame.local(`${value.name}Type`), frame.local(`${value.name}Typed`)];
    const shallow = frame.with({ ...frame.sink, followsTypes: false });
    const uses = slot.uses.filter((use) => use.kind !== "valid");
    const constraints = uses.length > 0 ? this.check(shallow, slot, subject, uses) : [];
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
        this.check(frame, slot, subject),
      ),
    ];
  }

  private check(frame: Frame, slot: Slot, subject: Subject, own = slot.uses): Statement[] {
    const { presumed = [], inputType } = slot;
    const isDue = presumed.length > 0 || inputType ? this.unlessLeftToInstance(presumed) : undefined;
    const checkAs = (type: Type, uses: readonly Use[]): Statement[] => {
      const timed = uses.map((use) => (readsSiblings(use) ? { ...use, isPutOff: true } : use));
      return checkValue(frame, subject, type, timed);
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

  /** `key` is a variable that holds the slot's name. */
  private read(slot: Slot, key?: Identifier): Expression {
    const { js, member } = this.frame.emitter.writer;
    const { value, instance, inherited } = this.around;
    const { name, held, isInput } = slot;
    const fromInstance = held && member(value, held.name, held.isPrivateName);
    if (!isInput) return js`${instance} ? ${fromInstance} : undefined`;

    const plain = key ? js`${value}[${key}]` : member(value, name);
    const mustBeOwn = name in Object.prototype && !(this.plan.keepsInstances && isMethod(slot.type));
    let fromData = this.bare(name) ?? (mustBeOwn ? js`${ownValue}(${value}, ${name})` : plain);
    // What the base has built is not built again.
    const parse = inherited && this.frame.sink.parse;
    if (parse) fromData = js`${parse} && ${ownValue}(${inherited.inputs}, ${name}) || ${fromData}`;
    const isAlike = fromData === plain && held?.name === name && !held.isPrivateName;
    return !fromInstance || !instance || isAlike ? fromData : js`${instance} ? ${fromInstance} : ${fromData}`;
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

  /** `key` is a variable that holds the slot's name. */
  subject(slot: Slot, key: Identifier | string = slot.name): Subject {
    const label = labelOf(this.frame, slot);
    const flag = this.tests.flags.get(slot);
    const isWhole = this.plan.isScalar && slot.isInput;
    return {
      value: this.variables.get(slot)!,
      path: isWhole ? [] : [key],
      name: label ?? (isWhole ? wholeName(this.frame) : [key]),
      label,
      node: slot.node,
      self: this.isApart ? undefined : this.tests.self(),
      mayBeLeftOut: slot.mayBeLeftOut,
      flags: flag ? [flag] : [],
      isReliedOn: anyOf(this.frame.emitter, this.tests.reliance.get(slot) ?? []),
    };
  }
}

function whileParsing({ emitter, sink }: Frame, steps: Statement[]): Statement[] {
  return when(emitter.writer.node(sink.parse), steps);
}
