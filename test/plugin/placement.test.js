import { describe, expect, test } from "vitest";
import { babel7, babel8 } from "../support/babel.js";
import { buildErrors, load, loadFiles, verdict, weave } from "../support/weave.js";

const IMPORTS = `import { Contains, Each, Email, InstanceOf, Is, Max, Min, MinLength, NotBlank, NotNull, Null, OneOf, Optional, Size, Uuid } from "inlaid";`;
const run = (source, settings) => load(`${IMPORTS}\n${source}`, settings);
const verdicts = (Class, values) => values.map((value) => verdict(() => new Class(value)));

describe("presence follows the declaration", () => {
  test.each([
    ["@Min(0) x: number", "x NotNull", "x NotNull"],
    ["@Min(0) x?: number", "ok", "x NotNull"],
    ["@Min(0) x: number | undefined", "ok", "x NotNull"],
    ["@Min(0) x: number | null", "x NotNull", "ok"],
    ["@Min(0) x?: number | null", "ok", "ok"],
    ["@Min(0) x: Maybe<number>", "ok", "ok"],
    ["@Min(0) x: Nullable", "x NotNull", "ok"],
    ["@Min(0) x: NonNullable<Nullable>", "x NotNull", "x NotNull"],
    ["@Optional @Min(0) x: number", "ok", "ok"],
    ["@NotNull @Min(0) x?: number | null", "x NotNull", "x NotNull"],
    ["@Min(0) x = 1", "ok", "x NotNull"],
    ["@Min(0) x: any", "x NotNull", "x NotNull"],
    ["@Min(0) x", "x NotNull", "x NotNull"],
  ])("%s", (parameter, ofUndefined, ofNull) => {
    const { A } = run(`
      type Maybe<T> = T | null | undefined;
      type Nullable = number | null;
      export class A { constructor(${parameter}) {} }`);
    expect(verdicts(A, [undefined, null, 1, -1, "1", NaN])).toEqual([
      ofUndefined,
      ofNull,
      "ok",
      "x Min",
      "x Type",
      "x Type",
    ]);
  });

  test("Null takes only what is empty", () => {
    const { A } = run(`export class A { constructor(@Null x) {} }`);
    expect(verdicts(A, [undefined, null, 0, ""])).toEqual(["ok", "ok", "x Null", "x Null"]);
  });

  test("NotNull's message is the one for absence", () => {
    const { A } = run(`export class A { constructor(@NotNull({ message: "Say {name}!" }) x) {} }`);
    expect(() => new A()).toThrow("Say x!");
  });
});

describe("the declared type is checked", () => {
  const fake = (Class) => Object.create(Class.prototype);
  test.each([
    ["string", [""], [1, Object("a")]],
    ["bigint", [1n], [1]],
    ["boolean", [false], [0]],
    ['"a" | "b" | 1', ["a", 1], ["c", "1"]],
    ["string | number", ["a", 1], [true, NaN]],
    ["Date", [new Date(0)], [new Date(NaN), fake(Date), "2020-01-01"]],
    ["readonly string[]", [[]], ["a", { length: 0 }]],
    ["Set<string>", [new Set()], [[], fake(Set), new Map()]],
    ["ReadonlyMap<string, number>", [new Map()], [{}, fake(Map), new Set()]],
    ["string & { brand: 1 }", ["a"], [1]],
    ["(typeof SIZES)[number]", ["s"], ["xl"]],
    ["keyof typeof PRICES", ["tea"], ["milk"]],
    ["`id-${string}`", ["id-1"], [1]],
  ])("%s", (type, good, bad) => {
    const { A } = run(`
      const SIZES = ["s", "m"] as const, PRICES = { tea: 1 } as const;
      export class A { constructor(@NotNull x: ${type}) {} }`);
    expect(verdicts(A, good)).toEqual(good.map(() => "ok"));
    expect(verdicts(A, bad)).toEqual(bad.map(() => "x Type"));
  });

  test("a type of the user's is not taken for the built-in one of its name", () => {
    const { A } = run(`interface Date { day: number } export class A { constructor(@NotNull x: Date) {} }`);
    expect(verdict(() => new A({ day: 1 }))).toBe("ok");
  });
});

