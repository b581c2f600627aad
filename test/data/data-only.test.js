import { expect, test } from "vitest";
import { brief, verdict, weave } from "../support/weave.js";
import { define } from "./support.js";

const FORM = `@Validated({ unknown: "reject" }) @Is((form) => form.age !== 5) @Is((form) => form.half > 100)
  class Form { @NotBlank name!: string; @Min(0) age = 1; @Max(0) get half() { return this.age / 2; } }`;

test("a class that can have no instance carries only what its calls need", () => {
  const code = weave(
    `import { Is, Max, Min, NotBlank, Validated, is } from "inlaid"; ${FORM} export const f = (x) => is(Form, x);`,
  );
  expect(code).toContain('"~is"');
  expect(code).not.toMatch(/constructor\(|~walk|ERR_VALIDATION/);
});

test("and judges data as any class does", () => {
  const calls = `export const judge = (x) => [is(Form, x), validate(Form, x)];`;
  const [alone, exported] = [define(`${FORM} ${calls}`), define(`${FORM} ${calls} export { Form };`)];
  const data = [{ name: "a" }, { name: "", age: -1, x: 1 }, { name: "a", age: 5 }, null];
  expect(data.map(alone.judge)).toEqual(data.map(exported.judge));
  expect(data.map((x) => brief(alone.judge(x)[1]))).toEqual([
    [],
    ["name NotBlank", "age Min", "x Unknown"],
    ["Is"],
    ["Type"],
  ]);
});

test.each([
  "export const make = (x) => new Form(x);",
  "const Alias = Form; export const make = (x) => new Alias(x);",
  "class Heir extends Form {} export const make = (x) => new Heir(x);",
  "export const make = (x) => new (parse(Form, { name: 'a' }).constructor)(x);",
  "export const make = (x) => eval('new Form(x)');",
  "let seen; class B { constructor(@Is((seen = Form, () => true)) readonly n) {} } export const make = (x) => new seen(x);",
])("any other mention keeps the constructor's checks: %s", (mention) => {
  const { make } = define(`@Validated class Form { @NotBlank name!: string; } is(Form, {}); ${mention}`);
  expect(verdict(() => make({ name: "" }))).toBe("name NotBlank");
});

const PERIOD = `@Validated @Is((period) => period.from < period.to, { path: "to", message: "too early" })
  class Period { @Min(0) from!: number; @Max(9) @Min(5, { groups: ["late"] }) to!: number; note?: string; }`;

test("a flat class that is only validated lists its issues without a run", () => {
  const source = `${PERIOD} export const issuesOf = (x) => validate(Period, x);`;
  expect(weave(`import { Is, Max, Min, Validated, validate } from "inlaid"; ${source}`)).not.toMatch(
    /run|~walk/,
  );
  const [alone, exported] = [define(source), define(`${source} export { Period };`)];
  const data = [{ from: 0, to: 1 }, { from: 20, to: 10 }, { from: "5", to: 1, note: 1 }, [], undefined];
  expect(data.map(alone.issuesOf)).toStrictEqual(data.map(exported.issuesOf));
  expect(data.map((x) => brief(alone.issuesOf(x)))).toEqual([
    [],
    ["to Max", "to Is"],
    ["from Type", "note Type"],
    ["Type"],
    ["Type"],
  ]);
});

test("one call with options gives the class a run again", () => {
  const { both } = define(`${PERIOD}
    export const both = (x) => [validate(Period, x), validate(Period, x, { groups: ["late"] })];`);
  expect(both({ from: -1, to: 1 }).map(brief)).toEqual([["from Min"], ["to Min"]]);
});

test("a flat class inside a function takes that call's arguments", () => {
  const { atLeast } = define(`export function atLeast(least, x) {
    @Validated class Count { @Min(least) n!: number; }
    return validate(Count, x);
  }`);
  expect([atLeast(1, { n: 2 }), brief(atLeast(3, { n: 2 }))]).toEqual([[], ["n Min"]]);
});

test.each([
  ["@Validated class Form { @Each(Min(0)) all!: number[]; }", { all: Array(2000).fill(-1) }],
  ['@Validated({ unknown: "reject" }) class Form { a?: string; }', { ...Array(2000).fill(0) }],
  [`@Validated class Form { ${Array.from({ length: 1001 }, (_, i) => `a${i}!: string;`).join("")} }`, {}],
])("a class that can have very many issues still stops at 1,000 (%#)", (form, data) => {
  expect(define(`${form} export const f = (x) => validate(Form, x);`).f(data)).toHaveLength(1000);
});
