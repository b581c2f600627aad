import type * as t from "@babel/types";
import { typeOf, union, UNKNOWN, type Type } from "../../model/types.ts";
import { typeParameterName } from "../names/scope.ts";
import { isAssignable } from "./assignable.ts";
import { allOrNothing, casesOf, isExact, isSame, literalType, NUMBER } from "./basics.ts";
import { indexed } from "./keys.ts";
import { keyOf, keyType, SYMBOL_KEY } from "./objects.ts";
import { bareParameter, typeArgumentsOf, withoutParentheses, type Place } from "./place.ts";

/** `Checked extends Pattern ? Then : Otherwise`. */
export function readConditional(node: t.TSConditionalType, place: Place, name: string): Type {
  if (isSameSignature(node.checkType, node.extendsType, place)) return place.read(node.trueType, name);
  const checked = place.read(node.checkType);
  if (!isExact(checked)) return place.unseen(node, checked);
  const spread = bareParameter(node.checkType, place);
  const results = (spread ? casesOf(checked) : [checked]).map((one) => {
    const here = spread ? place.with([[spread, () => one]]) : place;
    const inferred = here.with(inferFrom(node.extendsType, one, here));
    const pattern = inferred.read(node.extendsType);
    const answer = isAssignable(one, pattern);
    if (answer === undefined) return place.unseen(node, pattern);
    return answer ? inferred.read(node.trueType, name) : here.read(node.falseType, name);
  });
  return results.length === 1 ? results[0]! : union(results);
}

/** Two function types that are written alike, over equal arguments. Libraries test types for equality with these. */
function isSameSignature(left: t.Node, right: t.Node, place: Place): boolean {
  const [first, second] = [left, right]
    .map(withoutParentheses)
    .map((one) => (one.type === "TSFunctionType" ? place.textOf(one).split(/([\w$]+)/) : undefined));
  const isAlike = (word: string, index: number): boolean => {
    const [a, b] = [word, second![index]!].map((one) => place.bound.get(one));
    return word === second![index] || (a !== undefined && b !== undefined && isSame(a(), b()));
  };
  return first !== undefined && first.length === second?.length && first.every(isAlike);
}

/** `Extract` and `Exclude`. */
export function filterCases(type: Type, pattern: Type, keeps: boolean): Type | undefined {
  const cases = casesOf(type);
  const answers = isExact(type) ? allOrNothing(cases.map((one) => isAssignable(one, pattern))) : undefined;
  return answers && union(cases.filter((_, index) => answers[index] === keeps));
}

export function inferredName(node: t.TSInferType): string {
  return `infer ${typeParameterName(node.typeParameter)}`;
}

/** What each `infer X` in an array, a tuple or an object, nullable too, stands for. One elsewhere stays unseen. */
function inferFrom(written: t.Node, type: Type | undefined, place: Place): [string, () => Type][] {
  const pattern = withoutParentheses(written);
  const below = (inner: t.Node, key: Type): [string, () => Type][] =>
    inferFrom(inner, type && indexed(type, key), place);
  switch (pattern.type) {
    case "TSInferType": {
      const { constraint } = pattern.typeParameter;
      // Where the value has no such part, it fits the pattern only if that part is optional.
      const found = (): Type => type ?? place.unseen(pattern);
      return [
        [typeParameterName(pattern.typeParameter), found],
        [inferredName(pattern), () => (constraint ? place.read(constraint) : (type ?? UNKNOWN))],
      ];
    }
    case "TSTypeOperator":
      return pattern.operator === "readonly" ? inferFrom(pattern.typeAnnotation, type, place) : [];
    case "TSUnionType": {
      const [only, other] = pattern.types.filter((one) => !/^TS(?:Null|Undefined)Keyword$/.test(one.type));
      const present = type?.shapes.length ? typeOf(...type.shapes) : undefined;
      return only && !other ? inferFrom(only, present, place) : [];
    }
    case "TSArrayType":
      return below(pattern.elementType, NUMBER);
    case "TSTupleType":
      return pattern.elementTypes.flatMap((element, index) =>
        pattern.elementTypes.slice(0, index).some((one) => one.type === "TSRestType")
          ? []
          : below(element, literalType(index)),
      );
    case "TSTypeReference": {
      const isArray =
        pattern.typeName.type === "Identifier" && /^(?:Readonly)?Array$/.test(pattern.typeName.name);
      return isArray ? below(typeArgumentsOf(pattern)[0]!, NUMBER) : [];
    }
    case "TSTypeLiteral":
      return pattern.members.flatMap((member) => {
        if (member.type !== "TSPropertySignature" || !member.typeAnnotation || member.optional) return [];
        const key = keyOf(member, place);
        return key && key !== SYMBOL_KEY ? below(member.typeAnnotation, keyType(key)) : [];
      });
    default:
      return [];
  }
}