describe("order", () => {
  test("parameters come before super, and fields after the body", () => {
    const { B, log } = run(`
      export const log = [];
      class A { constructor() { log.push("base"); } }
      export class B extends A {
        @Min(0) late: number;
        constructor(@Min(0) early: number, late: number) { super(); this.late = late; log.push("body"); }
      }`);
    expect([verdict(() => new B(-1, -1)), ...log]).toEqual(["early Min"]);
    expect([verdict(() => new B(1, -1)), ...log]).toEqual(["late Min", "base", "body"]);
  });

  test("constraints run from left to right", () => {
    const { A } = run(`export class A { constructor(@MinLength(3) @Email @Contains("x") a: string) {} }`);
    expect(verdicts(A, ["a", "abc", "a@b.c", "x@b.c"])).toEqual([
      "a MinLength",
      "a Email",
      "a Contains",
      "ok",
    ]);
  });

  test("constraints add up down a hierarchy, across files", () => {
    const { Strong } = loadFiles({
      "strong.ts": `${IMPORTS} import { Password } from "./base";
        export class Strong extends Password { @Contains(/[A-Z]/) declare p: string; }`,
      "base.ts": `${IMPORTS} export class Password { constructor(@MinLength(8) readonly p: string) {} }`,
    });
    expect(verdicts(Strong, ["AB", "abcdefgh", "Abcdefgh"])).toEqual(["p MinLength", "p Contains", "ok"]);
  });
});

describe("the ways out of a constructor", () => {
  const withBody = (body) => run(`export class A { @Min(0) x = 0; constructor(x) { ${body} } }`).A;

  test.each([
    "this.x = x; if (x) return; this.x = 0;",
    "try { this.x = x; return; } catch { this.x = 0; }",
    "try { return; } finally { this.x = x; }",
    "for (;;) switch (1) { case 1: this.x = x; return this; }",
    "this.x = x; return 5;",
    "const read = () => later; if (x === 0) return; const later = x; this.x = read();",
    "var f; this.x = f(); if (x) return; function f() { return x; }",
    "this.x = [x].map(function (y) { return y; })[0];",
  ])("%s", (body) => {
    expect(verdicts(withBody(body), [1, -1])).toEqual(["ok", "x Min"]);
  });

  test("the constructor's own exception stands", () => {
    expect(() => new (withBody(`this.x = -1; throw new RangeError("mine");`))()).toThrow(RangeError);
  });

  test("a cached instance is returned, and is what is checked", () => {
    const { A } = run(`
      const cache = new Map();
      export class A extends Object {
        @NotBlank #code: string;
        constructor(code) { if (cache.has(code)) return cache.get(code); super(); this.#code = code; cache.set(code, this); }
      }`);
    expect(new A("a")).toBe(new A("a"));
    expect(verdicts(A, [" ", " "])).toEqual(["code NotBlank", "code NotBlank"]);
  });

  test("another object may be returned before super", () => {
    const { A } = run(
      `export class A extends Object { @Min(0) x = 1; constructor(other) { if (other) return other; super(); } }`,
    );
    const other = {};
    expect(new A(other)).toBe(other);
  });
});

