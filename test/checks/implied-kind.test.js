import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { compile, forAll, many } from "./support.js";

const primitive = fc.constantFrom("", "a", 0, 1.5, NaN, 1n, true, null, undefined);
const anything = many(fc.oneof(primitive, fc.anything({ withBoxedValues: true, withBigInt: true })));
const ARGUMENTS = {
  Integer: fc.constant({}),
  Finite: fc.constant({}),
  OneOf: fc.record({ values: fc.array(primitive, { minLength: 1, maxLength: 3 }) }),
};

test.each(Object.keys(catalogue).filter((name) => catalogue[name].impliesKind))(
  "where %s stands in for the type test, it refuses every other kind of value",
  (name) => {
    const implying = ARGUMENTS[name].filter((args) => catalogue[name].impliesKind(args));
    forAll(implying, anything, (args, values) => {
      const kind = catalogue[name].impliesKind(args);
      const { passes } = compile(name, args, { kinds: [kind] });
      expect(
        values.filter((value) => passes(value) && (typeof value !== kind || Number.isNaN(value))),
      ).toEqual([]);
    });
  },
);
