import type * as t from "@babel/types";
import { contains } from "../../code/syntax-tree.ts";
import type { Babel } from "../../code/templates.ts";
import type { Layout, Slot } from "../../model/module.ts";
import { lazy, UNKNOWN, type Field, type Type } from "../../model/types.ts";
import { typeParameterName, typeParametersOf, type Declaration } from "../names/scope.ts";
import { baseOf } from "../types/class-syntax.ts";
import { membersOf } from "../types/classes.ts";
import { inside } from "../types/instances.ts";
import { baseArgumentsOf, type Place } from "../types/place.ts";
import { toleratePart } from "../types/tolerant.ts";

// A class that a `.d.ts` file declares. Only the run tells whether it has a validator.

const MAX_BASES = 32;

/** What its constructor asks of data, where it asks for anything. */
export function declaredLayout(declaration: Declaration, place: Place, bases = 0): Layout | undefined {
  const node = declaration.node as t.Class;
  const signatures = node.body.body.filter(
    (member): member is t.TSDeclareMethod =>
      member.type === "TSDeclareMethod" && member.kind === "constructor",
  );
  if (signatures.length === 0) {
    const base = bases < MAX_BASES ? baseOf(declaration) : undefined;
    const args = baseArgumentsOf(node).map((argument) => lazy(() => place.read(argument)));
    return base && declaredLayout(base, inside(base, args, 0, place), bases + 1);
  }
  const { params } = signatures[0]!;
  const named = params.filter((one) => one.type === "Identifier");
  if (signatures.length > 1 || named.length < params.length || named.every((one) => one.optional))
    return undefined;

  const parameters = named.map(({ name, optional, typeAnnotation }): Field => {
    const type = typeAnnotation ? place.read(typeAnnotation) : UNKNOWN;
    return { name, node, type: optional ? { ...type, optional } : type };
  });
  const [first, second] = parameters as [Field, Field?];
  const fields = membersOf(node, node.body.body, [], place) ?? [];
  const isMember = first.name !== "props" && fields.some(({ name }) => name === first.name);
  const keys = second || isMember ? undefined : keysIn(first.type);
  const isClosed = ({ name, type }: Field): boolean =>
    type.optional && fields.some((one) => one.name === name);
  return {
    slots: (keys?.filter((key) => !isClosed(key)) ?? parameters).map(inputOf),
    positional: keys ? [] : parameters.map(({ name }) => name),
    takesProps: keys !== undefined,
    propsKey: keys && first.name,
    outerBase: { givesConstructor: false, doubtful: [] },
    tests: [],
    instanceOnly: new Set(),
    hasOwnState: true,
    assigned: [],
    onlyCopies: false,
    isInert: false,
    changed: new Set(),
    recheck: { always: true, withGroups: false, without: [] },
    proven: new Set(),
  };
}

/** Its fields whose types name its type parameters. It sees to their presence itself, since defaults do not show. */
export function declaredTypedInputs(types: Babel["types"], node: t.Class, place: Place): Slot[] {
  const names = typeParametersOf(node).map(typeParameterName);
  const isOpen = ({ node: member }: Field): boolean =>
    member.type === "ClassProperty" &&
    contains(
      types,
      member,
      (one) => one !== member.key && one.type === "Identifier" && names.includes(one.name),
    );
  const fields = (membersOf(node, node.body.body, [], place) ?? []).filter(isOpen);
  return fields.map((field) => ({ ...inputOf(field), mayBeLeftOut: true }));
}

export function keysIn({ shapes: [shape, other] }: Type): Field[] | undefined {
  return shape?.kind === "object" && !other ? shape.fields?.() : undefined;
}

function inputOf({ name, node, type }: Field): Slot {
  return { name, node, type: toleratePart(type), uses: [], isInput: true, mayBeLeftOut: false };
}
