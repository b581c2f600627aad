import type { Class, Expression, Identifier, Statement } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { refuse } from "../../../checks/helpers.generated.ts";
import { propertyKey } from "../../code/literal.ts";
import { Names } from "../../code/names.ts";
import type { Emitter } from "../emitter.ts";
import { Frame, localName, type Subject } from "../values/frame.ts";
import { reporting } from "../values/reporting.ts";
import { deciding } from "../values/sinks.ts";
import { wholeName } from "../values/subjects.ts";

// What the validators of classes, interfaces, rules and composed constraints have in common.

/** One method of the link (docs/link.md). */
export interface LinkMethod {
  name: string;
  kind: "method" | "get";
  params: Identifier[];
  body: Statement[];
}

/** A method in the writing: its frame and the variables that every one has. */
export interface Method {
  frame: Frame;
  value: Identifier;
}

export interface IsMethod extends Method {
  state?: Identifier;
}

export interface WalkMethod extends Method {
  run: Identifier;
  ok: Identifier;
  /** The third parameter. The sink has it only if the method can build. */
  parse: Identifier;
}

export function beginIs(emitter: Emitter, followsTypes: boolean, hasState: boolean): IsMethod {
  const locals = new Names([], emitter.reserved);
  const value = localName(emitter, locals, "value");
  const state = hasState ? localName(emitter, locals, "state") : undefined;
  return { frame: new Frame(emitter, deciding(emitter, followsTypes, state), locals), value, state };
}

export function beginWalk(
  emitter: Emitter,
  followsTypes: boolean,
  builds: boolean,
  { third = "parse", mayLackRun = false } = {},
): WalkMethod {
  const locals = new Names([], emitter.reserved);
  const [value, run, parse, ok] = ["value", "run", third, "ok"].map((name) =>
    localName(emitter, locals, name),
  );
  const sink = reporting(
    emitter,
    followsTypes,
    { run: run!, ok: ok!, parse: builds ? parse : undefined },
    mayLackRun,
  );
  return { frame: new Frame(emitter, sink, locals), value: value!, run: run!, ok: ok!, parse: parse! };
}

export function wholeSubject({ frame, value }: Method, node: Subject["node"]): Subject {
  return { value, node, path: [], name: wholeName(frame), flags: [] };
}

/** What a method returns for a value that is no object. */
export function refusal({ frame: { emitter, sink }, value }: Method): Expression {
  const { js } = emitter.writer;
  return sink.run ? js`${refuse}(${sink.run}, ${value}, ${emitter.explanations.whole("Type")})` : js`false`;
}

export function linkObject({ writer }: Emitter, methods: readonly LinkMethod[]): Expression {
  const { t } = writer;
  return t.objectExpression(
    methods.map(({ name, kind, params, body }) => {
      const copies = params.map((param) => t.cloneNode(param));
      return t.objectMethod(kind, propertyKey(t, name), copies, t.blockStatement(body));
    }),
  );
}

export function addStatics({ writer }: Emitter, node: Class, methods: readonly LinkMethod[]): void {
  const { t } = writer;
  for (const { name, kind, params, body } of methods) {
    const copies = params.map((param) => t.cloneNode(param));
    node.body.body.push(
      t.classMethod(kind, propertyKey(t, name), copies, t.blockStatement(body), false, true),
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
