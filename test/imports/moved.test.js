import { expect, test } from "vitest";
import { api, define, defineFiles, issuesOf } from "../data/support.js";

// Small cases of the law that properties/spread.test.js tries at random.

test("an import type may name a member of an enum", () => {
  const { Task } = defineFiles({
    "a.ts": `@Validated export class Task { level!: import("./b").Level.High | import("./b").default.Low }`,
    "b.ts": `export enum Level { Low, Middle, High } export default Level;`,
  });
  expect([0, 1, 2].map((level) => issuesOf(Task, { level }))).toEqual([[], ["level Type"], []]);
});

test.each([
  ["constraint(NotBlank, Size({ min: 3 }))", "@Rule value!: string", " "],
  ["constraint(MinLength(2))", "@Is(() => false) @Is(Rule) value!: number[]", [1]],
  ["constraint(Size({ min: 2 }))", "@Each(Rule) value!: Set<string>", new Set(["a"])],
  ["constraint(Size({ min: 2 }))", "constructor(@Rule readonly value: string) {}", "a"],
])("an imported %s has the issues that it has in its own file: %s", (rule, member, value) => {
  const [declaration, user] = [`export const Rule = ${rule};`, `@Validated export class A { ${member} }`];
  const expected = api.validate(define(declaration + user).A, { value });
  const { A } = defineFiles({ "a.ts": `import { Rule } from "./b"; ${user}`, "b.ts": declaration });
  expect(expected).not.toEqual([]);
  expect(api.validate(A, { value })).toEqual(expected);
});

test.each([
  [`@Is(Rule) value: string = ""`, "a", ""],
  ["@Is(Rule) value!: Unseen[]", [1], []],
])("an imported composed constraint stops no build where its parts would: %s", (member, good, bad) => {
  const { A } = defineFiles({
    "a.ts": `import { Rule } from "./b"; @Validated export class A { ${member} }`,
    "b.ts": "export const Rule = constraint(NotEmpty);",
  });
  expect([good, bad].map((value) => issuesOf(A, { value }))).toEqual([[], ["value NotEmpty"]]);
});
