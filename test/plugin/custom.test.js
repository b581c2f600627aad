import { describe, expect, test } from "vitest";
import { brief, load, loadFiles, verdict, weave } from "../support/weave.js";

const IMPORTS = `import { constraint, Each, Is, Keys, Max, Min, NotBlank, NotNull, Optional, Size, Validated, is, validate } from "inlaid";`;
const run = (source, settings) => load(`${IMPORTS}\n${source}`, settings);
const verdicts = (Class, values) => values.map((value) => verdict(() => new Class(value)));

describe("Each and Keys", () => {
  test.each([
    ["@Each(NotBlank) x", [["a"], new Set(["a"]), new Map([[1, "a"]])], "ok"],
    ["@Each(NotBlank) x", ["red", { a: "b" }], "x Type"],
    ["@Each(NotBlank) x", [["a", " "], new Set(["a", " "]), new Map([[1, " "]])], "x.1 NotBlank"],
    ["@Each(NotBlank) x: string[]", [[null], Array(1)], "x.0 NotNull"],
    ["@Each(Optional, NotBlank) x: string[]", [[null, undefined]], "ok"],
    ["@Each(NotBlank) x: Map<string, string | null>", [new Map([["a", null]])], "ok"],
    ["@Each(NotBlank) x: Map<string, string | null>", [null], "x NotNull"],
    ["@Each(Max(9)) x: Uint8Array", [Uint8Array.of(1, 10)], "x.1 Max"],
    ["@Each(Min(0)) x: Record<string, number>", [{ a: 1, b: -1 }], "x.b Min"],
    [
      "@Each(Min(0)) x: Record<string, number>",
      [Object.create({ inherited: -1 }), { hasOwnProperty: 1 }],
      "ok",
    ],
    ["@Each(Min(0)) x: { [key: string]: number }", [[], new Map()], "x Type"],
    ["@Keys(NotBlank) x: Record<string, number>", [{ " ": 1 }], "x.  NotBlank"],
    ["@Keys(Min(0)) x: Map<number, string>", [new Map([[-1, ""]])], "x.-1 Min"],
    ["@Each(NotBlank) x: Map<unknown, string>", [new Map([[Object.create(null), ""]])], "x.object NotBlank"],
    ["@Each(Each(Each(Min(0)))) x: Map<string, number[]>[]", [[new Map([["k", [0, -1]]])]], "x.0.k.1 Min"],
    ["@Each(Size({ max: 1 }), Each(Min(0))) x: number[][]", [[[], [-1, 2]]], "x.1 Size"],
  ])("%s", (parameter, values, expected) => {
    const { A } = run(`export class A { constructor(${parameter}) {} }`);
    expect(verdicts(A, values)).toEqual(values.map(() => expected));
  });

  test("an element's message names it", () => {
    const { A } = run(`export class A { constructor(@Each(NotBlank) tags: string[]) {} }`);
    expect(() => new A(["a", ""])).toThrow("tags[1] must not be blank");
  });
});

describe("Is", () => {
  test("passes only on true", () => {
    const { A } = run(`export class A { constructor(@Is((x) => x) x) {} }`);
    expect(verdicts(A, [true, 1, "yes", Promise.resolve(true)])).toEqual(["ok", "x Is", "x Is", "x Is"]);
  });

  test("gets the object for a field, and none for a parameter", () => {
    const { A, seen } = run(`
      export const seen = [];
      const spy = (...args) => seen.push(args) > 0;
      export class A { @Is(spy) field = 1; constructor(@Is(spy) parameter = 2) {} }`);
    const a = new A();
    expect(seen).toEqual([[2], [1, a]]);
  });

  test("on a class runs after the fields, and blames a path", () => {
    const { A } = run(`
      @Is((a) => a.low <= a.high, { path: "high", message: "{name} is below low" })
      @Is((a) => a.low !== 7)
      export class A { @Min(0) high = 9; constructor(readonly low: number) { if (low < 0) this.high = -5; } }`);
    expect(verdicts(A, [1, 10, 7, -1])).toEqual(["ok", "high Is", "Is", "high Min"]);
    expect(() => new A(10)).toThrow("high is below low");
  });
});

