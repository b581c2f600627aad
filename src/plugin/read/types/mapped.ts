import type * as t from "@babel/types";
import {
  lazy,
  literalsIn,
  typeOf,
  union,
  type Collection,
  type Field,
  type Shape,
  type Type,
} from "../../model/types.ts";
import { typeParameterName } from "../names/scope.ts";
import { allOrNothing, isPrimitive, literalType, NUMBER } from "./basics.ts";
import {
  keyFrom,
  keyType,
  membersOf,
  nameOf,
  objectOf,
  recordOf,
  withOptionality,
  type Members,
} from "./objects.ts";
import { bareParameter, withoutParentheses, type Place } from "./place.ts";
import { tupleShape } from "./tuples.ts";
import { viewOf } from "./views.ts";

/** What a mapped type does to each member. */
export interface Mapping {
  /** The member's new type. Absent where it stays. */
  value?(key: Type): Type;
  /** The new type is not made of the member's own, so a class's constraints are not about it. */
  replacesValue?: boolean;
  /** Whether members become optional or required. Absent where they stay. */
  isOptional?: boolean;
  /** The keys that take the place of one. */
  rename?(key: Type): Type;
}

/** `{ [Key in Keys as Name]?: Value }`. */
export function readMapped(node: t.TSMappedType, place: Place, name: string): Type {
  // Babel 8 has the parameter's name and constraint on the node itself.
  const { constraint, key = node.typeParameter } = { ...node.typeParameter, ...node } as {
    constraint: t.TSType;
    key?: t.Node;
  };
  const parameter = key.type === "Identifier" ? key.name : typeParameterName(key as t.TSTypeParameter);
  const { typeAnnotation, nameType, optional } = node;
  if (!typeAnnotation) return place.unseen(node);
  const isMemberType = (one: t.Node): boolean =>
    one.type === "TSIndexedAccessType" && place.textOf(one.indexType) === parameter;
  const mappingAt = (outer: Place): Mapping => ({
    replacesValue: !mentions(typeAnnotation, isMemberType),
    value: (one) => outer.with([[parameter, () => one]]).read(typeAnnotation),
    rename: nameType ? (one) => outer.with([[parameter, () => one]]).read(nameType) : undefined,
    isOptional: optional ? optional !== "-" : undefined,
  });

  const over = withoutParentheses(constraint);
  if (over.type === "TSTypeOperator" && over.operator === "keyof") {
    const source = place.read(over.typeAnnotation);
    const spread = bareParameter(over.typeAnnotation, place);
    if (source.parameter || (!spread && source.shapes.length !== 1)) return place.unseen(node, source);
    const mappingFor = (shape: Shape): Mapping =>
      mappingAt(spread ? place.with([[spread, () => typeOf(shape)]]) : place);
    return mapEach(source, mappingFor, name) ?? place.unseen(node, source);
  }

  const keys = place.read(constraint);
  const mapping = mappingAt(place);
  const literals = literalsIn(keys);
  const dependsOnKey =
    nameType ||
    new RegExp(`(?<![\\w$])${parameter.replaceAll("$", "\\$")}(?![\\w$])`).test(place.textOf(typeAnnotation));
  if (literals && dependsOnKey && !keys.parameter) {
    // `{ [P in K]: T[P] }` with `K extends keyof T` keeps the modifiers of `T`.
    const model = modifiersOf(constraint, place);
    const fields = (): Field[] =>
      literals.map(keyFrom).map((one) => {
        const { isOptional, origins } = model?.fields().find((field) => field.name === one.name) ?? {};
        return { ...one, node, type: keyType(one), isOptional, origins };
      });
    const members = mapMembers({ fields }, mapping);
    return members ? objectOf(name, members, true) : place.unseen(node);
  }
  const element = lazy(() => mapping.value!(keys));
  const record = nameType ? undefined : recordOf(keys, element);
  return (record && mapEach(record, () => ({ isOptional: mapping.isOptional }))) ?? place.unseen(node, keys);
}

