import type { Class, Expression, Node } from "@babel/types";
import { KINDS, type Kind } from "../../checks/kinds.ts";
import type { TextFormat } from "../../checks/typed-text.ts";
import type { ClassModel, Slot } from "./module.ts";

/** A declared type, as a flat union. */
export interface Type {
  shapes: readonly Shape[];
  optional: boolean;
  nullable: boolean;
  /** Whoever hands the value over has seen to its presence. */
  isPresent?: boolean;
  /** The type parameter of which this is only the bound. */
  parameter?: Unseen;
}

export type Shape = Unseen | Simple | Literal | Collection | Structure | Instance;

/** No annotation, `any`, `unknown`, or a type whose definition cannot be read. */
export interface Unseen {
  kind: "unseen";
  /** How the type is written; empty without an annotation. */
  text: string;
  /** The value of the same name, should the type be a class. */
  reference?: Expression;
  /** It is declared outside the files that can be read. */
  isOutside?: boolean;
  /** It depends on a type parameter of the class, so whoever gives the argument has it checked. */
  isParameter?: boolean;
  /** It is a member that `{}` lacks. A generic type may ask for one, and to TypeScript it then has no keys. */
  isMissing?: boolean;
  /** What kept it from being read. */
  reason?: string;
  guess?: Guess;
}

/** A reading that is probably right, and that a warning says to make sure of. */
export interface Guess {
  /** Completes "The input x ...". */
  message: string;
  fix: string;
}

export interface Simple {
  kind: "string" | "number" | "bigint" | "boolean" | "symbol" | "function" | "date" | "typedArray";
  /** Which typed array. */
  name?: string;
  /** What a string must look like. */
  format?: TextFormat;
  /** The type says more, which no value shows: a brand, or a function's signature. */
  isNarrower?: boolean;
  guess?: Guess;
}

export interface Literal {
  kind: "literal";
  value: string | number | bigint | boolean;
  /** The enum's declaration. */
  ofEnum?: Node;
  /** What it becomes in a variable that can change, if it comes from an expression. */
  widened?: Type;
  isNarrower?: boolean;
  guess?: Guess;
}

/** The types inside are read on first use, because a type may contain itself. */
export interface Collection {
  kind: "array" | "set" | "map" | "record";
  element(): Type;
  key?(): Type;
  /** A record's keys as its type has them, where `key` has them as text. */
  declaredKey?: Type;
  /** A record's keys that must be there. */
  requiredKeys?: readonly string[];
  tuple?: Tuple;
  isReadonly?: boolean;
  /** The exact shapes that this one stands for: several of one kind, or a record's fields one by one. */
  alternatives?: readonly (Collection | Structure)[];
}

export interface Tuple {
  items(): Type[];
  required: number;
  rest?(): Type;
}

/** An interface or object type. Without fields it is any object. */
export interface Structure {
  kind: "object";
  name: string;
  fields?(): Field[];
  /** The record that all other keys form. */
  rest?: Collection;
  /** Even a class that refuses unknown keys lets it have others. */
  takesOtherKeys?: boolean;
  /** A constraint may care which class the value is of, so `parse` copies plain objects only. */
  keepsInstances?: boolean;
  /** It has members with a symbol for a key, which data cannot hold. */
  isNarrower?: boolean;
}

export interface Field {
  name: string;
  type: Type;
  node: Node;
  /** It is declared with `?`, as opposed to `| undefined`. */
  isOptional?: boolean;
  /** The key as `keyof` gives it, where that is not the name: a number, or an enum's member. */
  typedKey?: Literal;
  /** The members of classes that it was made from, by `Partial`, `Pick` or the like. */
  origins?: readonly Origin[];
}

export interface Origin {
  source: Source;
  member: Field;
  /** What the last operator that had a say made of it. */
  isOptional?: boolean;
}

/** A class, for a type that is made of its inputs. */
export interface Source {
  name: string;
  /** Its inputs are being worked out, as when its own constructor takes a `Partial` of it. */
  isPending(): boolean;
  /** Its inputs, with arguments that the file at hand can name. */
  inputs(): readonly Slot[];
}

export interface Instance {
  kind: "class";
  name: string;
  reference: Expression;
  /** Set for a class of this file. */
  declaration?: Class;
  /** Its source shows that it has a validator. */
  isValidated?: boolean;
  /** Absent for a class that is only declared, of which only the run tells whether it has a validator. */
  model?(): ClassModel | undefined;
  /** Without a validator, an object with its members will do, unless it `isNominal`. */
  takesLookalikes?: boolean;
  /** It has members that are not public, so to TypeScript too only an instance is one. */
  isNominal?: boolean;
  /** The public members of an instance, if all can be seen. */
  members?(): Field[] | undefined;
  /** The inputs whose types the class's type arguments decide. */
  typedInputs?(): readonly Slot[];
  /** It has abstract members that data cannot supply, so only an instance will do. */
  isAbstract?: boolean;
  /** Set where its source and that of all its bases can be read. */
  source?: Source;
  /** For what `validated` makes: how many collections deep its type is. */
  depth?: number;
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

export function isUnseen(shape: Shape): shape is Unseen {
  return shape.kind === "unseen";
}

/** The literals that a type consists of, if it holds nothing else that is present. */
export function literalsIn({ shapes }: Type): readonly Literal[] | undefined {
  return shapes.every((shape) => shape.kind === "literal") ? shapes : undefined;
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

/** How many collections lie one inside the other at the top of a type. */
export function depthOf(shapes: readonly Shape[], open: readonly Shape[] = []): number {
  const inner = shapes.filter(isCollection).filter((shape) => !open.includes(shape));
  return Math.max(0, ...inner.map((shape) => 1 + depthOf(shape.element().shapes, [...open, shape])));
}

/** Whether nothing but a function will do. */
export function isMethod({ shapes, optional, nullable }: Type): boolean {
  return shapes.length > 0 && !optional && !nullable && shapes.every(({ kind }) => kind === "function");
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
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}
