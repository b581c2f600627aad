import type { Expression, Identifier, Node, Statement } from "@babel/types";
import { isKnown } from "../../checks/check.ts";
import type { Piece } from "../../checks/code.ts";
import type { Groups } from "../model/uses.ts";
import type { Emitter } from "./emitter.ts";
import type { Frame, Subject } from "./frame.ts";
import { anyOf, groupsOf } from "./groups.ts";
import { firstFitting, firstPassing } from "./helpers/nesting.ts";
import { inGroups, report } from "./helpers/run.ts";
import { locate, not, when, type Condition } from "./statements.ts";
import type { Message } from "./texts.ts";

export interface Failure extends Omit<Message, "name" | "received"> {
  constraint: string;
  node: Node;
  /** The value is missing or malformed, beyond breaking a constraint. */
  isStructural?: boolean;
  /** Nothing more can be checked, so even a sink that collects leaves the function. */
  isFinal?: boolean;
  /** Makes it count in a run that leaves out the default group. */
  selected?: Condition;
}

/** What the walk over a value's checks does with a failure: throw it, collect it, or return false. */
export interface Sink {
  /** A failure leaves the function. */
  stops: boolean;
  /** It tells one failure from another. */
  explains: boolean;
  /** Short checks are written in place, and not called. */
  spellsOut?: boolean;
  /** Every declared type is checked to its depths, as data needs. */
  followsTypes: boolean;
  /** The variable that holds the run, where issues are collected. */
  run?: Identifier;
  /** No other validator can call this one, so the run's path starts here. */
  isOutermost?: boolean;
  /** The variable that is true while data is parsed. */
  parse?: Identifier;
  /** Whether any of the groups is being checked. `undefined` is the default group. */
  selects(groups: Groups | undefined): Condition;
  fail(subject: Subject, failure: Failure): Statement[];
  /** Whether a statement is one that `fail` gave, where failures are not told apart. */
  isFailure?(statement: Statement): boolean;
  /** Hands the value to the validator of a class or interface. */
  descend(frame: Frame, subject: Subject, validator: Expression): Statement[];
  /** Hands the value to a composed constraint. `isForced` checks its parts, whatever groups are selected. */
  apply(
    subject: Subject,
    composed: Expression,
    self: Piece[],
    how: { isForced: boolean; isStructural?: boolean },
  ): Statement[];
  /** The validator for whichever of several types the value is of, if any. */
  choose(subject: Subject, types: readonly Expression[]): Expression;
}

function issueArguments(
  { texts }: Emitter,
  subject: Subject,
  failure: Failure,
  locale?: Expression,
): Piece[] {
  const message = texts.message({ name: subject.name, received: subject.value, ...failure }, locale);
  const hasParams = Object.keys(failure.params ?? {}).length > 0;
  return [subject.path, failure.constraint, message, hasParams ? failure.params : undefined];
}

function selectsDefault(emitter: Emitter, groups: Groups | undefined): Condition {
  if (groups === undefined) return true;
  return isKnown(groups)
    ? groups.includes("default")
    : emitter.writer.js`${inGroups}(${groupsOf(emitter, groups)})`;
}

/** For constructors, setters and methods. */
export function throwing(emitter: Emitter): Sink {
  const { js, statements } = emitter.writer;
  const raise = (error: Expression, node: Node): Statement[] =>
    statements`throw ${error};`.map((line) => locate(line, node));
  const delegate = (subject: Subject, target: Expression, more: Piece[]): Statement[] =>
    when(
      not(emitter.writer.call(js`${target}["~is"]`, [subject.value, ...more])),
      raise(
        emitter.writer.call(emitter.errors.firstFault, [subject.path, target, subject.value, ...more]),
        subject.node,
      ),
    );
  return {
    stops: true,
    explains: true,
    followsTypes: false,
    selects: (groups) => selectsDefault(emitter, groups),
    fail: (subject, failure) =>
      raise(
        emitter.writer.call(emitter.errors.invalid, issueArguments(emitter, subject, failure)),
        failure.node,
      ),
    descend: (_frame, subject, validator) => delegate(subject, validator, []),
    apply: delegate,
    choose: ({ value }, types) => js`${firstPassing}(${types}, ${value})`,
  };
}

/** For `is`. `state` is what nested validators share to notice cycles. */
export function deciding(emitter: Emitter, followsTypes: boolean, state?: Identifier): Sink {
  const { js, statements } = emitter.writer;
  const refuse = (): Statement[] => statements`return false;`;
  const delegate = ({ value }: Subject, target: Expression, more: Piece[]): Statement[] =>
    when(not(emitter.writer.call(js`${target}["~is"]`, [value, ...more])), refuse());
  return {
    stops: true,
    explains: false,
    spellsOut: true,
    followsTypes,
    selects: (groups) => selectsDefault(emitter, groups),
    fail: refuse,
    isFailure: ({ type }) => type === "ReturnStatement",
    descend: (_frame, subject, validator) => delegate(subject, validator, [state]),
    apply: delegate,
    choose: ({ value }, types) => emitter.writer.call(firstPassing, [types, value, state]),
  };
}

