import type * as t from "@babel/types";
import { isConstrained, membersOf, type ClassModel, type Member } from "../../model/module.ts";

import { checksInValidator, hasVerifiedDefault } from "../../model/constructors.ts";
import { presenceOf } from "../../model/expectation.ts";
import { applyUse } from "../values/constraints.ts";
import type { Emitter } from "../emitter.ts";
import { runAtExit } from "./exits.ts";
import type { Frame } from "../values/frame.ts";
import { ownValue, parsed } from "../../../checks/helpers.generated.ts";
import { change } from "../values/changes.ts";
import { checkWhen } from "../values/conditions.ts";
import { checkMember, checkParameter, frameWithin, subjectOf } from "./members.ts";
import { blamed } from "../values/subjects.ts";
import { block, locate, when } from "../../code/statements.ts";

/** Weaves the checks of parameters, fields and the class into the constructor, adding one if need be. */
export function weaveConstructor(emitter: Emitter, model: ClassModel): void {
  const { t, js, names } = emitter.writer;
  const written = model.constructorMethod?.node as t.ClassMethod | undefined;
  const layout = model.validated && model.layout!;
  // Fields that only this constructor sets are checked here, whichever class declares them.
  const adopted = layout?.assigned.filter((field) => !model.fields.includes(field)) ?? [];
  const fields = [...adopted, ...model.fields].filter(isConstrained);
  const parameters = model.constructorMethod?.parameters.filter(isConstrained) ?? [];
  if (parameters.length + fields.length + model.tests.length === 0 && !layout?.assigned.length) return;

  const frame = frameWithin(emitter, written);
  const proven = layout?.proven.size ? layout.proven : undefined;
  const proof = proven && frame.local("proof");
  const unlessProven = (
    members: readonly Member[],
    check: (member: Member) => t.Statement[],
  ): t.Statement[] => {
    const runs: { isProven: boolean; checks: t.Statement[] }[] = [];
    for (const member of members) {
      const isProven = proven?.has(member) === true;
      if (runs.at(-1)?.isProven !== isProven) runs.push({ isProven, checks: [] });
      runs.at(-1)!.checks.push(...check(member));
    }
    return runs.flatMap(({ isProven, checks }) => when(!isProven || js`${proof} !== ${parsed}`, checks));
  };
  const changes = (self: t.Expression): t.Statement[] =>
    unlessProven([...adopted, ...model.fields], (field) => changeField(frame, model, field, self));
  const atExit = (self: t.Expression): t.Statement[] => [
    ...changes(self),
    ...unlessProven(fields, (field) => checkField(frame, field, self)),
    ...fields.flatMap((field) => checkConditions(frame, field, self)),
    // A test on the class only ever reads its subject, so that need not be a variable.
    ...model.tests.flatMap((test) =>
      applyUse(
        frame,
        blamed(frame, self as t.Identifier, test, model.name ?? "value", membersOf(model)),
        test,
        [],
      ),
    ),
  ];

  if (!written && !layout && model.path.node.superClass && model.hasOtherDecorators) {
    // A new constructor would hide the base's parameters from dependency injection. A last field does not.
    const key = t.privateName(t.identifier(names.hidden("checks")));
    const arrow = t.arrowFunctionExpression([], t.blockStatement(atExit(js`this`)));
    model.path.node.body.body.push(t.classPrivateProperty(key, t.callExpression(arrow, [])));
    return;
  }

  const node = written ?? addConstructor(frame, model);
  if (checksInValidator(model))
    node.body.body.push(...changes(js`this`), ...askValidator(frame, model, node, proof));
  else if (fields.length + model.tests.length > 0) runAtExit(frame, model, node, fields, atExit);
  else node.body.body.push(...changes(js`this`));
  // Compilers set a parameter property before any statement, unless they must wait for `super`.
  const isStored = (parameter: Member): boolean => parameter.key !== undefined && !model.path.node.superClass;
  node.body.body.unshift(
    ...unlessProven(parameters, (parameter) => checkParameter(frame, parameter, isStored(parameter))),
  );
  // The default keeps the constructor's `length`.
  if (proof) node.params.push(t.assignmentPattern(proof, js`undefined`));
}

/** Without a run, the validator's walk throws at the first fault. `parse` has seen to all but the defaults. */
function askValidator(
  { emitter: { writer } }: Frame,
  model: ClassModel,
  added: t.ClassMethod,
  proof?: t.Identifier,
): t.Statement[] {
  const { t, js, any, statements, member } = writer;
  const defaulted = model.fields.filter(
    (field) => isConstrained(field) && !model.layout!.proven.has(field) && !hasVerifiedDefault(field),
  );
  const isLeftOut = defaulted.map(
    ({ name }) => js`${member(added.params[0] as t.Identifier, name)} === undefined`,
  );
  const call = locate(js`${t.identifier(model.path.node.id!.name)}["~walk"](this)`, model.validated!.node);
  return when(!proof || any(js`${proof} !== ${parsed}`, ...isLeftOut), statements`${call};`);
}

