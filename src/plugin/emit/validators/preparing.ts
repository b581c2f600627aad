import type { Identifier, Statement } from "@babel/types";
import { when } from "../../code/statements.ts";
import type { Slot } from "../../model/module.ts";
import { change } from "../values/changes.ts";
import { convertInput } from "../values/convert.ts";
import type { Frame } from "../values/frame.ts";

export interface Prepared {
  declarations: Statement[];
  /** What `parse` does. */
  steps: Statement[];
  /** The variable that says that a `@Transform` has thrown. */
  hasFailed?: Identifier;
}

/** What becomes of a raw input before it is checked: it is transformed, changed and converted. */
export function prepare(frame: Frame, slot: Slot, value: Identifier): Prepared {
  const { emitter, sink } = frame;
  const { js, all, statements } = emitter.writer;
  if (!sink.parse || !slot.isInput) return { declarations: [], steps: [] };

  const hasFailed = slot.transforms && frame.local(`${value.name}Unreadable`);
  // An empty field of a form is absent.
  const isGiven = all(js`${value} != null`, emitter.options.coerce ? js`${value} !== ""` : undefined);
  const transforms = (slot.transforms ?? []).flatMap(({ transform }) =>
    when(isGiven, frame.assign(value, js`${transform}(${value})`)),
  );
  // What the constructor may make something else of, it also changes itself.
  const uses = slot.uses.filter((use) => !slot.presumed?.includes(use));
  const changes = (isOfElements: boolean): Statement[] =>
    change(
      emitter,
      value,
      uses.filter((use) => (use.kind === "each") === isOfElements),
      (changed) => frame.assign(value, changed),
    );
  const converted = convertInput(emitter, value, slot);
  return {
    hasFailed,
    declarations: hasFailed ? statements`let ${hasFailed} = false;` : [],
    steps: [
      ...(hasFailed ? statements`try { ${transforms}; } catch { ${hasFailed} = true; }` : []),
      ...changes(false),
      ...(converted ? frame.assign(value, converted) : []),
      ...changes(true),
      ...(slot.fallback
        ? when(js`${value} === undefined`, frame.assign(value, js`${slot.fallback.value}`))
        : []),
    ],
  };
}
