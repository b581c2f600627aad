import type { Expression, Statement } from "@babel/types";
import type { Expectation } from "../../model/expectation.ts";
import type { ClassModel } from "../../model/module.ts";
import { discriminant, tagsOf, type Tag } from "../../model/tags.ts";
import { holdsItself, type Collection, type Instance, type Shape } from "../../model/types.ts";
import type { ValidUse } from "../../model/uses.ts";
import type { Emitter } from "../emitter.ts";
import type { Frame, Subject } from "./frame.ts";
import { ifHas, specialize, validatorFor } from "../../../checks/helpers.generated.ts";
import { when } from "../../code/statements.ts";
import type { Expected } from "./messages.ts";
import type { Writer } from "../../code/writer.ts";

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
  const { member, any, all } = emitter.writer;
  const { value } = subject;
  const typeOf = (shape: Shape): Expression =>
    shape.kind === "class"
      ? withArguments(emitter, shape, frame.reference(shape.reference))
      : emitter.validatorOf(shape, valid);
  const isCertain = (shape: Shape): boolean =>
    shape.kind !== "class" || (hasValidator(emitter, shape) && !shape.isAbstract);
  /** What must hold before a shape is tried. */
  const admits = (shape: Shape): Expression | undefined =>
    shape.kind === "class" && shape.isAbstract
      ? js`${value} instanceof ${frame.reference(shape.reference)}`
      : undefined;
  const find = (shape: Shape): Expression => {
    const type = typeOf(shape);
    if (isCertain(shape)) return type;
    const names = lookalikeKeys(shape);
    const found = names
      ? js`${validatorFor}(${type}, ${value}) ?? ${ifHas}(${value}, ${names})`
      : js`${validatorFor}(${type}, ${value})`;
    const guard = admits(shape);
    return guard ? js`${guard} ? ${found} : undefined` : validatorOr(emitter.writer, type, found);
  };
  if (shapes.length === 1 && isCertain(shapes[0]!)) return sink.descend(frame, subject, typeOf(shapes[0]!));

  const tags = shapes.length > 1 ? shapes.map((shape) => tagsOf(shape)) : [[]];
  const has = (tag: Tag): Expression =>
    any(...tag.values.map((one) => js`${member(value, tag.name)} === ${one}`));
  const lacks = (tag: Tag): Expression => js`${member(value, tag.name)} === undefined`;
  const tryEach = (settled?: string): Expression =>
    sink.choose(
      subject,
      shapes.map((shape, index) => {
        const others = tags[index]!.filter((tag) => tag.isUnchecked && tag.name !== settled);
        const guard = all(admits(shape), ...others.map((tag) => any(lacks(tag), has(tag))));
        const type = typeOf(shape);
        return guard.type === "BooleanLiteral"
          ? type
          : (emitter.writer.t.spreadElement(js`${guard} ? [${type}] : []`) as never);
      }),
    );
  const chosen = discriminant(tags);
  let found: Expression;
  if (shapes.length === 1) found = find(shapes[0]!);
  else if (!chosen) found = tryEach();
  else {
    found = shapes.reduceRight(
      (rest, shape, index) => js`${has(chosen[index]!)} ? ${find(shape)} : ${rest}`,
      chosen.some((tag) => tag.mayBeLeftOut)
        ? js`${lacks(chosen[0]!)} ? ${tryEach(chosen[0]!.name)} : undefined`
        : js`undefined`,
    );
  }
  const validator = frame.local(`${subject.value.name}Type`);
  const expected: readonly Expected[] = shapes.length === 1 ? shapes : [{ kind: "alternative" }];
  const failure = sink.fail(frame, subject, {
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

function lookalikeKeys(shape: Shape): string[] | undefined {
  if (shape.kind !== "class" || !shape.takesLookalikes || shape.isNominal || shape.isValidated)
    return undefined;
  return (shape.members?.() ?? []).filter(({ type }) => !type.optional).map(({ name }) => name);
}

/** A subclass that reports to its base may not have been loaded. */
function hasValidator({ module }: Emitter, { isValidated, reference }: Instance): boolean {
  return (
    isValidated === true &&
    !module.adoptions.some(({ local }) => reference.type === "Identifier" && reference.name === local)
  );
}

/**
 * `type` if it is a validator. Asked on the spot, an engine can settle the question once for this place.
 * A test for `null` takes it fewer steps than a test for truth.
 */
export function validatorOr({ js }: Writer, type: Expression, otherwise: Expression): Expression {
  return js`${type} != null && ${type}["~inlaid"] === ${type} ? ${type} : ${otherwise}`;
}

function localClass({ module }: Emitter, shape: Shape): ClassModel | undefined {
  return shape.kind === "class" && shape.declaration ? module.classes.get(shape.declaration) : undefined;
}

/** A generic class with its arguments: a subclass that only says what some inputs are. */
export function withArguments(emitter: Emitter, shape: Instance, type: Expression): Expression {
  const inputs = shape.typedInputs?.() ?? [];
  return inputs.length === 0
    ? type
    : emitter.writer.js`${specialize}(${type}, ${emitter.validatorOf(shape)})`;
}
