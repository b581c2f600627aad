import type * as t from "@babel/types";
import { plainKey } from "../../code/syntax-tree.ts";
import {
  isUnseen,
  lazy,
  literalsIn,
  typeOf,
  union,
  UNTYPED,
  type Collection,
  type Field,
  type Literal,
  type Shape,
  type Structure,
  type Type,
} from "../../model/types.ts";
import { namesOf } from "../names/scope.ts";
import { allOrNothing, isTop, literalType, NUMBER, someFunction, STRING } from "./basics.ts";
import { declaredField, listed } from "./fields.ts";
import type { Place } from "./place.ts";
import { NUMBER_TEXT } from "./strings.ts";

/** What the operators on object types see of one. */
export interface Members {
  fields(): Field[];
  rest?: Collection;
}

export type Key = Pick<Field, "name" | "typedKey">;

/** A member whose key is a symbol is a brand, or a protocol. Data has none. */
export const SYMBOL_KEY = Symbol("symbol key");

export function membersOf(shape: Shape): Members | undefined {
  if (shape.kind === "object") return shape.fields && { fields: shape.fields, rest: shape.rest };
  if (shape.kind !== "record") return undefined;
  if (shape.alternatives) return membersOf(shape.alternatives[0]!);
  const keys = literalsIn(shape.declaredKey!);
  if (!keys) return { fields: () => [], rest: shape };
  const isOptional = shape.requiredKeys === undefined;
  const node: t.Node = { type: "TSUnknownKeyword" };
  return { fields: () => keys.map((key) => ({ ...keyFrom(key), node, type: shape.element(), isOptional })) };
}

/** What an object type is called that is made from this one. */
export function nameOf(shape: Shape): string {
  return shape.kind === "object" ? shape.name : shape.kind === "class" ? `${shape.name}Data` : "object";
}

export function keyFrom(literal: Literal): Key {
  const isName = typeof literal.value === "string" && !literal.ofEnum;
  return { name: String(literal.value), typedKey: isName ? undefined : { ...literal, widened: undefined } };
}

export function keyType({ name, typedKey }: Key): Type {
  return typedKey ? typeOf(typedKey) : literalType(name);
}

/** The key of a member. Nothing, if it cannot be told. */
export function keyOf(
  { key, computed }: { key: t.Node; computed?: boolean | null },
  place: Place,
): Key | typeof SYMBOL_KEY | undefined {
  if (key.type === "NumericLiteral") return keyFrom({ kind: "literal", value: key.value });
  const name = plainKey(key, computed);
  if (name !== undefined) return { name };
  if (namesOf(key)?.[0] === "Symbol") return SYMBOL_KEY;
  const [shape, other] = place.read({ ...key, type: "TSTypeQuery", exprName: key } as t.TSTypeQuery).shapes;
  if (other) return undefined;
  return shape?.kind === "symbol" ? SYMBOL_KEY : shape?.kind === "literal" ? keyFrom(shape) : undefined;
}

/** An object's keys are text, whatever the type calls them. */
export function recordOf(key: Type, element: () => Type, name = "record"): Type | undefined {
  const shapes = key.shapes.filter((shape) => shape.kind !== "symbol");
  const literals = shapes.filter((shape) => shape.kind === "literal");
  const open = allOrNothing(shapes.filter((shape) => shape.kind !== "literal").map(asText));
  if (!open) return undefined;
  const declaredKey = typeOf(...shapes);
  const requiredKeys = literals.map(({ value }) => String(value));
  const anyText = open.find((shape) => shape.kind === "string" && !shape.format);
  const keys = anyText ? typeOf(anyText) : typeOf(...literalType(...requiredKeys).shapes, ...open);
  const record: Collection = { kind: "record", key: () => keys, declaredKey, element };
  // The bound of a type parameter lists the keys that there may be, and not those that there must be.
  if (key.parameter) return typeOf(record);
  if (open.length === 0) return typeOf({ ...record, requiredKeys });
  if (literals.length === 0 || anyText) return typeOf(record);
  const { fields } = membersOf({ ...record, declaredKey: typeOf(...literals), requiredKeys })!;
  return objectOf(name, { fields, rest: record });
}

function asText(shape: Shape): Shape | undefined {
  if (shape.kind === "string") return shape;
  if (shape.kind === "number") return NUMBER_TEXT;
  if (!isUnseen(shape)) return undefined;
  if (isTop(shape) || shape.isParameter) return STRING.shapes[0];
  const message = `has keys of the type \`${shape.text}\`, which cannot be seen, so any key passes and none is required.`;
  const guess = { message, fix: "Write `string` for the keys, or say what they are with @Keys." };
  return shape.isOutside ? { kind: "string", guess } : undefined;
}

