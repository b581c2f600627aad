import type * as t from "@babel/types";
import { Names } from "../../code/names.ts";
import { isVariable, visit } from "../../code/syntax-tree.ts";
import { isConstrained, type ClassModel, type Member, type Method } from "../../model/module.ts";
import type { Emitter } from "../emitter.ts";
import { change } from "../values/changes.ts";
import { Frame, type Subject } from "../values/frame.ts";
import { labelOf } from "../values/subjects.ts";
import { beforeSet } from "../../../checks/helpers.generated.ts";
import { throwing } from "../values/sinks.ts";
import { checkValue } from "../values/walk.ts";

/** A frame for code that is woven into a user's function, whose own names it must leave alone. */
export function frameWithin(emitter: Emitter, fn?: t.Function): Frame {
  const { t } = emitter.writer;
  const used = new Set<string>();
  const declared = new Set<string>();
  if (fn) {
    visit(t, fn, (node, parent) => {
      if (isVariable(node, parent)) used.add(node.name);
      const isParameter = parent === fn && fn.params.includes(node as t.Identifier);
      if (isParameter || t.isDeclaration(node)) {
        for (const name of Object.keys(
          t.getBindingIdentifiers(node.type === "TSParameterProperty" ? node.parameter : node),
        ))
          declared.add(name);
      }
    });
  }
  return new Frame(emitter, throwing(emitter), new Names(used, emitter.reserved), (name) =>
    declared.has(name),
  );
}

export function subjectOf(frame: Frame, member: Member, value: t.Identifier, self: t.Expression): Subject {
  const { name, node, hasDefault } = member;
  const label = labelOf(frame, member);
  return {
    value,
    node,
    self,
    path: [name],
    name: label ?? [name],
    label,
    flags: [],
    mayBeLeftOut: hasDefault,
  };
}

export function checkMember(
  frame: Frame,
  member: Member,
  value: t.Identifier,
  self: t.Expression,
): t.Statement[] {
  return isConstrained(member)
    ? checkValue(frame, subjectOf(frame, member, value, self), member.type, member.uses)
    : [];
}

/** `isStored` says that a parameter property has been given its value by now. */
export function checkParameter(frame: Frame, parameter: Member, isStored = false): t.Statement[] {
  const { t, js, statements, member } = frame.emitter.writer;
  const value = t.identifier(parameter.variable!);
  const store = (changed: t.Expression): t.Statement[] =>
    isStored
      ? statements`${member(js`this`, parameter.name)} = ${value} = ${changed};`
      : statements`${value} = ${changed};`;
  return [
    ...change(frame.emitter, value, parameter.uses, store),
    ...checkMember(frame, parameter, value, js`this`),
  ];
}

export function weaveMethod(emitter: Emitter, { node, parameters }: Method): void {
  if (!parameters.some(isConstrained)) return;
  const frame = frameWithin(emitter, node);
  node.body.body.unshift(...parameters.flatMap((parameter) => checkParameter(frame, parameter)));
}

/** Spells an `accessor` field out as a private field, a getter and a setter that checks. */
export function weaveAccessor(emitter: Emitter, model: ClassModel, member: Member): void {
  const { t, js, statements, names, member: access } = emitter.writer;
  const node = member.node as t.ClassAccessorProperty;
  const frame = frameWithin(emitter);
  const value = frame.local("value");
  const checks = checkParameter(frame, { ...member, variable: value.name });
  if (member.hasOtherDecorators) {
    // They need an accessor to decorate. Ours goes outermost, so that none of them can get round it.
    const check = t.functionExpression(
      null,
      [value],
      t.blockStatement(statements`${checks}; return ${value};`),
    );
    node.decorators!.unshift(t.decorator(js`${beforeSet}(${check})`));
    return;
  }
  const store = names.hidden(member.name);
  const stored = access(js`this`, store, true);
  const part = (
    kind: "get" | "set",
    params: t.Identifier[],
    body: t.Statement[],
  ): t.ClassMethod | t.ClassPrivateMethod => {
    const key = t.cloneNode(node.key);
    return key.type === "PrivateName"
      ? t.classPrivateMethod(kind, key, params, t.blockStatement(body))
      : t.classMethod(kind, key, params, t.blockStatement(body), node.computed);
  };
  const members = model.path.node.body.body;
  members.splice(
    members.indexOf(node),
    1,
    t.classPrivateProperty(t.privateName(t.identifier(store)), node.value),
    t.inheritsComments(part("get", [], statements`return ${stored};`), node),
    part("set", [value], statements`${checks}; ${stored} = ${value};`),
  );
}
