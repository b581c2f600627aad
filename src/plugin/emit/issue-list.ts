import type { Identifier } from "@babel/types";
import { Names } from "../code/names.ts";
import { expect } from "../model/expectation.ts";
import type { ClassModel, Slot } from "../model/module.ts";
import { isCollection } from "../model/types.ts";
import type { Use } from "../model/uses.ts";
import type { Emitter } from "./emitter.ts";
import { Frame, localName } from "./frame.ts";
import { MAX_ISSUES } from "./helpers/run.ts";
import { isNested } from "./nested.ts";
import { checkData } from "./objects.ts";
import { listing } from "./sinks.ts";
import type { Plan } from "./slots.ts";

// A run keeps a path, a limit and a call's options. Where none of them can matter, a function that pushes
// issues onto a list does the same in less time and fewer bytes.

/** Whether plain data is checked without a loop or another validator, and has too few issues to reach the limit. */
export function isFlat({ layout, validated }: ClassModel): boolean {
  const inputs = layout!.slots.filter((slot) => slot.isInput);
  const uses = [...layout!.tests, ...inputs.flatMap((slot) => slot.uses)];
  return (
    !validated!.rejectsUnknown &&
    inputs.length + uses.length <= MAX_ISSUES &&
    uses.every(staysInPlace) &&
    inputs.every(hasNoParts)
  );
}

function staysInPlace(use: Use): boolean {
  return use.kind === "test" ? use.form === "function" : !["each", "keys", "valid"].includes(use.kind);
}

function hasNoParts({ type, uses }: Slot): boolean {
  const expectation = expect(type, uses, true);
  return expectation.shapes.every(
    (shape) => !isNested(shape, expectation) && (!isCollection(shape) || expectation.inferred.has(shape)),
  );
}

/** Declares the function that takes a value and returns its issues. */
export function emitIssueList(emitter: Emitter, model: ClassModel, plan: Plan, name: Identifier): void {
  const { writer, site } = emitter;
  const { t, statements } = writer;
  const locals = new Names([], emitter.reserved);
  const [value, issues] = [localName(emitter, locals, "value"), localName(emitter, locals, "issues")];
  const frame = new Frame(emitter, listing(emitter, issues), locals);
  const body = statements`
    const ${issues} = [];
    ${checkData({ frame, value }, plan, model.validated!.node).statements};
    return ${issues};`;
  site.declare(
    writer.own(t.functionDeclaration(t.cloneNode(name), [t.cloneNode(value)], t.blockStatement(body))),
  );
}
