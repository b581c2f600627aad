import { describe, expect, test } from "vitest";
import { judge, TARGETS } from "../support/dialects.js";
import { buildErrors } from "../support/weave.js";
import { api, define, defineFiles } from "./support.js";

const { jsonSchema, parse, safeParse } = api;
const sides = (type) => api.schema(type)["~standard"].jsonSchema;
const classOf = (members, before = "", options = "") =>
  define(`${before} @Validated({ jsonSchema: true, ${options} }) export class A { ${members} }`).A;
const asJson = (value) => JSON.parse(JSON.stringify(value));

describe.each(TARGETS)("for %s", (target) => {
  test.each([
    ["a!: string | null", ["x", null], [1]],
    [`a!: "x" | "y" | null`, ["x", null], ["z"]],
    ["a!: string | number | null", ["x", 1, null], [true]],
    ["a!: null", [null], ["x"]],
    ["a!: { b: number } | null", [{ b: 1 }, null], [{}]],
    ["a!: Date | null", ["2020-01-02", null], [1]],
    ["@NotNull @Unchecked a!: unknown", [1, {}], [null]],
    ["@AssertTrue a!: boolean", [true], [false]],
    ["@Positive a!: number", [0.5], [0]],
    ["@Positive @Min(2) a!: number", [2], [1]],
    ["@Positive @Min(0) a!: number", [1], [0]],
    ["@Negative @Max(-2) a!: number", [-2], [-1]],
    ["@Negative @Max(5) a!: number", [-1], [0]],
    ["@Base64 a!: string", ["QUJD"], ["!"]],
    ["@Json a!: string", ["{}"], [1]],
    ["@Url a!: string", ["https://bücher.example/😀"], [1]],
    ["@MinLength(1) a!: any", ["x", [1]], ["", []]],
    ["a!: []", [[]], [[1]]],
    ["a!: [string, number?]", [["x"], ["x", 1]], [[], [true], ["x", 1, 1]]],
    ["a!: [string, ...number[]]", [["x", 1, 2]], [["x", true]]],
    ["a!: Record<number, boolean>", [{ 1: true }], [{ 1: 1 }]],
    [
      "a!: { const: 1; prefixItems: string; $ref?: number; $defs?: null }",
      [{ const: 1, prefixItems: "" }],
      [{ const: 2, prefixItems: "" }],
    ],
    ["a!: A | null", [{ a: { a: null } }], [{ a: 1 }]],
    ["a!: Tree", [{ next: [{ next: [] }] }], [{ next: [{}] }]],
    ["@MaxLength(1) a!: Nest", [[[[], []]]], [[[], []], [[1]]]],
  ])("%s", async (member, good, bad) => {
    const A = classOf(member, "interface Tree { next: Tree[] } type Nest = Nest[];");
    const [takes, gives] = await Promise.all(
      ["input", "output"].map((side) => judge(sides(A)[side]({ target }), target)),
    );
    const verdicts = (a) => [a, safeParse(A, { a }).success, takes({ a })];
    expect(good.map(verdicts)).toEqual(good.map((a) => [a, true, true]));
    expect(bad.map(verdicts)).toEqual(bad.map((a) => [a, false, false]));
    expect(good.filter((a) => !gives(asJson(parse(A, { a }))))).toEqual([]);
    expect(bad.filter((a) => gives({ a }))).toEqual([]);
  });

  test("only OpenAPI 3.0 loses the order of a tuple", async () => {
    const takes = await judge(sides(classOf("a!: [string, number]")).input({ target }), target);
    expect(takes({ a: [1, "x"] })).toBe(target === "openapi-3.0");
  });

  test("the validator refuses a schema of another dialect", async () => {
    const other = target === "draft-07" ? "openapi-3.0" : "draft-07";
    const { $schema: _, ...schema } = sides(classOf("@Positive a!: number; b!: [string]")).input({
      target: other,
    });
    await expect(judge(schema, target)).rejects.toThrow();
  });
});

test("OpenAPI 3.0 has `nullable` beside the type", () => {
  const A = classOf(`a!: string | null; b!: "x" | null; c!: { d: 1 } | null;`);
  expect(sides(A).input({ target: "openapi-3.0" }).properties).toMatchObject({
    a: { type: "string", nullable: true },
    b: { type: "string", enum: ["x", null], nullable: true },
    c: { type: "object", nullable: true },
  });
});

