import type { Type } from "../../plugin/model/types.ts";
import type { Field, Settings } from "../model.ts";
import type { Classes } from "../read/classes.ts";
import type { Printer } from "../write/printer.ts";
import type { Note } from "./notes.ts";

/** What the parts of a field's translation share. */
export interface Context {
  field: Field;
  type: Type;
  settings: Settings;
  classes: Classes;
  /** Writes code for the field's file. */
  out: Printer;
  notes: Set<Note>;
  /**
   * `@Trim` and its like run after all transforms, and on an initial value too. So they are out where the field or a
   * relative's has another transform, or an initial value.
   */
  mayUseChanges: boolean;
  /** The plugin has refused the first translation, so this one leaves every check to class-validator's functions. */
  isCautious: boolean;
}

/** A call of one of inlaid's decorators, in parts so that options can still be added. */
export interface Call {
  name: string;
  args?: string[];
  /** Entries of the options object. */
  options?: string[];
}

export function printCall({ name, args = [], options = [] }: Call, out: Printer): string {
  const all = options.length > 0 ? [...args, `{ ${options.join(", ")} }`] : args;
  return out.ours(name) + (all.length > 0 ? `(${all.join(", ")})` : "");
}

/** The field as a member of `object`. */
export const memberOf = (object: string, { field, out }: Context): string =>
  /^[A-Za-z_$][\w$]*$/.test(field.name) ? `${object}.${field.name}` : `${object}[${out.quote(field.name)}]`;
