import type { Identifier } from "@babel/types";
import { isKnown } from "../../../checks/check.ts";
import type { Piece } from "../../../checks/code.ts";
import type { TestUse } from "../../model/uses.ts";
import type { Frame, Subject } from "./frame.ts";
import { nameAt } from "../../../checks/helpers.generated.ts";

// Paths and names for checks that are about a whole value, and not one of its members.

/** The subject of a test on a class. */
export function blamed(
  { emitter: { writer } }: Frame,
  value: Identifier,
  test: TestUse,
  className: string,
): Subject {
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
  return { value, node, path, name: path.length > 0 ? name : [className], flags: [] };
}

/** What messages call the value that a validator is given: the name under which its caller holds it. */
export function wholeName({ sink, emitter: { writer } }: Frame): Subject["name"] {
  return sink.run ? [writer.js`${nameAt}(${sink.run}.path)`] : [];
}