/** For a verdict on flat values inside a constructor. `explain` is a call that finds the fault and throws it. */
export function handingOver(emitter: Emitter, explain: () => Expression): Sink {
  const { t, statements } = emitter.writer;
  return {
    ...deciding(emitter, false),
    fail: () => statements`${explain()};`,
    isFailure: (line) =>
      line.type === "ExpressionStatement" && t.isNodesEquivalent(line.expression, explain()),
    descend: notFlat,
    apply: notFlat,
    choose: notFlat,
  };
}

function notFlat(): never {
  throw new Error("inlaid took a class for flat that is not. Please report this.");
}

/** For a plain `validate` of flat data, which needs no run. */
export function listing(emitter: Emitter, issues: Identifier): Sink {
  const { js, statements } = emitter.writer;
  return {
    stops: false,
    explains: true,
    followsTypes: true,
    isOutermost: true,
    selects: (groups) => selectsDefault(emitter, groups),
    fail(subject, failure) {
      const [path, constraint, message, params] = issueArguments(emitter, subject, failure);
      const issue = { path, constraint, message, ...(params && { params }) };
      if (failure.isFinal) return statements`return ${[issue]};`;
      const flags = failure.isStructural ? subject.flags : [];
      return statements`
        ${locate(js`${issues}.push(${issue})`, failure.node)};
        ${flags.flatMap((flag) => statements`${flag} = false;`)};`;
    },
    descend: notFlat,
    apply: notFlat,
    choose: notFlat,
  };
}

/** Runs `inner` with more keys on the run's path. */
export function below(
  { writer }: Emitter,
  run: Identifier,
  keys: readonly Piece[],
  inner: Statement[],
): Statement[] {
  const { js, statements } = writer;
  if (keys.length === 0) return inner;
  return statements`${writer.call(js`${run}.path.push`, keys)}; ${inner}; ${keys.flatMap(() => statements`${run}.path.pop();`)};`;
}

/** For `validate`, `check` and `parse`. `ok` is cleared by any failure. */
export function collecting(
  emitter: Emitter,
  followsTypes: boolean,
  { run, ok, parse, locale }: { run: Identifier; ok: Identifier; parse?: Identifier; locale?: Expression },
): Sink {
  const { js, statements } = emitter.writer;
  const clear = (flags: readonly Identifier[], result: Expression): Statement[] =>
    statements`${[ok, ...flags].reduceRight((value, flag) => js`${flag} = ${value}`, result)};`;

  return {
    stops: false,
    explains: true,
    followsTypes,
    run,
    parse,
    selects: (groups) => js`${inGroups}(${groupsOf(emitter, groups ?? ["default"])}, ${run}.groups)`,
    fail(subject, failure) {
      const issue = issueArguments(emitter, subject, failure, locale ?? js`${run}.locale`);
      // What is not even an object passes in no group.
      const selected = anyOf(emitter, [
        failure.isFinal ?? failure.selected ?? false,
        (failure.isStructural && subject.isReliedOn) ?? false,
      ]);
      const reported = emitter.writer.call(report, [run, ...issue, selected || undefined]);
      if (failure.isFinal) return statements`${reported}; return;`;
      return clear(failure.isStructural ? subject.flags : [], locate(reported, failure.node));
    },
    descend(frame, subject, validator) {
      const result = frame.local(`${subject.value.name}Result`);
      const walked = emitter.writer.call(js`${validator}["~walk"]`, [subject.value, run, parse]);
      const keep = parse ? frame.assign(subject.value, result) : [];
      return [
        ...below(emitter, run, subject.path, [frame.declare(result, walked)]),
        ...when(js`${result} === undefined`, clear(subject.flags, js`false`), keep),
      ];
    },
    apply(subject, composed, self, { isForced, isStructural }) {
      let within: Expression = run;
      if (isForced) within = js`{ ...${run}, groups: undefined, muted: false }`;
      else if (isStructural && subject.isReliedOn)
        within = js`${subject.isReliedOn} ? { ...${run}, muted: false } : ${run}`;
      const walked = emitter.writer.call(js`${composed}["~walk"]`, [subject.value, within, ...self]);
      return below(
        emitter,
        run,
        subject.path,
        when(js`${walked} === undefined`, clear(isStructural ? subject.flags : [], js`false`)),
      );
    },
    choose: ({ value }, types) => emitter.writer.call(firstFitting, [types, value, run, parse]),
  };
}
