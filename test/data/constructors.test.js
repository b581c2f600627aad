import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brief, buildWarnings, evaluate, weave } from "../support/weave.js";
import { api, define, defineFiles, issuesOf, parseIssuesOf } from "./support.js";

const { parse, validate } = api;
const classOf = (members) => define(`@Validated export class A { ${members} }`).A;

describe.each([
  ["of the same file", (base, heir) => define(`@Validated ${base} @Validated export ${heir}`)],
  ["without @Validated", (base, heir) => define(`${base} @Validated export ${heir}`)],
  [
    "of another file",
    (base, heir) =>
      defineFiles({
        "a.ts": `import { B } from "./b"; @Validated export ${heir}`,
        "b.ts": `@Validated ${base} export { B };`,
      }),
  ],
])("with a base %s", (_place, load) => {
  test.each([
    "constructor(p: { n: number }) { super(); Object.assign(this, p); }",
    "constructor(n: number) { super(); this.n = n; }",
    "constructor(public n: number) { super(); }",
    "constructor(n: number) { super(); this.put(n); } put(n) { this.n = n; }",
    "constructor(n: number) { super(); this.to = n; } set to(n) { this.n = n; }",
    "constructor(n: number) { super(); Reflect.set(this, 'n', n); }",
    "constructor(n: number) { super(); if (n) [this.n] = [n]; }",
  ])("its constraint holds after %s", (members) => {
    const { A } = load("class B { @Min(0) n = 0; }", `class A extends B { ${members} }`);
    expect([parseIssuesOf(A, { n: -1 }), parse(A, { n: 1 }).n]).toEqual([["n Min"], 1]);
  });

  test("its constraint holds after an initial value has changed it", () => {
    const { A } = load("class B { @Min(0) n = 0; }", "class A extends B { last: number = this.n--; }");
    expect([parseIssuesOf(A, {}), parseIssuesOf(A, { n: 1 })]).toEqual([["n Min"], []]);
  });

  test("its test holds after the subclass's turn", () => {
    const { A } = load(
      "@Is((b) => b.low <= b.high) class B { low = 0; high = 9; }",
      "class A extends B { constructor(low: number) { super(); this.low = low; } }",
    );
    expect([parseIssuesOf(A, { low: 10 }), parseIssuesOf(A, { low: 9 })]).toEqual([["Is"], []]);
  });

  test("a subclass gives an optional input a default", () => {
    const { A } = load("class B { sort?: string; }", `class A extends B { sort = "name"; }`);
    expect([issuesOf(A, {}), parse(A, {}).sort, parse(A, { sort: "age" }).sort]).toEqual([[], "name", "age"]);
    expect(parseIssuesOf(A, { sort: 1 })).toEqual(["sort Type"]);
  });

  test.each([
    "constructor(p: { mail: string }) { p.mail = p.mail.trim(); super(p); }",
    "constructor(p: { mail: string }) { super({ ...p, mail: p.mail.trim() }); }",
    "constructor(p: { mail: string }) { super({ ...p, ...{ mail: p.mail.trim() } }); }",
    "constructor({ mail, ...rest }: { mail: string }) { super({ mail: mail.trim(), ...rest }); }",
  ])("it judges what it gets from %s", (members) => {
    const { A } = load(
      "class B { @Email mail: string; constructor(p: { mail: string }) { this.mail = p.mail; } }",
      `class A extends B { ${members} }`,
    );
    expect(parse(A, { mail: " a@example.org " }).mail).toBe("a@example.org");
    expect([{ mail: "a" }, { mail: 1 }].map((data) => parseIssuesOf(A, data))).toEqual([
      ["mail Email"],
      ["mail Type"],
    ]);
  });
});

test("a base's constraint applies to the input that a subclass copies into its member", () => {
  const { A } = define(`
    @Validated class B { @Min(0) n = 0; }
    @Validated export class A extends B { constructor(p: { n: number }) { super(); Object.assign(this, p); } }`);
  expect(issuesOf(A, { n: -1 })).toEqual(["n Min"]);
});

test("a base's member that nothing sets and no constraint asks for may be filled in later", () => {
  const { A } = define(`
    class B { id!: string; }
    @Validated export class A extends B { constructor(readonly name: string) { super(); } }`);
  const a = parse(A, { name: "Ada" });
  expect([issuesOf(A, a), issuesOf(A, Object.assign(a, { id: 1 }))]).toEqual([[], ["id Type"]]);
});

