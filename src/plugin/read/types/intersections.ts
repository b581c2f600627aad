import {
  isUnseen,
  lazy,
  typeOf,
  union,
  type Field,
  type Literal,
  type Shape,
  type Simple,
  type Type,
} from "../../model/types.ts";
import { allOrNothing, isPrimitive, isTop, NEVER } from "./basics.ts";
import { joinMembers, membersOf, objectOf, type Members } from "./objects.ts";

/** The values that are of both types, if that can be told. */
export function intersect(a: Type, b: Type): Type | undefined {
  if (a.shapes.some((shape) => isTop(shape, ["unknown"]))) return b;
  if (b.shapes.some((shape) => isTop(shape, ["unknown"]))) return a;
  const pairs = allOrNothing(a.shapes.flatMap((x) => b.shapes.map((y) => both(x, y))));
  return pairs && { ...union(pairs), optional: a.optional && b.optional, nullable: a.nullable && b.nullable };
}

function both(a: Shape, b: Shape): Type | undefined {
  if (a === b) return typeOf(a);
  if (isPrimitive(a) && isPrimitive(b)) return bothPrimitive(a as Simple | Literal, b as Simple | Literal);
  if (isPrimitive(a)) return branded(a as Simple | Literal, b);
  if (isPrimitive(b)) return branded(b as Simple | Literal, a);
  const [first, second] = [membersOf(a), membersOf(b)];
  if (first && second) return bothObjects(first, second, b.kind === "object" ? b.name : "object");
  if (a.kind === "array" && b.kind === "array" && !a.tuple && !b.tuple)
    return typeOf({ kind: "array", element: lazy(() => intersectOrUnseen(a.element(), b.element())) });
  if (isUnseen(a) || isUnseen(b)) return undefined;
  return saysNothing(b) ? typeOf(a) : saysNothing(a) ? typeOf(b) : undefined;
}

/** `object`, `{}`, or a brand under a symbol. */
function saysNothing(shape: Shape): boolean {
  return shape.kind === "object" && !shape.rest && !shape.fields?.().length;
}

function bothPrimitive(a: Simple | Literal, b: Simple | Literal): Type | undefined {
  const kindOf = (shape: Simple | Literal): string =>
    shape.kind === "literal" ? typeof shape.value : shape.kind;
  const isWhole = (shape: Simple | Literal): boolean => shape.kind !== "literal" && !shape.format;
  if (kindOf(a) !== kindOf(b)) return NEVER;
  if (isWhole(a)) return typeOf(b);
  if (isWhole(b)) return typeOf(a);
  if (a.kind !== "literal" || b.kind !== "literal") return undefined;
  return a.value === b.value ? typeOf(a) : NEVER;
}

/** An object type beside a primitive is a brand, which no value carries at run time. */
function branded(primitive: Simple | Literal, brand: Shape): Type | undefined {
  if (brand.kind === "object" && !brand.fields) return NEVER;
  if (!isUnseen(brand)) return typeOf({ ...primitive, isNarrower: true });
  if (brand.isParameter) return typeOf(primitive);
  if (!brand.isOutside || brand.text.startsWith("keyof")) return undefined;
  const message = `is also of the type \`${brand.text}\`, which cannot be seen. It is taken for a brand, and not checked.`;
  const fix = "Declare the brand in this file, or add a constraint that says what the value is.";
  return typeOf({ ...primitive, isNarrower: true, guess: { message, fix } });
}

function bothObjects(a: Members, b: Members, name: string): Type | undefined {
  const joined = joinMembers(coveredBy(a, b), coveredBy(b, a), (first, second) => ({
    ...second,
    origins:
      first.origins || second.origins ? [...(first.origins ?? []), ...(second.origins ?? [])] : undefined,
    isOptional: first.isOptional && second.isOptional,
    type: intersectOrUnseen(first.type, second.type),
  }));
  return joined && objectOf(name, joined);
}

/** One side's index signature also holds for the other side's fields. */
function coveredBy(members: Members, { rest }: Members): Members {
  if (!rest) return members;
  const isForAnyKey = rest.key!().shapes.some((shape) => shape.kind === "string" && !shape.format);
  const narrow = (field: Field): Field => {
    const type = isForAnyKey ? intersectOrUnseen(field.type, rest.element()) : UNCLEAR;
    return { ...field, type: { ...type, optional: field.type.optional } };
  };
  return { ...members, fields: lazy(() => members.fields().map(narrow)) };
}

const UNCLEAR = typeOf({ kind: "unseen", text: "an intersection" });

function intersectOrUnseen(a: Type, b: Type): Type {
  if ([a, b].some((type) => type.shapes.some((shape) => isTop(shape, ["any"]))))
    return a.shapes.some((shape) => isTop(shape)) ? b : a;
  return intersect(a, b) ?? UNCLEAR;
}