/** Where it has other keys too, or is declared as a record, constraints on records fit it. */
export function objectOf(name: string, { fields, rest }: Members, isRecord = rest !== undefined): Type {
  const structure: Structure = { kind: "object", name, fields, rest };
  if (!isRecord) return typeOf(structure);
  const element = lazy(() => union([...fields().map(({ type }) => type), ...(rest ? [rest.element()] : [])]));
  return typeOf({
    kind: "record",
    key: () => STRING,
    declaredKey: STRING,
    element,
    alternatives: [structure],
  });
}

export function withOptionality(field: Field, isOptional: boolean): Field {
  if (!isOptional && !field.isOptional) return field;
  return { ...field, isOptional, type: { ...field.type, optional: isOptional } };
}

/** The members of an object type, or of all the declarations of an interface. */
export function structureOf(
  members: readonly (readonly [t.TSTypeElement, Place])[],
  name: string,
): Type | undefined {
  const named = new Map<string, Field>();
  const records: (Type | undefined)[] = [];
  let isNarrower = false;
  for (const [node, place] of members) {
    if (node.type === "TSIndexSignature") {
      const [key, element] = [node.parameters[0]!.typeAnnotation, node.typeAnnotation];
      if (!key || !element) return undefined;
      const keys = place.read(key);
      if (keys.shapes.every((shape) => shape.kind === "symbol")) continue;
      // `keyof` a string signature has numbers too.
      const declared = keys === STRING ? union([STRING, NUMBER]) : keys;
      records.push(
        recordOf(
          declared,
          lazy(() => place.read(element)),
        ),
      );
      continue;
    }
    if (node.type !== "TSPropertySignature" && node.type !== "TSMethodSignature") return undefined;
    const key = keyOf(node, place);
    if (!key) return undefined;
    if (key === SYMBOL_KEY) isNarrower = true;
    // What is read has its getter's type.
    else if (node.kind !== "set" || !named.has(key.name))
      named.set(
        key.name,
        declaredField(key, node, place, () => signatureType(node, key, place)),
      );
  }
  const fields = listed(() => [...named.values()]);
  if (records.length === 0) return typeOf({ kind: "object", name, fields, isNarrower });
  const [record] = records;
  if (!record || records.length > 1) return undefined;
  return named.size === 0 ? record : objectOf(name, { fields, rest: record.shapes[0] as Collection });
}

function signatureType(node: t.TSPropertySignature | t.TSMethodSignature, key: Key, place: Place): Type {
  // Babel 8 renamed a signature's `parameters` and `typeAnnotation`.
  const { params, returnType } = node as { params?: t.Identifier[]; returnType?: t.Node };
  let annotation = returnType ?? node.typeAnnotation;
  if (node.type === "TSMethodSignature") {
    if (node.kind === "set") annotation = (params ?? node.parameters)[0]!.typeAnnotation;
    else if (node.kind !== "get") return someFunction();
  }
  return annotation ? place.read(annotation, key.name) : UNTYPED;
}

/** Members that add up. `both` gives a field that both have. */
export function joinMembers(
  a: Members,
  b: Members,
  both: (first: Field, second: Field) => Field,
): Members | undefined {
  if (a.rest && b.rest) return undefined;
  const fields = lazy(() => {
    const all = new Map(a.fields().map((field) => [field.name, field]));
    for (const field of b.fields()) {
      const earlier = all.get(field.name);
      all.set(field.name, earlier ? both(earlier, field) : field);
    }
    return [...all.values()];
  });
  return { fields, rest: a.rest ?? b.rest };
}

/** An interface, from its bases and its own members. */
export function extend(bases: readonly Type[], own: Type, name: string): Type | undefined {
  const all = allOrNothing(
    [...bases, own].map(({ shapes: [shape, other] }) => (shape && !other ? membersOf(shape) : undefined)),
  );
  const joined = all?.reduce(
    (first: Members | undefined, second) =>
      first &&
      joinMembers({ ...first, rest: second.rest ? undefined : first.rest }, second, (earlier, last) => ({
        ...last,
        origins: last.origins ?? earlier.origins,
      })),
    { fields: () => [] },
  );
  return joined && objectOf(name, joined);
}
