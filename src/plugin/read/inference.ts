import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { unwrap } from "../code/syntax-tree.ts";
import { isCollection, typeOf, union, UNKNOWN, UNTYPED, type Type } from "../model/types.ts";
import { literalsOf } from "./built-in-types.ts";
import { fold, isConstAssertion } from "./constants.ts";
import { findDeclaration, typeArgumentsOf } from "./declarations.ts";
import type { Reader } from "./reader.ts";

/** The type that TypeScript gives a member from its initial value, in the plain cases. */
export function inferType(reader: Reader, path: NodePath, initial: t.Expression, isExact: boolean): Type {
  const { types } = reader;
  if (isConstAssertion(initial)) return inferType(reader, path, unwrap(initial) as t.Expression, true);
  if (initial.type === "TSAsExpression") return types.read(initial.typeAnnotation, path);
  if (initial.type === "NewExpression" && initial.callee.type === "Identifier") {
    const reference = { ...initial, type: "TSTypeReference", typeName: initial.callee } as t.TSTypeReference;
    const type = types.read(reference, path);
    const [shape] = type.shapes;
    // The types of what a collection is filled with are left to an annotation.
    const isFilled =
      shape && isCollection(shape) && initial.arguments.length > 0 && typeArgumentsOf(initial).length === 0;
    return isFilled ? typeOf({ ...shape, key: () => UNTYPED, element: () => UNTYPED }) : type;
  }
  if (initial.type === "ArrayExpression") {
    const items = initial.elements.map((item) =>
      reader.t.isExpression(item) ? inferType(reader, path, item, false) : UNTYPED,
    );
    const element = items.length > 0 ? union(items) : UNKNOWN;
    return typeOf({ kind: "array", element: () => element });
  }
  if (initial.type === "MemberExpression" && initial.object.type === "Identifier") {
    const isEnum = findDeclaration(initial.object.name, path)?.nodes[0]?.type === "TSEnumDeclaration";
    if (isEnum)
      return types.read(
        { ...initial, type: "TSTypeReference", typeName: initial.object } as t.TSTypeReference,
        path,
      );
  }
  const value = fold(initial, path);
  const literal = literalsOf([value]);
  if (!literal) return UNTYPED;
  return isExact && reader.t.isLiteral(initial) ? literal : typeOf({ kind: typeof value as "string" });
}
