import type { Expression, Identifier, Statement } from "@babel/types";
import {
  dropRepeats,
  excusing,
  extendSchema,
  inherit,
  inheritSome,
  silentRun,
  withInputs,
} from "../../../checks/helpers.generated.ts";
import type { Emitter } from "../emitter.ts";
import type { IsMethod, WalkMethod } from "./link.ts";
import type { Owner, Plan } from "./plan.ts";
import type { SlotChecks } from "./slots.ts";

// For a class whose base has its own validator called, where its checks cannot be copied.

function baseOf({ writer }: Emitter, { type }: Owner): Expression {
  return writer.js`Object.getPrototypeOf(${type})`;
}

export function askBase({ frame: { emitter }, value, state }: IsMethod, owner: Owner): Statement[] {
  if (!owner.model.layout!.outerBase) return [];
  return emitter.writer
    .statements`if (${baseOf(emitter, owner)}["~is"]?.call(this, ${value}, ${state}, true) === false) return false;`;
}

/** Only the base's walk can tell which keys it takes, and which issues are about what it is not given. */
export function decideByWalking(
  { frame: { emitter }, value, state }: IsMethod,
  plan: Plan,
  subclass?: Identifier,
): Statement[] | undefined {
  const { model, type } = plan.owner!;
  const { outerBase } = model.layout!;
  if (
    !outerBase ||
    !(outerBase.handed || emitter.options.rejectsUnknown || plan.isScalar || plan.tests.length > 0)
  )
    return undefined;
  return emitter.writer
    .statements`return ${type}["~walk"].call(this, ${value}, ${silentRun}(${state}), false, ${subclass} && {}) !== undefined;`;
}

/** Puts the base's walk before the class's `own` checks. */
export function walkBase(
  { frame, value, run, parse, ok }: WalkMethod,
  plan: Plan,
  { around }: SlotChecks,
  own: Statement[],
): Statement[] {
  const { emitter } = frame;
  const { js, statements, member } = emitter.writer;
  const { handed, doubtful } = plan.owner!.model.layout!.outerBase!;
  const { inputs, ok: baseOk } = around.inherited!;
  let walk = js`${baseOf(emitter, plan.owner!)}["~walk"]`;
  if (doubtful.length > 0 && plan.builds)
    walk = emitter.writer.call(excusing, [walk, doubtful === "all" ? undefined : doubtful]);
  let passes = js`${inherit}(${walk}, this, ${value}, ${run}, ${parse}, ${inputs})`;
  if (handed) {
    const part = Object.fromEntries(
      handed.map((name) => [name, plan.isScalar ? value : member(value, name)]),
    );
    const required = handed.filter((name) => !plan.slots.some((slot) => slot.isInput && slot.name === name));
    passes = js`${around.instance} ? ${passes} : ${inheritSome}(${walk}, this, ${part}, ${run}, ${parse}, ${inputs}, ${required})`;
  }
  const from = frame.local("issuesBefore");
  return statements`
    const ${from} = ${run}.issues.length;
    const ${inputs} = {};
    const ${baseOk} = ${passes};
    ${ok} = ${baseOk};
    ${own};
    if (!${ok}) ${dropRepeats}(${run}.issues, ${from});`;
}

/** Adds what type arguments and the base say to a class's `own` schema. */
export function extendedSchema(
  emitter: Emitter,
  owner: Owner,
  own: Expression,
  refer: Identifier,
): Expression {
  const { js } = emitter.writer;
  const { layout, openInputs } = owner.model;
  const typed = openInputs!.size > 0 ? js`${withInputs}(${own}, this["~inputs"], ${refer})` : own;
  if (!layout!.outerBase) return typed;
  return emitter.writer.call(extendSchema, [
    baseOf(emitter, owner),
    js`this`,
    refer,
    typed,
    layout!.outerBase.handed,
  ]);
}
