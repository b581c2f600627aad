import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as api from "../src/index.ts";
import { issueOf, subject } from "./checks/subject.js";
import { brief, buildErrors, load, verdict } from "./support/weave.js";

const page = readFileSync(new URL("../docs/from-jakarta.md", import.meta.url), "utf8");

/** The cells of the first table under a heading, less its head. */
const table = (heading) =>
  /(?:^\|.*\n)+/m
    .exec(page.slice(page.indexOf(`## ${heading}\n`)))[0]
    .split("\n")
    .slice(2, -1)
    .map((line) =>
      line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
const spans = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, code]) => code);
const values = (cell) => spans(cell).map((code) => new Function(`return ${code}`)());

const imported = (source) =>
  `import { ${Object.keys(api).filter((name) => source.match(/\w+/g).includes(name))} } from "inlaid";\n${source}`;
const run = (source, options) => load(imported(source), { options });
const errors = (source) => buildErrors(imported(source)).join("\n");
const parameter = (declaration) => `export class A { constructor(${declaration}) {} }`;

/** What a constructor with that one parameter says of each value: "ok", or the constraint that fails. */
function verdicts(declaration, ...given) {
  const { A } = run(parameter(declaration));
  return given.map((value) => issueOf(A, value)?.constraint ?? "ok").join(" ");
}

/** The class `A` with these members, and the API's calls on it. */
const validated = (members, { before = "", options } = {}) =>
  run(
    `${before} @Validated export class A { ${members} }
    export const issues = (value, options) => validate(A, value, options);
    export const first = (value) => check(A, value);
    export const parsed = (value) => parse(A, value);`,
    options,
  );

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