describe("a schema takes what is changed before it is checked", () => {
  test.each([
    ["@Trim @Email @MaxLength(5) a!: string", " a@b.c ", 1, " a@b.c "],
    ["@Trim @MinLength(2) a!: string", " ab", "a", "a"],
    ["@Trim @NotBlank a!: string | null", " a", " ", " "],
    ["@Trim @Email a: any", " a@b.c", 1, "a"],
    ["@ToUpperCase @MinLength(2) @MaxLength(2) a!: string", "ß", "abc", "ß"],
    [`@ToLowerCase a!: "x" | "y"`, "X", 1, "X"],
    ["@MaxLength(1) @Each(Trim, MaxLength(1)) a!: string[]", [" a "], ["a", "b"], [" a "]],
    ["@Transform((text) => String(text).split(',')) @MinLength(2) a!: string[]", "x,y", null, ["x"]],
    ["@Code @MaxLength(2) a!: string", " ab ", 1, "abc"],
    ["@Codes @Each(MaxLength(2)) a!: string[]", [" ab "], [1], ["abc"]],
    ["@Trim @Short a!: string", " ab ", 1, "abc"],
    ["@Short @MinLength(2) a!: string", "ab", "abc", "a"],
    ["@When((self) => self.b === 1, NotNull, MinLength(5)) a?: string; b?: number", "x", 1, 1],
    [`@Label("The A") @MinLength(2) a!: string`, "ab", "a", "a"],
  ])("%s", async (member, good, badInput, badOutput) => {
    for (const options of [{}, { followImports: false, constraintsFrom: ["./b"] }]) {
      const { A } = defineFiles(
        {
          "a.ts": `import { Code, Codes, Short } from "./b"; @Validated({ jsonSchema: true }) export class A { ${member} }`,
          "b.ts": `export const Code = constraint(Trim, Pattern(/[a-z]+/), Is(() => true));
            export const Codes = constraint(Each(Trim), Is(() => true));
            export const Short = constraint(MaxLength(2), Is(() => true));`,
        },
        { options },
      );
      const [takes, gives] = [await judge(jsonSchema(A)), await judge(sides(A).output())];
      expect([takes({ a: good }), gives(asJson(parse(A, { a: good })))]).toEqual([true, true]);
      expect([takes({ a: badInput }), gives({ a: badOutput })]).toEqual([false, false]);
    }
  });
});

test("a closed class takes its own tag", async () => {
  const A = classOf(`get kind(): "a" { return "a"; }`, "", `unknown: "reject"`);
  const takes = await judge(jsonSchema(A));
  const all = [{}, { kind: "a" }, { kind: "b" }];
  expect(all.map(takes)).toEqual(all.map((data) => safeParse(A, data).success));
});

