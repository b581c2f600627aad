import { typeOf, type Field, type Literal, type Type } from "../../model/types.ts";
import { foldEnum } from "../constants.ts";
import type { Declaration } from "../names/scope.ts";
import { isLiteralValue } from "./basics.ts";

export function isEnum(parts: readonly Declaration[]): boolean {
  return parts.some(({ node }) => node.type === "TSEnumDeclaration");
}

/** The enum as a type, and its members as the fields of its object. Nothing, if one is computed. */
export function readEnum(parts: readonly Declaration[]): { type: Type; members: Field[] } | undefined {
  const values = foldEnum(parts);
  if (!values || ![...values.values()].every(isLiteralValue)) return undefined;
  const { node } = parts.find((part) => part.node.type === "TSEnumDeclaration")!;
  const literals = [...values.values()].map((value) => ({ kind: "literal", value, ofEnum: node }) as Literal);
  const type = typeOf(...literals);
  const members = [...values.keys()].map((name, index) => ({
    name,
    node,
    type: typeOf({ ...literals[index]!, widened: type }),
  }));
  return { type, members };
}
