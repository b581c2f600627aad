import { lazy, literalsIn, typeOf, UNKNOWN, type Type } from "../../model/types.ts";
import { allOrNothing, FUNCTION, isTop } from "./basics.ts";
import { filterCases } from "./conditional.ts";
import type { Arguments } from "./instances.ts";
import { indexed, keysOf, PROPERTY_KEY } from "./keys.ts";
import { mapEach } from "./mapped.ts";
import { keyFrom, membersOf, nameOf, objectOf, recordOf } from "./objects.ts";
import { withCasing } from "./strings.ts";
import { asReadonly } from "./tuples.ts";
import { viewOf } from "./views.ts";

const TYPED_ARRAY = /^(?:(?:Int|Uint)(?:8|16|32)|Uint8Clamped|Float(?:16|32|64)|Big(?:Int|Uint)64)Array$/;
const DATE = typeOf({ kind: "date" });

/** The types and type operators of TypeScript's library that can be followed. */
export function libraryType(name: string, args: Arguments): Type | undefined {
  const [first = () => UNKNOWN, second = () => UNKNOWN] = args;
  const isReadonly = name.startsWith("Readonly");
  switch (name) {
    case "Date":
      return DATE;
    case "Function":
      return FUNCTION;
    case "PropertyKey":
      return PROPERTY_KEY;
    case "Array":
    case "ReadonlyArray":
      return typeOf({ kind: "array", element: first, isReadonly });
    case "Set":
    case "ReadonlySet":
      return typeOf({ kind: "set", element: first, isReadonly });
    case "Map":
    case "ReadonlyMap":
      return typeOf({ kind: "map", key: first, element: second, isReadonly });
    case "Record":
      return recordOf(first(), second);
    case "Readonly":
      return asReadonly(first());
    case "NoInfer":
      return first();
    case "NonNullable":
      return first().shapes.some((shape) => isTop(shape, ["unknown"]))
        ? undefined
        : typeOf(...first().shapes);
    case "Uppercase":
    case "Lowercase":
    case "Capitalize":
    case "Uncapitalize":
      return withCasing(name, first());
    case "Partial":
    case "Required":
      return mapEach(first(), () => ({ isOptional: name === "Partial" }));
    case "Pick":
    case "Omit":
      return select(first(), second(), name === "Pick");
    case "Extract":
    case "Exclude":
      return filterCases(first(), second(), name === "Extract");
    default:
      return TYPED_ARRAY.test(name) ? typeOf({ kind: "typedArray", name }) : undefined;
  }
}

/** `Pick` and `Omit`. Of a union they make one object, with the keys that all of its members have. */
function select(type: Type, keys: Type, keeps: boolean): Type | undefined {
  const all = allOrNothing(type.shapes.map(type.parameter ? membersOf : viewOf));
  const named = keys.parameter ? undefined : literalsIn(keys);
  const [first] = all ?? [];
  // Each class of a union has constraints of its own, which one object cannot have all at once.
  if (!first || !named || (all!.length > 1 && type.shapes.some(({ kind }) => kind === "class")))
    return undefined;
  const names = named.map((key) => keyFrom(key).name);
  if (all!.some(({ rest }) => rest)) {
    // `keyof` such a type is `string`, so `Omit` leaves only the index signature.
    return keeps || all!.length > 1 ? undefined : typeOf(first.rest!);
  }
  const fields = lazy(() => {
    const common = literalsIn(keysOf(typeOf(...type.shapes))!)!.map((key) => keyFrom(key).name);
    return first
      .fields()
      .filter(({ name }) => common.includes(name) && names.includes(name) === keeps)
      .map((field) => ({
        ...field,
        type: indexed(type, typeOf({ kind: "literal", value: field.name }))!,
        isOptional: all!.some((one) => one.fields().some((own) => own.name === field.name && own.isOptional)),
      }));
  });
  const [shape] = type.shapes;
  return objectOf(nameOf(shape!), { fields }, shape!.kind === "record");
}
