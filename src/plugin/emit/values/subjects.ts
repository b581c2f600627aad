import type { Expression, Identifier } from "@babel/types";
import { isKnown } from "../../../checks/check.ts";
import type { Piece } from "../../../checks/code.ts";
import type { TestUse } from "../../model/uses.ts";
import type { Frame, Subject } from "./frame.ts";
import type { Constrained, Traits } from "../../model/module.ts";
import type { Emitter } from "../emitter.ts";
import type { Parts } from "./messages.ts";
import { labelled, nameAt } from "../../../checks/helpers.generated.ts";

// What messages call a value that has a label, or that is no member.

/** The subject of a test on a class. */
export function blamed(
  frame: Frame,
  value: Identifier,
  test: TestUse,
  className: string,
  members: readonly Constrained[],
): Subject {
  const { writer } = frame.emitter;
  const { path = [], node } = test;
  if (!isKnown(path)) {
    const keys = writer.t.spreadElement(writer.js`[].concat(${path} ?? [])`) as unknown as Piece;
    return { value, node, path: [keys], name: [className], flags: [] };
  }
  const from = Math.max(
    0,
    path.findLastIndex((key) => typeof key === "string"),
  );
  const name = path.slice(from).map((key) => (typeof key === "string" ? key : `[${key}]`));
  const label =
    from === 0 &&
    labelOf(
      frame,
      members.find((one) => one.name === path[0] && one.label),
    );
  return {
    value,
    node,
    path,
    name: label ? [...label, ...name.slice(1)] : path.length > 0 ? name : [className],
    flags: [],
  };
}

/** A member's label, in the language of the frame's messages. */
export function labelOf({ emitter, sink }: Frame, member: Traits | undefined): Parts | undefined {
  if (!member?.label || !sink.explains) return undefined;
  const { js } = emitter.writer;
  const locale = sink.run && (sink.mayLackRun ? js`${sink.run}?.locale` : js`${sink.run}.locale`);
  return emitter.messages.label(member.label.text, locale);
}

/** The validator to hand a subject to, so that its messages use the subject's label. */
export function underLabel(
  { writer, messages }: Emitter,
  { label, path }: Subject,
  validator: Expression,
): Expression {
  return label && path.length > 0
    ? writer.js`${labelled}(${validator}, ${messages.join(label)}, ${path.length})`
    : validator;
}

/** What messages call the value that a validator is given: the name under which its caller holds it. */
export function wholeName({ sink, emitter: { writer } }: Frame): Subject["name"] {
  return sink.run ? [writer.js`${nameAt}(${sink.run}.path)`] : [];
}
