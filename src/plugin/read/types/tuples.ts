import type * as t from "@babel/types";
import { lazy, typeOf, union, type Collection, type Tuple, type Type } from "../../model/types.ts";
import type { Place } from "./place.ts";

/** An element, or a collection that is spread. */
export type TuplePart = { item: () => Type; isOptional?: boolean } | { spread: Type };

export function readTuple(node: t.TSTupleType, place: Place): Type | undefined {
  return tupleFrom(
    node.elementTypes.map((element): TuplePart => {
      if (element.type === "TSRestType") return { spread: place.read(element.typeAnnotation) };
      const isOptional =
        element.type === "TSOptionalType" || ("optional" in element && element.optional === true);
      return { item: lazy(() => place.read(element)), isOptional };
    }),
  );
}

/** Nothing, where an element follows a rest or a required one an optional one. */
export function tupleFrom(parts: readonly TuplePart[]): Type | undefined {
  const items: (() => Type)[] = [];
  let required = 0;
  let rest: Tuple["rest"];
  for (const part of parts) {
    const tuple = "item" in part ? undefined : asTuple(part.spread);
    if (rest || !("item" in part || tuple)) return undefined;
    const needed = "item" in part ? Number(!part.isOptional) : tuple!.required;
    if (needed > 0 && required < items.length) return undefined;
    items.push(...("item" in part ? [part.item] : tuple!.items().map((type) => () => type)));
    required += needed;
    rest = tuple?.rest;
  }
  if (items.length === 0 && rest) return typeOf({ kind: "array", element: rest });
  return typeOf(tupleShape({ items: lazy(() => items.map((item) => item())), required, rest }));
}

export function tupleShape(tuple: Tuple): Collection {
  const { items, rest } = tuple;
  return { kind: "array", tuple, element: lazy(() => union(rest ? [...items(), rest()] : items())) };
}

function asTuple({ shapes: [shape, other] }: Type): Tuple | undefined {
  if (shape?.kind !== "array" || other) return undefined;
  return shape.tuple ?? { items: () => [], required: 0, rest: shape.element };
}

export function asReadonly(type: Type): Type {
  if (!type.shapes.some((shape) => shape.kind === "array")) return type;
  return {
    ...type,
    shapes: type.shapes.map((shape) => (shape.kind === "array" ? { ...shape, isReadonly: true } : shape)),
  };
}
