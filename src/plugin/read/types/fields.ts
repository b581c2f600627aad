import type * as t from "@babel/types";
import type { Field, Type } from "../../model/types.ts";
import type { Place } from "./place.ts";

// A member's type may depend on the other members, as `keyof Self` does. So the names come first.

/** A member whose type is read when it is first asked for. One that depends on itself is unseen. */
export function declaredField(
  key: Pick<Field, "name" | "typedKey">,
  node: t.Node,
  place: Place,
  read: () => Type,
): Field {
  const isOptional = "optional" in node && node.optional === true;
  let type: Type | undefined;
  let isOpen = false;
  return {
    ...key,
    node,
    ...(isOptional && { isOptional }),
    get type(): Type {
      if (type) return type;
      if (isOpen) return place.unseen(node);
      isOpen = true;
      const declared = read();
      return (type = isOptional ? { ...declared, optional: true } : declared);
    },
  };
}

/** Makes the list once, and reads its types straight after, while the syntax tree is as it was written. */
export function listed<List extends readonly Field[] | undefined>(list: () => List): () => List {
  let known: [List] | undefined;
  return () => {
    if (known) return known[0];
    known = [list()];
    for (const field of known[0] ?? []) void field.type;
    return known[0];
  };
}
