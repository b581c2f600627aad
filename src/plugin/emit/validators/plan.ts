import type { Identifier, Node } from "@babel/types";
import type { ClassModel, Slot } from "../../model/module.ts";
import type { Collection } from "../../model/types.ts";
import type { TestUse } from "../../model/uses.ts";

/** What one validator checks. A class, an interface and `rules` all come to this. */
export interface Plan {
  name: string;
  /** Where it is declared. */
  node: Node;
  slots: readonly Slot[];
  tests: readonly TestUse[];
  /** Plain data is the one input itself. */
  isScalar: boolean;
  /** Parsing gives a converted copy, or an instance. */
  builds: boolean;
  /** Declared types are checked only as far as a constructor would. */
  isShallow?: boolean;
  /** An instance of some class is checked as it is: only a plain object is copied, and has unknown keys. */
  keepsInstances?: boolean;
  /** The record that all other keys form. */
  rest?: Collection;
  owner?: Owner;
  /** It is made by `validated`, so users hand it their data themselves. */
  isRoot?: boolean;
}

/** The class that a validator is of. */
export interface Owner {
  model: ClassModel;
  /** The class, as its own code names it. */
  type: Identifier;
}

export function planOf(name: string, node: Node, slots: readonly Slot[], more?: Partial<Plan>): Plan {
  return { name, node, slots, tests: [], isScalar: false, builds: false, ...more };
}
