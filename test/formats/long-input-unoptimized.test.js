import { setFlagsFromString } from "node:v8";
import { expect, test } from "vitest";
import { decimalPattern } from "../../src/helpers/decimal.ts";
import { fitsTemplate } from "../../src/helpers/text.ts";
import { define, parseIssuesOf } from "../data/support.js";
import { compile } from "./support.js";

// V8 does this by itself in a process with much compiled code, such as a large server.
setFlagsFromString("--no-regexp-optimization");

const DIGITS = "1".repeat(10_000_000);
const fill = (shape) => shape.replaceAll("…", DIGITS);

test("a loop with + exhausts the stack here", () => {
  expect(() => /^[01]+$/.test(DIGITS)).toThrow(RangeError);
});

test.each([
  ["IsoTime", "00:00:00.…Z"],
  ["IsoDateTime", "2024-01-01T00:00:00.…Z"],
  ["IsoTime", "00:00:00.…", { local: true }],
  ["IsoDateTime", "2024-01-01T00:00:00.…", { local: true }],
  ["Past", "2024-01-01T00:00:00.…Z"],
  ["IsoDuration", "P…Y…M…DT…H…M…S"],
  ["IsoDuration", "P…M…DT…M…S"],
  ["IsoDuration", "P…W"],
  ["Semver", "1.0.0-0…a+…"],
  ["Jwt", "e30.….…"],
  ["Base64", "…"],
  ["Uri", "a://[v….…]"],
  ["Url", "http://…@a.b/…"],
])("%s gives a verdict on %s, with ten million digits for each gap", (name, shape, args = {}) => {
  const passes = compile(name, args);
  expect([passes(fill(shape)), passes(fill(shape) + "\v")]).toEqual([true, false]);
});

test("so do a decimal and a bigint in a template", () => {
  expect(["….…", "….…x"].map((shape) => decimalPattern.test(fill(shape)))).toEqual([true, false]);
  for (const shape of ["…", "0x…", "0o…", "0b…"])
    expect(fitsTemplate(fill(shape), ["", ""], ["bigint"])).toBe(true);
});

test("so do Digits and the conversions of text", () => {
  const { Form } = define(`@Validated({ coerce: true }) export class Form {
    @Digits({ integer: 3, fraction: 2 }) price?: string;
    @Digits({ integer: 0, fraction: 0 }) zero?: string;
    n?: number;
    big?: bigint;
    list?: string[];
    map?: Record<string, string>;
  }`);
  const zeros = "0".repeat(10_000_000);
  const failing = (data) => parseIssuesOf(Form, data).length;
  for (const key of ["price", "zero", "n"])
    expect(["", "x"].map((end) => failing({ [key]: `${zeros}.${zeros}${end}` }))).toEqual([0, 1]);
  expect([failing({ n: `.${zeros}e${zeros}` }), failing({ big: `${zeros}x` })]).toEqual([0, 1]);
  expect(failing({ [`list.${zeros}`]: "a", [`map.${zeros}`]: "a" })).toBe(0);
});