/** Maps the members of each object in a union, and the elements of each array. Primitives stay. */
export function mapEach(
  source: Type,
  mappingFor: (shape: Shape) => Mapping,
  name?: string,
): Type | undefined {
  const mapped = allOrNothing(
    source.shapes.map((shape): Type | undefined => {
      const mapping = mappingFor(shape);
      const keepsMembers = !mapping.value && !mapping.rename;
      if (isPrimitive(shape) || (keepsMembers && mapping.isOptional === undefined)) return typeOf(shape);
      if (shape.kind === "array") return mapping.rename ? undefined : typeOf(mapArray(shape, mapping));
      if (shape.kind === "record" && !shape.alternatives && (keepsMembers || !literalsIn(shape.declaredKey!)))
        return mapping.rename ? undefined : typeOf(mapRecord(shape, mapping));
      const members = source.parameter ? membersOf(shape) : viewOf(shape);
      const result = members && mapMembers(members, mapping);
      const title = name ?? nameOf(shape);
      return result && objectOf(title, result, shape.kind === "record");
    }),
  );
  return mapped && { ...union(mapped), optional: source.optional, nullable: source.nullable };
}

function mapMembers({ fields, rest }: Members, mapping: Mapping): Members | undefined {
  const { value, rename, isOptional } = mapping;
  const retype = (field: Field): Field => {
    const type = value?.(keyType(field)) ?? field.type;
    const origins = mapping.replacesValue
      ? undefined
      : field.origins?.map((origin) => ({ ...origin, isOptional: isOptional ?? origin.isOptional }));
    const kept = {
      ...field,
      origins,
      type: field.isOptional && !type.optional ? { ...type, optional: true } : type,
    };
    return isOptional === undefined ? kept : withOptionality(kept, isOptional);
  };
  if (!rename) return { fields: lazy(() => fields().map(retype)), rest: rest && mapRecord(rest, mapping) };

  const names = allOrNothing(fields().map((field) => literalsIn(rename(keyType(field)))));
  const all = names?.flat().map(({ value: one }) => String(one));
  // TypeScript joins the members that get one name.
  if (!names || rest || new Set(all).size < all!.length) return undefined;
  return {
    fields: lazy(() =>
      fields().flatMap((field, index) => names[index]!.map((key) => ({ ...retype(field), ...keyFrom(key) }))),
    ),
  };
}

function withPresence(type: Type, { isOptional }: Mapping): Type {
  return isOptional === undefined ? type : { ...type, optional: isOptional };
}

function mapRecord(record: Collection, mapping: Mapping): Collection {
  const { value, isOptional } = mapping;
  const keys = literalsIn(record.declaredKey!)?.map((key) => String(key.value));
  const changesPresence = isOptional === true || (keys && !record.requiredKeys);
  const element = lazy(() => {
    const type = value?.(record.declaredKey!) ?? record.element();
    return changesPresence ? withPresence(type, mapping) : type;
  });
  const requiredKeys = isOptional === undefined ? record.requiredKeys : isOptional ? undefined : keys;
  return { ...record, element, requiredKeys };
}

function mapArray({ tuple, element, isReadonly }: Collection, mapping: Mapping): Collection {
  const map = (key: Type, type: () => Type): Type => withPresence(mapping.value?.(key) ?? type(), mapping);
  if (!tuple) return { kind: "array", isReadonly, element: lazy(() => map(NUMBER, element)) };
  const { length } = tuple.items();
  const required = mapping.isOptional === undefined ? tuple.required : mapping.isOptional ? 0 : length;
  const items = lazy(() =>
    tuple.items().map((item, index) => {
      const type = map(literalType(String(index)), () => item);
      return index < required ? type : { ...type, optional: true };
    }),
  );
  const rest = tuple.rest && lazy(() => map(literalType(String(length)), tuple.rest!));
  return { ...tupleShape({ items, required, rest }), isReadonly };
}

function modifiersOf(constraint: t.Node, place: Place): Members | undefined {
  const name = bareParameter(constraint, place);
  const declared = name === undefined ? undefined : place.scope.own(name)[0]?.node;
  const bound = declared?.type === "TSTypeParameter" ? declared.constraint : undefined;
  if (bound?.type !== "TSTypeOperator" || bound.operator !== "keyof") return undefined;
  const [shape, other] = place.read(bound.typeAnnotation).shapes;
  return shape && !other ? viewOf(shape) : undefined;
}

function mentions(node: object, isWanted: (node: t.Node) => boolean): boolean {
  const isChild = ([key, value]: [string, unknown]): boolean =>
    key !== "loc" && typeof value === "object" && value !== null;
  return (
    isWanted(node as t.Node) ||
    Object.entries(node).some((entry) => isChild(entry) && mentions(entry[1], isWanted))
  );
}
