import type { Expression } from "@babel/types";
import { jsonOf } from "../../../checks/helpers.generated.ts";
import type { JsonForm, JsonPlan, JsonSource } from "../../model/json.ts";
import type { ClassModel } from "../../model/module.ts";
import type { Emitter } from "../emitter.ts";
import { frameWithin } from "./members.ts";

export function addToJson(emitter: Emitter, { path }: ClassModel, plan: JsonPlan): void {
  const { t, js, statements, member, node } = emitter.writer;
  const frame = frameWithin(emitter);
  const inherits = plan.members.some(({ source }) => source.kind === "inherited");
  const inherited = inherits ? frame.local("inherited") : undefined;

  const read = (self: Expression, name: string, source: JsonSource): Expression => {
    if (source.kind === "constant") return node(source.value);
    if (source.kind === "inherited") return source.isWhole ? node(inherited) : member(inherited!, name);
    return source.path.reduce((object, key) => member(object, key.name, key.isPrivateName), self);
  };
  const dataOf = (self: Expression, { members, isScalar }: JsonForm): Expression => {
    const entries = members.map(({ name, source }) => [name, read(self, name, source)] as const);
    return isScalar ? entries[0]![1] : node(Object.fromEntries(entries));
  };
  const writers = plan.nested.map((form) => {
    const instance = frame.inner().local("instance");
    return [form.type.reference, t.arrowFunctionExpression([instance], dataOf(instance, form))];
  });

  const data = dataOf(js`this`, plan);
  const written = plan.converts
    ? emitter.writer.call(jsonOf, [data, writers.length > 0 ? writers : undefined])
    : data;
  const fromBase = t.callExpression(t.memberExpression(t.super(), t.identifier("toJSON")), []);
  const body = statements`${inherited ? [frame.declare(inherited, fromBase)] : []}; return ${written};`;
  path.node.body.body.push(t.classMethod("method", t.identifier("toJSON"), [], t.blockStatement(body)));
}