describe("arguments", () => {
  test("are evaluated once, when the class is defined", () => {
    const { A, state } = run(`
      export const state = { calls: 0, list: ["a"] };
      export class A { constructor(@Min(++state.calls) n: number, @OneOf(state.list) s = "a") {} }`);
    state.list.push("b");
    expect([state.calls, verdict(() => new A(0)), verdict(() => new A(1, "b")), state.calls]).toEqual([
      1,
      "n Min",
      "s OneOf",
      1,
    ]);
  });

  test("are not captured by a parameter", () => {
    const { A } = run(`let limit = 5; export class A { constructor(@Max(limit) limit: number) {} }`);
    expect(verdicts(A, [5, 6])).toEqual(["ok", "limit Max"]);
  });

  test("keep an import alive that only a parameter property uses", () => {
    const { A } = run(
      `import { LIMIT } from "limits"; export class A { constructor(@Min(LIMIT) readonly n: number) {} }`,
      {
        modules: { limits: { LIMIT: 3 } },
      },
    );
    expect(verdicts(A, [3, 2])).toEqual(["ok", "n Min"]);
  });

  test("are folded where they are constant", () => {
    const code = weave(
      `${IMPORTS} const K = 2 ** 10; enum E { A = 3, B } export class A { constructor(@Max(K * E.B - 1) n: number) {} }`,
    );
    expect(code).toContain("n > 4095");
  });

  test.each([
    "export class A { static MAX = 5; constructor(@Max(A.MAX) n: number) {} }",
    "export class A { static MAX = 5; static ZERO = new A(0); constructor(@Max(A.MAX) n: number) {} }",
    "export class A { static #max = 5; constructor(@Is((n) => n <= A.#max) n: number) {} }",
    "export const A = class Inner { static max() { return 5; } constructor(@Max(Inner.max()) n: number) {} };",
    "export const A = class { static MAX = 5; constructor(@Max(A.MAX) n: number) {} };",
  ])("may name the class itself: %s", (source) => {
    expect(verdicts(run(source).A, [5, 6]).map((result) => result === "ok")).toEqual([true, false]);
  });

  test("belong to each class that a function makes", () => {
    const { upTo } = run(
      `export const upTo = (max) => ({ Small: class { constructor(@Max(max) n: number) {} } }).Small;`,
    );
    const [One, Two] = [upTo(1), upTo(2)];
    expect([verdict(() => new One(2)), verdict(() => new Two(2)), One.name]).toEqual([
      "n Max",
      "ok",
      "Small",
    ]);
  });

  test("may be an options object from elsewhere", () => {
    const source = `import { limits, id } from "x"; export class A { constructor(@Size(limits) s: string, @Uuid(id) u?: string) {} }`;
    const { A } = run(source, {
      modules: { x: { limits: { max: 2, message: "{name} > {max}" }, id: { version: 7 } } },
    });
    expect(() => new A("abc")).toThrow("s > 2");
    expect(verdict(() => new A("", "98d80576-482e-427f-8434-7f86890ab222"))).toBe("u Uuid");
    expect(verdict(() => new A("", "98d80576-482e-727f-8434-7f86890ab222"))).toBe("ok");
    const { A: Senseless } = run(source, { modules: { x: { limits: {} } } });
    expect(verdict(() => new Senseless(""))).toBe("s Size");
  });
});

describe("the user's names", () => {
  test.each([
    "class Error {} const Number = 1, Array = 2, _invalid = 4;",
    "import { Error, Number, Array } from 'x'; void [Error, Number, Array];",
    "enum Number { A } namespace Array { export const a = 1; } function Error() {}",
    "const globalThis = {}, Number = 1, undefined = 2;",
  ])("cannot break a check: %s", (declarations) => {
    const { A } = run(
      `${declarations} export class A { constructor(@Each(Min(0)) i?: number[], item?, Error?) {} }`,
      { modules: { x: {} } },
    );
    expect(verdicts(A, [undefined, [1], [-1], [NaN], 1])).toEqual([
      "ok",
      "ok",
      "i.0 Min",
      "i.0 Type",
      "i Type",
    ]);
  });

  test("decorators are known by binding, not by name", () => {
    const { A, B } = load(`
      import { Min as AtLeast } from "inlaid";
      import * as v from "inlaid";
      export class A { constructor(@AtLeast(1) @v.Max(2) AtLeast: number) {} }
      export class B { constructor(@v.Positive() v: number) {} }`);
    expect([...verdicts(A, [0, 3, 1]), ...verdicts(B, [0])]).toEqual([
      "AtLeast Min",
      "AtLeast Max",
      "ok",
      "v Positive",
    ]);
    const code = weave(`import { Min } from "inlaid"; function f(Min) { return class { @Min(1) x = 0; }; }`);
    expect(code).toContain("@Min(1)");
  });
});

