import { describe, expect, test, vi } from "vitest";
import { brief, verdict, weave } from "../support/weave.js";
import { api, define, issuesOf, parseIssuesOf } from "./support.js";

const { parse, safeParse, validate } = api;

describe.each([
  ["no constructor", `@Email email!: string; @Min(0) age: number = 7; nick?: string;`],
  [
    "positional parameters",
    `constructor(@Email readonly email: string, @Min(0) readonly age = 7, readonly nick?: string) {}`,
  ],
  [
    "a private constructor",
    `private constructor(@Email public email: string, @Min(0) public age = 7, public nick?: string) {}`,
  ],
  [
    "parameters that set fields",
    `@Email email: string; @Min(0) age: number; nick?: string;
    constructor(email: string, age = 7, nick?: string) { this.email = email; this.age = age; this.nick = nick; }`,
  ],
  [
    "props",
    `@Email email!: string; @Min(0) age = 7; nick?: string; constructor(props: Partial<User>) { Object.assign(this, props); }`,
  ],
  [
    "destructured props",
    `@Email email: string; @Min(0) age: number; nick?: string;
    constructor({ email, age = 7, nick }) { this.email = email; this.age = age; this.nick = nick; }`,
  ],
])("a class with %s", (_form, members) => {
  const { User } = define(`@Validated export class User { ${members} }`);

  test("is parsed, with defaults, and without other keys", () => {
    const user = parse(
      User,
      JSON.parse(`{ "email": "a@b.c", "admin": true, "__proto__": { "admin": true } }`),
    );
    expect(Object.getPrototypeOf(user)).toBe(User.prototype);
    expect(user).toEqual({ email: "a@b.c", age: 7 });
    expect(parse(User, user)).toBe(user);
  });

  test("gives every issue", () => {
    const bad = { email: "a", age: -1, nick: 5 };
    const expected = ["email Email", "age Min", "nick Type"];
    expect([issuesOf(User, bad), parseIssuesOf(User, bad)]).toEqual([expected, expected]);
    expect(issuesOf(User, { age: null })).toEqual(["email NotNull", "age NotNull"]);
    expect(() => parse(User, bad)).toThrow(
      /^email: email must .*\nage: age must .*\nnick: nick must be a string$/,
    );
  });

  test("checks an instance again", () => {
    const user = Object.assign(parse(User, { email: "a@b.c" }), { email: "", age: undefined });
    expect(issuesOf(User, user)).toEqual(["email Email", "age NotNull"]);
  });

  test("runs a check once when it parses", () => {
    const spy = vi.spyOn(RegExp.prototype, "test");
    parse(User, { email: "once@b.c" });
    const runs = spy.mock.calls.filter(([text]) => text === "once@b.c").length;
    spy.mockRestore();
    expect(runs).toBe(1);
  });

  test.each([null, undefined, [], "text", 5, () => {}])("refuses %s", (value) => {
    expect([issuesOf(User, value), parseIssuesOf(User, value)]).toEqual([["Type"], ["Type"]]);
  });
});

describe("no caller can make an unchecked instance", () => {
  test("by passing more arguments", () => {
    const { A } = define(`@Validated export class A { constructor(@Min(0) readonly n: number) {} }`);
    expect([true, {}, A, undefined].map((proof) => verdict(() => new A(-1, proof)))).toEqual(
      Array(4).fill("n Min"),
    );
  });

  test("from inside a constructor that parse has called", () => {
    const { A } = define(
      `@Validated export class A { constructor(@Min(0) readonly n: number) { if (n === 1) new A(-1); } }`,
    );
    expect(parseIssuesOf(A, { n: 1 })).toEqual(["n Min"]);
  });

  test("through a constructor that changes what was checked", () => {
    const { A } = define(
      `@Validated export class A { @Min(0) n!: number; constructor(props) { props.n -= 5; Object.assign(this, props); } }`,
    );
    expect([parseIssuesOf(A, { n: 5 }), parseIssuesOf(A, { n: 4 })]).toEqual([[], ["n Min"]]);
  });

  test("through a getter that changes its answer", () => {
    const { A } = define(`@Validated export class A { @Each(Min(0)) list!: number[]; }`);
    let reads = 0;
    const list = Object.defineProperty([0], 0, { get: () => (reads++ === 0 ? 1 : -1) });
    expect(parse(A, { list }).list).toEqual([1]);
  });

  test("through a default, or by choosing groups", () => {
    const { A } = define(
      `@Validated export class A { constructor(@Min(0) a: number, @Min(0) b: number = -a) {} }`,
    );
    expect(parseIssuesOf(A, { a: 1 })).toEqual(["b Min"]);
    expect(parseIssuesOf(A, { a: -1, b: 1 }, { groups: ["other"] })).toEqual(["a Min"]);
  });
});

