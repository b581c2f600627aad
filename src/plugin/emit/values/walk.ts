import type { Expression, IfStatement, Statement } from "@babel/types";
import { isKind } from "../../../checks/kinds.ts";
import { hasFormat } from "../../../checks/typed-text.ts";
import { expect, pinsDown, presenceOf, type Expectation } from "../../model/expectation.ts";
import { holdsStandIns, sequenceOf, type Sequence } from "../../model/stand-ins.ts";
import { isUntyped, type Shape, type Type } from "../../model/types.ts";
import { allowsAbsence, flatten, type Use } from "../../model/uses.ts";
import { applyUse, composedIn } from "./constraints.ts";
import { checkElements } from "./elements.ts";
import { NOT_NULL, REQUIRED } from "./explanations.ts";
import type { Frame, Subject } from "./frame.ts";
import { anyOf, neededWithin } from "./groups.ts";
import { checkNested, isJudgedAsObject, isNested } from "./nested.ts";
import type { Failure } from "./sinks.ts";
import { locate, not, when, type Condition } from "../../code/statements.ts";

/**
 * The one walk over a value's checks: presence, then type, then its constraints. What a failure does is up
 * to the frame's sink.
 */
export function checkValue(frame: Frame, subject: Subject, type: Type, uses: readonly Use[]): Statement[] {
  const { sink } = frame;
  const { js } = frame.emitter.writer;
  const { value } = subject;
  const demanding = flatten(uses.filter((use) => use.kind !== "when")).filter(
    (use) => !("uses" in use) && !allowsAbsence(use),
  );
  const inOwnGroups = anyOf(
    frame.emitter,
    demanding.map((use) => use.groups !== undefined && sink.selects(use.groups)),
  );
  // Without a declared type, a member whose constraints are all in groups is of no concern outside them.
  const isAlwaysChecked =
    !isUntyped(type) || demanding.length === 0 || demanding.some((use) => use.groups === undefined);
  if (!isAlwaysChecked && inOwnGroups === false) return [];

  const selected = anyOf(frame.emitter, [inOwnGroups, ...neededWithin(frame, type, uses)]);
  const structural = { node: uses[0]?.node ?? subject.node, isStructural: true, selected };
  const expectation = expect(type, uses, sink.followsTypes);
  const isImplied = !sink.explains && !subject.isTyped && impliesType(expectation, uses);
  const isOfType = isImplied || subject.isTyped ? undefined : typeTest(frame, value, expectation, uses);
  const refuse = (condition: Expression, failure: Statement[], rest: Statement[]): Statement[] =>
    (sink.stops ? [...when(condition, failure), ...rest] : when(condition, failure, rest)).map((line) =>
      locate(line, structural.node),
    );

  // What stands in for a declared type counts in the same groups as that type would.
  const typeCounts = !isUntyped(type) && inOwnGroups;
  const { optional, nullable } = presenceOf(type, uses);
  const declared = optional ? !nullable && js`${value} === null` : !nullable || js`${value} === undefined`;
  const isRefused = type.isPresent ? undefined : absenceAtRunTime(frame, uses, declared);
  const keys = (optional || subject.mayBeLeftOut) && !nullable ? NOT_NULL : REQUIRED;
  const own = messageForAbsence(uses);
  // No empty value is of a type, so one test can do for both. Only a thrown error is worded on the spot.
  const isCoveredByType = sink.explains
    ? !sink.stops && isOfType !== undefined && !isRefused && own === undefined
    : isImplied || isOfType !== undefined || isJudgedAsObject(frame, expectation);

  let present = checkPresent(frame, subject, expectation, sequenceOf(type, uses, expectation), typeCounts);
  if (isOfType) {
    const wrong = { constraint: "Type", keys: ["Type"], shapes: worthNaming(expectation) };
    const ifEmpty = isCoveredByType && declared && !type.isPresent ? keys : undefined;
    present = refuse(not(isOfType), sink.fail(frame, subject, { ...wrong, ifEmpty, ...structural }), present);
  }
  if (type.isPresent) return when(isAlwaysChecked || inOwnGroups, present);

  const missing = (): Statement[] =>
    sink.fail(frame, subject, { constraint: "NotNull", keys, ...own, ...structural });
  let checks = present;
  if (isRefused) checks = when(js`${value} == null`, when(isRefused, missing()), present);
  else {
    if (declared && !isCoveredByType)
      checks = refuse(declared === true ? js`${value} == null` : declared, missing(), present);
    if (optional || nullable) {
      checks = sink.explains ? checks : fuseRefusals(frame, checks);
      checks = when(
        optional && nullable ? js`${value} != null` : js`${value} !== ${optional ? undefined : null}`,
        checks,
      );
    }
  }
  return when(isAlwaysChecked || inOwnGroups, sink.explains ? checks : fuseRefusals(frame, checks));
}

