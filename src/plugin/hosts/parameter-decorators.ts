import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { rootName, unwrap } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import type { Module } from "../model/module.ts";
import { passesOf } from "./passes.ts";

/** How a bundler entry says that the compiler behind it ignores parameter decorators. */
export const DROPPING_CALLER = { name: "inlaid", dropsParameterDecorators: true };

/**
 * A parameter decorator that is not ours may yet be a composed constraint from another file. Applied as a decorator,
 * that throws and names the fix. Some compilers drop parameter decorators instead, so we make it throw ourselves.
 */
export function guardParameterDecorators({ types: t }: Babel, file: BabelFile, module: Module): void {
  for (const model of module.classes.values()) {
    const define = (name: string, value: t.Expression): t.Identifier => {
      const computed = { name: module.names.hidden(name), value };
      model.computed.push(computed);
      return t.identifier(computed.name);
    };
    for (const decorator of parameterDecorators(model.path.node)) {
      if (module.decorators.has(decorator)) continue;
      const expression = t.cloneNode(unwrap(decorator.expression)) as t.Expression;
      const isName = rootName(expression) !== undefined;
      // Reading a name twice does no harm. A call is made only in place of the compiler's.
      if (!isName && !dropsParameterDecorators(file)) continue;
      const value = isName ? expression : define("decorator", expression);
      const isComposed = t.optionalMemberExpression(value, t.stringLiteral("~composed"), true, true);
      define(
        "throwsIfComposed",
        t.logicalExpression("&&", isComposed, t.callExpression(t.cloneNode(value), [])),
      );
    }
  }
}

function parameterDecorators({ body }: t.Class): Set<t.Decorator> {
  const holdersIn = (node: t.Node): t.Node[] => {
    if (node.type === "TSParameterProperty") return [node, ...holdersIn(node.parameter)];
    return node.type === "AssignmentPattern" ? [node, node.left] : [node];
  };
  return new Set(
    body.body
      .flatMap((member): t.Node[] => ("params" in member ? member.params : []))
      .flatMap(holdersIn)
      .flatMap((holder) => ("decorators" in holder && holder.decorators) || []),
  );
}

/** Babel's own plugins compile no parameter decorator. Its transforms drop them with the parameters that they rewrite. */
function dropsParameterDecorators(file: BabelFile): boolean {
  if (file.opts.caller && "dropsParameterDecorators" in file.opts.caller) return true;
  const keys = passesOf(file).flatMap((pass) => pass.map(({ key }) => key));
  return (
    keys.some((key) => /^transform-(?:typescript|parameters)$|^proposal-decorators$/.test(key)) &&
    !keys.some((key) => /typescript-metadata|parameter-decorator/.test(key))
  );
}
