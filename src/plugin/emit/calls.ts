import type { CallExpression, Expression } from "@babel/types";
import * as helpers from "../../checks/helpers.generated.ts";
import { become } from "../code/syntax-tree.ts";
import { markPure } from "../code/writer.ts";
import type { Call } from "../model/module.ts";
import type { Output } from "./emitter.ts";
import { classesWithSchema } from "./validators/recursion.ts";
import { validatorOr } from "./values/nested.ts";

/** Turns a call of one of our functions into a call on a validator. The arguments' nodes stay the same. */
export function emitCall({ writer, module }: Output, { name, node, subject }: Call): void {
  const { t } = writer;
  const invoke = (callee: Expression, args: CallExpression["arguments"]): CallExpression => {
    callee.loc ??= node.callee.loc;
    return t.callExpression(callee, args);
  };
  const [first, ...rest] = node.arguments as [Expression, ...CallExpression["arguments"]];
  if (name === "isValidationError") return become(node, invoke(writer.node(helpers[name]), [first]));

  const isKnown = subject && module.classes.get(subject)?.validated;
  const validator = isKnown ? first : invoke(writer.node(helpers.validatorOf), [first]);
  if (name === "is") {
    const fast = !isKnown && first.type === "Identifier" ? validatorOr(writer, first, validator) : validator;
    return become(node, invoke(t.memberExpression(fast, t.stringLiteral("~is"), true), rest.slice(0, 1)));
  }
  const isBare = name === "schema" && isKnown && !classesWithSchema(module).has(module.classes.get(subject)!);
  const standard = isBare ? helpers.bareStandardSchema : helpers.standardSchema;
  const call = invoke(writer.node(name === "schema" ? standard : helpers[name]), [
    validator,
    ...rest.slice(0, 2),
  ]);
  const onlyDescribes = name === "schema" || name === "jsonSchema";
  if (onlyDescribes && !isKnown) markPure(validator);
  become(node, onlyDescribes ? markPure(call) : call);
}
