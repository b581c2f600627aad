import { isCollection, isUntyped, kindsOf, type Shape, type Type } from "../../model/types.ts";

// How the declared types of an input and of the member that it sets relate.

const PRIMITIVES = ["string", "number", "bigint", "boolean", "symbol", "literal"];

/** Whether two declarations can be of one value, with no conversion between them. */
export function agree(a: Type, b: Type): boolean {
  if (isUntyped(a) || isUntyped(b)) return true;
  const describe = (type: Type): string => {
    const names = type.shapes.flatMap((shape): readonly string[] =>
      shape.kind === "unseen" ? [shape.text] : shape.kind === "class" ? [shape.name] : kindsOf(shape),
    );
    return [...new Set(names)].toSorted().join();
  };
  const [x, y] = [a, b].map((type) => type.shapes.find((shape) => "element" in shape));
  // One level is enough to tell `string[]` from `Tag[]`, and cannot loop.
  return describe(a) === describe(b) && (!x || !y || describe(x.element()) === describe(y.element()));
}

/** Whether a value of the type can be altered in place. */
export function isMutable({ shapes }: Type): boolean {
  return shapes.some((shape) => !PRIMITIVES.includes(shape.kind));
}

/** Whether `b` has all the values of `a` and more, empty ones aside. */
export function isNarrower(a: Type, b: Type): boolean {
  return !isUntyped(b) && isWithin(a, b) && !isWithin(b, a);
}

/** Whether `b` has all the values of `a`, empty ones aside. */
export function isWithin(a: Type, b: Type, open: readonly Shape[] = []): boolean {
  return a.shapes.every((x) => b.shapes.some((y) => x === y || fits(x, y, open)));
}

/** A generic type may unfold without end. */
const DEEPEST = 6;

function fits(x: Shape, y: Shape, open: readonly Shape[]): boolean {
  if (y.kind === "unseen") return x.kind === "unseen" ? x.text === y.text : true;
  if (x.kind === "literal") return y.kind === "literal" ? x.value === y.value : y.kind === typeof x.value;
  if (x.kind !== y.kind) return false;
  if (open.includes(x) || open.length >= DEEPEST) return true;
  const inner = (a: Type, b: Type): boolean =>
    (b.optional || !a.optional) && (b.nullable || !a.nullable) && isWithin(a, b, [...open, x]);
  if (isCollection(x) && isCollection(y))
    return (!y.tuple || x.tuple !== undefined) && inner(x.element(), y.element());
  if (x.kind === "object" && y.kind === "object") {
    const own = x.fields?.() ?? [];
    return (y.fields?.() ?? []).every(({ name, type }) => {
      const field = own.find((other) => other.name === name);
      return field ? inner(field.type, type) : type.optional;
    });
  }
  return !("name" in x && "name" in y) || x.name === y.name;
}