describe("the output", () => {
  const $schema = "https://json-schema.org/draft/2020-12/schema";

  test("has the defaults, and the members that are no input", () => {
    const A = classOf(
      `page = 1; at!: Date; box!: boolean; note?: string; @NotInput isAdmin = false; @NotInput log = new Log();
       @Min(0) #hidden = 0; @Min(0) get twice(): number { return 2; }`,
      "class Log {}",
      `coerce: true, unknown: "reject"`,
    );
    expect(Object.keys(jsonSchema(A).properties)).toEqual(["page", "at", "box", "note"]);
    expect(sides(A).output()).toStrictEqual({
      $schema,
      type: "object",
      properties: {
        page: { type: "number", default: 1 },
        at: { type: "string", format: "date-time" },
        box: { type: "boolean" },
        note: { type: "string" },
        isAdmin: { type: "boolean" },
        log: {},
      },
      required: ["page", "at", "box", "isAdmin"],
    });
  });

  test.each([
    ["a!: Set<string>; b!: Map<string, number>", { a: ["x"], b: { c: 1 } }, { a: ["x"], b: {} }],
    ["a!: Id", { a: 1 }, { a: 1 }],
    ["a!: Own; n!: number", { a: { n: 1 }, n: 1 }, { a: "own" }],
    ["a!: Heir; n!: number", { a: { n: 1 }, n: 1 }, { a: "own" }],
    ["@Transform((text) => new URL(text)) a!: URL", { a: "https://a.example/" }, {}],
    ["a!: (number | undefined)[]", { a: [undefined] }, { a: ["x"] }],
    [
      "#a: number; b: number; constructor(a: number, b: number) { this.#a = a; this.b = b; }",
      { a: 1, b: 2 },
      {},
    ],
    ["count: number; constructor(@Min(1) n: number) { this.count = n; }", { n: 1 }, { count: 0 }],
    ["m: number; constructor(@Min(1) n: number) { this.m = n; this.m -= 5; }", { n: 1 }, 1],
    ["@Min(0) n: number; constructor(@Max(0) n: number) { this.n = -n; }", { n: -1 }, { n: -1 }],
    [
      "#n = 0; get n() { return this.#n; } set n(n) { this.#n = n; } constructor(n: number) { this.n = n; }",
      { n: 1 },
      1,
    ],
  ])("of %s", async (members, data, wrong) => {
    const A = classOf(
      members,
      `@Validated({ scalar: true }) class Id { constructor(readonly value: number) {} }
       @Validated class Own { n!: number; toJSON() { return "own"; } }
       @Validated class Heir extends Own {}`,
    );
    const gives = await judge(sides(A).output());
    expect([gives(asJson(parse(A, data))), gives(wrong)]).toEqual([true, false]);
  });

  test("joins a base from another file", () => {
    const { A } = defineFiles({
      "a.ts": `import { B } from "./b"; @Validated({ jsonSchema: true }) export class A extends B { a = 1; }`,
      "b.ts": `@Validated({ jsonSchema: true }) export class B { @Is((b) => b > 0) b = 1; }`,
    });
    expect([jsonSchema(A).required, sides(A).output().required]).toEqual([[], ["b", "a"]]);
  });
});

describe.each(TARGETS)("the output of a class with toJSON, for %s", (target) => {
  const parts = `
    @Validated({ scalar: true, jsonSchema: true }) export class Id { constructor(@Min(1) readonly value: number) {} }
    @Validated({ jsonSchema: true, unknown: "reject" }) export class Paid { get kind(): "paid" { return "paid"; } cents = 1n; }
    @Validated({ jsonSchema: true, toJSON: true }) export class Pin { #pin: string; constructor(@Is((pin) => pin !== "") pin: string) { this.#pin = pin; } }
    export class Exact { constructor(readonly text: string) {} toJSON() { return this.text; } }`;

  test.each([
    ["Set<Id>", [1], {}],
    ["Map<string, bigint>", { b: "1" }, { b: 1 }],
    ["Paid", {}, {}],
    ["Card", { pin: "1", limit: 2 }, { limit: 2 }],
    [
      "{ ids: Set<Id>; more?: A }",
      { ids: [], more: { a: { ids: [1] } } },
      { ids: [], more: { a: { ids: [0] } } },
    ],
    ["Exact", "1.5", undefined],
  ])("with %s", async (type, a, wrong) => {
    const { A, Plain } = defineFiles({
      "a.ts": `import { Exact, Id, Paid, Pin } from "./b";
        @Validated class Card extends Pin { constructor(pin: string, readonly limit: number) { super(pin); } }
        @Validated({ jsonSchema: true, toJSON: true })
        export class A { ${type === "Exact" ? "@Transform((text) => new Exact(text))" : ""} a!: ${type}; }
        @Validated({ jsonSchema: true }) export class Plain { inner!: A; id!: Id; }`,
      "b.ts": parts,
    });
    const [gives, holds] = await Promise.all(
      [A, Plain].map((one) => judge(sides(one).output({ target }), target)),
    );
    expect([gives(asJson(parse(A, { a }))), gives(asJson({ a: wrong }))]).toEqual([true, false]);
    const plain = asJson(parse(Plain, { inner: { a }, id: 1 }));
    expect([holds(plain), holds(asJson({ ...plain, inner: { a: wrong } }))]).toEqual([true, false]);
  });
});