test("an added constructor finds its inputs, whatever a subclass's constructor takes", () => {
  const { A } = defineFiles({
    "a.ts": `import { B } from "./b";
      @Validated class Middle extends B { size = 1; }
      @Validated export class A extends Middle { constructor(id: number, size: number) { super({ id, size }); } }`,
    "b.ts": "@Validated export class B { id!: number; }",
  });
  expect({ ...parse(A, { id: 7, size: 2 }) }).toEqual({ id: 7, size: 2 });
});

test("a base that a release has compiled keeps its constraint", () => {
  const line = evaluate(
    readFileSync(new URL("../fixtures/releases/0.1.0-dfe1348/line.js", import.meta.url), "utf8"),
  );
  const { A } = define(
    `import { Line } from "line";
    @Validated export class A extends Line { constructor(p) { super(p); this.quantity -= 1; } }`,
    { modules: { line } },
  );
  expect([1, 2].map((quantity) => parseIssuesOf(A, { sku: "ABC", quantity }))).toEqual([
    ["quantity Min"],
    [],
  ]);
});

test("a base's constructor may call what a subclass overrides", () => {
  const { A } = define(`
    class B { @Email mail: string; constructor(mail: string) { this.mail = mail; this.tidy(); } tidy() {} }
    @Validated export class A extends B { tidy() { this.mail = this.mail.trim(); } }`);
  expect(parse(A, { mail: " a@example.org " }).mail).toBe("a@example.org");
});

describe("a field's constraint is about what the constructor makes of the input", () => {
  test.each([
    "constructor(mail: string, note?: string) { this.mail = mail.trim(); }",
    "constructor(mail) { this.mail = mail.trim(); }",
    "constructor(mail: string) { mail = mail.trim(); this.mail = mail; }",
    "constructor(mail: string) { var mail = mail.trim(); this.mail = mail; }",
    "constructor(mail: string) { for (mail of [mail.trim()]); this.mail = mail; }",
    "constructor(mail: string) { this.mail = mail; this.mail = this.mail.trim(); }",
    "constructor(mail: string) { this.mail = mail; if (mail) this.mail = mail.trim(); }",
    "constructor(mail: string) { if (mail) { this.mail = mail.trim(); return; } this.mail = mail; }",
    "constructor(mail: string) { this.mail = mail; this.tidy(); } tidy() { this.mail = this.mail.trim(); }",
    "constructor(mail: string) { const tidy = () => { this.mail = mail.trim(); }; this.mail = mail; tidy(); }",
    "constructor(mail: string) { this.mail = mail; Object.assign(this, { mail: mail.trim() }); }",
    "constructor(p: { mail: string }) { this.mail = p.mail.trim(); }",
    "constructor(p: { mail: string }) { p.mail = p.mail.trim(); Object.assign(this, p); }",
    "constructor(p: { mail: string }) { p = { mail: p.mail.trim() }; this.mail = p.mail; }",
    "constructor(p: { mail: string }) { Object.assign(p, { mail: p.mail.trim() }); this.mail = p.mail; }",
    "constructor(p: { mail: string }) { const q = p; q.mail = q.mail.trim(); this.mail = p.mail; }",
    "constructor({ mail: text }) { this.mail = text.trim(); }",
  ])("%s", (members) => {
    const A = classOf(`@Email mail: string; ${members}`);
    expect(parse(A, { mail: " a@example.org " }).mail).toBe("a@example.org");
    expect([{ mail: "a" }, { mail: 1 }, {}].map((data) => parseIssuesOf(A, data))).toEqual([
      ["mail Email"],
      ["mail Type"],
      ["mail NotNull"],
    ]);
    expect([issuesOf(A, { mail: "a" }), issuesOf(A, { mail: "a@example.org" })]).toEqual([
      ["mail Email"],
      [],
    ]);
  });

  test("the schema still has it", () => {
    const { A } = define(`@Validated({ jsonSchema: true }) export class A {
      @MaxLength(3) code: string; constructor(code: string) { this.code = code.trim(); } }`);
    expect(api.jsonSchema(A).properties.code.maxLength).toBe(3);
  });

  test("an input that breaks both it and the constructor gives its issue", () => {
    const A = classOf("@Url link: string; constructor(link: string) { this.link = new URL(link).href; }");
    expect(parseIssuesOf(A, { link: "junk" })).toEqual(["link Url"]);
  });

  test("a list may be filled in place", () => {
    const A = classOf(
      `@NotEmpty tags: string[]; constructor(tags: string[]) { this.tags = tags; tags.push("a"); }`,
    );
    expect(parse(A, { tags: [] }).tags).toEqual(["a"]);
  });

  test("so is a test on the class", () => {
    const { A } = define(`@Validated @Is((a) => a.low <= a.high) export class A { low: number; high: number;
      constructor(low: number, high: number) { this.low = Math.min(low, high); this.high = Math.max(low, high); } }`);
    expect({ ...parse(A, { low: 2, high: 1 }) }).toEqual({ low: 1, high: 2 });
  });

  test("null is taken where the parameter allows it", () => {
    const A = classOf(`note: string; constructor(p: { note: string | null }) { this.note = p.note ?? ""; }`);
    expect(parse(A, { note: null }).note).toBe("");
  });
});

