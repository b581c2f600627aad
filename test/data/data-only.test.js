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
