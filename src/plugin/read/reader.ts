import type { NodePath, types as Types } from "@babel/core";
import type * as t from "@babel/types";
import type { Names } from "../code/names.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { ComposedModel, Computed } from "../model/module.ts";
import type { ForeignDefinitions } from "./foreign.ts";
import type { Imports } from "./imports.ts";
import type { TypeReader } from "./types/index.ts";

/** What the parts of the read pass share while they work on one file. */
export interface Reader {
  t: typeof Types;
  diagnostics: Diagnostics;
  imports: Imports;
  types: TypeReader;
  foreign: ForeignDefinitions;
  names: Names;
  referenced: Set<string>;
  /** The decorators that are ours. */
  decorators: Set<t.Node>;
  /** The mentions of our names that have been understood. Any other is a build error. */
  understood: Set<t.Node>;
  /** By call. `undefined` while it is being read. */
  composed: Map<t.Node, ComposedModel | undefined>;
  /** Whether data may be laid onto a class, so that the types of its unconstrained members count. */
  needsTypes(node: t.Class): boolean;
  isTypeScript: boolean;
  /** Whether the host's own grammar has parameter decorators, so that something may compile those of others. */
  hostTakesParameterDecorators: boolean;
}

/** The class or call being read: where names are looked up, and what holds the computed arguments. */
export interface Owner {
  path: NodePath;
  computed: Computed[];
  /** The field, parameter or method whose decorators are being read. */
  member?: t.Node;
}
