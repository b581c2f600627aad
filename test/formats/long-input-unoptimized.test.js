import { setFlagsFromString } from "node:v8";
import { expect, test } from "vitest";
import { decimalPattern } from "../../src/helpers/decimal.ts";
import { fitsTemplate } from "../../src/helpers/text.ts";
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
