import type { Expression, Statement } from "@babel/types";
import type { Expectation } from "../model/expectation.ts";
import type { ClassModel } from "../model/module.ts";
import { holdsItself, type Collection, type Field, type Shape } from "../model/types.ts";
import type { ValidUse } from "../model/uses.ts";
import type { Emitter } from "./emitter.ts";
import type { Frame, Subject } from "./frame.ts";
import { validatorFor } from "./helpers/nesting.ts";
import { when } from "./statements.ts";
import type { Expected } from "./texts.ts";
import { validatorOr } from "./validator.ts";

/** Whether a value of this shape is handed whole to a validator. */
export function isNested(shape: Shape, { deep }: Expectation): boolean {
  return deep && (shape.kind === "class" || (shape.kind === "object" && shape.fields !== undefined));
}

/** Whether the one validator that gets the value is known to refuse all but objects. */
export function isJudgedAsObject({ emitter }: Frame, expectation: Expectation): boolean {
  const [shape, other] = expectation.shapes;
  if (!shape || other || !isNested(shape, expectation)) return false;
  return shape.kind === "object" || localClass(emitter, shape)?.validated?.scalar === false;
}

/** A collection gets a validator of its own where it holds itself, or stands for several. */
export function isCheckedApart(shape: Collection): boolean {
  return shape.alternatives !== undefined || holdsItself(shape);
}

/** Hands a value to the validator of its class or interface, or of the one that it fits among several. */
export function checkNested(
  frame: Frame,
  subject: Subject,
  shapes: readonly Shape[],
  valid?: ValidUse,
): Statement[] {
  const { sink, emitter } = frame;
  const { js } = emitter.writer;
  const typeOf = (shape: Shape): Expression =>
    shape.kind === "class" ? frame.reference(shape.reference) : emitter.validatorOf(shape, valid);
  const isCertain = (shape: Shape): boolean =>
    shape.kind !== "class" || localClass(emitter, shape)?.validated !== undefined;
  const find = (shape: Shape): Expression => {
    const type = typeOf(shape);
    return isCertain(shape)
      ? type
      : validatorOr(emitter.writer, type, js`${validatorFor}(${type}, ${subject.value})`);
  };
  if (shapes.length === 1 && isCertain(shapes[0]!)) return sink.descend(frame, subject, typeOf(shapes[0]!));

  const tag = shapes.length > 1 ? discriminant(emitter, shapes) : undefined;
  let found: Expression;
  if (shapes.length === 1) found = find(shapes[0]!);
  else if (tag === undefined) found = sink.choose(subject, shapes.map(typeOf));
  else {
    const { member } = emitter.writer;
    found = shapes.reduceRight(
      (rest, shape) => {
        const tests = tagsOf(fieldsOf(emitter, shape), tag)!.map(
          (value) => js`${member(subject.value, tag)} === ${value}`,
        );
        return js`${emitter.writer.any(...tests)} ? ${find(shape)} : ${rest}`;
      },
      mayLackTag(emitter, shapes, tag)
        ? js`${member(subject.value, tag)} === undefined ? ${sink.choose(subject, shapes.map(typeOf))} : undefined`
        : js`undefined`,
    );
  }
  const validator = frame.local(`${subject.value.name}Type`);
  const expected: readonly Expected[] = shapes.length === 1 ? shapes : [{ kind: "alternative" }];
  const failure = sink.fail(subject, {
    constraint: "Type",
    keys: ["Type"],
    shapes: expected,
    node: subject.node,
    isStructural: true,
    // Whichever group made every alternative fail, the failure must show.
    selected: shapes.length > 1,
  });
  const descent = sink.descend(frame, subject, validator);
  // A test for truth would have an engine rule out every kind of falsy value, for each element.
  const isMissing = js`${validator} === undefined`;
  return [
    frame.declare(validator, found),
    ...(sink.stops ? [...when(isMissing, failure), ...descent] : when(isMissing, failure, descent)),
  ];
}

function localClass({ module }: Emitter, shape: Shape): ClassModel | undefined {
  return shape.kind === "class" && shape.declaration ? module.classes.get(shape.declaration) : undefined;
}

/** The fields that data of a shape must have. */
function fieldsOf(emitter: Emitter, shape: Shape): readonly Field[] {
  if (shape.kind === "object") return shape.fields!();
  const model = localClass(emitter, shape);
  const slots = model?.validated && !model.validated.scalar ? model.layout!.slots : [];
  return slots.filter(({ isInput, held, name }) => isInput && held?.name === name && !held.isPrivateName);
}

function mayLackTag(emitter: Emitter, shapes: readonly Shape[], tag: string): boolean {
  return shapes.some((shape) =>
    localClass(emitter, shape)?.layout?.slots.some((slot) => slot.name === tag && slot.mayBeLeftOut),
  );
}

function tagsOf(fields: readonly Field[], name: string): (string | number | bigint | boolean)[] | undefined {
  const type = fields.find((field) => field.name === name)?.type;
  const literals = type?.shapes.filter((shape) => shape.kind === "literal");
  if (!type || type.optional || type.nullable || literals!.length < type.shapes.length) return undefined;
  return literals!.map(({ value }) => value);
}

/** A field whose literal values tell the shapes apart. */
function discriminant(emitter: Emitter, shapes: readonly Shape[]): string | undefined {
  const all = shapes.map((shape) => fieldsOf(emitter, shape));
  return all[0]!
    .map(({ name }) => name)
    .find((name) => {
      const tags = all.flatMap((fields) => tagsOf(fields, name) ?? [undefined]);
      return !tags.includes(undefined) && new Set(tags).size === tags.length;
    });
}