function checkField(frame: Frame, field: Member, self: t.Expression): t.Statement[] {
  const value = frame.local(field.name);
  const checks = checkMember(frame, field, value, self);
  const read = frame.emitter.writer.member(self, field.key!.name, field.key!.isPrivateName);
  return checks.length > 0 ? [frame.declare(value, read), ...checks] : [];
}

/** A constructor of our making sets a field after the base has, so it repeats the base's changes. */
function changeField(
  { emitter }: Frame,
  model: ClassModel,
  field: Member,
  self: t.Expression,
): t.Statement[] {
  if (field.placement === "getter") return [];
  const { statements, member } = emitter.writer;
  const isAssigned = model.validated && model.layout!.assigned.includes(field);
  const slot = isAssigned
    ? model.layout!.slots.find(({ name, isInput }) => isInput && name === field.name)
    : undefined;
  const place = member(self, field.key!.name, field.key!.isPrivateName);
  return change(emitter, place, (slot ?? field).uses, (changed) => statements`${place} = ${changed};`);
}

/** These come after all fields, so that their tests can rely on those. */
function checkConditions(frame: Frame, field: Member, self: t.Expression): t.Statement[] {
  return field.uses.flatMap((use) => {
    if (use.kind !== "when") return [];
    const inner = frame.inner();
    const value = inner.local("value");
    const checks = checkWhen(inner, subjectOf(inner, field, value, self), field, use);
    const read = frame.emitter.writer.member(self, field.key!.name, field.key!.isPrivateName);
    return checks.length > 0 ? [block([inner.declare(value, read), ...checks])] : [];
  });
}

function addConstructor(frame: Frame, model: ClassModel): t.ClassMethod {
  const { t, js, statements } = frame.emitter.writer;
  const { node } = model.path;
  const layout = model.validated && model.layout!;
  const props = layout?.assigned.length ? frame.local("props") : undefined;
  const assignments =
    layout && props
      ? layout.assigned.flatMap((field) =>
          when(
            !field.isAbstract || js`Object.getPrototypeOf(this) === ${t.identifier(node.id!.name)}.prototype`,
            assignField(frame, model, field, props),
          ),
        )
      : [];
  let params: (t.Identifier | t.RestElement)[] = props ? [props] : [];
  let body = assignments;
  if (node.superClass) {
    const args = frame.local("args");
    // The fields come in an object after whatever the base takes one by one.
    const position = layout?.outerBase?.givesConstructor
      ? js`${t.identifier(node.id!.name)}["~arity"] ?? 0`
      : layout?.positional.length;
    params = [t.restElement(args)];
    body = [
      t.expressionStatement(t.callExpression(t.super(), [t.spreadElement(t.cloneNode(args))])),
      ...(props ? statements`const ${props} = ${args}[${position}];` : []),
      ...assignments,
    ];
  }
  const added = t.classMethod("constructor", t.identifier("constructor"), params, t.blockStatement(body));
  node.body.body.splice(
    node.body.body.findLastIndex((member) => "value" in member && !member.static) + 1,
    0,
    added,
  );
  return added;
}

function assignField(
  { emitter: { writer } }: Frame,
  { path, fields }: ClassModel,
  field: Member,
  props: t.Identifier,
): t.Statement[] {
  const { t, js, statements, member } = writer;
  const { property, computed } = member(props, field.name) as t.MemberExpression;
  const given =
    field.name in Object.prototype
      ? js`${ownValue}(${props} ?? {}, ${field.name})`
      : t.optionalMemberExpression(t.cloneNode(props), property as t.Expression, computed, true);
  const { optional } = presenceOf(field.type, field.uses);
  const mayStay = field.hasDefault || optional || Boolean(path.node.superClass);
  const place = member(js`this`, field.name);
  // A base with no validator has declared the field, which makes it a key even without a value.
  const isDeclared = optional && !field.hasDefault && field.placement === "field" && !fields.includes(field);
  const otherwise = field.fallback
    ? statements`if (${place} === undefined) ${place} = ${field.fallback.value};`
    : isDeclared
      ? statements`if (${place} === undefined) ${t.unaryExpression("delete", t.cloneNode(place))};`
      : [];
  return when(!mayStay || js`${given} !== undefined`, statements`${place} = ${given};`, otherwise);
}
