import type { Expression, Statement } from "@babel/types";
import type { Kind } from "../../../checks/kinds.ts";
import { paramsOf, templateKeys, type CheckUse, type TestUse, type Use } from "../../model/uses.ts";
import type { Frame, Subject } from "./frame.ts";
import { asTest, mustBeComposed } from "../../../checks/helpers.generated.ts";
import { forEachSetting } from "./open-options.ts";
import { locate, negated, not, when } from "../../code/statements.ts";

interface Role {
  /** The value may also be `NaN`. */
  mayBeNaN?: boolean;
  /** The constraint stands in for the value's type. */
  isStructural?: boolean;
}

/** One constraint on a value that is present and of one of `kinds`. */
export function applyUse(
  frame: Frame,
  subject: Subject,
  use: Use,
  kinds: readonly Kind[],
  role: Role = {},
): Statement[] {
  if (use.kind !== "check" && (use.kind !== "test" || use.isPutOff)) return [];
  // A built-in check of the default group always runs; the run drops its issue if it must.
  const isSelected = use.groups === undefined && use.kind === "check" ? true : frame.sink.selects(use.groups);
  if (isSelected === false) return [];
  if (use.kind === "check") {
    const settled = (one: CheckUse, makesSense: boolean): Statement[] =>
      applyCheck(frame, subject, one, kinds, { ...role, makesSense });
    return when(
      isSelected,
      forEachSetting<Statement[]>(frame.emitter.writer.js, use, kinds, { settled, choose: when }),
    );
  }
  return applyTest(frame, { ...subject, node: use.node }, use, isSelected, role);
}

/** The values given to `@Is` that may be composed constraints. */
export function composedIn(frame: Frame, uses: readonly Use[]): Expression[] {
  return uses.flatMap((use) =>
    use.kind === "test" && use.form !== "function" && !use.groups ? [testOf(frame, use)] : [],
  );
}

function applyCheck(
  frame: Frame,
  subject: Subject,
  use: CheckUse,
  kinds: readonly Kind[],
  { makesSense, mayBeNaN, isStructural }: Role & { makesSense: boolean },
): Statement[] {
  const context = { kinds, spellsOut: frame.sink.spellsOut, ...frame.emitter.hoisting.code };
  const passes = makesSense ? use.check.passes(subject.value, use.args, context) : context.js`false`;
  const failure = frame.sink.fail(frame, subject, {
    constraint: use.name,
    node: use.node,
    keys: templateKeys(use, kinds),
    own: use.message,
    params: frame.sink.explains ? paramsOf(use, context) : undefined,
    takesBigInts: kinds.includes("bigint") || kinds.includes("number"),
    selected: use.groups !== undefined,
    isStructural,
  });
  const isExact = mayBeNaN && passes.type !== "BooleanLiteral";
  return when(isExact ? negated(passes) : not(passes), failure).map((line) => locate(line, use.node));
}

function applyTest(
  frame: Frame,
  subject: Subject,
  use: TestUse,
  isSelected: Expression | true,
  { isStructural }: Role,
): Statement[] {
  const { sink, emitter } = frame;
  const { js, all, node } = emitter.writer;
  const test = testOf(frame, use);
  const self = use.takesSelf && subject.self ? [subject.self] : [];
  const refuseUnless = (passes: Expression, guard: Expression | true, said?: Expression): Statement[] => {
    const failure = {
      constraint: "Is",
      node: use.node,
      keys: ["Is"],
      own: use.message,
      said,
      selected: use.groups !== undefined,
      isStructural,
    };
    return when(all(node(guard), not(passes)), sink.fail(frame, subject, failure)).map((line) =>
      locate(line, use.node),
    );
  };
  const asFunction = (): Statement[] => {
    const call = locate(emitter.writer.call(test, [subject.value, ...self]), use.node);
    if (use.isBoolean || !sink.explains) return refuseUnless(js`${call} === true`, isSelected);
    const verdict = frame.local("verdict");
    return when(isSelected, [
      frame.declare(verdict, call),
      ...refuseUnless(js`${verdict} === true`, true, verdict),
    ]);
  };
  if (use.form === "function") return asFunction();

  // With a message of its own, a composed constraint gives one issue, as a function does.
  const holds = emitter.writer.call(js`${test}["~is"]`, [subject.value, ...self]);
  const isWhole = use.message !== undefined;
  const parts = isWhole
    ? refuseUnless(holds, isSelected)
    : when(
        use.groups ? isSelected : true,
        sink.apply(subject, test, self, { isForced: use.groups !== undefined, isStructural }),
      );
  if (use.form === "composed") return parts;
  return when(
    js`${test}["~composed"]`,
    use.onlyAs === "function" ? [] : parts,
    use.onlyAs === "composed" ? [] : asFunction(),
  );
}

function testOf({ emitter: { hoisting, writer } }: Frame, { form, test }: TestUse): Expression {
  if (form === "function") return test;
  return form === "composed"
    ? hoisting.local("composed", writer.js`${mustBeComposed}(${test})`)
    : hoisting.local("test", writer.js`${asTest}(${test})`);
}