describe("what plain data has not", () => {
  const { Range: Span } = define(`
    @Validated
    @Is((span) => span.from <= span.to, { path: "to" })
    @Is((span) => span.middle() !== 5)
    class Span {
      @Min(1) #width: number;
      @Max(100) get end() { return this.to; }
      constructor(readonly from: number, readonly to: number, @NotBlank label: string) { this.#width = to - from; }
      middle() { return (this.from + this.to) / 2; }
      shrink() { this.#width = 0; }
    }
    export { Span as Range };`);
  const data = (from, to, label = "a") => ({ from, to, label });

  test("is left to the constructor, whose issues parse reports", () => {
    expect([data(1, 1), data(1, 101), data(4, 6)].map((value) => issuesOf(Span, value))).toEqual([
      [],
      [],
      [],
    ]);
    expect([data(1, 1), data(1, 101), data(4, 6)].map((value) => parseIssuesOf(Span, value))).toEqual([
      ["width Min"],
      ["end Max"],
      ["Is"],
    ]);
  });

  test("is checked on an instance", () => {
    const span = Object.assign(new Span(1, 2, "a"), { to: 101 });
    span.shrink();
    expect(issuesOf(Span, span)).toEqual(["width Min", "end Max"]);
    expect(issuesOf(Span, Object.create(Span.prototype))).toEqual(["Type"]);
  });

  test("a test on the class runs whenever what it reads is well formed", () => {
    expect(issuesOf(Span, data(2, 1, ""))).toEqual(["label NotBlank", "to Is"]);
    expect(parseIssuesOf(Span, data(2, 1, 5))).toEqual(["label Type", "to Is"]);
    expect(issuesOf(Span, data(Symbol(), 1))).toEqual(["from Type"]);
  });
});

test("a member's test gets converted siblings, once they are known to be sound", () => {
  const { A } = define(
    `@Validated export class A { @Is((end, a) => end.getTime() > a.start.getTime()) end!: Date; start!: Date; }`,
  );
  expect(parseIssuesOf(A, { end: "2020-01-01", start: "2021-01-01" })).toEqual(["end Is"]);
  expect(issuesOf(A, { end: new Date(), start: 5 })).toEqual(["start Type"]);
});

test("a constructor's other exceptions go on", () => {
  const { A } = define(
    `@Validated export class A { constructor(n: number) { throw new RangeError("mine"); } }`,
  );
  expect(() => safeParse(A, { n: 1 })).toThrow(RangeError);
});

test("an input may have a name that every object inherits", () => {
  const { A } = define(
    `@Validated export class A { @NotBlank valueOf?: string; "first-name"!: string; default = 1; }`,
  );
  expect({ ...parse(A, { "first-name": "a" }) }).toEqual({ "first-name": "a", default: 1 });
});

describe("conversion", () => {
  const { A } = define(`
    @Validated export class A {
      at?: Date; big?: bigint; @Size({ max: 1 }) set?: Set<Date>; map?: Map<number, bigint[]>;
      record?: Record<string, Date>; pair?: [string, Date]; either?: string | Date;
    }`);
  const day = new Date("2020-01-01T00:00:00Z");

  test("is done by parse alone, on a copy", () => {
    const data = {
      at: "2020-01-01T01:00:00+01:00",
      big: "-12",
      set: ["2020-01-01"],
      map: { 1: ["2"] },
      record: { a: "2020-01-01" },
      pair: ["2020-01-01", "2020-01-01"],
      either: "2020-01-01",
    };
    const before = structuredClone(data);
    expect(parse(A, data)).toEqual({
      at: day,
      big: -12n,
      set: new Set([day]),
      map: new Map([[1, [2n]]]),
      record: { a: day },
      pair: ["2020-01-01", day],
      either: "2020-01-01",
    });
    expect(data).toEqual(before);
    expect(issuesOf(A, data)).toEqual([
      "at Type",
      "big Type",
      "set Type",
      "map Type",
      "record.a Type",
      "pair.1 Type",
    ]);
  });

  test.each([
    { at: "2023-02-29" },
    { at: "yesterday" },
    { at: 0 },
    { big: "1.5" },
    { big: "" },
    { big: 1 },
    { set: "a" },
    { map: [] },
    { pair: ["a"] },
  ])("does not stretch to %j", (data) =>
    expect(parseIssuesOf(A, data)).toEqual([`${Object.keys(data)} Type`]),
  );

  test("drops __proto__ from a record", () => {
    const { record } = parse(A, JSON.parse(`{ "record": { "__proto__": "2020-01-01" } }`));
    expect([Object.getPrototypeOf(record), Object.keys(record)]).toEqual([Object.prototype, []]);
  });
});

