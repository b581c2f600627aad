import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { load } from "../support/weave.js";
import { compile, compileBoth, forAll, many, textOf } from "./support.js";

const limit = fc.nat(8);
const limits = fc.oneof(
  fc.record({ min: limit }),
  fc.record({ max: limit }),
  fc.record({ min: limit, max: limit }),
);

test("the size of a string is its number of code points", () => {
  forAll(limits, many(textOf(["a", "😀", "\ud83d", "\ude00"], 10)), (args, texts) => {
    const { min = 0, max = Infinity } = args;
    const hot = [false, true].map((computed) => compile("Size", args, { computed, spellsOut: true }));
    for (const { passes } of [...compileBoth("Size", args, ["string"]), compile("Size", args), ...hot]) {
      for (const text of texts) expect(passes(text)).toBe([...text].length >= min && [...text].length <= max);
    }
  });
});

test("a limit of one needs no counting", () => {
  expect(compile("MinLength", { min: 1 }, { kinds: ["string"] }).code).not.toContain("hasMinLength");
});

test("outside the verdict, a string's size is one call", () => {
  expect(compile("Size", { min: 2, max: 50 }, { kinds: ["string"] }).code).toContain(
    "value => _hasLength(value, 2, 50),",
  );
});

test.each([
  ["Size", { max: 4 }, ["string"], "max.characters"],
  ["Size", { min: 1 }, ["array", "set"], "min.item"],
  ["Size", { min: 2, max: 2 }, ["string", "array"], "exact"],
  ["Size", { min: 0, max: 1 }, ["string"], "characters"],
  ["Size", { min: 1, max: 2 }, ["string", "map"], undefined],
  ["MinLength", { min: 1 }, ["string"], "character"],
  ["MaxLength", { max: 2 }, ["map"], "items"],
])("%s %j on %j has the message variant %s", (name, args, kinds, variant) => {
  expect(catalogue[name].variant(args, kinds)).toBe(variant);
});

test("blank is exactly White_Space and U+FEFF", () => {
  const { passes } = compile("NotBlank");
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const blank = characters.filter((character) => /[\p{White_Space}\ufeff]/u.test(character));
  expect(characters.filter((character) => !passes(character))).toEqual(blank);
  expect(characters.filter((character) => !passes(` ${character}`))).toEqual(blank);
});

test("the size of a Record is checked in data, and stated in its schema", async () => {
  const { schema, verdicts } = await load(`
    import { is, jsonSchema, safeParse, Size, Validated } from "inlaid";
    @Validated({ jsonSchema: true })
    class Stock { @Size({ min: 1, max: 2 }) counts!: Record<string, number>; }
    export const schema = jsonSchema(Stock);
    export const verdicts = (data) => [is(Stock, data), safeParse(Stock, data).success];
  `);
  const fits = new Ajv().compile(schema);
  for (const [counts, expected] of [
    [{}, false],
    [{ a: 1 }, true],
    [{ a: 1, length: 9 }, true],
    [{ a: 1, b: 2, c: 3 }, false],
    [[1], false],
  ]) {
    expect([...verdicts({ counts }), fits({ counts })]).toEqual([expected, expected, expected]);
  }
  // Parsing drops this key, and what is left is too small.
  expect(verdicts(JSON.parse('{ "counts": { "__proto__": 1 } }'))).toEqual([true, false]);
});
