import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, compileBoth, forAll, many, textOf } from "./support.js";

// The plain form: every value as a whole number of 10^-400.
const PLACES = 400;
const ONE = 10n ** BigInt(PLACES);
function exact(value) {
  const [digits, exponent = 0] = String(value).split("e");
  const [whole, fraction = ""] = digits.split(".");
  return BigInt(whole + fraction) * 10n ** BigInt(PLACES + Number(exponent) - fraction.length);
}

const digits = fc.oneof(textOf("0019", 3), textOf("009", 22), textOf("0123456789", 8));
const decimalText = fc
  .tuple(fc.constantFrom("", "", "-", "+"), digits, digits)
  .map(([sign, whole, fraction]) => sign + (whole || "0") + (fraction && `.${fraction}`));
const finite = fc.oneof(decimalText.map(Number), fc.double({ noNaN: true, noDefaultInfinity: true }));
const bigint = decimalText.map((text) => exact(text) / ONE);
const decimal = fc.oneof(decimalText, finite, bigint);

/** Each form that can be written for the arguments, by the kind of value that it takes. */
function formsOf(name, args, kinds) {
  const general = compileBoth(name, args);
  return Object.fromEntries(
    kinds.map((kind) => [kind, [...general, compile(name, args, { kinds: [kind] })]]),
  );
}

test("DecimalMin and DecimalMax compare exactly", () => {
  const side = fc.constantFrom(["DecimalMin", "min", 1n], ["DecimalMax", "max", -1n]);
  forAll(side, decimalText, fc.boolean(), many(decimal), ([name, key, sign], limit, inclusive, values) => {
    const forms = formsOf(name, { [key]: limit, inclusive }, ["string", "number", "bigint"]);
    const whole = exact(limit) / ONE;
    for (const value of [
      ...values,
      limit,
      `${limit}0`,
      `${limit}1`,
      Number(limit),
      whole - 1n,
      whole,
      whole + 1n,
    ]) {
      const margin = sign * (exact(value) - exact(limit));
      for (const { passes } of forms[typeof value])
        expect(passes(value)).toBe(inclusive ? margin >= 0n : margin > 0n);
    }
  });
});

test("Digits counts the digits of the value, not of its spelling", () => {
  const count = fc.oneof(fc.nat(4), fc.nat(12), fc.nat(50));
  forAll(count, count, many(decimal), (integer, fraction, values) => {
    const forms = formsOf("Digits", { integer, fraction }, ["string", "number", "bigint"]);
    const limit = 10n ** BigInt(integer) * ONE;
    const largest = `0${"9".repeat(integer)}.${"9".repeat(fraction)}0`;
    for (const value of [
      ...values,
      largest,
      Number(largest),
      Number(`${largest}1`),
      limit / ONE - 1n,
      limit / ONE,
    ]) {
      const units = exact(value);
      const fits = units < limit && units > -limit && units % (ONE / 10n ** BigInt(fraction)) === 0n;
      for (const { passes } of forms[typeof value]) expect(passes(value)).toBe(fits);
    }
  });
});

test("MultipleOf divides exactly", () => {
  const short = fc.tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: -17, max: 3 }));
  const steps = fc.oneof(
    short.map(([units, exponent]) => Number(`${units}e${exponent}`)),
    finite,
    bigint,
  );
  const factors = fc.oneof(fc.bigInt(-999n, 999n), fc.bigInt(0n, 10n ** 13n), fc.bigInt(0n, 10n ** 17n));
  forAll(
    steps.filter((step) => step > 0),
    many(fc.oneof(finite, bigint)),
    many(factors),
    (step, values, times) => {
      const forms = formsOf("MultipleOf", { step }, ["number", "bigint"]);
      const multiples = times.flatMap((n) => [
        Number(`${n * exact(step)}e-${PLACES}`),
        Number(n) * Number(step),
      ]);
      for (const value of [...values, ...multiples.filter(Number.isFinite)]) {
        for (const { passes } of forms[typeof value])
          expect(passes(value)).toBe(exact(value) % exact(step) === 0n);
      }
    },
  );
});

test("decimals of ten million digits get a verdict", () => {
  const zeros = "0".repeat(1e7);
  const values = [
    `1${zeros}`,
    `${zeros}1`,
    `1.${zeros}`,
    `1.${zeros}1`,
    `${zeros}.${zeros}x`,
    1n << 33_000_000n,
  ];
  const verdicts = (name, args) => compileBoth(name, args).map(({ passes }) => values.map(passes));
  const small = [false, true, true, false, false, false];
  expect(verdicts("DecimalMax", { max: "1" })).toEqual([small, small]);
  expect(verdicts("Digits", { integer: 3, fraction: 2 })).toEqual([small, small]);
  expect(values.slice(0, 5).map(compile("Digits", { integer: 2e7, fraction: 2e7 }).passes)).toEqual([
    true,
    true,
    true,
    true,
    false,
  ]);
});