/** A missing value takes the words of `NotNull`, or else of a constraint that says much the same. */
function messageForAbsence(uses: readonly Use[]): Pick<Failure, "own"> | undefined {
  const worded = uses.filter((use) => use.message !== undefined);
  const use =
    worded.find(({ kind }) => kind === "notNull") ??
    worded.find((one) => one.kind === "check" && one.check.wordsAbsence && !one.groups);
  return use && { own: use.message };
}

/** Where failures are not told apart, one `if` does for a row of them. Short functions get inlined by engines. */
function fuseRefusals({ emitter: { writer }, sink }: Frame, statements: Statement[]): Statement[] {
  const isRefusal = (line: Statement | undefined): line is IfStatement =>
    line?.type === "IfStatement" && !line.alternate && sink.isFailure?.(line.consequent) === true;
  return statements.reduce((fused: Statement[], line) => {
    const last = fused.at(-1);
    if (!isRefusal(last) || !isRefusal(line)) return [...fused, line];
    last.test = writer.any(last.test, line.test);
    return fused;
  }, []);
}

export function isOfShape(frame: Frame, value: Expression, shape: Shape): Expression {
  const { writer } = frame.emitter;
  const { js, all } = writer;
  if (shape.kind === "literal") return js`${value} === ${shape.value}`;
  if (shape.kind === "unseen" || shape.kind === "class") return isKind(value, "object", writer);
  const isOfKind = isKind(value, shape.kind, writer);
  if (shape.kind === "string" && shape.format) return all(isOfKind, hasFormat(value, shape.format, writer));
  if (shape.kind === "typedArray" && shape.name)
    return all(isOfKind, js`${value}[Symbol.toStringTag] === ${shape.name}`);
  if (shape.kind !== "array" || !shape.tuple) return isOfKind;
  const { required, items, rest } = shape.tuple;
  if (!rest && required === items().length) return all(isOfKind, js`${value}.length === ${required}`);
  return all(
    isOfKind,
    required > 0 ? js`${value}.length >= ${required}` : undefined,
    rest ? undefined : js`${value}.length <= ${items().length}`,
  );
}

/** Whether the first constraint refuses all that is not of the type, as `Number.isInteger` does. */
function impliesType({ shapes: [shape, other] }: Expectation, [first]: readonly Use[]): boolean {
  if (!shape || other || "format" in shape || first?.kind !== "check" || first.groups !== undefined)
    return false;
  return first.check.impliesKind?.(first.args) === shape.kind;
}

/** Nothing, where any value will do or a nested validator judges the type. */
function typeTest(
  frame: Frame,
  value: Expression,
  expectation: Expectation,
  uses: readonly Use[],
): Expression | undefined {
  const { shapes } = expectation;
  if (shapes.some((shape) => shape.kind === "unseen" || isNested(shape, expectation))) return undefined;
  // `@OneOf(Colour) colour: Colour` has said it already, in the user's own words.
  const isEnum = shapes.every((shape) => shape.kind === "literal" && shape.ofEnum);
  if (
    isEnum &&
    uses.some((use) => use.kind === "check" && use.check.accepts === "any" && pinsDown(use) && !use.groups)
  )
    return undefined;
  const { js, any } = frame.emitter.writer;
  const isNaNRefused = guardAgainstNaN(frame, uses) !== undefined;
  return any(
    ...shapes.map((shape) =>
      shape.kind === "number" && isNaNRefused
        ? js`typeof ${value} === "number"`
        : isOfShape(frame, value, shape),
    ),
  );
}

/** In a verdict, the constraint that refuses `NaN` in place of the type test. */
function guardAgainstNaN({ sink }: Frame, uses: readonly Use[]): Use | undefined {
  if (sink.explains) return undefined;
  const first = uses.find(
    (use) => use.kind === "test" || (use.kind === "check" && use.check.refusesNaN && !use.groups),
  );
  // A test of the user's must never be given `NaN`.
  return first?.kind === "check" ? first : undefined;
}

/** A message need not list the rare kinds that a constraint also takes. */
function worthNaming({ shapes, inferred }: Expectation): Shape[] {
  return shapes.filter(
    (shape) => !inferred.has(shape) || (shape.kind !== "bigint" && shape.kind !== "typedArray"),
  );
}