describe("a composed constraint", () => {
  const library = `${IMPORTS}
    export const Username = constraint(NotBlank, Size({ min: 3, max: 5 }));
    export const Nickname = constraint(Optional, Username);
    export const Names = constraint(Each(Username));
    export const upTo = (max) => constraint(Max(max));
    export const isEven = (n) => n % 2 === 0;`;
  const values = ["abc", "   ", "ab", 5, null];
  const expected = ["ok", "x NotBlank", "x Size", "x Type", "x NotNull"];
  const across = (member, options) =>
    loadFiles({
      "main.ts": {
        options,
        source: `${IMPORTS} import { Username, Nickname, Names, upTo, isEven } from "./library";
          @Validated export class A { constructor(${member}) {} }
          export const issues = (x, options) => validate(A, { x }, options), holds = (x) => is(A, { x });`,
      },
      "library.ts": library,
    });

  test.each(["@Username", "@Username()", "@Is(Username)", "@Is(constraint(Username))"])(
    "in its own file: %s",
    (decorator) => {
      expect(
        verdicts(load(`${library} export class A { constructor(${decorator} x) {} }`).A, values),
      ).toEqual(expected);
    },
  );

  test.each([
    ["@Is(Username) x", {}],
    ["@Username x", { constraintsFrom: ["./library"] }],
  ])("from another file: %s", (member, options) => {
    const { A, issues, holds } = across(member, options);
    expect(verdicts(A, values)).toEqual(expected);
    expect(values.map(holds)).toEqual([true, false, false, false, false]);
    expect(brief(issues(""))).toEqual(["x NotBlank", "x Size"]);
    expect(() => new A("   ")).toThrow("x must not be blank");
  });

  test("brings its presence, its elements and its arguments along", () => {
    const options = { constraintsFrom: ["./library"] };
    expect(verdicts(across("@Is(Nickname) x").A, [null, "ab"])).toEqual(["ok", "x Size"]);
    expect(verdicts(across("@NotNull @Is(Nickname) x").A, [null])).toEqual(["x NotNull"]);
    expect(() => new (across("@Is(Names) x").A)(["abc", ""])).toThrow("x[1] must not be blank");
    expect(verdicts(across("@upTo(3) x", options).A, [3, 4])).toEqual(["ok", "x Max"]);
    expect(verdicts(across("@Each(Username) x", options).A, [["ab"]])).toEqual(["x.0 Size"]);
  });

  test("takes a message and groups", () => {
    expect(() => new (across('@Is(Username, { message: "No." }) x').A)("")).toThrow("No.");
    const { A, issues } = across('@Is(Username, { groups: ["strict"] }) x: string');
    expect([verdict(() => new A("a")), issues("a"), brief(issues("a", { groups: ["strict"] }))]).toEqual([
      "ok",
      [],
      ["x Size"],
    ]);
  });

  test("is told from an imported function", () => {
    expect(verdicts(across("@Is(isEven) x").A, [2, 3])).toEqual(["ok", "x Is"]);
    expect(() => across("@isEven x", { constraintsFrom: ["./library"] })).toThrow(
      "must be made with constraint",
    );
  });

  test("is woven in a file that does not import inlaid", () => {
    const source = `import { Username } from "./library"; export class A { constructor(@Username x) {} }`;
    const { A } = loadFiles({
      "main.ts": { source, options: { constraintsFrom: ["./library"] } },
      "library.ts": library,
    });
    expect(verdicts(A, values)).toEqual(expected);
  });

  test("throws when it is applied as a decorator that the plugin did not see", () => {
    expect(() => load(library).Username({}, "x")).toThrow(/did not see.*constraintsFrom/);
  });
});

