import type { Identifier } from "@babel/types";
import type { Names } from "../code/names.ts";
import type { Writer } from "../code/writer.ts";
import type { Module, ValidatedOptions } from "../model/module.ts";
import type { Shape } from "../model/types.ts";
import type { ValidUse } from "../model/uses.ts";
import type { Nestings } from "./validators/forms.ts";
import type { Reach } from "./validators/recursion.ts";
import type { Hoisting } from "./hoisting.ts";
import type { Explanations } from "./values/explanations.ts";
import type { Messages } from "./values/messages.ts";

/** What the emitters share across one module. */
export interface Output {
  writer: Writer;
  module: Module;
  messages: Messages;
  explanations: Explanations;
  reach: Reach;
  nestings: Nestings;
  /** The validators written for shapes, by shape and options. */
  shapeValidators: Map<Shape, Map<string, string>>;
}

export type DataOptions = Pick<ValidatedOptions, "rejectsUnknown" | "coerce" | "jsonSchema" | "parse">;

export const NO_DATA_OPTIONS: DataOptions = {
  rejectsUnknown: false,
  coerce: false,
  jsonSchema: false,
  parse: false,
};

/** The same, while one definition is written. */
export interface Emitter extends Output {
  hoisting: Hoisting;
  /** The options of the class, which also hold for the interfaces in it. */
  options: DataOptions;
  /** The user's names that generated code may refer to, and so must not hide. */
  reserved: Names;
  /** The validator of an interface, or of a collection that cannot be checked in place. */
  validatorOf(shape: Shape, valid?: ValidUse): Identifier;
}
