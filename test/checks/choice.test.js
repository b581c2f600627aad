import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, compileBoth, forAll } from "./support.js";

const PRIMITIVES = [0, -0, 1, -1.5, NaN, Infinity, 0n, 1n, 2n ** 64n, "", "1", "a", true, false];
const primitive = fc.constantFrom(...PRIMITIVES);

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

test("OneOf and NoneOf agree with includes, as a chain and as a Set", () => {
  forAll(fc.array(primitive, { minLength: 1, maxLength: 30, size: "max" }), (values) => {
    const among = PRIMITIVES.map((value) => values.includes(value));
    for (const { passes } of compileBoth("OneOf", { values })) expect(PRIMITIVES.map(passes)).toEqual(among);
    for (const { passes } of compileBoth("NoneOf", { values }))
      expect(PRIMITIVES.map((value) => !passes(value))).toEqual(among);
  });
});

test("a computed list is copied when the class is defined", () => {
  const values = ["a"];
  const { passes, params } = compile("OneOf", { values }, { computed: true });
  values[0] = "b";
  expect([passes("a"), passes("b"), params]).toEqual([true, false, { values: ["a"] }]);
});

test("a computed list may be a Set, and may hold objects", () => {
  const euro = {};
  const { passes } = compile("OneOf", { values: new Set([euro]) }, { computed: true });
  expect([euro, {}].map(passes)).toEqual([true, false]);
});

test("InstanceOf names the class, and never throws", () => {
  const { passes, params } = compile("InstanceOf", { class: Map }, { computed: true });
  expect([new Map(), revoked(), Symbol(), 1n].map(passes)).toEqual([true, false, false, false]);
  expect(params).toEqual({ class: "Map" });
});

test("Unique agrees with comparing every pair", () => {
  const { passes } = compile("Unique");
  const dates = fc
    .nat(40)
    .chain((time) => fc.constantFrom(new Date(time), runInNewContext(`new Date(${time})`)));
  const item = fc.oneof(primitive, fc.nat(400), fc.bigInt(0n, 400n), fc.nat(400).map(String), dates);
  const same = (a, b) => [a].includes(b) || (a.getTime !== undefined && a.getTime() === b.getTime?.());
  forAll(fc.array(item, { maxLength: 30, size: "max" }), (items) => {
    expect(passes(items)).toBe(items.every((a, index) => !items.slice(0, index).some((b) => same(a, b))));
  });
});

test("Unique takes fake dates and revoked proxies as plain objects", () => {
  const odd = [
    Object.create(Date.prototype),
    { [Symbol.toStringTag]: "Date" },
    revoked(),
    Object.create(null),
  ];
  expect([odd, [...odd, odd[2]]].map(compile("Unique").passes)).toEqual([true, false]);
});

test("Unique gets through large arrays of objects, and of bigints that hash alike", () => {
  const { passes } = compile("Unique");
  expect(passes(Array.from({ length: 200_000 }, () => ({})))).toBe(true);
  expect(passes(Array.from({ length: 200_000 }, (_, index) => BigInt(index) << 64n))).toBe(true);
});
