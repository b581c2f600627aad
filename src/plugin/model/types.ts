import type { Class, Expression, Node } from "@babel/types";
import { KINDS, type Kind } from "../../checks/kinds.ts";

/** A declared type, as a flat union. */
export interface Type {
  shapes: readonly Shape[];
  optional: boolean;
  nullable: boolean;
  /** Whoever hands the value over has seen to its presence. */
  isPresent?: boolean;
}

export type Shape = Unseen | Simple | Literal | Collection | Structure | Instance;

/** No annotation, `any`, `unknown`, or a type whose definition this file does not show. */
export interface Unseen {
  kind: "unseen";
  /** How the type is written; empty without an annotation. */
  text: string;
  /** The value of the same name, should the type be a class. */
  reference?: Expression;
}

export interface Simple {
  kind: "string" | "number" | "bigint" | "boolean" | "symbol" | "function" | "date" | "typedArray";
  /** Which typed array. */
  name?: string;
}

export interface Literal {
  kind: "literal";
  value: string | number | bigint | boolean;
  ofEnum?: boolean;
}

/** The types inside are read on first use, because a type may contain itself. */
export interface Collection {
  kind: "array" | "set" | "map" | "record";
  element(): Type;
  key?(): Type;
  /** A record's keys that must be there. */
  requiredKeys?: readonly string[];
  tuple?: { items(): Type[]; required: number; rest?(): Type };
  /** The shapes that this one stands for, where a union has several of one kind. */
  alternatives?: readonly Collection[];
}

/** An interface or object type. Without fields it is any object. */
export interface Structure {
  kind: "object";
  name: string;
  fields?(): Field[];
}

export interface Field {
  name: string;
  type: Type;
  node: Node;
}

export interface Instance {
  kind: "class";
  name: string;
  reference: Expression;
  /** Set for a class of this file. */
  declaration?: Class;
}

export function typeOf(...shapes: Shape[]): Type {
  return { shapes, optional: false, nullable: false };
}

export const UNTYPED: Type = typeOf({ kind: "unseen", text: "" });
export const UNKNOWN: Type = typeOf({ kind: "unseen", text: "unknown" });

export function union(types: readonly Type[]): Type {
  return {
    shapes: [...new Set(types.flatMap((type) => type.shapes))],
    optional: types.some((type) => type.optional),
    nullable: types.some((type) => type.nullable),
  };
}

export function isCollection(shape: Shape): shape is Collection {
  return "element" in shape;
}

/** Whether it is among its own elements, with nothing but collections in between. */
export function holdsItself(shape: Collection): boolean {
  const reached = new Set<Shape>(shape.element().shapes);
  for (const inner of reached) {
    if (isCollection(inner)) for (const next of inner.element().shapes) reached.add(next);
  }
  return reached.has(shape);
}

export function isUntyped(type: Type): boolean {
  return type.shapes.some((shape) => shape.kind === "unseen" && shape.text === "");
}

export function kindsOf(shape: Shape): readonly Kind[] {
  switch (shape.kind) {
    case "unseen":
      return KINDS;
    case "literal":
      return [typeof shape.value as Kind];
    case "class":
      return ["object"];
    default:
      return [shape.kind];
  }
}

export function lazy<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}
