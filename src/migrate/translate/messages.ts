// class-validator's messages in inlaid's form.
import { placeholdersIn } from "../../messages/phrasebook.ts";
import { constantOf, follow, functionOf, onlyResult, part, type Expr } from "../project/expressions.ts";
import type { Check } from "./checks.ts";
import type { Context } from "./context.ts";
import { argumentsFor, instanceOf } from "./custom.ts";

/** `option` is the value of the option `message`. `result` is what a test returns, for what no template can say. */
export type Message = { option: string; result?: undefined } | { option?: undefined; result: string };

const TOKEN = /\$(property|value|target|constraint(\d))/g;

export function messageOf(
  given: string | Expr,
  check: Pick<Check, "rule" | "args">,
  context: Context,
): Message {
  const { out, notes, field } = context;
  if (typeof given === "string") return { option: template(given, check.args, context) };
  const { rule } = check;
  const maker = functionOf(given);
  const only = maker?.node.params.length === 0 ? onlyResult(maker.node) : undefined;
  const text = constantOf(only ? part(maker!, only) : given);
  if (typeof text === "string") {
    const hasTokens = text.search(TOKEN) >= 0;
    if (placeholdersIn(text).length === 0)
      return { option: hasTokens || maker ? template(text, check.args, context) : out.print(given) };
    if (/\$(?:value|constraint)/.test(text)) notes.add("computedMessage");
    return {
      result: out.quote(text.replaceAll("$property", field.name).replaceAll("$target", field.dto.name)),
    };
  }

  notes.add("computedMessage");
  const isDefault = rule.kind === "custom" && given === rule.validator.defaultMessage;
  const { type } = follow(given).node;
  // Text that is only known when the program runs. A call may as well give a function.
  if (!maker && !isDefault && type !== "CallExpression") return { option: out.print(given) };
  const args = maker?.node.params.length === 0 ? "" : argumentsFor(check.args, context);
  const callee = isDefault ? `${instanceOf(rule.validator, context)}.defaultMessage` : out.operand(given);
  const call =
    maker || isDefault
      ? `${callee}(${args})`
      : `[${callee} as unknown].map((one) => String(typeof one === ${out.quote("function")} ? one(${args}) : one)).join()`;
  return { result: `${call}.replace(/\\$property/g, ${out.quote(field.name)})` };
}

function template(text: string, args: readonly Expr[], { out, field }: Context): string {
  const computed: string[] = [];
  const filled = text.replace(TOKEN, (whole, token: string, place?: string) => {
    if (!place) return { property: "{name}", value: "{received}" }[token] ?? field.dto.name;
    const argument = args[Number(place) - 1];
    if (!argument) return whole;
    const value = constantOf(argument);
    if (Array.isArray(value)) return value.join(", ");
    if (typeof value === "number" || typeof value === "string") return String(value);
    computed.push(out.print(argument));
    return "\0";
  });
  return filled
    .split("\0")
    .flatMap((piece, index) => [
      out.quote(piece),
      ...(computed[index] ? [`([] as unknown[]).concat(${computed[index]}).join(${out.quote(", ")})`] : []),
    ])
    .join(" + ");
}
