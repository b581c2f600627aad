import type { Class, Expression, Identifier, Statement } from "@babel/types";
import { isKind } from "../../checks/kinds.ts";
import type { Piece } from "../../checks/code.ts";
import { propertyKey } from "../code/literal.ts";
import { Names } from "../code/names.ts";
import type { Writer } from "../code/writer.ts";
import type { Slot } from "../model/module.ts";
import { presenceOf } from "../model/expectation.ts";
import { literalsIn, type Field } from "../model/types.ts";
import type { Emitter } from "./emitter.ts";
import { Frame, localName, type Subject } from "./frame.ts";
import { claimsRoot, isOnce } from "./helpers/run.ts";
import { collecting, deciding } from "./sinks.ts";
import { wholeName } from "./subjects.ts";
import { not, when } from "./statements.ts";

// What the validators of classes, interfaces, rules and composed constraints have in common.

/** One method of the link (docs/link.md). */
export interface LinkMethod {
  name: string;
  kind: "method" | "get";
  params: Identifier[];
  body: Statement[];
}

/** A method in the writing: its frame and the variables that every one has. */
export interface Draft {
  frame: Frame;
  value: Identifier;
}

export interface IsDraft extends Draft {
  state?: Identifier;
}

export interface WalkDraft extends Draft {
  run: Identifier;
  ok: Identifier;
  /** The third parameter. The sink has it only if the method can build. */
  parse: Identifier;
}

export function draftIs(emitter: Emitter, followsTypes: boolean, hasState: boolean): IsDraft {
  const locals = new Names([], emitter.reserved);
  const value = localName(emitter, locals, "value");
  const state = hasState ? localName(emitter, locals, "state") : undefined;
  return { frame: new Frame(emitter, deciding(emitter, followsTypes, state), locals), value, state };
}

export function draftWalk(
  emitter: Emitter,
  followsTypes: boolean,
  builds: boolean,
  third = "parse",
): WalkDraft {
  const locals = new Names([], emitter.reserved);
  const [value, run, parse, ok] = ["value", "run", third, "ok"].map((name) =>
    localName(emitter, locals, name),
  );
  const sink = collecting(emitter, followsTypes, { run: run!, ok: ok!, parse: builds ? parse : undefined });
  return { frame: new Frame(emitter, sink, locals), value: value!, run: run!, ok: ok!, parse: parse! };
}

export function wholeSubject({ frame, value }: Draft, node: Subject["node"]): Subject {
  return { value, node, path: [], name: wholeName(frame), flags: [] };
}

/** Refuses anything but an object, and leaves the method. */
export function requireObject(
  draft: Draft,
  node: Subject["node"],
  isRefused = not(isKind(draft.value, "object", draft.frame.emitter.writer)),
): Statement[] {
  const { sink } = draft.frame;
  const failure = sink.fail(wholeSubject(draft, node), {
    isFinal: true,
    constraint: "Type",
    keys: ["Type"],
    node,
    shapes: [{ kind: "object", name: "" }],
  });
  return when(isRefused, failure);
}

export function rejectUnknown(
  draft: Draft,
  slots: readonly Slot[],
  node: Subject["node"],
  more?: Expression,
  constants: readonly Field[] = [],
): Statement[] {
  const { writer } = draft.frame.emitter;
  const { js, all, statements } = writer;
  const key = draft.frame.inner().local("key");
  const known = slots.filter((slot) => slot.isInput).map((slot) => js`${key} !== ${slot.name}`);
  const subject = { value: key, node, path: [key], name: [key], flags: [] };
  const failure = draft.frame.sink.fail(subject, { constraint: "Unknown", keys: ["Unknown"], node });
  const tags = constants
    .filter(({ name }) => !slots.some((slot) => slot.isInput && slot.name === name))
    .map(
      ({ name, type }) => js`${key} !== ${name} || ${draft.value}[${key}] !== ${literalsIn(type)![0]!.value}`,
    );
  const isUnknown = all(...known, ...tags, more && js`!Object.keys(${more}).includes(${key})`);
  return statements`for (const ${key} of Object.keys(${draft.value})) { ${when(isUnknown, failure)}; }`;
}

/** Makes an object of inputs, without the keys that were left out, so that they cannot overwrite a default. */
export function objectOfInputs(
  { frame }: Draft,
  slots: readonly Slot[],
  inputs: Record<string, Identifier>,
): [Statement[], Expression] {
  const { js, statements, member, node } = frame.emitter.writer;
  const absent = slots.filter(
    (slot) => slot.isInput && (slot.mayBeLeftOut || presenceOf(slot.type, slot.uses).optional),
  );
  const certain = node(
    Object.fromEntries(Object.entries(inputs).filter(([name]) => !absent.some((slot) => slot.name === name))),
  );
  if (absent.length === 0) return [[], certain];
  const props = frame.local("props");
  const added = absent.flatMap(({ name }) =>
    when(js`${inputs[name]} !== undefined`, statements`${member(props, name)} = ${inputs[name]};`),
  );
  return [[frame.declare(props, certain), ...added], props];
}

/**
 * For a validator that data can lead back to: has a helper note the visit and call the method again, so that
 * cycles and endless nesting end. Gives the method's further parameters and its first statements.
 */
export function tracking(
  draft: IsDraft | WalkDraft,
  heir?: Identifier,
): [params: Identifier[], opening: Statement[]] {
  const { frame, value } = draft;
  const { emitter } = frame;
  const { js, statements } = emitter.writer;
  const forHeir = heir ?? frame.local("forHeir");
  const isNoted = frame.local("isNoted");
  const isNew = js`!${forHeir} && !${isNoted}`;
  const opening =
    "run" in draft
      ? statements`
          if (${isNew} && !${claimsRoot}(${draft.run}, this, ${value})) {
            return ${emitter.writer.call(emitter.walkOnce(), [draft.run, js`this`, value, frame.sink.parse])};
          }`
      : when(
          js`!${draft.state}`,
          statements`${draft.state} = { depth: 1, rootType: this, root: ${value} };`,
          when(isNew, statements`return ${isOnce}(${draft.state}, this, ${value});`),
        );
  return [[forHeir, isNoted], opening];
}

/**
 * `type` if it is a validator. Asked on the spot, an engine can settle the question once for this place.
 * A test for `null` takes it fewer steps than a test for truth.
 */
export function validatorOr({ js }: Writer, type: Expression, otherwise: Expression): Expression {
  return js`${type} != null && ${type}["~inlaid"] === ${type} ? ${type} : ${otherwise}`;
}

export function linkObject({ writer }: Emitter, methods: readonly LinkMethod[]): Expression {
  const { t } = writer;
  return t.objectExpression(
    methods.map(({ name, kind, params, body }) => {
      const copies = params.map((param) => t.cloneNode(param));
      return writer.own(t.objectMethod(kind, propertyKey(t, name), copies, t.blockStatement(body)));
    }),
  );
}

export function addStatics({ writer }: Emitter, node: Class, methods: readonly LinkMethod[]): void {
  const { t } = writer;
  for (const { name, kind, params, body } of methods) {
    const copies = params.map((param) => t.cloneNode(param));
    node.body.body.push(
      writer.own(t.classMethod(kind, propertyKey(t, name), copies, t.blockStatement(body), false, true)),
    );
  }
}

export function getter({ writer }: Emitter, name: string, value: Piece): LinkMethod {
  return { name, kind: "get", params: [], body: writer.statements`return ${value};` };
}

export function method(
  name: string,
  params: readonly (Identifier | undefined)[],
  body: Statement[],
): LinkMethod {
  return { name, kind: "method", params: params.filter((param) => param !== undefined), body };
}
