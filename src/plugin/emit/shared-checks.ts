import type { Expression, Identifier } from "@babel/types";
import { Names } from "../code/names.ts";
import { expect } from "../model/expectation.ts";
import { isConstrained, type ClassModel, type Member, type Slot } from "../model/module.ts";
import { flatten } from "../model/uses.ts";
import type { Emitter } from "./emitter.ts";
import { Frame, localName } from "./frame.ts";
import { call, collecting } from "./sinks.ts";
import { checkValue } from "./walk.ts";

/** Below this, a function of their own costs more bytes than a second copy of the checks. */
const FEWEST_MEMBERS = 3;
const SINGLE_VALUES = ["string", "number", "bigint", "boolean", "date", "literal"];

/**
 * Neighbouring members that a `@Validated` class's constructor and its `~walk` check in just the same way.
 * Their checks stand once, in a function that collects when it is given a run, and throws when it is not.
 */
export class SharedChecks {
  private readonly name: Identifier;

  constructor(
    private readonly emitter: Emitter,
    model: ClassModel,
    readonly members: readonly Member[],
  ) {
    const { t, js, statements, names } = emitter.writer;
    this.name = t.identifier(names.hidden(`check${model.name ?? ""}`));
    const locals = new Names([], emitter.reserved);
    const [run, ok] = [localName(emitter, locals, "run"), localName(emitter, locals, "ok")];
    const frame = new Frame(
      emitter,
      collecting(emitter, false, { run, ok, locale: js`${run}?.locale` }),
      locals,
    );
    const values = members.map((member) => frame.local(member.name));
    const checks = members.flatMap(({ name, node, type, uses }, index) =>
      checkValue(frame, { value: values[index]!, node, path: [name], name: [name], flags: [] }, type, uses),
    );
    const body = statements`let ${ok} = true; ${checks}; return ${ok};`;
    emitter.site.declare(
      t.functionDeclaration(t.cloneNode(this.name), [...values, run], t.blockStatement(body)),
    );
  }

  /** The position of a slot among the members, or -1. */
  indexOf(slot: Slot): number {
    return this.members.findIndex((member) => member.uses === slot.uses);
  }

  call(values: readonly Expression[], run?: Identifier): Expression {
    return call(this.emitter, this.name, [...values, run]);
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

function isAlike(slot: Slot, { name, type, uses }: Member): boolean {
  const isAlwaysThere = slot.isInput && slot.held !== undefined && !slot.mayBeLeftOut && slot.name === name;
  const isPlain = uses.every(
    (use) => use.groups === undefined && ["check", "notNull", "optional"].includes(use.kind),
  );
  const isSingle = expect(type, uses, true).shapes.every(
    (shape) => SINGLE_VALUES.includes(shape.kind) && !("ofEnum" in shape && shape.ofEnum),
  );
  return isAlwaysThere && isPlain && isSingle && slot.type === type;
}