describe("of validated<T>()", () => {
  const { Patch, Some, Users, Order } = defineFiles(
    {
      "a.ts": `import { User } from "./b";
        export const Patch = validated<Partial<User>>({ jsonSchema: true, unknown: "reject" });
        export const Some = validated<Pick<User, "age">>({ jsonSchema: true });
        export const Users = validated<User[] | null>({ jsonSchema: true });
        const Names = validated<string[]>();
        @Validated({ jsonSchema: true }) export class Order { @Valid(() => Names) names!: string[]; }`,
      "b.ts": `const adult = () => 18;
        @Validated({ jsonSchema: true }) export class User { /** Theirs. */ @Trim @Email email!: string; @Min(adult()) age = 20; }`,
    },
    { options: { descriptions: true } },
  );

  test.each(TARGETS)("agrees with parse for %s", async (target) => {
    const objects = [{}, { age: 17 }, { age: 18 }, { email: " a@b.c " }, { email: null }, { other: 1 }];
    for (const type of [Patch, Some, Users]) {
      const takes = await judge(sides(type).input({ target }), target);
      const gives = await judge(sides(type).output({ target }), target);
      for (const data of [null, ...objects, ...objects.map((one) => [one])]) {
        const result = safeParse(type, data);
        expect([data, takes(data)]).toEqual([data, result.success]);
        if (result.success) expect(gives(asJson(result.data))).toBe(true);
      }
    }
  });

  test("has defaults only where parse applies them", () => {
    expect([Patch, Some].map((type) => sides(type).output().required)).toEqual([undefined, ["age"]]);
    expect(jsonSchema(Patch).properties).toEqual({
      email: { type: "string", description: "Theirs." },
      age: { type: "number", minimum: 18 },
    });
  });

  test("says so if a nested one has none", () =>
    expect(() => jsonSchema(Order)).toThrow("validated({ jsonSchema: true })"));
});

describe("descriptions", () => {
  const parts = `
    /** A place. */
    export interface Place {
      /** In "degrees". */
      lat: number;
    }
    /** An id. */
    export @Validated({ scalar: true, jsonSchema: true }) class Id { constructor(readonly value: number) {} }
    @Validated({ jsonSchema: true }) export class Base { /** Inherited. */ base?: string; }`;
  const main = `
    /**
     * An order,\r
     * for a@b.example.
     *
     * See {@link Id} and \`@Min\`.
     * @example 1
     */
    @Validated({ jsonSchema: true })
    export class A extends Base {
      /** How many. */
      // A remark.
      @Min(1) count!: number;
      /* Not a doc comment. */
      plain!: string; /** Old. @deprecated Use count. */ old?: number;
      /** @deprecated */
      place?: Place;
      id?: Id;
      /** The buyer. */ buyer?: Id;
    }
    @Validated({ jsonSchema: true })
    export class B {
      /** Kept. */ b: number;
      constructor(/** First. */ @Min(1) readonly a: number, b: number, /** Third. */ @Min(1) c = 1) { this.b = b; }
    }`;
  const options = { descriptions: true };

  test.each([
    ["one file", { "a.ts": parts + main }],
    ["two files", { "a.ts": `import { Base, Id, Place } from "./b"; ${main}`, "b.ts": parts }],
  ])("come from doc comments in %s", async (_title, files) => {
    const { A, B } = defineFiles(files, { options });
    expect(jsonSchema(A).description).toBe("An order,\nfor a@b.example.\n\nSee Id and `@Min`.");
    expect(jsonSchema(A).properties).toEqual({
      base: { type: "string", description: "Inherited." },
      count: { type: "number", minimum: 1, description: "How many." },
      plain: { type: "string" },
      old: { type: "number", description: "Old.", deprecated: true },
      place: {
        type: "object",
        description: "A place.",
        deprecated: true,
        properties: { lat: { type: "number", description: 'In "degrees".' } },
        required: ["lat"],
      },
      id: { type: "number", description: "An id." },
      buyer: { type: "number", description: "The buyer." },
    });
    expect(Object.values(jsonSchema(B).properties).map((one) => one.description)).toEqual([
      "First.",
      "Kept.",
      "Third.",
    ]);
    for (const target of TARGETS)
      expect((await judge(sides(A).input({ target }), target))({ count: 1, plain: "" })).toBe(true);
  });

  test("need the option", () => {
    expect(JSON.stringify(jsonSchema(define(parts + main).A))).not.toMatch(/description|deprecated/);
    expect(() => buildErrors("", { options: { descriptions: "yes" } })).toThrow("must be true or false");
  });
});