const TOPICS = {
  "When checks run"() {
    const { A } = run(`export class A {
      constructor(@Min(0) a: number, @Min(0) b: number) {}
      set c(@Min(0) c: number) {}
      m(@Min(0) d: number) {}
    }`);
    const a = new A(0, 0);
    expect([() => new A(-1, -1), () => (a.c = -1), () => a.m(-1)].map(verdict)).toEqual([
      "a Min",
      "c Min",
      "d Min",
    ]);
  },
  "All violations"() {
    const { issues, first } = validated("@Min(0) a!: number; @Min(0) b!: number;");
    expect(brief(issues({ a: -1, b: -1 }))).toEqual(["a Min", "b Min"]);
    expect(verdict(() => first({ a: -1, b: -1 }))).toBe("a Min");
  },
  Presence() {
    const declarations = [
      "x: number",
      "x?: number",
      "x: number | null",
      "x: number | undefined",
      "@Optional x: number",
    ];
    expect(declarations.map((rest) => verdicts(`@Min(0) ${rest}`, undefined, null))).toEqual([
      "NotNull NotNull",
      "ok NotNull",
      "NotNull ok",
      "ok NotNull",
      "ok ok",
    ]);
  },
  Order() {
    expect(verdicts("@Min(0) @Integer x: number", null, "a", -0.5, 0.5)).toBe("NotNull Type Min Integer");
  },
  Nesting() {
    const before = `@Validated export class B { @Min(0) n = 0; }
      export class Trusting { constructor(@NotNull b: B) {} }
      export class Wary { constructor(@Valid b: B) {} }`;
    const { B, Trusting, Wary, issues, parsed } = validated("b!: B;", { before });
    const b = Object.assign(new B(), { n: -1 });
    expect(brief(issues({ b }))).toEqual(["b.n Min"]);
    expect([() => parsed({ b: { n: -1 } }), () => new Trusting(b), () => new Wary(b)].map(verdict)).toEqual([
      "b.n Min",
      "ok",
      "b.n Min",
    ]);
  },
  "Overridden methods"() {
    const { B } = run(`class A { m(@Min(0) n: number) {} }
      export class B extends A { m(@Max(5) n: number) {} }`);
    expect([-1, 6].map((n) => verdict(() => new B().m(n)))).toEqual(["ok", "n Max"]);
    expect(errors("abstract class A { abstract m(@Min(0) n: number): void; }")).toMatch(/cannot be enforced/);
  },
  "Overridden getters"() {
    const { make } = run(`class A { @Min(0) get n() { return 0; } }
      export const make = (n) => new (class B extends A { @Max(5) get n() { return n; } })();`);
    expect([-1, 6, 5].map((n) => verdict(() => make(n)))).toEqual(["n Min", "n Max", "ok"]);
  },
  "A constraint on the wrong type"() {
    expect(errors(parameter("@Email x: number"))).toMatch(/but x is a number/);
  },
  Arguments() {
    const { A, calls } = run(`export const calls = []; ${parameter("@Min(calls.push(0)) x: number")}`);
    expect([1, 1, 0].map((x) => verdict(() => new A(x)))).toEqual(["ok", "ok", "x Min"]);
    expect(calls).toHaveLength(1);
  },
  "Later changes to a field"() {
    const { parsed, issues } = validated("@Min(0) n!: number; set m(@Min(0) m: number) {}");
    const a = Object.assign(parsed({ n: 0 }), { n: -1 });
    expect(brief(issues(a))).toEqual(["n Min"]);
    expect(verdict(() => (a.m = -1))).toBe("m Min");
  },
  "Return values"() {
    expect(errors("class A { @Min(0) m() { return 0; } }")).toMatch(/cannot be enforced on a method/);
    const { A } = run("export class A { @Min(0) get n() { return -1; } }");
    expect(verdict(() => new A())).toBe("n Min");
  },
  "Several parameters together"() {
    const { A } = run(`@Is((a) => a.from < a.to) ${parameter("readonly from: number, readonly to: number")}`);
    expect([1, -1].map((to) => verdict(() => new A(0, to)))).toEqual(["ok", "Is"]);
    expect(errors("class A { @Is(() => true) m(from: number, to: number) {} }")).toMatch(/on a method/);
  },
  Groups() {
    const { A, issues } = validated(`@Min(0, { groups: ["new"] }) n!: number;`);
    expect([{ n: -1 }, {}].map((props) => verdict(() => new A(props)))).toEqual(["ok", "n NotNull"]);
    expect(brief(issues({ n: -1 }, { groups: ["new"] }))).toEqual(["n Min"]);
  },
  Conditions() {
    const { issues } = validated("ships!: boolean; @When((self) => self.ships, NotNull) city?: string;");
    expect([false, true].map((ships) => brief(issues({ ships })))).toEqual([[], ["city NotNull"]]);
  },
  "Changing a value"() {
    const { parsed, issues } = validated(
      "@Trim @ToLowerCase @Email a!: string; @ToUpperCase b!: string; @Transform((raw) => Number(raw)) c!: number;",
    );
    const data = Object.freeze({ a: " A@B.CD ", b: "b", c: "1" });
    expect({ ...parsed(data) }).toEqual({ a: "a@b.cd", b: "B", c: 1 });
    expect(brief(issues(data))).toEqual(["a Email", "c Type"]);
  },
  Messages() {
    const { issues } = validated(`@NotBlank a!: string; @Label("Name") @NotBlank b!: string;`);
    expect(issues({ a: "", b: "" }).map(({ message }) => message)).toEqual([
      "a must not be blank",
      "Name must not be blank",
    ]);
    const { A } = run(parameter("@Min(1, { message: '${1 + 1}' }) x: number"));
    expect(issueOf(A, 0).message).toBe("${1 + 1}");
  },
  Placeholders() {
    const { issues } = validated(`@Min(1, { message: "{min}" }) a!: number;
      @DecimalMax("2", { message: "{max}" }) b!: number;
      @Pattern(/c/, { message: "{pattern} {received}" }) c!: string;`);
    expect(issues({ a: 0, b: 3, c: "d" }).map(({ message }) => message)).toEqual(["1", "2", "c d"]);
    expect(errors(parameter(`@Min(1, { message: "{value}" }) x: number`))).toMatch(/\{value\}/);
  },
  Translations() {
    const options = { locales: ["en", "de"], messages: { de: { NotBlank: "{name} fehlt" } } };
    expect(
      validated("@NotBlank a!: string;", { options }).issues({ a: "" }, { locale: "de" })[0].message,
    ).toBe("a fehlt");
  },
  "The rejected value"() {
    const found = validated("@MaxLength(1) a!: string;").issues({ a: "secret" });
    expect(brief(found)).toEqual(["a MaxLength"]);
    expect(JSON.stringify(found)).not.toContain("secret");
  },
  "Types that you cannot annotate"() {
    const { issues } = run(`const Rules = rules<{ n: number }>({ n: [Min(0)] });
      export const issues = (value) => validate(Rules, value);`);
    expect(brief(issues({ n: -1 }))).toEqual(["n Min"]);
  },
  "Frameworks that call a constructor with no arguments, then fill in fields"() {
    const { A, parsed } = validated("@Min(0) n!: number;");
    expect(verdict(() => new A())).toBe("n NotNull");
    expect(parsed({ n: 0 })).toBeInstanceOf(A);
  },
};

