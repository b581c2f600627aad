import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { load, verdict } from "../support/weave.js";

const JUNK = [null, NaN, true, false, Symbol("s"), new Date(NaN), Promise.resolve(1), { source: "a" }];
const EMPTY = [[], {}, Object.create(null)];
const NO_NUMBER = [...JUNK, ...EMPTY, undefined, "", " ", "ten", [5], /5/, () => 5];
const NO_TEXT = [...JUNK, ...EMPTY, undefined, 0, ["a"]];
const NO_LIST = [...JUNK.slice(0, -1), undefined, "", "a", 0, /a/, () => []];
const NO_FLAG = [null, "", "false", 0, 1, ...EMPTY];
const NO_TIME = [...NO_TEXT, "", "soon"];
const NUMBERS = [0, 5, -5, 0n, 5n];
const SIZED = ["", "aaaaa", [], [1], new Set()];
const DECIMALS = [...NUMBERS, "0", "5", "-5"];
const UUID = "3f2b8c1e-9d4a-4e6f-a1c3-5a7b9d0e2f48";

// The decorator with the argument `x`, a right `x`, wrong ones, and values of which the right one lets some pass.
const CASES = {
  "Size min": ["Size({ min: x })", 1, NO_NUMBER, SIZED],
  "Size max": ["Size({ max: x })", 1, NO_NUMBER, SIZED],
  "MinLength min": ["MinLength(x)", 1, NO_NUMBER, SIZED],
  "MaxLength max": ["MaxLength(x)", 1, NO_NUMBER, SIZED],
  "Min min": ["Min(x)", 1, NO_NUMBER, NUMBERS],
  "Max max": ["Max(x)", 1, NO_NUMBER, NUMBERS],
  "Range min": ["Range(x, 9)", 1, NO_NUMBER, NUMBERS],
  "Range max": ["Range(-9, x)", 1, NO_NUMBER, NUMBERS],
  "MultipleOf step": ["MultipleOf(x)", 5, NO_NUMBER, NUMBERS],
  "DecimalMin min": ["DecimalMin(x)", "1", NO_NUMBER, DECIMALS],
  "DecimalMax max": ["DecimalMax(x)", "1", NO_NUMBER, DECIMALS],
  "DecimalMin inclusive": ['DecimalMin("1", { inclusive: x })', true, NO_FLAG, DECIMALS],
  "DecimalMax inclusive": ['DecimalMax("1", { inclusive: x })', true, NO_FLAG, DECIMALS],
  "Digits integer": ["Digits({ integer: x, fraction: 1 })", 1, NO_NUMBER, DECIMALS],
  "Digits fraction": ["Digits({ integer: 1, fraction: x })", 1, NO_NUMBER, DECIMALS],
  "OneOf values": ["OneOf(x)", ["a"], NO_LIST, ["a", "", 0]],
  "NoneOf values": ["NoneOf(x)", ["a"], NO_LIST, ["a", "", 0]],
  "InstanceOf class": ["InstanceOf(x)", Object, [...NO_TEXT, "Object"], [{}, "a"]],
  "Pattern pattern": ["Pattern(x)", /a/, [...NO_TEXT, "", "a"], ["a", "", "null"]],
  "Pattern unsafe": ["Pattern(/a/, { unsafe: x })", true, NO_FLAG, ["a"]],
  "Contains text": ["Contains(x)", "a", NO_TEXT, ["a", "", "null0"]],
  "Contains unsafe": ["Contains(/a/, { unsafe: x })", true, NO_FLAG, ["a"]],
  "StartsWith text": ["StartsWith(x)", "a", [...NO_TEXT, /a/], ["a", "", "null", "0"]],
  "EndsWith text": ["EndsWith(x)", "a", [...NO_TEXT, /a/], ["a", "", "null", "0"]],
  "Email unicode": ["Email({ unicode: x })", true, NO_FLAG, ["a@example.org"]],
  "Email rfc": ["Email({ rfc: x })", true, NO_FLAG, ["a@example.org"]],
  "Url protocols": [
    "Url({ protocols: x })",
    ["https"],
    [...JUNK, ...EMPTY, "", "https", 0, [null], [["h"]]],
    ["https://example.org", "h://example.org"],
  ],
  "Ip version": ["Ip({ version: x })", 4, NO_FLAG, ["192.0.2.1", "::1"]],
  "Cidr version": ["Cidr({ version: x })", 4, NO_FLAG, ["192.0.2.0/24", "::/0"]],
  "Isbn version": ["Isbn({ version: x })", 10, NO_FLAG, ["080442957X", "9780306406157"]],
  "IsoTime local": ["IsoTime({ local: x })", true, NO_FLAG, ["09:30", "09:30:00Z"]],
  "IsoDateTime local": [
    "IsoDateTime({ local: x })",
    true,
    NO_FLAG,
    ["2024-01-01T09:30", "2024-01-01T09:30:00Z"],
  ],
  "Uuid version": ["Uuid({ version: x })", 4, [...JUNK, "", 0], [UUID]],
  "Uuid loose": ["Uuid({ loose: x })", true, NO_FLAG, [UUID]],
  "DateRange min": ["DateRange({ min: x })", "2000-01-01", NO_TIME, ["2020-01-01", new Date(0)]],
  "DateRange max": ["DateRange({ max: x })", "2000-01-01", NO_TIME, ["2020-01-01", new Date(0)]],
  "Is test": ["Is(x)", () => true, [...NO_TEXT, ""], ["a"]],
};

