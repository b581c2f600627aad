import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { isKnown, type Parameter } from "../../../checks/check.ts";
import { choice, flag } from "../../../checks/parameters.ts";
import type { TypeModel, ValidatedOptions } from "../../model/module.ts";
import { UNKNOWN } from "../../model/types.ts";
import { ArgumentReader } from "./arguments.ts";
import type { Reader } from "../reader.ts";
import { typeArgumentsOf } from "../types/place.ts";

// What asks for a validator: the options of `@Validated`, and `validated<T>()`.

const TYPE_OPTIONS: Record<string, Parameter> = {
  unknown: { ...choice("reject", "strip"), expects: '"reject" or "strip"' },
  coerce: flag,
  jsonSchema: flag,
  parse: flag,
};

export const CLASS_OPTIONS: Record<string, Parameter> = { ...TYPE_OPTIONS, scalar: flag, toJSON: flag };

export function readValidatedType(reader: Reader, path: NodePath<t.CallExpression>): TypeModel {
  const { node } = path;
  const owner = { path, computed: [] };
  const validated = readOptions(
    new ArgumentReader(reader, owner, "validated"),
    node,
    node.arguments,
    TYPE_OPTIONS,
  );
  const [written] = typeArgumentsOf(node);
  if (!written)
    reader.diagnostics.add(
      node,
      "`validated` is not given a type, so it would check nothing.",
      "Write validated<TheType>(). In JavaScript, use a @Validated class.",
    );
  const type = written ? reader.types.read(written, path) : UNKNOWN;
  const slot = { name: "value", node: written ?? node, type, uses: [], isInput: true, mayBeLeftOut: false };
  return { kind: "type", ...owner, slot, validated };
}

export function readOptions(
  args: ArgumentReader,
  node: t.Node,
  given: readonly t.Node[],
  options: Record<string, Parameter>,
): ValidatedOptions {
  const { values } = args.options(options, args.list(given));
  if (!Object.values(values).every(isKnown)) {
    args.refuse(
      node,
      "The options of a validator decide what code is written, so they must be constant.",
      "Write them out here.",
    );
  }
  if (values.parse === false && values.coerce === true) {
    args.refuse(
      node,
      "`coerce` only affects parsing, which `parse: false` leaves out.",
      "Remove one of the two.",
    );
  }
  return {
    node,
    rejectsUnknown: values.unknown === "reject",
    coerce: values.coerce === true,
    scalar: values.scalar === true,
    jsonSchema: values.jsonSchema === true,
    parse: values.parse !== false,
    toJSON: values.toJSON === true,
  };
}
