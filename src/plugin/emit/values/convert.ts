import type { Expression } from "@babel/types";
import type { Helper } from "../../../checks/code.ts";
import { isKind, type Kind } from "../../../checks/kinds.ts";
import { elementsOf, expect, keysOf, presenceOf } from "../../model/expectation.ts";
import { inputsOf } from "../../model/inputs.ts";
import type { Slot } from "../../model/module.ts";
import { isCollection, type Collection, type Shape, type Type } from "../../model/types.ts";
import type { Use } from "../../model/uses.ts";
import type { Emitter } from "../emitter.ts";
import * as to from "../../../checks/helpers.generated.ts";
import { isCheckedApart } from "./nested.ts";

// What `parse` does to an input before it checks it. Classes and interfaces convert their own.

/** The converted value of an input, or nothing if it is taken as it is. */
export function convertInput(emitter: Emitter, value: Expression, slot: Slot): Expression | undefined {
  const { type, uses } = slot;
  if (!emitter.options.coerce) return convert(emitter, value, type, uses, false);
  const { js } = emitter.writer;
  const { kinds } = expect(type, uses, true);
  const { optional, nullable } = presenceOf(type, uses);
  // Where only `null` can say that there is nothing, an empty field says `null`.
  const isEmpty =
    kinds.includes("object") || isList(slot) ? js`${to.isUntouched}(${value})` : js`${value} === ""`;
  let read = js`${isEmpty} ? ${nullable && !optional && !slot.mayBeLeftOut ? null : undefined} : ${value}`;
  const untouched = untouchedValue(slot);
  if (isOnly(kinds, "boolean")) read = js`${to.lastOf}(${read})`;
  else if (isList(slot)) read = js`${to.listOf}(${read})`;
  if (untouched !== undefined) read = js`${read} ?? ${untouched}`;
  return convert(emitter, read, type, uses, true) ?? read;
}

/** A form sends nothing for a box that is not ticked, or a list with nothing chosen. */
export function untouchedValue(slot: Slot): false | [] | undefined {
  const { optional, nullable } = presenceOf(slot.type, slot.uses);
  if (optional || nullable || slot.mayBeLeftOut) return undefined;
  if (isOnly(expect(slot.type, slot.uses, true).kinds, "boolean")) return false;
  return isList(slot) ? [] : undefined;
}

function isOnly(kinds: readonly Kind[], kind: Kind): boolean {
  return kinds.length === 1 && kinds[0] === kind;
}

function isList({ type, uses }: Slot): boolean {
  const { kinds } = expect(type, uses, true);
  return (
    (kinds.includes("array") || kinds.includes("set")) &&
    kinds.every((kind) => ["array", "set", "typedArray", "map"].includes(kind))
  );
}

function convert(
  emitter: Emitter,
  value: Expression,
  type: Type,
  uses: readonly Use[],
  fromText: boolean,
): Expression | undefined {
  const { js } = emitter.writer;
  const { shapes, kinds, inferred } = expect(type, uses, true);
  if (shapes.some((shape) => shape.kind === "unseen")) return undefined;
  const isDeclared = (kind: Kind): boolean =>
    kinds.includes(kind) && !shapes.some((shape) => shape.kind === kind && inferred.has(shape));
  const steps: ((inner: Expression) => Expression)[] = [];

  // Where any string will do, a string stays one.
  if (!shapes.some((shape) => shape.kind === "string")) {
    const bare = emitter.options.coerce ? kindsInScalars(shapes) : [];
    const readsText = (kind: Kind): boolean => fromText && (kinds.includes(kind) || bare.includes(kind));
    const converters = [
      isDeclared("date") && to.toDate,
      readsText("number") && to.toNumber,
      isDeclared("bigint") && to.toBigInt,
      readsText("boolean") && (emitter.options.coerce ? to.toBooleanOfAnyCase : to.toBoolean),
    ];
    for (const converter of converters) if (converter) steps.push((inner) => js`${converter}(${inner})`);
  }

  for (const shape of shapes.filter(isCollection)) {
    if (isCheckedApart(shape) && !uses.some((use) => "uses" in use)) continue;
    const isGuessed = inferred.has(shape);
    const buildsElements = elementsOf(shape, uses).uses.some((use) => use.kind === "valid" || "uses" in use);
    if (isGuessed && shape.kind !== "array" && !buildsElements) continue;
    const copy = (inner: Expression): Expression => convertCollection(emitter, inner, shape, uses);
    // Where the union has arrays or objects of its own, they are not turned into a `Set` or `Map`.
    const rivals: readonly Kind[] =
      shape.kind === "set" ? ["array"] : shape.kind === "map" ? ["record", "object"] : [];
    if (!(isGuessed && shape.kind === "map") && !kinds.some((kind) => rivals.includes(kind)))
      steps.push(copy);
    else
      steps.push(
        (inner) =>
          js`((item) => (${isKind(js`item`, shape.kind, emitter.writer)} ? ${copy(js`item`)} : item))(${inner})`,
      );
  }
  return steps.length === 0 ? undefined : steps.reduce((inner, step) => step(inner), value);
}

/** What the scalar classes among the shapes are read from, unless one of them takes the text as it is. */
function kindsInScalars(shapes: readonly Shape[]): readonly Kind[] {
  const kinds = shapes.flatMap((shape): readonly Kind[] => {
    const model = shape.kind === "class" ? shape.model?.() : undefined;
    if (shape.kind !== "class" || !model?.validated?.scalar) return [];
    const input = shape.typedInputs?.()[0] ?? inputsOf(model.layout!)[0];
    return !input || input.transforms ? ["string"] : expect(input.type, input.uses, true).kinds;
  });
  return kinds.includes("string") ? [] : kinds;
}

function convertCollection(
  emitter: Emitter,
  value: Expression,
  shape: Collection,
  uses: readonly Use[],
): Expression {
  const { t, js } = emitter.writer;
  const elements = elementsOf(shape, uses);
  const item = js`item`;
  const convertItem = (type: Type): Expression | undefined =>
    convert(emitter, item, type, elements.uses, emitter.options.coerce);
  const asFunction = (converted: Expression | undefined): Expression | undefined => {
    const isDirect =
      t.isCallExpression(converted) &&
      converted.arguments.length === 1 &&
      t.isIdentifier(converted.arguments[0]);
    // Only the converters of single values ignore the index that they may be given.
    const isPlain = isDirect && !expect(elements.type, elements.uses, true).shapes.some(isCollection);
    return converted && (isPlain ? (converted.callee as Expression) : js`(item) => ${converted}`);
  };

  if (shape.tuple) {
    const { items, rest } = shape.tuple;
    const byPosition = items().reduceRight(
      (others: Expression | undefined, type, index) => {
        const converted = convertItem(type);
        return converted || others
          ? js`i === ${index} ? ${converted ?? item} : ${others ?? item}`
          : undefined;
      },
      rest && convertItem(rest()),
    );
    return emitter.writer.call(to.toArray, [value, byPosition && js`(item, i) => ${byPosition}`]);
  }
  const converter: Helper = { array: to.toArray, set: to.toSet, map: to.toMap, record: to.toRecord }[
    shape.kind
  ];
  const keys = keysOf(shape, uses);
  const convertKey = shape.kind === "map" ? convert(emitter, item, keys.type, keys.uses, true) : undefined;
  return emitter.writer.call(converter, [
    value,
    asFunction(convertItem(elements.type)),
    convertKey && js`(item) => ${convertKey}`,
  ]);
}