describe("coerce", () => {
  const { Search } = define(`
    @Validated({ coerce: true }) export class Search {
      @Min(1) page!: number; size = 20; exact!: boolean; tags!: string[]; ids?: Set<number>; note!: string | null; sort?: 1 | -1;
    }`);
  const form = (query) => {
    const data = new FormData();
    for (const [key, value] of new URLSearchParams(query)) data.append(key, value);
    return data;
  };

  test.each([form, (query) => new URLSearchParams(query)])("reads a form", (make) => {
    expect(
      parse(Search, make("page=2&size=&exact=false&exact=on&tags=a&ids=1&ids=2&note=&sort=-1&__proto__=x")),
    ).toEqual({
      page: 2,
      size: 20,
      exact: true,
      tags: ["a"],
      ids: new Set([1, 2]),
      note: null,
      sort: -1,
    });
    expect(parse(Search, make("page=1&note=x"))).toEqual({
      page: 1,
      size: 20,
      exact: false,
      tags: [],
      note: "x",
    });
  });

  test.each([
    ["", "NotNull"],
    [" ", "Type"],
    ["0x10", "Type"],
    ["1e999", "Type"],
    ["1px", "Type"],
    [["1", "2"], "Type"],
    ["0", "Min"],
  ])("page=%j fails %s", (page, constraint) =>
    expect(parseIssuesOf(Search, { page, note: null })).toEqual([`page ${constraint}`]),
  );

  test("is for parse alone", () => {
    expect(issuesOf(Search, { page: "1", exact: true, tags: [], note: null })).toEqual(["page Type"]);
  });
});

test('unknown: "reject" reports other keys, in interfaces too', () => {
  const { A } = define(`@Validated({ unknown: "reject" }) export class A { a?: { b: number }; }`);
  const data = JSON.parse(`{ "a": { "b": 1, "c": 2 }, "toString": 1, "__proto__": {} }`);
  const expected = ["a.c Unknown", "toString Unknown", "__proto__ Unknown"];
  expect([issuesOf(A, data), parseIssuesOf(A, data)]).toEqual([expected, expected]);
});

test("a scalar is parsed from its bare value, and named by its holder", () => {
  const { Mail, User } = define(`
    @Validated({ scalar: true }) export class Mail { constructor(@Email readonly text: string) {} }
    @Validated export class User { contact!: Mail; others: Mail[] = []; }`);
  expect(parse(User, { contact: "a@b.c", others: [new Mail("d@e.f")] })).toStrictEqual(
    new User({ contact: new Mail("a@b.c"), others: [new Mail("d@e.f")] }),
  );
  expect(validate(User, { contact: "a", others: [1] }).map(({ path, message }) => [path, message])).toEqual([
    [["contact"], "contact must be a valid email address"],
    [["others", 0], "others[0] must be a string"],
  ]);
  expect([issuesOf(Mail, "a@b.c"), issuesOf(Mail, { text: "a@b.c" }), issuesOf(Mail, null)]).toEqual([
    [],
    ["Type"],
    ["NotNull"],
  ]);
});

describe("groups", () => {
  const { A } = define(`
    @Validated export class A {
      @Null({ groups: ["create"] }) @NotNull({ groups: ["update"] }) id?: number;
      @NotBlank @MinLength(8, { groups: ["strict"] }) password!: string;
      @Email({ groups: ["default", "contact"] }) email!: string;
    }`);
  const of = (value, ...groups) => brief(validate(A, value, { groups }));

  test("are exactly those listed", () => {
    expect(of({ id: 1, password: "" }, "create")).toEqual(["id Null"]);
    expect(of({}, "update")).toEqual(["id NotNull"]);
    expect(of({ password: "", email: "" }, "strict")).toEqual(["password MinLength"]);
    expect(of({ password: 5 }, "contact")).toEqual(["email NotNull"]);
    expect(of({ password: "", email: "" }, "default", "strict")).toEqual([
      "password NotBlank",
      "password MinLength",
      "email Email",
    ]);
  });

  test("are not a constructor's or a plain call's concern", () => {
    const data = { id: 1, password: "a", email: "a@b.c" };
    expect([verdict(() => new A(data)), issuesOf(A, data)]).toEqual(["ok", []]);
    expect(verdict(() => new A({ ...data, email: "" }))).toBe("email Email");
    expect(parseIssuesOf(A, data, { groups: ["strict"] })).toEqual(["password MinLength"]);
  });
});