test.each([
  "constructor(a: number, b: number) { this.a = a; this.b = b; Object.freeze(this); }",
  "constructor(a: number, b: number) { this.a = a; this.b = b; this.sum(); } sum() { return this.a + this.b; }",
  "constructor(p) { const { a, b: other } = p; this.a = a; this.b = other; }",
  "constructor({ a, ...rest }) { Object.assign(this, rest); this.a = a; }",
  "constructor(p) { this.a = p.a ?? 0; if (p.b !== undefined) this.b = p.b; }",
  "constructor(p) { Object.assign(this, { a: 0 }, p); }",
])("parse gives every issue of inputs that arrive unchanged: %s", (members) => {
  const A = classOf(`@Min(0) a: number; @Min(0) b: number; ${members}`);
  expect(parseIssuesOf(A, { a: -1, b: -1 })).toEqual(["a Min", "b Min"]);
});

test.each([
  ["n: number; constructor(n: number) { this.n = Math.sqrt(n); }", { n: -1 }, "n Type"],
  ["constructor(@Min(0) public n: number) { this.n -= 1; }", { n: 0 }, "n Min"],
  ["constructor(readonly ids: number[]) { ids.push(NaN); }", { ids: [] }, "ids.0 Type"],
  ["at = new Date('never');", {}, "at Type"],
  ["n: number = Number('many');", {}, "n Type"],
  ["name: string = null;", {}, "name NotNull"],
  ["n = 1; constructor(p: { n?: number }) { this.n = p.n; }", {}, "n NotNull"],
  ["a!: string; constructor(p: { a: string }) {}", { a: "" }, "a NotNull"],
  ["role: string; constructor(role: 'a' | 'b') { this.role = role; }", { role: "c" }, "role Type"],
  ["role: string; constructor(p: { role: 'a' | 'b' }) { this.role = p.role; }", { role: "c" }, "role Type"],
])("parse refuses what does not fit in %s", (members, data, issue) => {
  expect(parseIssuesOf(classOf(members), data)).toEqual([issue]);
});

test("an instance may hold any value of a field that is wider than its input", () => {
  const A = classOf("role: string; constructor(role: 'a' | 'b') { this.role = role; }");
  expect(issuesOf(A, Object.assign(new A("a"), { role: "c" }))).toEqual([]);
});

describe("a parameter whose type does not list its keys", () => {
  const source = (type, body) =>
    `import type { Props } from "./props"; @Validated export class A { @Email private _mail: string; constructor(p: ${type}) { ${body} } }`;

  test.each(["Props", "{ mail: string } | { mail: string; id: number }"])(
    "has those that it copies: %s",
    (type) => {
      const { A } = define(source(type, "this._mail = p.mail;"));
      expect([issuesOf(A, {}), parse(A, { mail: "a@example.org" })._mail]).toEqual([
        ["mail NotNull"],
        "a@example.org",
      ]);
    },
  );

  test("gets a warning for any other that it reads", () => {
    const text = `import { Email, Validated } from "inlaid"; ${source("Props", "this._mail = p.mail.trim();")}`;
    expect(buildWarnings(text)).toEqual([expect.stringContaining("reads `mail`")]);
  });
});

