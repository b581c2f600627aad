import type { Key } from "./module.ts";
import type { Instance, Literal } from "./types.ts";

/** Where `toJSON` finds an input. */
export type JsonSource =
  /** The members that lead to it from the instance. */
  | { kind: "held"; path: readonly Key[] }
  /** Only the base's `toJSON` can reach it. */
  | { kind: "inherited"; isWhole: boolean }
  | { kind: "constant"; value: Literal["value"] };

/** The JSON of one class. */
export interface JsonForm {
  members: readonly { name: string; source: JsonSource }[];
  /** It is the bare value of its one member. */
  isScalar: boolean;
}

export interface JsonPlan extends JsonForm {
  /** Some value inside is not written right by `JSON.stringify` alone. */
  converts: boolean;
  /** The classes inside that have no `toJSON`, subclasses before their bases. */
  nested: readonly (JsonForm & { type: Instance })[];
}