describe("messages", () => {
  const messageOf = (decorator, value, options, modules) => {
    const { A } = run(
      `import { text } from "x"; export class A { constructor(${decorator} age: number) {} }`,
      { options, modules },
    );
    try {
      return new A(value);
    } catch (error) {
      return error.message;
    }
  };

  test("fill in the name, the params and the value", () => {
    expect(messageOf('@Min(3, { message: "{name}: {received} < {min}" })', 1)).toBe("age: 1 < 3");
  });

  test("stay text", () => {
    const message = "`${globalThis.x = 1}` ${nothing} \\ \" ' \n </script> {received}";
    expect(messageOf(`@Min(3, { message: ${JSON.stringify(message)} })`, 1)).toBe(
      message.replace("{received}", "1"),
    );
  });

  test("never expand a received value", () => {
    const { A } = run(
      `export class A { constructor(@Size({ max: 1, message: ["{received}", "{max}"].join(" ") }) s: string) {} }`,
    );
    expect(() => new A("{max} $& {name}")).toThrow("{max} $& {name} 1");
  });

  test("may be computed, and then still use keys", () => {
    const options = { messages: { en: { young: "{name} is under {min}" } } };
    expect(messageOf("@Min(3, { message: text })", 1, options, { x: { text: "{young}!" } })).toBe(
      "age is under 3!",
    );
  });

  test("are in the first locale, replaced or added by the option", () => {
    expect(messageOf("@Min(3)", 1, { locales: ["de", "en"] })).toMatch(/^age muss/);
    expect(messageOf("@Min(3)", 1, { messages: { en: { Min: "at least {min}" } } })).toBe("at least 3");
    const swedish = { locales: ["sv"], messages: { sv: { Min: "minst {min}", "age.low": "för ung" } } };
    expect(messageOf("@Min(3)", 1, swedish)).toBe("minst 3");
    expect(messageOf('@Min(3, { message: "{age.low}" })', 1, swedish)).toBe("för ung");
    expect(messageOf("@Max(3)", 4, swedish)).toBe("age must be less than or equal to 3");
  });

  test("are emitted for the listed locales only", () => {
    const code = weave(`${IMPORTS} @Validated export class A { @NotBlank s!: string; }`, {
      options: { locales: ["en", "ja"] },
    });
    expect([/\p{sc=Hiragana}/u.test(code), /darf/.test(code)]).toEqual([true, false]);
  });
});

describe("errorClass", () => {
  const source = `export class A { constructor(@Min(0) n: number) {} }`;
  const marks = { code: "ERR_VALIDATION", issues: [expect.objectContaining({ constraint: "Min" })] };

  test("names a global", () => {
    const { A } = run(`class RangeError {} ${source}`, { options: { errorClass: "RangeError" } });
    expect(() => new A(-1)).toThrow(RangeError);
    expect(() => new A(-1)).toThrow(expect.objectContaining({ name: "RangeError", ...marks }));
  });

  test("names an export, which is imported only where it is needed", () => {
    class DomainError extends Error {}
    const options = { errorClass: { from: "@/errors", name: "DomainError" } };
    const { A } = run(source, { options, modules: { "@/errors": { DomainError } } });
    expect(() => new A(-1)).toThrow(DomainError);
    expect(() => new A(-1)).toThrow(expect.objectContaining(marks));
    expect(weave(`${IMPORTS} export const f = (C) => is(C, 1);`, { options })).not.toContain("@/errors");
  });
});

test.each([
  [{ locale: ["de"] }, "Did you mean `locales`?"],
  [{ locales: [] }, "must be a list"],
  [{ locales: ["xx"] }, 'no messages for the locale "xx"'],
  [{ messages: { en: { Min: "{mim}" } } }, "Did you mean `min`?"],
  [{ messages: { en: { NotBlnk: "x" } } }, "Did you mean `NotBlank`?"],
  [{ messages: { en: "x" } }, "templates by language"],
  [{ errorClass: "new Error()" }, "`errorClass` must be"],
  [{ constraintsFrom: "./x" }, "list of module specifiers"],
])("the options %j are refused", (options, reason) => {
  expect(() => weave("", { options })).toThrow(reason);
});

test("a test is not given NaN, though a later constraint would refuse it", () => {
  const { passes } = run(`
    @Validated class A { @Is((x) => BigInt(x) > 0n) @Min(0) @Max(9) x!: number; }
    export const passes = (x) => is(A, { x });`);
  expect([NaN, 0, 1, 10].map(passes)).toEqual([false, false, true, false]);
});