test("a call chooses its language", () => {
  const { A } = define(`@Validated export class A { @NotBlank a!: string; @Min(0) b = 0; }`, {
    options: { locales: ["fr", "de", "pt-BR"] },
  });
  const message = (locale) => validate(A, { a: "" }, { locale })[0].message;
  expect(new Set(["fr", "de", "pt-br"].map(message)).size).toBe(3);
  expect(["de-AT", "DE_at"].map(message)).toEqual([message("de"), message("de")]);
  expect([undefined, "en", "constructor", 5].map(message)).toEqual(Array(4).fill(message("fr")));
  expect(() => new A({ a: "" })).toThrow(message("fr"));
});

describe("a class that lacks something says so", () => {
  const { Plain, Heir, Unparsed } = define(`
    export class Plain { constructor(@Min(0) n: number) {} }
    @Validated({ parse: false }) export class Unparsed { @Min(0) n!: number; }
    export class Heir extends Unparsed { @Max(1) m = 0; }`);

  test.each(Object.keys(api))("%s without @Validated", (name) => {
    for (const Class of [Plain, Heir, undefined])
      expect(() => api[name](Class, {})).toThrow(/has no validator.*@Validated/);
  });

  test("parse and jsonSchema", () => {
    expect(issuesOf(Unparsed, { n: -1 })).toEqual(["n Min"]);
    expect(() => parse(Unparsed, { n: 1 })).toThrow("parse: false");
    expect(() => api.jsonSchema(Unparsed)).toThrow("jsonSchema: true");
  });
});

test("a class grows by nothing from its neighbour's @Validated", () => {
  const plain = `export class A { constructor(@Min(0) n: number) {} }`;
  const classOf = (source) =>
    /export class A \{[^]*?\n\}/.exec(weave(`import { Min, Validated } from "inlaid"; ${source}`))[0];
  expect(classOf(`${plain} @Validated class B extends A {}`)).toBe(classOf(plain));
});

test("an anonymous class keeps its name", () => {
  const {
    default: Default,
    A,
    make,
  } = define(`
    export default @Validated class { n!: number }
    export const A = @Validated class { n!: number }, make = () => @Validated class { n!: number };`);
  expect([Default, A, make()].map((Class) => [Class.name, parse(Class, { n: 1 }).n])).toEqual([
    ["default", 1],
    ["A", 1],
    ["", 1],
  ]);
});

test("a class's test whose reads cannot be seen may call methods", () => {
  const { Open, Closed } = define(`
    const fits = (box) => box.fits();
    @Validated @Is((box) => fits(box)) export class Open { n!: number; fits() { return this.n > 0; } }
    @Validated @Is((box) => fits(box)) export class Closed { #limit = 0; n!: number; fits() { return this.n > this.#limit; } }`);
  expect([issuesOf(Open, { n: 1 }), issuesOf(Open, { n: 0 }), issuesOf(Closed, { n: 0 })]).toEqual([
    [],
    ["Is"],
    [],
  ]);
  expect([parseIssuesOf(Closed, { n: 1 }), parseIssuesOf(Closed, { n: 0 })]).toEqual([[], ["Is"]]);
});

test("a type that comes from an initial value is checked in full", () => {
  const { A } = define(
    `enum Role { User = "user", Admin = "admin" } @Validated export class A { role = Role.User; tags = ["x"]; }`,
  );
  expect([issuesOf(A, { role: "admin", tags: [] }), issuesOf(A, { role: "root", tags: [1] })]).toEqual([
    [],
    ["role Type", "tags.0 Type"],
  ]);
  expect(() => define(`@Validated export class A { ids = new Set([1]); }`)).toThrow("would go unchecked");
});

test("a test sees the literal default of an input that is left out", () => {
  const { A } = define(`@Validated @Is((a) => a.low < a.high) export class A { low!: number; high = 10; }`);
  expect([issuesOf(A, { low: 9 }), issuesOf(A, { low: 11 }), parseIssuesOf(A, { low: 11 })]).toEqual([
    [],
    ["Is"],
    ["Is"],
  ]);
});

test("a built-in object is not data for a class", () => {
  const { A } = define(`@Validated export class A { x?: string; }`);
  for (const value of [Promise.resolve({}), new Map(), new Date(), new URLSearchParams("x=1")]) {
    expect([issuesOf(A, value), parseIssuesOf(A, value)]).toEqual([["Type"], ["Type"]]);
  }
  expect(
    [Object.create(null), new (class {})(), { constructor: 1 }].map((value) => issuesOf(A, value)),
  ).toEqual([[], [], []]);
});

test.each([undefined, { Red: 1 }])("@Valid on an import that is no class says so", (Far) => {
  const { A } = define(`import { Far } from "far"; @Validated export class A { @Valid a!: Far; }`, {
    modules: { far: { Far } },
  });
  expect(() => validate(A, { a: 1 })).toThrow("not a class");
});
