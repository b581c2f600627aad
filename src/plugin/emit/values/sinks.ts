import type { Expression, Identifier, Node, Statement } from "@babel/types";
import { isKnown } from "../../../checks/check.ts";
import type { Piece } from "../../../checks/code.ts";
import type { Groups } from "../../model/uses.ts";
import type { Emitter } from "../emitter.ts";
import type { Frame, Subject } from "./frame.ts";
import { groupsOf } from "./groups.ts";
import { firstFault, firstPassing, inGroups, invalid } from "../../../checks/helpers.generated.ts";
import { locate, not, when, type Condition } from "../../code/statements.ts";
import { paramsValue, type Reason } from "./explanations.ts";
import { underLabel } from "./subjects.ts";

export interface Failure extends Reason {
  node: Node;
  /** The value is missing or malformed, beyond breaking a constraint. */
  isStructural?: boolean;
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
  /** The same code serves a constructor, which has no run and asks less. */
  mayLackRun?: boolean;
  /** The variable that is true while data is parsed. */
  parse?: Identifier;
  /** Whether any of the groups is being checked. `undefined` is the default group. */
  selects(groups: Groups | undefined): Condition;
  fail(frame: Frame, subject: Subject, failure: Failure): Statement[];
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
        emitter.writer.call(firstFault, [
          subject.path,
          underLabel(emitter, subject, target),
          subject.value,
          ...more,
        ]),
        subject.node,
      ),
    );
  return {
    stops: true,
    explains: true,
    followsTypes: false,
    selects: (groups) => selectsDefault(emitter, groups),
    fail(_frame, { path, name, value }, failure) {
      const message = emitter.messages.text({ name, received: value, ...failure });
      const params = paramsValue(emitter.writer, failure);
      return raise(emitter.writer.call(invalid, [path, failure.constraint, message, params]), failure.node);
    },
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
