import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import type { RulesModel, Slot } from "../../model/module.ts";
import { UNTYPED } from "../../model/types.ts";
import { flatten } from "../../model/uses.ts";
import type { Reader } from "../reader.ts";
import { readTrait, type MemberTraits } from "./traits.ts";
import { typeArgumentsOf } from "../types/place.ts";
import { readList } from "./uses.ts";

const FORM = "Write rules<T>({ key: [Constraint, ...] }), with the object and its lists in place.";

export function readRules(reader: Reader, path: NodePath<t.CallExpression>): RulesModel {
  const model: RulesModel = { kind: "rules", path, computed: [], slots: [] };
  const [argument, extra] = path.node.arguments;
  const object = argument && unwrap(argument);
  if (object?.type !== "ObjectExpression" || extra) {
    reader.diagnostics.add(path.node, "`rules` takes one object literal.", FORM);
    return model;
  }
  // Where this file shows `T`, its declarations count as a class's would.
  const [shape, otherShape] = reader.types.read(typeArgumentsOf(path.node)[0], path).shapes;
  const fields = (shape?.kind === "object" && !otherShape && shape.fields?.()) || [];

  model.slots = object.properties.flatMap((node): Slot[] => {
    const name = node.type === "ObjectProperty" ? plainKey(node.key, node.computed) : undefined;
    const list = node.type === "ObjectProperty" ? unwrap(node.value) : undefined;
    if (name === undefined || list?.type !== "ArrayExpression") {
      reader.diagnostics.add(node, "This rule cannot be read at build time.", FORM);
      return [];
    }
    const traits: MemberTraits = {};
    const entries = list.elements.filter((element) => element !== null);
    const uses = readList(
      reader,
      model,
      entries.filter((entry) => !readTrait(reader, model, entry, traits)),
    );
    const type = fields.find((field) => field.name === name)?.type ?? UNTYPED;
    const ofParsing = [
      ...(traits.transforms ?? []).map((one) => one.node),
      ...flatten(uses).flatMap((use) => (use.kind === "change" && !use.borrowed ? use.node : [])),
    ];
    for (const entry of traits.notInput ? [...ofParsing, traits.notInput] : ofParsing)
      reader.diagnostics.add(
        entry,
        "`rules` only judge a value, so this would do nothing.",
        "Remove it, or use a class.",
      );
    return uses.length > 0
      ? [{ name, node, type, uses, label: traits.label, isInput: true, mayBeLeftOut: false }]
      : [];
  });
  return model;
}