describe("the error", () => {
  const { A } = run(`export class A { constructor(@MinLength(8) password: string) {} }`);
  const caught = (action) => {
    try {
      action();
    } catch (error) {
      return error;
    }
  };

  test("has the documented shape, and not the value", () => {
    const error = caught(() => new A("hunter2"));
    const message = "password must have at least 8 characters";
    expect(error).toBeInstanceOf(Error);
    expect({ ...error, message: error.message }).toStrictEqual({
      name: "ValidationError",
      code: "ERR_VALIDATION",
      message,
      issues: [{ path: ["password"], constraint: "MinLength", message, params: { min: 8 } }],
    });
    expect(caught(() => new A()).issues).toStrictEqual([
      { path: ["password"], constraint: "NotNull", message: "password is required" },
    ]);
  });

  test("is recognised by isValidationError", () => {
    const { recognises } = load(
      `import { isValidationError } from "inlaid"; export const recognises = (e) => isValidationError(e);`,
    );
    expect([caught(() => new A()), new Error(), null, "ERR_VALIDATION"].map(recognises)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});

test("a placeholder that the constructor replaces is not judged as a default", () => {
  expect(buildErrors(`${IMPORTS} class A { @NotBlank s = ""; constructor(s) { this.s = s; } }`)).toEqual([]);
  expect(buildErrors(`${IMPORTS} class A { @NotBlank s = ""; constructor(t) { this.t = t; } }`)).toHaveLength(
    1,
  );
});

test("a module carries only what it uses", () => {
  const code = weave(`${IMPORTS} export class A { constructor(@Min(0) n: number) {} }`);
  expect(code.match(/^(?:function|const) \w+/gm)).toEqual(["function _invalid"]);
  expect(code).not.toMatch(/inlaid|must not be blank/);
});

describe("a field that a subclass restates", () => {
  const base = `class Password { @MinLength(8) p; constructor(p) { this.p = p; } }`;

  test.each(["", "constructor(p) { super(p); }"])(
    "keeps the base's value in JavaScript: %s",
    (constructor) => {
      const { Strong } = run(
        `${base} export class Strong extends Password { @Contains(/[A-Z]/) p; ${constructor} }`,
        { filename: "a.js" },
      );
      expect(verdicts(Strong, ["AB", "abcdefgh", "Abcdefgh"])).toEqual(["p MinLength", "p Contains", "ok"]);
    },
  );

  test("may be declared without Babel 7's allowDeclareFields", () => {
    const babel = { ...babel7, typescriptOptions: {} };
    const { Strong } = run(
      `${base} export class Strong extends Password { @Contains("A") declare p: string; }`,
      { babel },
    );
    expect(verdicts(Strong, ["abcdefgh", "Abcdefgh"])).toEqual(["p Contains", "ok"]);
  });

  test("has its initial value checked by the base's constraints", () => {
    const { Short } = run(`${base} export class Short extends Password { p = this.p.slice(1); }`);
    expect(verdicts(Short, ["12345678", "123456789"])).toEqual(["p MinLength", "ok"]);
    expect(buildErrors(`${IMPORTS} ${base} class Empty extends Password { p = ""; }`)).toEqual([
      expect.stringContaining("breaks @MinLength"),
    ]);
  });
});

test.each([babel7, babel8()])("aliases in namespaces and mapped types are followed", (babel) => {
  const { A } = run(
    `namespace X { export namespace Y { export type Count = Plain | null; type Plain = number; } }
     export class A { constructor(@Min(0) n: X.Y.Count, @Each(Min(0)) m: { [K in "a" | "b"]?: number } = {}) {} }`,
    { babel },
  );
  expect([
    verdict(() => new A(null, { a: 1 })),
    verdict(() => new A(1n)),
    verdict(() => new A(1, { b: -1 })),
  ]).toEqual(["ok", "n Type", "m.b Min"]);
});
