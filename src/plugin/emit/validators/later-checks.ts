import type { Expression, Identifier, Statement } from "@babel/types";
import { block, when, type Condition } from "../../code/statements.ts";
import type { Layout, Slot } from "../../model/module.ts";
import { flatten, takesSelf, type TestUse, type Use, type WhenUse } from "../../model/uses.ts";
import { checkWhen } from "../values/conditions.ts";
import { applyUse } from "../values/constraints.ts";
import type { Frame } from "../values/frame.ts";
import { blamed } from "../values/subjects.ts";
import { checkValue } from "../values/walk.ts";
import type { Plan } from "./plan.ts";
import type { SlotChecks } from "./slots.ts";

type Test = TestUse | WhenUse;

/** What needs several members, and so comes after them: tests that read others, getters, and the class's tests. */
export class LaterChecks {
  /** For the slots that these rely on: the variable that says that the slot is well formed. */
  readonly flags = new Map<Slot, Identifier>();
  /** And when they do so in a run that leaves out the default group. */
  readonly reliance = new Map<Slot, Condition[]>();
  private readonly layout?: Layout;
  private readonly instanceOnly: ReadonlySet<string>;

  constructor(
    private readonly frame: Frame,
    private readonly plan: Plan,
    private readonly slots: SlotChecks,
  ) {
    this.layout = plan.owner?.model.layout;
    this.instanceOnly = this.layout?.instanceOnly ?? new Set();
  }

  write(): Statement[] {
    const { slots, tests } = this.plan;
    return [
      ...slots
        .filter((slot) => !slot.isGetter)
        .flatMap((slot) => slot.uses.filter(readsSiblings).flatMap((test) => this.memberTest(slot, test))),
      ...slots.flatMap((slot) =>
        slot.uses.flatMap((use) => (use.kind === "when" ? this.conditional(slot, use) : [])),
      ),
      ...slots.filter((slot) => slot.isGetter).flatMap((slot) => this.getter(slot)),
      ...tests.flatMap((test) => this.classTest(test)),
    ];
  }

  /** Keeps a test out of `parse` if it is about values that the constructor may change. */
  private isDue(test: Test, slot?: Slot): Expression | undefined {
    const changed = [...(this.layout?.changed ?? [])];
    const waits =
      slot?.presumed?.includes(test) || changed.some((name) => test.reads?.includes(name) ?? true);
    return waits ? this.slots.unlessLeftToInstance([test]) : undefined;
  }

  /** The object that tests get. While parsing there is no instance yet, so they get the converted inputs. */
  self(test?: Test): Expression {
    const { js } = this.frame.emitter.writer;
    const { value, instance } = this.slots.around;
    const { parse } = this.frame.sink;
    const defaulted = this.defaultsReadBy(test);
    const inputs = this.slots.inputsObject(defaulted);
    if (this.plan.isScalar || defaulted.length > 0)
      return instance ? js`${instance} ? ${value} : ${inputs}` : inputs;
    return parse ? js`${parse} ? ${inputs} : ${value}` : value;
  }

  /** The inputs whose literal default a test must see in place of their absence. */
  private defaultsReadBy(test: Test | undefined): Slot[] {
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
    const { instance, inherited } = this.slots.around;
    const read = plan.slots.filter(
      (slot) => !slot.isGetter && (slot === own || !reads || reads.includes(slot.held?.name ?? slot.name)),
    );
    const needsInstance = reads?.some((name) => this.instanceOnly.has(name));
    const relied = needsInstance ? plan.slots.filter((slot) => !slot.isGetter) : read;
    const asked = flatten(uses).flatMap(({ groups }) =>
      groups && frame.sink.run
        ? all(needsInstance ? (instance ?? js`false`) : undefined, node(frame.sink.selects(groups)))
        : [],
    );
    for (const slot of relied) this.reliance.set(slot, [...(this.reliance.get(slot) ?? []), ...asked]);
    const flagOf = (slot: Slot): Identifier => {
      if (!this.flags.has(slot))
        this.flags.set(slot, frame.local(`${this.slots.variables.get(slot)!.name}Ok`));
      return this.flags.get(slot)!;
    };
    // Any other default is applied only by the constructor, which runs the test again. Under `Partial`, a test
    // needs the members that it is seen to read.
    const given = read
      .filter((slot) => slot.mayBeLeftOut && !slot.literalDefault && (reads || plan.owner))
      .map((slot) => js`${this.slots.variables.get(slot)} !== undefined`);
    return all(
      needsInstance ? (instance ?? js`false`) : given.length > 0 ? any(instance, all(...given)) : undefined,
      ...(frame.sink.stops ? [] : [inherited?.ok, ...relied.map(flagOf)]),
    );
  }

