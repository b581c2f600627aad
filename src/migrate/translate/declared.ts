// inlaid checks a field's declared type, and class-validator does not. This decides where that changes nothing.
import { types } from "@babel/core";
import { contains } from "../../plugin/code/syntax-tree.ts";
import { isCollection, isUnseen, kindsOf, type Shape, type Type } from "../../plugin/model/types.ts";
import { isTop } from "../../plugin/read/types/basics.ts";
import type { Kind } from "../catalogue.ts";
import { textOf, type Expr } from "../project/expressions.ts";
import type { Check } from "./checks.ts";
import type { Context } from "./context.ts";

const isAnything = ({ shapes }: Type): boolean =>
  shapes.some((shape) => isTop(shape) || (isUnseen(shape) && shape.text === ""));

/** The type of the elements, if the type is an ordinary array and nothing else. */
export function elementOf({ shapes: [only, more] }: Type): Type | undefined {
  return only?.kind === "array" && !only.tuple && !more ? only.element() : undefined;
}

/** Whether TypeScript lets a constraint for this kind of value stand on the type. */
export function fits(type: Type | undefined, kind: Kind | undefined): boolean {
  if (!type) return false;
  return (
    !kind ||
    isAnything(type) ||
    type.shapes.some((shape) => !isUnseen(shape) && kindsOf(shape).includes(kind))
  );
}

/** Whether the annotation holds the very name that `named` is. */
export function mentions({ field }: Context, named: Expr): boolean {
  const { typeAnnotation } = field.node;
  if (!typeAnnotation || named.scope !== field.dto.scope) return false;
  const name = textOf(named.node, named.scope);
  return contains(
    types,
    typeAnnotation,
    (one) => one.type === "TSTypeReference" && textOf(one.typeName, named.scope) === name,
  );
}

/** Whether every value that passes the checks is of the type, and `parse` leaves it as it is. */
export function isImplied(type: Type, checks: readonly Check[]): boolean {
  const whole = checks.filter(({ each }) => !each);
  const each = checks.filter((check) => check.each);
  const element = elementOf(type);
  if (!element) return each.length === 0 && isImpliedAlone(type, whole);
  if (kindOf(whole) !== "array") return false;
  if (each.length === 0) return element.shapes.some((shape) => isTop(shape));
  return (
    !element.optional &&
    !element.nullable &&
    !element.shapes.some(({ kind }) => kind === "date") &&
    isImpliedAlone(element, each)
  );
}

function isImpliedAlone(type: Type, checks: readonly Check[]): boolean {
  const { shapes } = type;
  const kind = kindOf(checks);
  const [only, more] = shapes;
  if (!only || checks.some((check) => check.kind !== undefined && check.kind !== kind)) return false;
  if (kind && !more && isJust(only, kind)) return true;
  return checks.some(({ choice }) => {
    if (!choice || (kind && !shapes.every((shape) => kindsOf(shape).includes(kind)))) return false;
    if (choice.isTheType) return !more || shapes.every((shape) => shape.kind === "literal");
    const takes = (value: unknown): boolean =>
      shapes.some((shape) =>
        shape.kind === "literal" ? shape.value === value : isJust(shape, typeof value),
      );
    return choice.values?.every(takes) === true;
  });
}

function isJust(shape: Shape, kind: string): boolean {
  if (kind !== "object")
    return shape.kind === kind && !isCollection(shape) && !("format" in shape && shape.format);
  if (shape.kind === "object") return !shape.fields;
  if (shape.kind !== "record" || shape.alternatives || shape.requiredKeys?.length) return false;
  return (
    shape.key!().shapes.some((key) => isJust(key, "string")) &&
    shape.element().shapes.some((one) => isTop(one))
  );
}

/** What the checks make of a value. */
export const kindOf = (checks: readonly Check[]): Kind | undefined => checks.find(({ kind }) => kind)?.kind;
