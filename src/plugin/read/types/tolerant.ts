import {
  isCollection,
  lazy,
  literalsIn,
  typeOf,
  UNKNOWN,
  type Collection,
  type Shape,
  type Type,
} from "../../model/types.ts";
import { literalType, NUMBER } from "./basics.ts";
import { membersOf, objectOf } from "./objects.ts";

const MAX_FLAG_BITS = 8;

const tolerated = new WeakMap<Shape, readonly Shape[]>();

/**
 * An imported type for a member that a constraint alone was enough for. Such a member takes all that TypeScript
 * allows, where our own reading of a type is stricter, and a part that cannot be seen stops no build.
 */
export function tolerate(type: Type): Type {
  const flags = flagsOf(type);
  return {
    ...type,
    shapes: flags ?? type.shapes.flatMap((shape) => (shape.kind === "unseen" ? [shape] : loosen(shape))),
  };
}

export function toleratePart(type: Type): Type {
  return type.shapes.some((shape) => shape.kind === "unseen") ? UNKNOWN : tolerate(type);
}

/** A numeric enum also holds its members' combinations. */
function flagsOf(type: Type): readonly Shape[] | undefined {
  const members = type.shapes.filter(
    (one) => one.kind === "literal" && one.ofEnum && typeof one.value === "number",
  );
  const values = literalsIn(typeOf(...members))!.map(({ value }) => value as number);
  if (values.length < 2 || !values.every((value) => Number.isInteger(value) && value >= 0)) return undefined;
  const combined = new Set([0]);
  for (const value of values) {
    for (const known of Array.from(combined)) combined.add(known | value);
    if (combined.size > 2 ** MAX_FLAG_BITS) return [...type.shapes.flatMap(loosen), ...NUMBER.shapes];
  }
  const more = [...combined].filter((value) => !values.includes(value));
  const { ofEnum } = literalsIn(typeOf(...members))![0]!;
  return [...type.shapes.flatMap(loosen), ...literalType(...more).shapes.map((one) => ({ ...one, ofEnum }))];
}

function loosen(shape: Shape): readonly Shape[] {
  if (!tolerated.has(shape)) tolerated.set(shape, loosened(shape));
  return tolerated.get(shape)!;
}

function loosened(shape: Shape): readonly Shape[] {
  if (shape.kind === "class") return [{ ...shape, takesLookalikes: true }];
  const isOpenRecord =
    shape.kind === "record" && shape.key!().shapes.some((key) => key.kind === "string" && !key.format);
  if (isCollection(shape) && (shape.kind !== "record" || (isOpenRecord && !shape.alternatives)))
    return [loosenedCollection(shape)];
  if (shape.kind !== "object" && shape.kind !== "record") return [shape];
  const members = membersOf(shape);
  if (!members || (members.fields().length === 0 && !members.rest)) return UNKNOWN.shapes;
  const fields = lazy(() => members.fields().map((field) => ({ ...field, type: toleratePart(field.type) })));
  const rest = isOpenRecord && members.rest ? loosenedCollection(members.rest) : undefined;
  const type = objectOf(
    shape.kind === "object" ? shape.name : "record",
    { fields, rest },
    shape.kind === "record",
  );
  const [result] = type.shapes as [Shape];
  Object.assign(result.kind === "record" ? result.alternatives![0]! : result, {
    takesOtherKeys: true,
    keepsInstances: true,
  });
  return [result];
}

function loosenedCollection(shape: Collection): Collection {
  const { element, key, tuple } = shape;
  const { items, rest } = tuple ?? {};
  return {
    ...shape,
    element: lazy(() => toleratePart(element())),
    key: shape.kind === "map" ? lazy(() => toleratePart(key!())) : key,
    tuple: tuple && {
      ...tuple,
      items: lazy(() => items!().map(toleratePart)),
      rest: rest && lazy(() => toleratePart(rest())),
    },
  };
}
