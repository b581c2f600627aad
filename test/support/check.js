import * as babel from "@babel/core";
import { isKind, KINDS } from "../../src/checks/kinds.ts";
import { Writer } from "../../src/plugin/code/writer.ts";

/** Compiles one catalogue entry, with constant arguments, into a predicate that also tests the value's kind. */
export function compileCheck(check, args = {}, kinds = check.accepts) {
  const writer = new Writer(babel);
  const value = writer.js`value`;
  const isOfKind =
    kinds === "any" ? undefined : writer.any(...kinds.map((kind) => isKind(value, kind, writer)));
  const context = { ...writer, kinds: kinds === "any" ? KINDS : kinds };
  const body = writer.statements`return (value) => ${writer.all(isOfKind, check.passes(value, args, context))};`;
  const { code } = babel.transformFromAstSync(babel.types.program([...writer.declarations, ...body]), "", {
    babelrc: false,
    configFile: false,
  });
  return Object.assign(new Function(code)(), { code });
}
