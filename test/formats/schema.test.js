import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, formats, mutated, rows, runs } from "./support.js";

const ajv = addFormats(new Ajv({ strict: true }));

const SHAPE_ONLY = /^(CreditCard|Iban|Isbn|Ean|Json|Past|Future|DateRange)|protocols: .*\(/;

/** Text that passes, but that ajv-formats refuses under the standard `format`. */
const REFUSED_BY_FORMAT = { Uri: /^[^:]+:(?:$|[?#])/ };

describe.each(rows.filter(({ texts }) => texts.length > 0))("$decorator on $type", (row) => {
  const check = formats[row.name];
  const passes = compile(row.name, row.args);
  const texts = mutated(fc.constantFrom(...row.texts));

  test("the table holds without the plugin", () => {
    expect(row.good.filter((value) => !passes(value))).toEqual([]);
    expect(row.bad.filter(passes)).toEqual([]);
  });

  test("its JSON Schema takes what passes, and no more where it can say so", () => {
    const fits = ajv.compile({ type: "string", ...check.schema(row.args, "string") });
    const agrees = (text) =>
      passes(text)
        ? fits(text) || REFUSED_BY_FORMAT[row.name]?.test(text) === true
        : !fits(text) || SHAPE_ONLY.test(row.decorator);
    fc.assert(fc.property(texts, agrees), { ...runs, examples: row.texts.map((text) => [text]) });
  });

  const { measure, min, max = Infinity } = check.bounds(row.args);
  if (measure === "size") {
    test("what passes has a size within its bounds", () => {
      const within = (text) => !passes(text) || ([...text].length >= min && [...text].length <= max);
      fc.assert(fc.property(texts, within), runs);
    });
  }
});
