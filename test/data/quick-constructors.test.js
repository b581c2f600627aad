import fc from "fast-check";
import { expect, test } from "vitest";
import { brief, verdict, weave } from "../support/weave.js";
import { define } from "./support.js";

const MEMBERS = [
  "@Range(-90, 90) a: number",
  "@Integer @Positive a: number",
  "@Min(LIMIT) a: number | null",
  "@Max(5) a: number | bigint",
  "@MultipleOf(0.5) a: number",
  "@OneOf([1, 2]) a: number",
  "@Past a: Date",
  "@NotNull a: boolean",
  "@Min(0) a: number | undefined",
];
const VALUES = [undefined, null, NaN, Infinity, -91, -1, 0, 0.5, 1, 3, 91, 2n, 9n, "1", true, {}];
VALUES.push(new Date(0), new Date(NaN), new Date(8e15));

// The second member has the name of the limit's source, which the constructor's checks must not mistake for it.
const second = (member) => member.replace(" a:", " LIMIT:");
const FORMS = {
  parameters: (mark, a, b) => `${mark} class Pair { constructor(${withReadonly(a)}, ${withReadonly(b)}) {} }`,
  fields: (mark, a, b) =>
    `${mark} class Pair { ${a}; ${b}; constructor(a, LIMIT) { this.a = a; this.LIMIT = LIMIT; } }`,
};
const withReadonly = (member) => member.replace(/ (\w+):/, " readonly $1:");

test.each(Object.keys(FORMS))("checks in place throw what the plain ones do: %s", (form) => {
  fc.assert(
    fc.property(fc.constantFrom(...MEMBERS), fc.constantFrom(...MEMBERS), (a, b) => {
      const [Quick, Plain] = ["@Validated", ""].map(
        (mark) =>
          define(`const LIMIT = Number("1"); ${FORMS[form](mark, a, second(b))} export { Pair };`).Pair,
      );
      const outcomes = (Pair) => VALUES.flatMap((x) => VALUES.map((y) => verdict(() => new Pair(x, y))));
      const expected = outcomes(Plain);
      expect(expected).toContain("ok");
      expect(outcomes(Quick)).toEqual(expected);
    }),
    { numRuns: 25 },
  );
});

const position = (options) => `export @Validated${options} class Position {
  constructor(@Range(-90, 90) readonly x: number, @Range(-180, 180) readonly y: number) {} }`;

test("a constructor of a few comparisons calls nothing on values that pass", () => {
  const code = weave(`import { Range, Validated } from "inlaid"; ${position("({ parse: false })")}`);
  expect(code).toContain('if (typeof x !== "number" || !(x >= -90 && x <= 90)) _checkPosition(x, y);');
  expect(code).not.toContain("_fitsPosition");
});

test("and its class still parses", () => {
  const { read } = define(`${position("")} export const read = (data) => safeParse(Position, data);`);
  expect({ ...read({ x: 1, y: 2 }).data }).toEqual({ x: 1, y: 2 });
  expect(brief(read({ x: 91, y: NaN }).issues)).toEqual(["x Range", "y Type"]);
});
