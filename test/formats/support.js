import * as babel from "@babel/core";
import fc from "fast-check";
import { address } from "../../src/checks/address.ts";
import { dateText } from "../../src/checks/date-text.ts";
import { identifier } from "../../src/checks/identifier.ts";
import { notation } from "../../src/checks/notation.ts";
import { region } from "../../src/checks/region.ts";
import { time } from "../../src/checks/time.ts";
import addressRows from "../checks/tables/address.js";
import dateTextRows from "../checks/tables/date-text.js";
import identifierRows from "../checks/tables/identifier.js";
import notationRows from "../checks/tables/notation.js";
import regionRows from "../checks/tables/region.js";
import timeRows from "../checks/tables/time.js";
import { compileCheck } from "../support/check.js";

export const formats = { ...address, ...identifier, ...notation, ...region, ...dateText, ...time };

export function compile(name, args = {}, kinds = undefined) {
  return compileCheck(formats[name], args, kinds);
}

export const runs = { seed: 3339, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) * 20 };

/** A decorator's text as a name and arguments. Options that are not literals stay expressions. */
export function readDecorator(decorator) {
  const node = babel.template.expression.ast(decorator);
  const constant = (value) =>
    value.elements?.every((element) => "value" in element)
      ? value.elements.map(constant)
      : (value.value ?? value);
  const options = node.arguments?.[0].properties ?? [];
  return [
    (node.callee ?? node).name,
    Object.fromEntries(options.map(({ key, value }) => [key.name, constant(value)])),
  ];
}

/** Every row of the formats' tables, with its check's name and arguments. */
export const rows = [
  ...addressRows,
  ...identifierRows,
  ...notationRows,
  ...regionRows,
  ...dateTextRows,
  ...timeRows,
].map((row) => {
  const [name, args] = readDecorator(row.decorator);
  return {
    ...row,
    name,
    args,
    texts: [...row.good, ...row.bad].filter((value) => typeof value === "string"),
  };
});

/** The seeds, with up to three characters added, removed or replaced. */
export function mutated(seeds) {
  const character = fc.oneof(
    fc.constantFrom(..."0123456789"),
    fc.constantFrom(...'abfgxzAFPTZ.:-+@/\\%#?[]=_" \né'),
    fc.string({ minLength: 1, maxLength: 1 }),
    fc.constant(""),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(1), character);
  return fc.tuple(seeds, fc.array(edit, { maxLength: 3 })).map(([seed, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, seed),
  );
}
