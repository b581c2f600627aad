import type { Expression, Identifier, Statement } from "@babel/types";
import { Names } from "../code/names.ts";

import { expect } from "../model/expectation.ts";
import { isConstrained, type ClassModel, type Member, type Slot } from "../model/module.ts";
import { flatten } from "../model/uses.ts";
import type { Emitter } from "./emitter.ts";
import { Frame, localName } from "./frame.ts";
import { collecting, deciding, handingOver, type Sink } from "./sinks.ts";
import { not } from "./statements.ts";
import { checkValue } from "./walk.ts";

/** Below this, a function of their own costs more bytes than a second copy of the checks. */
const FEWEST_MEMBERS = 2;
const MOST_COPIED = 4;
const SINGLE_VALUES = ["string", "number", "bigint", "boolean", "date", "literal"];

/**
 * Neighbouring members that a `@Validated` class's constructor and validator check in just the same way. Two
 * functions serve them all. One gives the verdict, and is short enough for an engine to inline. The other
 * collects the issues when it is given a run, and throws the first when it is not.
 */
export class SharedChecks {
  /** A call would be much of the verdict's time, and a copy of it is short. `~is` then has its own. */
  readonly isShort: boolean;
  private readonly passes: () => Identifier;
  private readonly explains: Identifier;
  private declaredPasses?: Identifier;

  constructor(
    private readonly emitter: Emitter,
    model: ClassModel,
    readonly members: readonly Member[],
  ) {
    const { js, statements } = emitter.writer;
    const locals = new Names([], emitter.reserved);
    const [run, ok] = [localName(emitter, locals, "run"), localName(emitter, locals, "ok")];
    const values = members.map((member) => localName(emitter, locals, member.name));
    const checksFor = (sink: Sink, order: readonly Member[]): Statement[] =>
      this.checkEach(new Frame(emitter, sink, locals), values, order);
    const collected = checksFor(collecting(emitter, false, { run, ok, locale: js`${run}?.locale` }), members);
    this.isShort = members.length <= MOST_COPIED;
    const declarePasses = (): Identifier => {
      // A verdict may take any order, and the values then need not be kept while a regex runs.
      const cheapFirst = members.toSorted((a, b) => Number(readsText(a)) - Number(readsText(b)));
      const decided = checksFor({ ...deciding(emitter, false), spellsOut: this.isShort }, cheapFirst);
      return this.declare(`fits${model.name ?? ""}`, values, statements`${decided}; return true;`);
    };
    this.passes = () => (this.declaredPasses ??= declarePasses());
    if (!this.isQuick) this.passes();
    this.explains = this.declare(
      `check${model.name ?? ""}`,
      [...values, run],
      statements`let ${ok} = true; ${collected}; return ${ok};`,
    );
  }

  /** A few comparisons, beside which even an inlined call shows. The constructor then has its own too. */
  private get isQuick(): boolean {
    return this.isShort && !this.members.some(readsText);
  }

  /** The position of a slot among the members, or -1. */
  indexOf(slot: Slot): number {
    return this.members.findIndex((member) => member.uses === slot.uses);
  }

  /**
   * Checks the members' values, as the sink would. `ok` is the variable to clear where issues are collected. If
   * these checks come first, they declare it.
   */
  check(frame: Frame, values: readonly Expression[], ok?: Identifier, isFirst = false): Statement[] {
    const { sink } = frame;
    const { js, all, any, statements } = this.emitter.writer;
    const passes = (): Expression => this.emitter.writer.call(this.passes(), values);
    const explains = (): Expression => this.emitter.writer.call(this.explains, [...values, sink.run]);
    if (!sink.explains) return statements`if (!${passes()}) return false;`;
    if (sink.stops && this.isQuick && values.every((value) => value.type === "Identifier")) {
      const checks = this.checkEach(frame.with(handingOver(this.emitter, explains)), values, this.members);
      return checks.map((statement) => this.emitter.writer.own(statement));
    }
    if (sink.stops) return statements`if (!${passes()}) ${explains()};`;
    // What is parsed is expected to pass. What is validated may well not, and is checked only once.
    const result = any(sink.parse && js`${sink.parse} && ${passes()}`, explains());
    return isFirst ? statements`let ${ok} = ${result};` : statements`${ok} = ${all(result, ok)};`;
  }

  /** Where a verdict's last step is to ask these checks, it returns their answer. */
  conclude(refusals: Statement[]): Statement[] | undefined {
    const { t, statements } = this.emitter.writer;
    const last = refusals.at(-1);
    const asked = last?.type === "IfStatement" && not(last.test);
    if (!asked || asked.type !== "CallExpression" || !t.isNodesEquivalent(asked.callee, this.declaredPasses))
      return undefined;
    return statements`${refusals.slice(0, -1)}; return ${asked};`;
  }

  private checkEach(frame: Frame, values: readonly Identifier[], order: readonly Member[]): Statement[] {
    return order.flatMap((member) => {
      const { name, node, type, uses } = member;
      const value = values[this.members.indexOf(member)]!;
      return checkValue(frame, { value, node, path: [name], name: [name], flags: [] }, type, uses);
    });
  }

  private declare(wanted: string, params: readonly Identifier[], body: Statement[]): Identifier {
    const { writer, site } = this.emitter;
    const { t } = writer;
    const name = writer.names.hidden(wanted);
    const copies = params.map((param) => t.cloneNode(param));
    site.declare(writer.own(t.functionDeclaration(t.identifier(name), copies, t.blockStatement(body))));
    return t.identifier(name);
  }
}

/** The longest row of members whose checks can be shared, if it is long enough. */
export function sharableMembers({ layout, validated, constructorMethod, fields }: ClassModel): Member[] {
  // A test that reads members must know which of them were well formed, which the shared function does not tell.
  const readsMembers = ({ uses, isGetter }: Slot): boolean =>
    isGetter || flatten(uses).some((use) => use.kind === "test" && use.takesSelf);
  if (!validated || !layout || layout.tests.length > 0 || layout.slots.some(readsMembers)) return [];

  let longest: Member[] = [];
  for (const members of [constructorMethod?.parameters ?? [], fields]) {
    let row: Member[] = [];
    let previous = -1;
    for (const member of members.filter(isConstrained)) {
      const index = layout.slots.findIndex((slot) => slot.uses === member.uses && isAlike(slot, member));
      const follows = index === previous + 1 && layout.proven.has(member) === layout.proven.has(row[0]!);
      row = index < 0 ? [] : follows ? [...row, member] : [member];
      previous = index;
      if (row.length > longest.length) longest = row;
    }
  }
  return longest.length >= FEWEST_MEMBERS ? longest : [];
}

function readsText({ uses }: Member): boolean {
  return uses.some((use) => use.kind === "check" && String(use.check.accepts) === "string");
}

function isAlike(slot: Slot, { name, type, uses }: Member): boolean {
  const isAlwaysThere = slot.isInput && slot.held !== undefined && !slot.mayBeLeftOut && slot.name === name;
  const isPlain = uses.every(
    (use) => use.groups === undefined && ["check", "notNull", "optional"].includes(use.kind),
  );
  const isSingle = expect(type, uses, true).shapes.every(
    (shape) => SINGLE_VALUES.includes(shape.kind) && !("ofEnum" in shape && shape.ofEnum),
  );
  return isAlwaysThere && isPlain && isSingle && slot.type === type && !slot.presumed && !slot.inputType;
}