/** Gives, for an argument, the values that pass. Every way of checking must agree. */
function compile(decorator) {
  const { define } = load(`
    import { ${/\w+/.exec(decorator)}, Unchecked, is, jsonSchema, validate, Validated } from "inlaid";
    export function define(x) {
      @Validated({ jsonSchema: true }) class C { @Unchecked @${decorator} v }
      return { C, schema: jsonSchema(C), passes: (v) => is(C, { v }), issues: (v) => validate(C, { v }) };
    }`);
  return (x, values) => {
    const { C, passes, issues } = define(x);
    const passed = values.filter(passes);
    expect(values.filter((v) => issues(v).length === 0)).toEqual(passed);
    expect(values.filter((v) => verdict(() => new C({ v })) === "ok")).toEqual(passed);
    return passed;
  };
}

test("every argument and option of the catalogue has a case", () => {
  const all = Object.entries(catalogue).flatMap(([name, check]) =>
    Object.keys({ ...check.arguments, ...check.options }).map((key) => `${name} ${key}`),
  );
  expect(all.filter((key) => !CASES[key])).toEqual([]);
});

test.each(Object.values(CASES))(
  "nothing passes %s if x is of the wrong type",
  (decorator, right, wrong, values) => {
    const passing = compile(decorator);
    expect(passing(right, values)).not.toEqual([]);
    wrong.forEach((x, index) => expect(passing(x, values), `wrong argument ${index}`).toEqual([]));
  },
);

test("nor if it comes in a computed object of options", () => {
  const passing = compile("Size(x)");
  for (const x of [null, "", {}, { min: null }, { min: 0, max: "" }]) expect(passing(x, SIZED)).toEqual([]);
  expect(passing({ min: 2, max: undefined }, SIZED)).toEqual(["aaaaa"]);
});

test.each([
  ["Min(x)", "3", [2, 3, 3n], [3, 3n]],
  ["Min(x)", new Date(3), [2, 3], [3]],
  ["MinLength(x)", "2", ["a", "ab"], ["ab"]],
  ["MaxLength(x)", Infinity, ["a"], ["a"]],
  ["DecimalMax(x)", 0.5, ["0.5", "0.6"], ["0.5"]],
  ["DecimalMax(x)", { toString: () => "0.5" }, ["0.5", "0.6"], ["0.5"]],
  ["Url({ protocols: x })", new Set(["ftp"]), ["ftp://a.org", "http://a.org"], ["ftp://a.org"]],
  ["Url({ protocols: x })", undefined, ["ftp://a.org", "http://a.org"], ["http://a.org"]],
])("%s takes %o for what it plainly means", (decorator, x, values, passed) => {
  expect(compile(decorator)(x, values)).toEqual(passed);
});

describe("the common options", () => {
  test("what names no group leaves the constraint in the default one", () => {
    const passing = compile("Min(0, { groups: x })");
    for (const x of [undefined, null, "", NaN, true, {}, [undefined]])
      expect(passing(x, [-1, 1])).toEqual([1]);
    for (const x of ["new", ["new"], []]) expect(passing(x, [-1, 1])).toEqual([-1, 1]);
  });

  test("a missing message gives way to the usual one, and no message crashes", () => {
    const { make } = load(`import { Min } from "inlaid";
      export const make = (x) => new (class { constructor(@Min(0, { message: x }) n: number) {} })(-1);`);
    expect(() => make(null)).toThrow("n must be greater than or equal to 0");
    for (const x of [...JUNK, ...EMPTY]) expect(verdict(() => make(x))).toBe("n Min");
  });
});
