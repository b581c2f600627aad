import {
  lazy,
  typeOf,
  union,
  UNKNOWN,
  type Field,
  type Literal,
  type Shape,
  type Type,
} from "../model/types.ts";

const TYPED_ARRAY = /^(?:(?:Int|Uint)(?:8|16|32)|Uint8Clamped|Float(?:16|32|64)|Big(?:Int|Uint)64)Array$/;
const PRIMITIVES = ["string", "number", "bigint", "boolean", "symbol", "literal"];

/** The types and type operators of TypeScript's library that can be followed. */
export function builtInType(name: string, args: readonly (() => Type)[]): Type | undefined {
  const [first = () => UNKNOWN, second = () => UNKNOWN] = args;
  switch (name) {
    case "Date":
      return typeOf({ kind: "date" });
    case "Function":
      return typeOf({ kind: "function" });
    case "Array":
    case "ReadonlyArray":
      return typeOf({ kind: "array", element: first });
    case "Set":
    case "ReadonlySet":
      return typeOf({ kind: "set", element: first });
    case "Map":
    case "ReadonlyMap":
      return typeOf({ kind: "map", key: first, element: second });
    case "Record":
      return recordOf(first(), second);
    case "Readonly":
      return first();
    case "NonNullable":
      return typeOf(...first().shapes);
    case "Uppercase":
    case "Lowercase":
    case "Capitalize":
    case "Uncapitalize":
      return typeOf({ kind: "string" });
    case "Partial":
    case "Required":
      return withOptionalFields(first(), name === "Partial");
    case "Pick":
    case "Omit": {
      const keys = literalValues(second());
      return (
        keys &&
        mapFields(first(), (all) => all.filter((field) => keys.includes(field.name) === (name === "Pick")))
      );
    }
    case "Extract":
    case "Exclude": {
      const [all, named] = [literalValues(first()), literalValues(second())];
      if (!all || !named) return undefined;
      const shapes = first().shapes.filter(
        (_, index) => named.includes(all[index]!) === (name === "Extract"),
      );
      return union([typeOf(...shapes), name === "Exclude" ? without(first(), second()) : typeOf()]);
    }
    default:
      return TYPED_ARRAY.test(name) ? typeOf({ kind: "typedArray", name }) : undefined;
  }
}

export function literalsOf(values: readonly unknown[], ofEnum = false): Type | undefined {
  if (!values.every((value) => ["string", "number", "bigint", "boolean"].includes(typeof value)))
    return undefined;
  return typeOf(
    ...values.map((value): Shape => ({ kind: "literal", value: value as Literal["value"], ofEnum })),
  );
}

/** An object's keys are strings, whatever the type calls them. */
export function recordOf(key: Type, element: () => Type): Type {
  const requiredKeys = literalValues(key)?.map(String);
  const keys = (requiredKeys && literalsOf(requiredKeys)) ?? typeOf({ kind: "string" });
  return typeOf({ kind: "record", key: () => keys, element, requiredKeys });
}

/** The values that are of both types, if that can be told. */
export function intersect(a: Type, b: Type): Type | undefined {
  const isPrimitive = (type: Type): boolean => type.shapes.every((shape) => PRIMITIVES.includes(shape.kind));
  const presence = { optional: a.optional && b.optional, nullable: a.nullable && b.nullable };
  if (isPrimitive(a) && isPrimitive(b)) {
    const within = (shapes: readonly Shape[], others: readonly Shape[]): Shape[] =>
      shapes.filter((shape) => others.some((other) => covers(other, shape)));
    return { ...presence, shapes: [...within(a.shapes, b.shapes), ...within(b.shapes, a.shapes)] };
  }
  // The other side is a brand, which no value carries at run time.
  if (isPrimitive(a) || isPrimitive(b)) return { ...presence, shapes: (isPrimitive(a) ? a : b).shapes };
  if (a.shapes.length === b.shapes.length && a.shapes.every((shape) => b.shapes.includes(shape)))
    return { ...a, ...presence };
  const joined = joinObjects(
    a,
    b,
    (first, second) => intersect(first, second) ?? typeOf({ kind: "unseen", text: "an intersection" }),
  );
  return joined && { ...joined, ...presence };
}

/** Object types whose fields add up. `both` gives the type of a field that both have. */
export function joinObjects(a: Type, b: Type, both: (first: Type, second: Type) => Type): Type | undefined {
  const shapes: Shape[] = [];
  for (const first of a.shapes) {
    for (const second of b.shapes) {
      if (first.kind !== "object" || second.kind !== "object" || !first.fields || !second.fields)
        return undefined;
      const fields = lazy(() => {
        const all = new Map(first.fields!().map((field) => [field.name, field]));
        for (const field of second.fields!()) {
          const earlier = all.get(field.name);
          all.set(field.name, earlier ? { ...field, type: both(earlier.type, field.type) } : field);
        }
        return [...all.values()];
      });
      shapes.push({ kind: "object", name: second.name, fields });
    }
  }
  return typeOf(...shapes);
}

function covers(wide: Shape, narrow: Shape): boolean {
  if (narrow.kind !== "literal") return wide.kind === narrow.kind;
  return wide.kind === "literal" ? wide.value === narrow.value : wide.kind === typeof narrow.value;
}

function literalValues(type: Type): Literal["value"][] | undefined {
  const literals = type.shapes.filter((shape) => shape.kind === "literal");
  return literals.length === type.shapes.length ? literals.map((shape) => shape.value) : undefined;
}

function without(type: Type, removed: Type): Type {
  return {
    shapes: [],
    optional: type.optional && !removed.optional,
    nullable: type.nullable && !removed.nullable,
  };
}

function withOptionalFields(type: Type, optional: boolean): Type | undefined {
  const [shape] = type.shapes;
  if (type.shapes.length === 1 && shape?.kind === "record" && optional) {
    const element = lazy(() => ({ ...shape.element(), optional }));
    return { ...type, shapes: [{ ...shape, element, requiredKeys: undefined }] };
  }
  return mapFields(type, (fields) =>
    fields.map((field) => ({ ...field, type: { ...field.type, optional } })),
  );
}

function mapFields(type: Type, change: (fields: Field[]) => Field[]): Type | undefined {
  const shapes: Shape[] = [];
  for (const shape of type.shapes) {
    if (shape.kind !== "object" || !shape.fields) return undefined;
    shapes.push({ ...shape, fields: lazy(() => change(shape.fields!())) });
  }
  return { ...type, shapes };
}
