import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import { isConstrained, joinTraits, type ClassModel, type Slot } from "../../model/module.ts";
import { keysIn } from "./declared-classes.ts";
import { annotationOf } from "./generics.ts";
import { namesOf, typeParameterName, typeParametersOf } from "../names/scope.ts";
import { withoutParentheses } from "../types/place.ts";

// The base that keeps the object of inputs whole, as `ValueObject<Props>` does, for its subclasses' getters to read.

/** The member under which a constructor keeps its one parameter, or a copy of it. */
export function propsKeyOf({ constructorMethod }: ClassModel): string | undefined {
  const [parameter, other] = constructorMethod?.parameters ?? [];
  if (!parameter || other) return undefined;
  if (parameter.key) return parameter.name;
  const isProps = (expression: t.Node): boolean => {
    const node = unwrap(expression);
    if (node.type === "CallExpression")
      return namesOf(node.callee)?.join(".") === "Object.freeze" && isProps(node.arguments[0] ?? node.callee);
    const [spread, more] = node.type === "ObjectExpression" ? node.properties : [];
    if (spread?.type === "SpreadElement") return !more && isProps(spread.argument);
    return node.type === "Identifier" && node.name === parameter.name;
  };
  for (const statement of constructorMethod!.node.body.body) {
    const node = statement.type === "ExpressionStatement" && statement.expression;
    if (node && node.type === "AssignmentExpression" && isProps(node.right)) return memberOfThis(node.left);
  }
  return undefined;
}

/** Whether a class is such a base, so that the keys of its type argument are the inputs. */
export function keepsTypedProps(model: ClassModel): boolean {
  const key = propsKeyOf(model);
  if (key === undefined || model.validated) return false;
  const [parameter] = model.constructorMethod!.parameters;
  const annotation = annotationOf(parameter!.node);
  const type = annotation && withoutParentheses(annotation);
  const name = type?.type === "TSTypeReference" ? namesOf(type.typeName)?.join() : undefined;
  const holder = parameter!.key ? parameter : model.fields.find((field) => field.name === key);
  const isHidden = holder !== undefined && !holder.isPublic && !model.closedFields?.includes(key);
  return (
    typeParametersOf(model.path.node).some((one) => typeParameterName(one) === name) &&
    (isHidden || key === "props") &&
    parameter!.uses.length === 0 &&
    keysIn(parameter!.type) !== undefined
  );
}

/** A getter that returns `this.props.n` is about the input `n`, so its constraints hold for data too. */
export function withForwardedGetters(
  model: ClassModel,
  slots: readonly Slot[],
  propsKey: string | undefined,
): Slot[] {
  let all = [...slots];
  for (const getter of model.fields.filter((field) => field.placement === "getter" && isConstrained(field))) {
    const [only, more] = (getter.node as t.ClassMethod).body.body;
    const result = only?.type === "ReturnStatement" && !more && only.argument && unwrap(only.argument);
    if (!result || result.type !== "MemberExpression" || memberOfThis(result.object) !== (propsKey ?? ""))
      continue;
    const input = all.find(
      (slot) => slot.isInput && slot.name === plainKey(result.property, result.computed),
    );
    if (!input || input.presumed || input.inputType) continue;
    const isSameName = input.name === getter.name && !input.held;
    const joined = {
      ...input,
      ...joinTraits(input, getter),
      uses: [...input.uses, ...getter.uses],
      ...(isSameName && { held: getter.key }),
    };
    all = all.flatMap((slot) =>
      slot === input ? [joined] : isSameName && slot.node === getter.node ? [] : [slot],
    );
  }
  return all;
}

function memberOfThis(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  const isOwn = node.type === "MemberExpression" && node.object.type === "ThisExpression";
  return isOwn ? plainKey(node.property, node.computed) : undefined;
}
