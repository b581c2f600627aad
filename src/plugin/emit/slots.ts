import type { Expression, Identifier, ObjectExpression, Statement } from "@babel/types";

import { presenceOf } from "../model/expectation.ts";
import type { Slot } from "../model/module.ts";
import type { Collection, Type } from "../model/types.ts";
import { flatten, type TestUse, type Use } from "../model/uses.ts";
import { applyUse } from "./constraints.ts";
import { convertInput } from "./convert.ts";
import type { Frame, Subject } from "./frame.ts";
import { anyOf } from "./groups.ts";
import { ownValue } from "./helpers/nesting.ts";
import type { SharedChecks } from "./shared-checks.ts";
import { block, not, when, type Condition } from "./statements.ts";
import { blamed, wholeName } from "./subjects.ts";
import { checkValue } from "./walk.ts";

/** What one validator checks. */
export interface Plan {
  name: string;
  slots: readonly Slot[];
  tests: readonly TestUse[];
  instanceOnly: ReadonlySet<string>;
  hasOwnState?: boolean;
  changed?: ReadonlySet<string>;
  /**
   * It is of a class that has no instance and is nested in nothing. Its data is a plain object, whereas an
   * interface may also describe a built-in one, such as a `File`.
   */
  isOfClass?: boolean;
  /** Plain data is the one input itself. */
  isScalar: boolean;
  /** Declared types are checked only as far as a constructor would. */
  isShallow?: boolean;
  /** The inputs for which a subclass or a type argument may bring a validator. */
  openInputs?: ReadonlySet<string>;
  /** The record that all other keys form. */
  rest?: Collection;
}

/** The variables that the checks of the slots work with. */
export interface Surroundings {
  value: Identifier;
  /** Whether the value is an instance. Absent for a type that has none. */
  instance?: Identifier;
  /** What a base class in another file has made of its inputs, and whether it accepted them. */
  inherited?: { inputs: Identifier; ok: Identifier };
  /** Holds an object when a subclass in another file is the one to build. */
  heir?: Identifier;
  /** A scalar's input as plain data has it. */
  bare?: Expression;
  /** Checks that stand in a function of their own, and the variable to clear if they fail. */
  shared?: SharedChecks;
  ok?: Identifier;
}

/** Reads a validator's slots into variables and checks them, then runs the tests that need several. */
export class SlotChecks {
  private readonly variables = new Map<Slot, Identifier>();
  /** For the slots that a test relies on: the variable that says that the slot is well formed. */
  private readonly flags = new Map<Slot, Identifier>();
  /** And when those tests are asked for by a group of their own. */
  private readonly reliance = new Map<Slot, Condition[]>();

