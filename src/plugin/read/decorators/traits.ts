import type * as t from "@babel/types";
import type { Argument } from "../../../checks/check.ts";
import type { Member, Traits } from "../../model/module.ts";
import { ArgumentReader, COMMON_OPTIONS } from "./arguments.ts";
import { TRAITS } from "../imports.ts";
import type { Owner, Reader } from "../reader.ts";
import { applicationOf } from "./uses.ts";

export type MemberTraits = Traits & Pick<Member, "notInput">;

/** Adds what `@Label`, `@Transform` or `@NotInput` says to `traits`. Returns whether the node is one of them. */
export function readTrait(reader: Reader, owner: Owner, node: t.Node, traits: MemberTraits): boolean {
  const { callee, args: nodes } = applicationOf(node);
  const exported = reader.imports.exportNamedBy(callee, owner.path);
  if (!exported || !TRAITS.includes(exported.name)) return false;
  reader.understood.add(exported.mention);
  const { name } = exported;
  const args = new ArgumentReader(reader, owner, name);
  if (name === "NotInput") {
    args.none(args.list(nodes));
    traits.notInput = node;
    return true;
  }
  if (nodes[1]) args.refuse(nodes[1], `@${name} is given too many arguments.`, "Remove this one.");
  if (name === "Transform") {
    const transform = args.function(node, nodes[0], "@Transform((raw) => ...)")?.value;
    if (transform) traits.transforms = [...(traits.transforms ?? []), { transform, node }];
    return true;
  }
  const [given] = args.list(nodes);
  if (!given) args.refuse(node, "@Label is missing its argument `text`.", 'Write @Label("First name").');
  else if (traits.label) args.refuse(node, "@Label is given twice.", "Remove one of the two.");
  else {
    const text = args.argument("text", COMMON_OPTIONS.message!, given) as Argument<string>;
    if (!args.failed) traits.label = { text, node };
  }
  return true;
}
