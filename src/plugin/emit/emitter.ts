import type { Identifier } from "@babel/types";
import type { Helper } from "../../checks/code.ts";
import type { Names } from "../code/names.ts";
import type { Writer } from "../code/writer.ts";
import type { Module, ValidatedOptions } from "../model/module.ts";
import type { Shape } from "../model/types.ts";
import type { ValidUse } from "../model/uses.ts";
import type { ErrorHelpers } from "./helpers/errors.ts";
import type { Reach } from "./recursion.ts";
import type { Site } from "./site.ts";
import type { Texts } from "./texts.ts";

/** What the emitters share across one module. */
export interface Output {
  writer: Writer;
  module: Module;
  texts: Texts;
  reach: Reach;
  errors: ErrorHelpers;
  /** Like `visit`, and reports data that is too deep. */
  walkOnce(): Helper;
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
  site: Site;
  /** The options of the class, which also hold for the interfaces in it. */
  options: DataOptions;
  /** The user's names that generated code may refer to, and so must not hide. */
  reserved: Names;
  /** The validator of an interface, or of a collection that cannot be checked in place. */
  validatorOf(shape: Shape, valid?: ValidUse): Identifier;
}
