import type { CallExpression, Expression } from "@babel/types";
import { become } from "../code/syntax-tree.ts";
import { markPure } from "../code/writer.ts";
import type { Call } from "../model/module.ts";
import type { Output } from "./emitter.ts";
import { safeParse, standardSchema, validatorOf } from "./helpers/entry.ts";
import { isValidationError, start } from "./helpers/run.ts";
import { jsonSchema } from "./helpers/schema.ts";

/** Turns a call of one of our functions into a call on a validator. The arguments' nodes stay the same. */
export function emitCall({ writer, module, errors }: Output, { name, node, subject }: Call): void {
  const { t } = writer;
  const invoke = (callee: Expression, args: CallExpression["arguments"]): CallExpression => {
    callee.loc ??= node.callee.loc;
    return t.callExpression(callee, args);
  };
  const [first, ...rest] = node.arguments as [Expression, ...CallExpression["arguments"]];
  if (name === "isValidationError") return become(node, invoke(writer.node(isValidationError), [first]));

  const isCertain = subject && module.classes.get(subject)?.validated;
  const validator = isCertain ? first : invoke(writer.node(validatorOf), [first]);
  if (name === "is")
    return become(
      node,
      invoke(t.memberExpression(validator, t.stringLiteral("~is"), true), rest.slice(0, 1)),
    );
  const helper = {
    validate: start,
    check: errors.check,
    parse: errors.parse,
    safeParse,
    schema: standardSchema,
    jsonSchema,
  }[name];
  const called = invoke(writer.node(helper), [validator, ...rest.slice(0, 2)]);
  if (name === "validate") return become(node, t.memberExpression(called, t.identifier("issues")));
  if (name === "schema" || name === "jsonSchema")
    [called, validator].forEach((part) => part !== first && markPure(part));
  become(node, called);
}
