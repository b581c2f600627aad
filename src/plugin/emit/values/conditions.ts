import type { Statement } from "@babel/types";
import { locate, when } from "../../code/statements.ts";
import { expect, presenceOf } from "../../model/expectation.ts";
import type { Constrained } from "../../model/module.ts";
import { isUnseen, isUntyped } from "../../model/types.ts";
import type { WhenUse } from "../../model/uses.ts";
import type { Frame, Subject } from "./frame.ts";
import { anyOf } from "./groups.ts";
import { checkValue } from "./walk.ts";

/** The constraints of a `@When`, on a field that has passed its own. */
export function checkWhen(
  frame: Frame,
  subject: Subject,
  { type, uses }: Constrained,
  use: WhenUse,
): Statement[] {
  const { emitter, sink } = frame;
  const { optional, nullable } = presenceOf(type, uses);
  const { shapes } = expect(type, uses, false);
  const remaining = isUntyped(type)
    ? type
    : { shapes, optional: true, nullable: true, isPresent: !optional && !nullable };
  const isTyped =
    expect(remaining, use.guarded, false).shapes.length === shapes.length && !shapes.some(isUnseen);
  const inner = frame.inner().with({ ...sink, followsTypes: false, parse: undefined });
  const checks = checkValue(inner, { ...subject, mayBeLeftOut: false, isTyped }, remaining, use.guarded);
  // As for `@Is`, the test runs only if one of its constraints is asked for.
  const isSelected = anyOf(
    emitter,
    use.guarded.map(({ groups }) => sink.selects(groups)),
  );
  const holds = locate(emitter.writer.call(use.test, [subject.self]), use.node);
  return when(isSelected && emitter.writer.all(emitter.writer.node(isSelected), holds), checks);
}