  constructor(
    private readonly frame: Frame,
    private readonly plan: Plan,
    private readonly around: Surroundings,
  ) {
    for (const slot of plan.slots) this.variables.set(slot, frame.local(slot.name));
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

  /** Whether nothing is checked before the shared checks. */
  startsShared(): boolean {
    const { shared, inherited } = this.around;
    return !inherited && shared?.indexOf(this.plan.slots[0]!) === 0;
  }

  write(): Statement[] {
    const { frame, plan } = this;
    const { statements, node } = frame.emitter.writer;
    const waiting = plan.slots.flatMap((slot) =>
      slot.uses.filter(readsSiblings).map((test) => ({ slot, test })),
    );
    const stored = plan.slots.filter((slot) => !slot.isGetter);
    // The guards are written first, so that the slots know which flags to clear.
    const tests = [
      ...waiting
        .filter(({ slot }) => !slot.isGetter)
        .flatMap(({ slot, test }) => this.memberTest(slot, test)),
      ...plan.slots.filter((slot) => slot.isGetter).flatMap((slot) => this.getter(slot)),
      ...plan.tests.flatMap((test) => this.classTest(test)),
    ];
    const { shared } = this.around;
    const { parse } = frame.sink;
    const conversions = parse
      ? when(
          node(parse),
          stored.flatMap((slot) => this.conversion(slot)),
        )
      : [];
    const checks = stored.flatMap((slot) => {
      const position = shared?.indexOf(slot) ?? -1;
      if (position > 0) return [];
      if (position === 0) {
        const values = stored
          .filter((other) => shared!.indexOf(other) >= 0)
          .map((other) => this.variables.get(other)!);
        return shared!.check(frame, values, this.around.ok, this.startsShared());
      }
      return when(
        this.applies(slot),
        this.plan.openInputs?.has(slot.name) && slot.isInput ? this.checkOpen(slot) : this.check(slot),
      );
    });
    const flags = [...this.flags.values()].flatMap((flag) => statements`let ${flag} = true;`);
    return [...this.reads(stored), ...conversions, ...flags, ...checks, ...tests];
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
    const absent = when(js`!${type}["~is"](${value})`, frame.sink.fail(typed, missing));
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

  /** Keeps a test out of `parse` if it is about values that the constructor may change. */
  private isDue(test: TestUse, slot?: Slot): Expression | undefined {
    const changed = [...(this.plan.changed ?? [])];
    const waits =
      slot?.presumed?.includes(test) || changed.some((name) => test.reads?.includes(name) ?? true);
    return waits ? this.unlessLeftToInstance([test]) : undefined;
  }

  /** A subclass from an earlier release would not look at other groups again, so they are not left to it. */
  private unlessLeftToInstance(uses: readonly Use[]): Expression | undefined {
    const { js, any, node } = this.frame.emitter.writer;
    const { parse, run } = this.frame.sink;
    const { heir } = this.around;
    const hasGroups = heir && flatten(uses).some((use) => use.groups !== undefined);
    return parse && any(not(node(parse)), hasGroups ? js`${heir} && ${run}.groups` : undefined);
  }

  private reads(slots: readonly Slot[]): Statement[] {
    const { t, js, member } = this.frame.emitter.writer;
    const { value, instance, inherited, bare } = this.around;
    const fromData = ({ name }: Slot): Expression => {
      const own =
        bare ?? (name in Object.prototype ? js`${ownValue}(${value}, ${name})` : member(value, name));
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
  private applies(slot: Slot): Expression {
    const { js, all, any, node } = this.frame.emitter.writer;
    const { instance, heir } = this.around;
    if (!slot.isInput) return node(instance ?? false);
    if (slot.isAbstract && heir) return all(not(node(heir)), this.applies({ ...slot, isAbstract: false }));
    const canBeLeftOut = slot.mayBeLeftOut && !presenceOf(slot.type, slot.uses).optional;
    const isGiven = canBeLeftOut ? js`${this.variables.get(slot)} !== undefined` : undefined;
    if (!instance) return all(isGiven);
    if (!slot.held) return all(not(node(instance)), isGiven);
    return isGiven ? any(instance, isGiven) : js`true`;
  }

  private subject(slot: Slot): Subject {
    const flag = this.flags.get(slot);
    const isWhole = this.plan.isScalar && slot.isInput;
    return {
      value: this.variables.get(slot)!,
      path: isWhole ? [] : [slot.name],
      name: isWhole ? wholeName(this.frame) : [slot.name],
      node: slot.node,
      self: this.self(),
      flags: flag ? [flag] : [],
      isReliedOn: anyOf(this.frame.emitter, this.reliance.get(slot) ?? []),
    };
  }

  /** The object that tests get. While parsing there is no instance yet, so they get the converted inputs. */
  private self(test?: TestUse): Expression {
    const { js } = this.frame.emitter.writer;
    const { value, instance } = this.around;
    const { parse } = this.frame.sink;
    const defaulted = this.defaultsReadBy(test);
    const inputs = this.inputsObject(defaulted);
    if (this.plan.isScalar || defaulted.length > 0)
      return instance ? js`${instance} ? ${value} : ${inputs}` : inputs;
    return parse ? js`${parse} ? ${inputs} : ${value}` : value;
  }

  /** The inputs whose literal default a test must see in place of their absence. */
  private defaultsReadBy(test: TestUse | undefined): Slot[] {
    return this.plan.slots.filter(
      (slot) =>
        test &&
        slot.isInput &&
        slot.mayBeLeftOut &&
        slot.literalDefault &&
        (!test.reads || test.reads.includes(slot.name)),
    );
  }

  /** Whether all that a test reads is there and well formed. `reads` is absent where it may read anything. */
  private canRun(reads: readonly string[] | undefined, uses: readonly Use[], own?: Slot): Expression {
    const { frame, plan } = this;
    const { js, all, any, node } = frame.emitter.writer;
    const { instance, inherited } = this.around;
    const read = plan.slots.filter(
      (slot) => !slot.isGetter && (slot === own || !reads || reads.includes(slot.held?.name ?? slot.name)),
    );
    const needsInstance = reads?.some((name) => plan.instanceOnly.has(name));
    const relied = needsInstance ? plan.slots.filter((slot) => !slot.isGetter) : read;
    const asked = flatten(uses).flatMap(({ groups }) =>
      groups && frame.sink.run
        ? all(needsInstance ? (instance ?? js`false`) : undefined, node(frame.sink.selects(groups)))
        : [],
    );
    for (const slot of relied) this.reliance.set(slot, [...(this.reliance.get(slot) ?? []), ...asked]);
    const flagOf = (slot: Slot): Identifier => {
      if (!this.flags.has(slot)) this.flags.set(slot, frame.local(`${this.variables.get(slot)!.name}Ok`));
      return this.flags.get(slot)!;
    };
    // Any other default is applied only by the constructor, which runs the test again.
    const given = read
      .filter((slot) => slot.mayBeLeftOut && !slot.literalDefault)
      .map((slot) => js`${this.variables.get(slot)} !== undefined`);
    return all(
      needsInstance ? (instance ?? js`false`) : given.length > 0 ? any(instance, all(...given)) : undefined,
      ...(frame.sink.stops ? [] : [inherited?.ok, ...relied.map(flagOf)]),
    );
  }

  private memberTest(slot: Slot, test: TestUse): Statement[] {
    const { js, all } = this.frame.emitter.writer;
    const subject = { ...this.subject(slot), self: this.self(test) };
    const guard = all(
      this.isDue(test, slot),
      this.applies(slot),
      this.canRun(test.reads, [test], slot),
      js`${subject.value} != null`,
    );
    return when(guard, applyUse(this.frame, subject, test, []));
  }

  /** A getter may compute from any member, so it is read last. */
  private getter(slot: Slot): Statement[] {
    const { member } = this.frame.emitter.writer;
    const subject = this.subject(slot);
    const checks = checkValue(this.frame, subject, slot.type, slot.uses);
    const read = member(this.around.value, slot.held!.name, slot.held!.isPrivateName);
    const guard = this.canRun([...this.plan.instanceOnly], slot.uses);
    return when(guard, checks.length > 0 ? [this.frame.declare(subject.value, read), ...checks] : []);
  }

  private classTest(test: TestUse): Statement[] {
    const frame = this.frame.inner();
    const { js, all } = frame.emitter.writer;
    const { instance } = this.around;
    // A test whose reads cannot be seen may call methods. Data can borrow them, if they need nothing more.
    const mayCallMethods = !test.reads && this.plan.instanceOnly.size > 0;
    const borrows = mayCallMethods && !this.plan.hasOwnState;
    const self = borrows
      ? js`${instance} ? ${this.around.value} : Object.setPrototypeOf(${this.inputsObject(this.defaultsReadBy(test))}, this.prototype)`
      : this.self(test);
    const value = self.type === "Identifier" ? self : frame.local("self");
    const checks = applyUse(frame, blamed(frame, value, test, this.plan.name), test, []);
    if (checks.length === 0) return [];
    const reads = mayCallMethods && !borrows ? [...this.plan.instanceOnly] : test.reads;
    const guard = all(this.isDue(test), this.canRun(reads, [test]));
    if (value === self) return when(guard, checks);
    const scoped = [frame.declare(value, self), ...checks];
    return when(guard, guard.type === "BooleanLiteral" ? [block(scoped)] : scoped);
  }
}

/** A test whose source shows that it looks at other members waits until they have been checked. */
function readsSiblings(use: Use): use is TestUse {
  return use.kind === "test" && use.form === "function" && use.takesSelf;
}