test.each([
  ["@Min(5, GROUP) get twice() { return this.n * 2; } n!: number;", "twice Min"],
  ["@Min(5, GROUP) #n: number; constructor(n: number) { this.#n = n; }", "n Min"],
  ["@Min(5, GROUP) #twice: number; constructor(n: number) { this.#twice = n * 2; }", "twice Min"],
  ["@Min(5, GROUP) n: number; constructor(n: number) { this.n = n * 2; }", "n Min"],
  ["@Is((n, a) => a.twice() >= 5, GROUP) n!: number; twice() { return this.n * 2; }", "n Is"],
  ["@Min(5, GROUP) m = 1; n!: number;", "m Min"],
])("parse checks another group on the instance: %s", (members, issue) => {
  const { A, Outer } = define(`
    @Validated export class A { ${members.replace("GROUP", `{ groups: ["strict"] }`)} }
    @Validated export class Outer { a!: A; }`);
  const strict = { groups: ["strict"] };
  expect([parseIssuesOf(A, { n: 1 }), parseIssuesOf(A, { n: 1 }, strict)]).toEqual([[], [issue]]);
  expect(parseIssuesOf(Outer, { a: { n: 1 } }, strict)).toEqual([`a.${issue}`]);
  expect(brief(validate(A, parse(A, { n: 5, m: 5 }, strict), strict))).toEqual([]);
});

test.each([
  ["#name", (base, heir) => define(`${base} ${heir}`)],
  [
    "name",
    (base, heir) => defineFiles({ "a.ts": `import { B } from "./b"; ${heir}`, "b.ts": `@Validated ${base}` }),
  ],
])("parse checks another group on a base's %s that its constructor changes", (key, load) => {
  const { A } = load(
    `export class B { @MinLength(3, { groups: ["strict"] }) ${key}: string; constructor(name: string) { this.${key} = name.trim(); } }`,
    "@Validated export class A extends B {}",
  );
  const strictly = (name) => parseIssuesOf(A, { name }, { groups: ["strict"] });
  expect([strictly("a"), strictly("abc"), parseIssuesOf(A, { name: "a" })]).toEqual([
    ["name MinLength"],
    [],
    [],
  ]);
});

test("parse checks another group's test on the class", () => {
  const { A } = define(`@Validated @Is((a) => a.fits(), { groups: ["strict"] }) export class A {
    n!: number; fits() { return this.n > 0; } }`);
  expect([parseIssuesOf(A, { n: 0 }), parseIssuesOf(A, { n: 0 }, { groups: ["strict"] })]).toEqual([
    [],
    ["Is"],
  ]);
});

test("a second look at each instance of a recursive class keeps parsing linear, and the depth limit where it is", () => {
  const { A, count } = define(`
    export const count = { runs: 0 };
    @Validated export class A { @Is(() => ++count.runs > 0) n: number; next?: A;
      constructor(n: number, next?: A) { this.n = n + 1; this.next = next; Object.assign(this, {}); } }`);
  const chain = (length) => (length === 0 ? undefined : { n: 1, next: chain(length - 1) });
  expect(parseIssuesOf(A, chain(256))).toEqual([]);
  expect(count.runs).toBeLessThanOrEqual(256 * 3);
  expect(parseIssuesOf(A, chain(257))).toEqual([expect.stringMatching(/ Depth$/)]);
});

test.each([
  `class A { @Min(0) n = 0; tags: string[] = []; at = new Date(); note?: string; }`,
  `class A { constructor(@Min(0) readonly n: number, readonly tags: string[] = []) {} }`,
  `class A { @Min(0) n: number; size: number; constructor({ n, size = 1 }) { this.n = n; this.size = size; } }`,
  `class A { @Min(0) n = 0; tags!: string[]; constructor(p: { n?: number; tags: string[] }) { Object.assign(this, p); } }`,
  `class A { @Min(0) #n: number; constructor(n: number) { this.#n = n; } @Max(9) get n() { return this.#n; } }`,
  `class B { @Min(0) n = 0; } @Validated class A extends B { tags!: string[]; }`,
  `class B { at = new Date(); } @Validated class A extends B { constructor(readonly n: number) { super(); } }`,
  `class B { constructor(readonly tags: string[]) {} } @Validated class A extends B { constructor(tags: string[], readonly n: number) { super(tags); } }`,
])("nothing is checked again in %s", (source) => {
  const code = weave(`import { Max, Min, Validated } from "inlaid"; @Validated ${source} export { A };`);
  expect(code).not.toContain(`this["~walk"]`);
});