  private memberTest(slot: Slot, test: TestUse): Statement[] {
    const { js, all } = this.frame.emitter.writer;
    const subject = { ...this.slots.subject(slot), self: this.self(test) };
    const guard = all(
      this.isDue(test, slot),
      this.slots.applies(slot),
      this.canRun(test.reads, [test], slot),
      js`${subject.value} != null`,
    );
    return when(guard, applyUse(this.frame, subject, test, []));
  }

  private conditional(slot: Slot, use: WhenUse): Statement[] {
    // Tests among its constraints read the object too.
    const readers = flatten([use]).filter(takesSelf);
    const reads = readers.every((one) => one.reads) ? readers.flatMap((one) => one.reads!) : undefined;
    const whole = { ...use, reads };
    const subject = { ...this.slots.subject(slot), self: this.self(whole), flags: [] };
    const guard = this.frame.emitter.writer.all(
      this.isDue(slot.presumed?.includes(use) ? use : whole, slot),
      this.slots.applies(slot),
      this.canRun(reads, [use], slot),
    );
    return when(guard, checkWhen(this.frame, subject, slot, use));
  }

  /** A getter may compute from any member, so it is read last. */
  private getter(slot: Slot): Statement[] {
    const { member } = this.frame.emitter.writer;
    const subject = this.slots.subject(slot);
    const checks = checkValue(this.frame, subject, slot.type, slot.uses);
    const read = member(this.slots.around.value, slot.held!.name, slot.held!.isPrivateName);
    const guard = this.canRun([...this.instanceOnly], slot.uses);
    return when(guard, checks.length > 0 ? [this.frame.declare(subject.value, read), ...checks] : []);
  }

  private classTest(test: TestUse): Statement[] {
    const frame = this.frame.inner();
    const { js, all } = frame.emitter.writer;
    const { instance } = this.slots.around;
    // A test whose reads cannot be seen may call methods. Data can borrow them, if they need nothing more.
    const mayCallMethods = !test.reads && this.instanceOnly.size > 0;
    const borrows = mayCallMethods && !this.layout!.hasOwnState;
    const self = borrows
      ? js`${instance} ? ${this.slots.around.value} : Object.setPrototypeOf(${this.slots.inputsObject(this.defaultsReadBy(test))}, this.prototype)`
      : this.self(test);
    const value = self.type === "Identifier" ? self : frame.local("self");
    const checks = applyUse(frame, blamed(frame, value, test, this.plan.name, this.plan.slots), test, []);
    if (checks.length === 0) return [];
    const reads = mayCallMethods && !borrows ? [...this.instanceOnly] : test.reads;
    const guard = all(this.isDue(test), this.canRun(reads, [test]));
    if (value === self) return when(guard, checks);
    const scoped = [frame.declare(value, self), ...checks];
    return when(guard, guard.type === "BooleanLiteral" ? [block(scoped)] : scoped);
  }
}

/** A test whose source shows that it looks at other members waits until they have been checked. */
export function readsSiblings(use: Use): use is TestUse {
  return use.kind === "test" && use.form === "function" && use.takesSelf;
}