describe("what works differently", () => {
  test("each topic has a test", () => {
    expect(table("What works differently").map(([topic]) => topic)).toEqual(Object.keys(TOPICS));
  });

  test.each(Object.entries(TOPICS))("%s", (_topic, claim) => {
    expect.hasAssertions();
    claim();
  });
});

describe("constraints", () => {
  test("each name in the column for inlaid is exported", () => {
    const names = table("Constraints")
      .flatMap(([theirs, ours]) => spans(ours === "the same" ? theirs : ours))
      .map((code) => /\w+/.exec(code)[0]);
    expect(names.length).toBeGreaterThan(30);
    expect(names.filter((name) => !(name in api))).toEqual([]);
  });

  test.each([
    ["@NotNull x?: string | null", [undefined, null, ""], "NotNull NotNull ok"],
    ["@Null x: unknown", [undefined, null, ""], "ok ok Null"],
    ["@NotBlank x?: string", [undefined, ""], "ok NotBlank"],
    ["@NotEmpty x?: string[]", [undefined, []], "ok NotEmpty"],
    ["@Size({ min: 1, max: 3 }) x: Record<string, number>", [{ a: 1 }, {}], "ok Size"],
    ["@Min(0.5) @Max(9.5) x: number", [0.4, 0.5, 9.5, 9.6], "Min ok ok Max"],
    ["@Range(1, 5) x: number", [0, 1, 5, 6], "Range ok ok Range"],
    ['@DecimalMax("1", { inclusive: false }) x: string', ["0.9", "1", "1e-3"], "ok DecimalMax DecimalMax"],
    ["@Integer x: number", [1, 1.5], "ok Integer"],
    ["@AssertTrue x: boolean", [true, false], "ok AssertTrue"],
    ["@AssertFalse x: boolean", [false, true], "ok AssertFalse"],
    ["@Pattern(/[a-z]+/i) x: string", ["aB", "a1"], "ok Pattern"],
    ["@Email({ rfc: true }) x: string", ['"a b"@example.org', "é@example.org"], "ok Email"],
    ["@Email({ unicode: true }) x: string", ['"a b"@example.org', "é@example.org"], "Email ok"],
    [
      "@Uuid x: string",
      [0, 1, 8, 9].map((version) => `3f2b8c1e-9d4a-${version}e6f-a1c3-5a7b9d0e2f48`),
      "Uuid ok ok Uuid",
    ],
    ["@Ip({ version: 4 }) x: string", ["192.0.2.1", "::1"], "ok Ip"],
    [
      "@CreditCard x: string",
      [11, 12, 19, 20].map((length) => "18".padStart(length, "0")),
      "CreditCard ok ok CreditCard",
    ],
    ["@Isbn({ version: 13 }) x: string", ["0-8044-2957-X"], "Isbn"],
    ["@Isbn x: string", ["0-8044-2957-X", "978-0-306-40615-7"], "ok ok"],
    ["@Ean x: string", ["04006381333931"], "ok"],
    ['@OneOf(["EUR"]) x: string', ["EUR", "USD"], "ok OneOf"],
    ["@CurrencyCode x: string", ["USD", "EURO"], "ok CurrencyCode"],
    ["@Past x: Date | string", [new Date(0), "2000-01-01T00:00:00Z", "2000-01-01T00:00:00"], "ok ok Past"],
    ["@Unique x: Date[]", [[new Date(0), new Date(0)]], "Unique"],
    ["@Each(NotBlank) x: string[]", [["a"], [null]], "ok NotNull"],
    ["@Each(NotBlank) x: (string | null)[]", [[null], [""]], "ok NotBlank"],
    ["@Keys(NotBlank) x: Map<string, number>", [new Map([["a", 1]]), new Map([["", 1]])], "ok NotBlank"],
  ])("%s", (declaration, given, expected) => {
    expect(verdicts(declaration, ...given)).toBe(expected);
  });

  test.each(["Min(0)", "Max(9)", "Range(1, 5)", "Positive", "PositiveOrZero", "Negative", "NegativeOrZero"])(
    "@%s on text is a build error",
    (decorator) => {
      expect(errors(parameter(`@${decorator} x: string`))).toMatch(
        /takes a number or a bigint, but x is a string/,
      );
    },
  );

  test.each([
    ["@Range(1) x: number", /@Range/],
    ["@Uuid({ version: [4, 5] }) x: string", /version/],
    ["@Pattern(/(a+)+/) x: string", /exponential/],
  ])("%s is a build error", (declaration, message) => {
    expect(errors(parameter(declaration))).toMatch(message);
  });

  test("a bare date is a day in UTC, whatever the machine's zone", () => {
    vi.stubEnv("TZ", "Pacific/Kiritimati");
    vi.setSystemTime("2024-01-01T23:00:00Z");
    expect(verdicts("@Past x: string", "2023-12-31", "2024-01-01")).toBe("ok Past");
  });

  test("under @Valid, a class without a validator need only be an instance", () => {
    const { A, B } = run(`export class B { @Min(0) n = 0; } ${parameter("@Valid x: B")}`);
    const changed = Object.assign(new B(), { n: -1 });
    expect([changed, { n: 0 }].map((x) => verdict(() => new A(x)))).toEqual(["ok", "x Type"]);
  });

  test("a test may return its own message", () => {
    const { A } = run(parameter(`@Is((x) => x > 0 || "Too small") x: number`));
    expect([1, 0].map((x) => issueOf(A, x)?.message)).toEqual([undefined, "Too small"]);
  });

  test("a composed constraint reports its parts, or with a message one issue", () => {
    const before = "const Username = constraint(NotBlank, Size({ max: 1 }));";
    const { issues } = validated(`@Is(Username) a!: string; @Is(Username, { message: "No" }) b!: string;`, {
      before,
    });
    expect(brief(issues({ a: "  ", b: "  " }))).toEqual(["a NotBlank", "a Size", "b Is"]);
  });
});

describe("values that change their verdict", () => {
  test.each(table("Values that change their verdict"))(
    "%s as %s",
    async (_theirs, ours, both, there, here) => {
      const Subject = await subject(spans(ours)[0].slice(1));
      const passes = (value) => issueOf(Subject, value) === undefined;
      expect(values(both)).not.toEqual([]);
      expect([...values(both), ...values(here)].filter((value) => !passes(value))).toEqual([]);
      expect(values(there).filter(passes)).toEqual([]);
    },
  );

  test("coerce reads a blank field as absent", () => {
    const { parsed } = run(`@Validated({ coerce: true }) class A { @Email mail?: string; @Url site?: string; }
      export const parsed = (value) => parse(A, value);`);
    expect({ ...parsed(new URLSearchParams("mail=&site=")) }).toEqual({});
  });
});
