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

/** A branded primitive, or object types whose fields add up. */
export function intersect(types: readonly Type[]): Type | undefined {
  const branded = types.find((type) => type.shapes.every((shape) => PRIMITIVES.includes(shape.kind)));
  if (branded) return branded;
  const [first, ...rest] = types;
  if (!first || rest.length === 0) return first;
  const second = intersect(rest);
  const shapes: Shape[] = [];
  for (const a of first.shapes) {
    for (const b of second?.shapes ?? [undefined]) {
      if (a.kind !== "object" || b?.kind !== "object" || !a.fields || !b.fields) return undefined;
      const fields = lazy(() => [
        ...new Map([...a.fields!(), ...b.fields!()].map((f) => [f.name, f])).values(),
      ]);
      shapes.push({ kind: "object", name: b.name, fields });
    }
  }
  return typeOf(...shapes);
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