/** Whether an empty value is refused, where groups or a composed constraint from elsewhere have a say. */
function absenceAtRunTime(frame: Frame, uses: readonly Use[], declared: Condition): Expression | undefined {
  const { js, all, any, node } = frame.emitter.writer;
  const selected = (among: Use[]): Condition =>
    anyOf(
      frame.emitter,
      among.map((use) => use.groups !== undefined && frame.sink.selects(use.groups)),
    );
  const isAllowed = selected(uses.filter(allowsAbsence));
  const isRequired =
    declared === true && !isAllowed ? false : selected(uses.filter((use) => use.kind === "notNull"));
  const isSettled = uses.some(
    (use) => use.groups === undefined && (use.kind === "notNull" || allowsAbsence(use)),
  );
  const composed = isSettled ? [] : composedIn(frame, uses);
  if (!isAllowed && !isRequired && composed.length === 0) return undefined;

  const fallback = [...composed.map((link) => js`${link}["~required"]`), node(declared)].reduce(
    (a, b) => js`${a} ?? ${b}`,
  );
  return any(node(isRequired), isAllowed === true ? js`false` : all(not(node(isAllowed)), fallback));
}

/** The constraints from left to right, with the descent into the value at its place among them. */
function checkPresent(
  frame: Frame,
  subject: Subject,
  expectation: Expectation,
  { uses, standIns }: Sequence,
  typeCounts: Condition,
): Statement[] {
  const { sink, emitter } = frame;
  const hasNested = expectation.shapes.some((shape) => isNested(shape, expectation));
  const written = uses.findIndex((use) => use.kind === "each" || use.kind === "keys" || use.kind === "valid");
  const position = hasNested ? 0 : written < 0 ? uses.length : written;
  // A test of the user's may rely on the elements being what their type says.
  const testsWait = sink.followsTypes || holdsStandIns(expectation, uses);
  const waits = (use: Use, index: number): boolean => index >= position || (use.kind === "test" && testsWait);
  const relies = (use: Use): boolean => use.kind === "test" || (hasNested && use.kind === "check");
  const [before, after] = [uses.filter((use, index) => !waits(use, index)), uses.filter(waits)];
  const followsStandIn = (use: Use): boolean =>
    use.kind === "test" && !use.isPutOff && standIns.some((one) => uses.indexOf(one) < uses.indexOf(use));
  const isFlagged = !sink.stops && (after.some(relies) || uses.some(followsStandIn));
  const flag = isFlagged ? frame.local(`${subject.value.name}Sound`) : undefined;
  const declaration = flag ? emitter.writer.statements`let ${flag} = true;` : [];

  const testGroups = uses.flatMap((use) =>
    use.kind === "test" && use.groups ? sink.selects(use.groups) : [],
  );
  const isReliedOn = anyOf(emitter, [subject.isReliedOn ?? false, ...testGroups]);
  const flagged = { ...subject, isReliedOn, flags: flag ? [...subject.flags, flag] : subject.flags };
  const descent = descend(frame, flagged, expectation, uses);
  const standing = {
    ...(descent.length > 0 || uses.some(followsStandIn) ? flagged : subject),
    isReliedOn: anyOf(emitter, [isReliedOn, typeCounts]),
  };

  const guard = guardAgainstNaN(frame, uses);
  const apply = (use: Use, mustBeSound = false): Statement[] => {
    const role = { mayBeNaN: use === guard, isStructural: standIns.includes(use) };
    const checks = applyUse(frame, role.isStructural ? standing : subject, use, expectation.kinds, role);
    return when(flag && (mustBeSound || followsStandIn(use)) ? emitter.writer.node(flag) : true, checks);
  };
  if (descent.length === 0)
    return [...(uses.some(followsStandIn) ? declaration : []), ...uses.flatMap((use) => apply(use))];
  const first = before.flatMap((use) => apply(use));
  return [
    ...(standIns.length > 0 ? [...declaration, ...first] : [...first, ...declaration]),
    ...descent,
    ...after.flatMap((use) => apply(use, relies(use))),
  ];
}

function descend(
  frame: Frame,
  subject: Subject,
  expectation: Expectation,
  uses: readonly Use[],
): Statement[] {
  const { any } = frame.emitter.writer;
  const nested = expectation.shapes.filter((shape) => isNested(shape, expectation));
  const plain = expectation.shapes.filter((shape) => !nested.includes(shape));
  if (nested.length === 0) return checkElements(frame, subject, expectation, plain, uses);
  if (plain.some((shape) => shape.kind === "unseen")) return [];
  if (plain.length === 0) return checkNested(frame, subject, nested);
  const isPlain = any(...plain.map((shape) => isOfShape(frame, subject.value, shape)));
  return when(
    isPlain,
    checkElements(frame, subject, expectation, plain, uses),
    checkNested(frame, subject, nested),
  );
}
