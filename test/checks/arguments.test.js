import Ajv from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { compile, compileBoth } from "./support.js";

test.each([
  ["Size", { min: undefined }, ["", "abc", []]],
  ["Size", { max: undefined }, ["", "abc", []]],
  ["MinLength", { min: undefined }, ["", [1]]],
  ["MaxLength", { max: undefined }, ["", new Set()]],
  ["Min", { min: undefined }, [0, 1n]],
  ["Max", { max: undefined }, [0, -1n]],
  ["Range", { min: 0, max: undefined }, [0]],
  ["MultipleOf", { step: undefined }, [0, 0.5, 0n]],
  ["MultipleOf", { step: 0 }, [0, 0.5, 0n]],
  ["DecimalMin", { min: undefined }, ["1", 1, 1n, Infinity]],
  ["DecimalMax", { max: "ten" }, ["1", 1, 1n, -Infinity]],
  ["Digits", { integer: undefined, fraction: 2 }, ["0", 0, 0n]],
  ["Digits", { integer: 2, fraction: undefined }, ["0", 0, 0n]],
  ["OneOf", { values: undefined }, ["a"]],
  ["NoneOf", { values: undefined }, ["a"]],
  ["InstanceOf", { class: undefined }, [{}]],
  ["Pattern", { pattern: undefined }, ["", "undefined"]],
  ["Contains", { text: undefined }, ["", "undefined"]],
  ["StartsWith", { text: undefined }, ["undefined"]],
  ["EndsWith", { text: undefined }, ["undefined"]],
])("%s fails every value when its computed arguments are %o", (name, args, values) => {
  expect(values.filter(compile(name, args, { computed: true }).passes)).toEqual([]);
});

test.each([
  ["Size", {}, "no limit"],
  ["Size", { min: 3, max: 2 }, "at least 3 and at most 2"],
  ["Range", { min: 5n, max: 1 }, "at least 5 and at most 1"],
  ["MultipleOf", { step: 0 }, "steps of 0"],
  ["MultipleOf", { step: -2n }, "steps of -2"],
  ["MultipleOf", { step: Infinity }, "steps of Infinity"],
  ["DecimalMin", { min: "1,5" }, "not a decimal"],
  ["DecimalMax", { max: "1e3" }, "not a decimal"],
  ["Digits", { integer: 3 }, "both"],
  ["OneOf", { values: [] }, "no values"],
])("%s with %o is a mistake", (name, args, words) => {
  expect(catalogue[name].problem(args)).toEqual({
    message: expect.stringContaining(words),
    fix: expect.any(String),
  });
});

test.each([
  ["NotBlank", {}, { measure: "size", min: 1 }],
  ["MaxLength", { max: 3 }, { measure: "size", max: 3 }],
  ["StartsWith", { text: "😀a" }, { measure: "size", min: 2 }],
  ["Range", { min: 1n, max: { type: "Identifier", name: "MAX" } }, { measure: "value", min: 1n }],
  ["Negative", {}, { measure: "value", max: 0, excludesMax: true }],
  ["DecimalMin", { min: "0.50", inclusive: false }, { measure: "value", min: 0.5, excludesMin: true }],
  [
    "DecimalMax",
    { max: "0.50000000000000000001", inclusive: false },
    { measure: "value", max: 0.5, excludesMax: false },
  ],
])("%s with %o has bounds", (name, args, bounds) => {
  expect(catalogue[name].bounds(args)).toEqual(bounds);
});

test("every suggested decorator fits the kind that it is suggested for", () => {
  for (const [name, { instead = {}, accepts }] of Object.entries(catalogue)) {
    for (const [kind, other] of Object.entries(instead)) {
      expect(accepts, name).not.toContain(kind);
      expect(catalogue[other].accepts, name).toContain(kind);
    }
  }
});

test("a numeric limit needs no helper", () => {
  expect(compile("Min", { min: 0 }).code).not.toContain("function");
});

describe("JSON Schema keywords agree with the check under Ajv", () => {
  const ajv = new Ajv({ strictTypes: false });
  const SAMPLES = {
    string: ["", " ", "\u0085", "a", "a.b", "axb", "(a.b)", "😀😀", "abcd", "1", "01.50", "1.55", "100"],
    number: [-100, -1, 0, 0.1, 0.5, 1, 3, 6, 99, 100],
    bigint: [-1n, 0n, 1n, 3n, 6n],
    boolean: [true, false],
    array: [[], [1], [1, 1], [1, 2, 3, 4]],
    set: [new Set(), new Set([1, 2]), new Set([1, 2, 3, 4])],
    map: [new Map(), new Map([["a", 1]])],
  };
  const TO_JSON = { bigint: Number, set: (set) => [...set], map: Object.fromEntries };
  const NUMERIC = ["number", "bigint"];
  const SIZED = ["string", "array", "set", "map"];
  const PRIMITIVE = ["string", "boolean", ...NUMERIC];

  test.each([
    ["Null", {}, PRIMITIVE],
    ["NotBlank", {}, ["string"]],
    ["NotEmpty", {}, SIZED],
    ["Size", { min: 1, max: 3 }, SIZED],
    ["MaxLength", { max: 0 }, SIZED],
    ["Min", { min: 1n }, NUMERIC],
    ["Range", { min: -Infinity, max: 0.5 }, NUMERIC],
    ...["Positive", "PositiveOrZero", "Negative", "NegativeOrZero", "Integer", "Finite"].map((name) => [
      name,
      {},
      NUMERIC,
    ]),
    ["MultipleOf", { step: 3n }, NUMERIC],
    ["DecimalMin", { min: "0.5", inclusive: false }, NUMERIC],
    ["DecimalMax", { max: "0.1" }, NUMERIC],
    ["Digits", { integer: 2, fraction: 0 }, NUMERIC],
    ["AssertTrue", {}, ["boolean"]],
    ["OneOf", { values: ["a", "a", 1, 3n, true, Infinity] }, PRIMITIVE],
    ["NoneOf", { values: ["a", 1, 3n] }, PRIMITIVE],
    ["NoneOf", { values: [] }, PRIMITIVE],
    ["Pattern", { pattern: /a|a\.b/ }, ["string"]],
    ["Contains", { text: "a.b" }, ["string"]],
    ["Contains", { text: /\d\d/ }, ["string"]],
    ["StartsWith", { text: "(" }, ["string"]],
    ["EndsWith", { text: ".b" }, ["string"]],
    ["Unique", {}, ["array"]],
  ])("%s with %o", (name, args, kinds) => {
    for (const { passes, schemas } of compileBoth(name, args, kinds)) {
      for (const kind of kinds) {
        const schema = JSON.parse(JSON.stringify(schemas[kind] ?? {}));
        const json = SAMPLES[kind].map((value) => TO_JSON[kind]?.(value) ?? value);
        expect(
          json.map((value) => ajv.validate(schema, value)),
          kind,
        ).toEqual(SAMPLES[kind].map(passes));
      }
    }
  });

  test("Digits on a string", () => {
    const { passes, schemas } = compile("Digits", { integer: 2, fraction: 1 });
    expect(SAMPLES.string.filter((text) => ajv.validate(schemas.string, text))).toEqual(["1", "01.50"]);
    expect(SAMPLES.string.filter(passes)).toEqual(["1", "01.50"]);
  });
});
