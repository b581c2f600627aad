import { isUnseen, typeOf, union, type Shape, type Type } from "../../model/types.ts";
import { allOrNothing, isExact, isTop, literalType, NEVER, NUMBER, STRING, SYMBOL } from "./basics.ts";
import { intersect } from "./intersections.ts";
import { keyType, membersOf, type Members } from "./objects.ts";

export const PROPERTY_KEY = union([STRING, NUMBER, SYMBOL]);

/** Like `membersOf`, and for a class too: its members' types can be named, though not its constraints. */
export function readableMembers(shape: Shape): Members | undefined {
  if (shape.kind !== "class") return membersOf(shape);
  const fields = shape.members?.();
  return fields && { fields: () => fields };
}

/** `keyof T`: the keys that every member of a union has. */
export function keysOf(type: Type): Type | undefined {
  if (type.shapes.some((shape) => isTop(shape, ["any"]))) return PROPERTY_KEY;
  if (type.shapes.some((shape) => isUnseen(shape) && shape.isMissing)) return NEVER;
  if (!isExact(type) || type.optional || type.nullable) return undefined;
  const all = allOrNothing(type.shapes.map(readableMembers))?.map(({ fields, rest }) =>
    union([...fields().map(keyType), ...(rest ? [rest.declaredKey!] : [])]),
  );
  return all?.slice(1).reduce((common: Type | undefined, keys) => common && intersect(common, keys), all[0]);
}

/** Whether it is `{}`. */
export function hasNoKeys(type: Type): boolean {
  return type.shapes.length === 1 && type.shapes[0]!.kind === "object" && keysOf(type)?.shapes.length === 0;
}

/** `T[K]`. */
export function indexed(type: Type, keys: Type): Type | undefined {
  if (type.shapes.some((shape) => isTop(shape, ["any"]))) return type;
  const found = allOrNothing(type.shapes.flatMap((shape) => keys.shapes.map((key) => at(shape, key))));
  // The very same type, where there is one, is what ends a recursive generic.
  return found?.length === 1 ? found[0] : found && union(found);
}

function at(shape: Shape, key: Shape): Type | undefined {
  if (shape.kind === "array") {
    const { tuple } = shape;
    if (key.kind === "number") return shape.element();
    if (key.kind !== "literal") return undefined;
    if (key.value === "length") {
      if (!tuple || tuple.rest) return NUMBER;
      const lengths = Array.from({ length: tuple.items().length + 1 }, (_, length) => length);
      return literalType(...lengths.slice(tuple.required));
    }
    if (!/^\d+$/.test(String(key.value))) return undefined;
    return tuple ? (tuple.items()[Number(key.value)] ?? tuple.rest?.()) : shape.element();
  }
  const members = readableMembers(shape);
  if (key.kind === "symbol") return typeOf();
  if (key.kind === "literal")
    return members?.fields().find(({ name }) => name === String(key.value))?.type ?? members?.rest?.element();
  return key.kind === "string" || key.kind === "number" ? members?.rest?.element() : undefined;
}
