import type { ClassPrivateProperty, Identifier, Statement } from "@babel/types";
import { classFor, unwrapped } from "../../../checks/helpers.generated.ts";
import { when } from "../../code/statements.ts";
import { contains } from "../../code/syntax-tree.ts";
import * as link from "./link.ts";
import type { Plan } from "./plan.ts";

/** Tells plain data from an instance, and leaves an instance of a subclass to that subclass. */
export function openForClass(
  method: link.IsMethod | link.WalkMethod,
  { owner, isScalar, slots }: Plan,
  instance: Identifier,
  body: Statement[],
): Statement[] {
  const { frame, value } = method;
  const { t, js, all, statements } = frame.emitter.writer;
  const { model, type } = owner!;
  const isOwn = js`${value} instanceof ${type}`;
  const other = frame.inner().local("other");
  const found = js`${classFor}(${value}, this)`;
  const handedOn =
    "run" in method
      ? js`${other}["~walk"](${value}, ${method.run})`
      : js`${other}["~is"](${value}, ${method.state})`;

  // An object can have the prototype without the private members, which could then not be read.
  const holder = model.path.node.body.body.find(
    (member): member is ClassPrivateProperty => member.type === "ClassPrivateProperty" && !member.static,
  );
  const isFake =
    holder && js`${isOwn} && !${t.binaryExpression("in", t.cloneNode(holder.key), t.cloneNode(value))}`;
  // Plain data is the usual case, and its constructor is cheaper to see than its prototypes. With `?.`, V8
  // would look at the object's shape twice.
  const isUnusual = js`${value} == null || ${value}.constructor !== Object`;
  const { wrapper } = model.layout!;
  const inputs = slots.filter((slot) => slot.isInput).map((slot) => slot.name);
  const isWrapped = wrapper !== undefined && !isScalar && !inputs.includes(wrapper);
  const isAsked = body.some((line) =>
    contains(t, line, (node) => t.isIdentifier(node, { name: instance.name })),
  );
  return statements`
    ${isWrapped ? statements`${value} = ${unwrapped}(${value}, ${wrapper}, ${inputs});` : []};
    if (${all(frame.sink.mayLackRun ? frame.sink.run : undefined, isUnusual)}) {
      const ${other} = ${isScalar ? js`${found} ?? this` : found};
      if (${other} !== this) return ${isScalar ? handedOn : js`${other} ? ${handedOn} : ${link.refusal(method)}`};
      ${when(isFake ?? false, statements`return ${link.refusal(method)};`)};
      ${"parse" in method ? statements`if (${isOwn}) ${method.parse} = false;` : []};
    }
    ${isAsked ? statements`const ${instance} = ${value}?.constructor !== Object && ${isOwn};` : []};`;
}
