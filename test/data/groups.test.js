import { describe, expect, test } from "vitest";
import { brief, buildWarnings, loadFiles } from "../support/weave.js";

const IMPORTS = `import { check, Each, Is, Min, MinLength, NotNull, Optional, rules, Valid, validate, Validated } from "inlaid";`;
const NEW = `{ groups: ["new"] }`;
const LOGIN = `@Validated export class Login { @MinLength(12, ${NEW}) password!: string }`;

function issuesOf(source) {
  const { run } = loadFiles({
    "main.ts": `${IMPORTS} ${source}; export const run = (data, groups) => validate(C, data, { groups });`,
    "login.ts": `${IMPORTS} ${LOGIN} @Validated export class Plain { @Min(0) n!: number }`,
  });
  return (data, group = "new") => brief(run(data, [group]));
}

describe("a run without the default group", () => {
  test.each([
    `${LOGIN} const C = Login`,
    `@Validated class C { @MinLength(12, ${NEW}) password!: string }`,
    `const C = rules({ password: [MinLength(12, ${NEW})] })`,
    `import { Login } from "./login"; @Validated class C extends Login {}`,
  ])("refuses what is not an object: %s", (source) => {
    const issues = issuesOf(source);
    for (const value of [null, undefined, "text", 1, []]) expect(issues(value)).toEqual(["Type"]);
    expect(issues({ password: null })).toEqual(["password NotNull"]);
    expect(issues({ password: true })).toEqual(["password Type"]);
    expect(issues({}, "other")).toEqual([]);
  });

  describe.each([LOGIN, `import { Login } from "./login";`])("with %s", (login) => {
    test("needs the objects whose constraints it checks", () => {
      const issues = issuesOf(`${login}
        @Validated class Inner { @Valid login!: Login; next!: Inner }
        @Validated class C { @Valid one!: Login; @Valid many!: Login[]; inner!: Inner; @Valid maybe?: Login }`);
      expect(issues({})).toEqual(["one NotNull", "many NotNull", "inner NotNull"]);
      expect(issues({ one: "x", many: [null, 1], inner: 1 })).toEqual([
        "one Type",
        "many.0 NotNull",
        "many.1 Type",
        "inner Type",
      ]);
      expect(issues({ one: null, many: "x", inner: null })).toContain("many Type");
      expect(issues({}, "other")).toEqual([]);
    });
  });

  test("does not need an object of which it asks nothing", () => {
    const issues = issuesOf(`import { Plain } from "./login"; @Validated class C { @Valid plain!: Plain }`);
    expect(issues({})).toEqual([]);
    expect(issues({ plain: { n: -1 } })).toEqual([]);
  });

  test.each([
    [`@Is((c) => c.a > 0, ${NEW}) @Validated class C { a!: number; b!: number }`, {}, "a NotNull"],
    [
      `@Validated class C { a!: number; @Is((b, c) => c.a > b, ${NEW}) b!: number }`,
      { a: "", b: 1 },
      "a Type",
    ],
    [`@Validated class C { @Is((a) => a[0] > 0, ${NEW}) a!: number[] }`, { a: [""] }, "a.0 Type"],
    [`class P {} @Validated class C { @Is((a) => !!a, ${NEW}) a!: P }`, { a: 1 }, "a Type"],
  ])("reports what keeps its test from running: %s", (source, data, issue) => {
    const issues = issuesOf(source);
    expect(issues(data)).toEqual([issue]);
    expect(issues(data, "other")).toEqual([]);
  });
});

describe("a constraint of another group", () => {
  test.each([
    `export class C { @Min(0, ${NEW}) n = 0 }`,
    `class C { constructor(@Min(0, ${NEW}) n: number) {} }`,
    `class C { @Each(Min(0), ${NEW}) n: number[] = [] }`,
    `class C { @NotNull(${NEW}) n?: number }`,
    `@Is((c) => c.n > 0, ${NEW}) class C { n = 0 }`,
    `@Validated class B {} class C extends B { @Min(0, ${NEW}) n = 0 }`,
    `class C { @Min(0, ${NEW}) n = 0 } @Validated class Holder { @Valid c!: C }`,
    `class B { @Min(0, ${NEW}) #n = 0 } @Validated class C extends B {}`,
    `class B { constructor(@Min(0, ${NEW}) n: number) {} } @Validated class C extends B { constructor() { super(1) } }`,
  ])("gets a warning where no validator covers it: %s", (source) => {
    expect(buildWarnings(`${IMPORTS} ${source}`)).toEqual([expect.stringContaining("is never checked")]);
  });

  test.each([
    `@Validated class C { @Min(0, ${NEW}) n = 0; @Min(0, ${NEW}) #m = 0; @Min(0, ${NEW}) get o() { return 1 } }`,
    `@Is((c) => c.n > 0, ${NEW}) class A { @Min(0, ${NEW}) n = 0 } class B extends A {} @Validated class C extends B {}`,
    `class B { constructor(@Min(0, ${NEW}) n: number) {} } @Validated class C extends B {}`,
    `class C { @Min(0, { groups: ["new", "default"] }) n = 0 }`,
    `import { groups } from "./groups"; class C { @Min(0, { groups }) n = 0 }`,
    `class C { @Optional(${NEW}) @Min(0) n = 0 }`,
  ])("gets none where one may: %s", (source) => {
    expect(buildWarnings(`${IMPORTS} ${source}`)).toEqual([]);
  });
});
