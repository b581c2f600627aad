import { describe, expect, test } from "vitest";
import { verdict, weave } from "../support/weave.js";
import { api, define, defineFiles, issuesOf, parseIssuesOf } from "./support.js";

const messagesOf = (C, value, options) => api.validate(C, value, options).map(({ message }) => message);
const thrown = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
};

describe("Trim, ToLowerCase and ToUpperCase", () => {
  test("come before the constraints, wherever they stand", () => {
    const { A } = define(
      `export @Validated class A { @Email @Trim @ToLowerCase mail!: string; @ToUpperCase code?: string }`,
    );
    const data = Object.freeze({ mail: " Ann@Example.org\n" });
    expect({ ...api.parse(A, data) }).toStrictEqual({ mail: "ann@example.org" });
    expect({ ...new A({ ...data, code: "de" }) }).toStrictEqual({ mail: "ann@example.org", code: "DE" });
    expect(issuesOf(A, data)).toEqual(["mail Email"]);
    expect(parseIssuesOf(A, { mail: 5 })).toEqual(["mail Type"]);
  });

  test("change parameters, parameter properties, fields, accessors and setters", () => {
    const { A, B } = define(`
      export class A {
        @Trim @MaxLength(1) #hidden = " h ";
        @Trim @MaxLength(1) field: string;
        @Trim @MaxLength(1) accessor held = " a ";
        stored = "";
        constructor(@Trim @MaxLength(1) readonly own: string, text: string) { this.field = text; }
        @Trim set name(value: string) { this.stored = value; }
        echo(@Trim @NotEmpty text: string) { return text + this.#hidden; }
      }
      export class B extends A { constructor(@ToUpperCase readonly more: string) { super(more, more); } }`);
    const a = new A(" o ", " f ");
    expect([a.own, a.field, a.held]).toEqual(["o", "f", "a"]);
    a.held = " b ";
    a.name = " n ";
    expect([a.held, a.stored, a.echo(" e ")]).toEqual(["b", "n", "eh"]);
    expect(verdict(() => a.echo("  "))).toBe("text NotEmpty");
    expect({ ...new B(" m ") }).toMatchObject({ more: " M ", own: "M", field: "M" });
  });

  test("change elements in a copy", () => {
    const { A } = define(`
      export @Validated class A {
        @Each(Trim, NotEmpty) list!: string[];
        @Each(ToLowerCase) set?: Set<string>;
        @Each(Each(Trim)) map?: Map<string, string[]>;
        @Each(Trim) record?: Record<string, string | null>;
      }`);
    const data = { list: [" a "], set: ["A", "a"], map: { " k": [" v"] }, record: { a: " a", b: null } };
    const before = structuredClone(data);
    const changed = {
      list: ["a"],
      set: new Set(["a"]),
      map: new Map([[" k", ["v"]]]),
      record: { a: "a", b: null },
    };
    expect({ ...api.parse(A, data) }).toEqual(changed);
    expect({ ...new A({ list: data.list }) }).toStrictEqual({ list: ["a"] });
    expect(data).toEqual(before);
    expect(parseIssuesOf(A, { list: [" "] })).toEqual(["list.0 NotEmpty"]);
    expect(parseIssuesOf(A, { list: " " })).toEqual(["list Type"]);
  });

  test.each([
    ["woven in", "constraint(Trim, MaxLength(1))", {}],
    ["called", "constraint(Trim, Is((text: string) => text.length < 2))", {}],
    ["unread", "constraint(Trim, MaxLength(1))", { followImports: false }],
  ])("are part of a composed constraint that is %s", (_how, composed, options) => {
    const { A, B } = defineFiles(
      {
        "a.ts": `import { Short } from "./short";
          export @Validated class A { @Is(Short) one?: string; @Each(Is(Short)) many?: string[] }
          export class B { constructor(@Is(Short) readonly one: string) {} }`,
        "short.ts": `export const Short = ${composed};`,
      },
      { options },
    );
    const data = { one: " a ", many: [" b "] };
    for (const a of [api.parse(A, data), new A(data)]) expect({ ...a }).toEqual({ one: "a", many: ["b"] });
    expect(Object.keys(new A({}))).toEqual([]);
    expect(new B(" a ").one).toBe("a");
    expect(api.is(A, data)).toBe(false);
  });

  test("hold for a field that a subclass declares again", () => {
    const { B } = define(`
      @Validated class A { @Trim name!: string }
      export @Validated class B extends A { @MaxLength(1) declare name: string }`);
    expect([new B({ name: " a " }).name, api.parse(B, { name: " a " }).name]).toEqual(["a", "a"]);
  });

  test("leave a form's field of white space absent", () => {
    const { A } = define(`export @Validated({ coerce: true }) class A { @Trim @Email mail?: string }`);
    expect(Object.keys(api.parse(A, new URLSearchParams("mail=++")))).toEqual([]);
  });
});

describe("Transform", () => {
  const { A, Decimal } = define(`
    export class Decimal { constructor(readonly text: string) { if (!/^\\d+$/.test(text)) throw new Error("secret"); } }
    export @Validated class A {
      @Transform((text) => new Decimal(text)) price!: Decimal;
      @Transform((text) => text.split(",")) @Each(Trim, NotBlank) tags?: Set<string> | null;
      @Transform((seconds) => seconds * 1000) @Transform((time) => new Date(time).toISOString()) at?: Date;
    }`);

  test("comes first, and its result is converted and checked", () => {
    const a = api.parse(A, { price: "5", tags: "a, b", at: 1 });
    expect({ ...a }).toEqual({ price: new Decimal("5"), tags: new Set(["a", "b"]), at: new Date(1000) });
    expect(parseIssuesOf(A, { price: "5", tags: "a," })).toEqual(["tags.1 NotBlank"]);
  });

  test("gets no empty value, and no instance", () => {
    expect(parseIssuesOf(A, { tags: null })).toEqual(["price NotNull"]);
    const a = new A({ price: new Decimal("5") });
    expect(api.parse(A, a)).toBe(a);
    expect(issuesOf(A, { price: "5" })).toEqual(["price Type"]);
  });

  test("turns an exception into one issue that does not quote it", () => {
    expect(api.safeParse(A, { price: "x", tags: 5 }).issues).toEqual([
      { path: ["price"], constraint: "Transform", message: "price could not be read" },
      { path: ["tags"], constraint: "Transform", message: "tags could not be read" },
    ]);
  });

  test("works on a parameter, in a base of another file, and before a test of the class", () => {
    const { B } = defineFiles({
      "b.ts": `import { A } from "./a";
        export @Validated @Is((self: B) => self.n.toFixed() !== "3") class B extends A {}`,
      "a.ts": `export @Validated class A { constructor(@Transform(JSON.parse) @Min(0) readonly n: number) {} }`,
    });
    expect(api.parse(B, { n: "2" }).n).toBe(2);
    expect(["-1", "{", "3"].map((n) => parseIssuesOf(B, { n }))).toEqual([
      ["n Min"],
      ["n Transform"],
      ["Is"],
    ]);
  });
});

describe("When", () => {
  const { A } = define(`
    export @Validated class A {
      @When((self: A) => self.address.country === "DE", NotNull, MinLength(3)) @MaxLength(5) vat?: string;
      address!: { country: string };
    }`);
  const [de, fr] = [{ country: "DE" }, { country: "FR" }];

  test.each([
    [{ address: fr }, []],
    [{ address: fr, vat: "a" }, []],
    [{ address: fr, vat: 1 }, ["vat Type"]],
    [{ address: fr, vat: "abcdef" }, ["vat MaxLength"]],
    [{ address: de }, ["vat NotNull"]],
    [{ address: de, vat: null }, ["vat NotNull"]],
    [{ address: de, vat: 1 }, ["vat Type"]],
    [{ address: de, vat: "a" }, ["vat MinLength"]],
    [{ address: de, vat: "abc" }, []],
  ])("%j gives %j", (data, issues) => {
    expect([issuesOf(A, data), parseIssuesOf(A, data)]).toEqual([issues, issues]);
    expect(verdict(() => new A(data))).toBe(issues[0] ?? "ok");
  });

  test("does not run on an object that is malformed", () => {
    expect(issuesOf(A, {})).toEqual(["address NotNull"]);
  });

  test("sees defaults, and a field without a type is otherwise free", () => {
    const { B } = define(
      `export @Validated class B { @AssertTrue on = true; @When((self) => self.on, NotBlank) @Unchecked note; @When((self) => !self.on, NotBlank) @Unchecked other }`,
      { filename: "b.js" },
    );
    expect(parseIssuesOf(B, {})).toEqual(["note NotNull"]);
    expect(parseIssuesOf(B, { note: "a" })).toEqual([]);
  });

  test("has groups, elements and tests among its constraints, and works in rules", () => {
    const { B, R } = define(`
      export @Validated class B {
        on!: boolean;
        max!: { n: number };
        @When((self) => self.on, Each(Positive), Is((list: number[], self: B) => list.length <= self.max.n)) list!: number[];
        @When((self) => self.on, NotNull, { groups: ["new"] }) note?: string;
      }
      export const R = rules<{ on: boolean; n?: number }>({ n: [When((self) => self.on, NotNull)] });`);
    expect(issuesOf(B, { on: true, max: { n: 1 }, list: [0, 1] })).toEqual(["list.0 Positive", "list Is"]);
    expect(issuesOf(B, { on: true, list: [1] })).toEqual(["max NotNull"]);
    expect(parseIssuesOf(B, { on: true, max: { n: 1 }, list: [] }, { groups: ["new"] })).toEqual([
      "note NotNull",
    ]);
    expect([issuesOf(R, { on: true }), issuesOf(R, { on: false })]).toEqual([["n NotNull"], []]);
  });
});

describe("NotInput", () => {
  test("keeps a field from data, in subclasses too", () => {
    const { A, B } = define(`
      export @Validated class A { name!: string; @NotInput isAdmin = false; @NotInput id?: number }
      export @Validated({ unknown: "reject" }) class B extends A { isAdmin = true }`);
    const data = { name: "a", isAdmin: true, id: 1 };
    for (const a of [api.parse(A, data), new A(data)])
      expect({ ...a }).toStrictEqual({ name: "a", isAdmin: false });
    expect(parseIssuesOf(B, { name: "a", isAdmin: false })).toEqual(["isAdmin Unknown"]);
  });

  test("holds for a constructor that copies its object", () => {
    const { A } = define(`
      export @Validated class A {
        name!: string;
        @NotInput @Min(0) level = 0;
        constructor(props: Partial<A>) { Object.assign(this, props); }
      }`);
    expect({ ...api.parse(A, { name: "a", level: 9 }) }).toEqual({ name: "a", level: 0 });
    expect(verdict(() => new A({ level: -1 }))).toBe("level Min");
  });
});

test("an optional field of a base without a validator stays absent", () => {
  const { B } = define(`class A { name?: string } export @Validated class B extends A { mail?: string }`);
  expect({ name: "kept", ...api.parse(B, { mail: "a" }) }).toEqual({ name: "kept", mail: "a" });
});

describe("Label", () => {
  const options = {
    locales: ["en", "de"],
    messages: { en: { "form.first": "First name" }, de: { "form.first": "Vorname" } },
  };
  const { A } = defineFiles(
    {
      "a.ts": `import { Mail, Odd, text } from "./b";
        export @Validated @Is((self: A) => self.first !== "x", { path: "first" }) class A {
          @Label("{form.first}") @NotBlank first!: string;
          @Label("Tags") @Each(NotBlank) tags?: string[];
          @Label("E-mail") @Valid mails?: Mail[];
          @Label(text()) @Is(Odd) n?: number;
        }`,
      "b.ts": `export @Validated({ scalar: true }) class Mail { constructor(@Email readonly value: string) {} }
        export const Odd = constraint(Is((n: number) => n % 2 === 1));
        export const text = () => "Count";`,
    },
    { options },
  );

  test("names the member in messages, and leaves paths alone", () => {
    const issues = api.validate(A, { tags: [""], mails: ["x"], n: 2 });
    expect(issues.map(({ path, message }) => [path.join("."), message.split(/ (?:must|is) /)[0]])).toEqual([
      ["first", "First name"],
      ["tags.0", "Tags[0]"],
      ["mails.0", "E-mail[0]"],
      ["n", "Count"],
    ]);
    expect(messagesOf(A, { first: "x" })).toEqual([expect.stringMatching(/^First name /)]);
  });

  test("is in the language of the call, and of the constructor", () => {
    expect(messagesOf(A, { first: " " }, { locale: "de" })).toEqual([expect.stringMatching(/^Vorname /)]);
    expect(thrown(() => new A({ first: " " })).message).toBe("First name must not be blank");
    expect(thrown(() => new A({ first: "a", n: 2 })).issues).toMatchObject([
      { path: ["n"], message: "Count is not valid" },
    ]);
  });

  test("works on parameters and in rules, and makes no member required", () => {
    const { B, C, R } = define(`
      export class B { constructor(@Label("Age") @Min(0) age: number, @Label("Note") note: string) {} }
      export @Validated class C { @Label("First") first!: string }
      export const R = rules({ age: [Label("Age"), Min(0)] });`);
    expect(thrown(() => new B(-1)).message).toBe("Age must be greater than or equal to 0");
    expect(verdict(() => new B(1))).toBe("ok");
    expect([messagesOf(C, {}), messagesOf(R, {})]).toEqual([["First is required"], ["Age is required"]]);
  });
});

describe("a test that returns a string", () => {
  const { A } = define(`
    const short = (text: string) => text.length < 3 || \`\${text} is too long\`;
    export @Validated @Is((self: A) => (self.text === "no" ? "say yes" : true)) class A {
      @Is(short, { message: "unused" }) @Is((text: string) => text !== "" || "") text!: string;
    }`);

  test("fails with it, as it is", () => {
    expect(messagesOf(A, { text: "{name}" })).toEqual(["{name} is too long"]);
    expect(thrown(() => new A({ text: "abc" })).message).toBe("abc is too long");
    expect(messagesOf(A, { text: "no" })).toEqual(["say yes"]);
    expect([api.is(A, { text: "abc" }), api.is(A, { text: "ab" })]).toEqual([false, true]);
  });

  test("keeps the usual message if it is empty", () => {
    expect(messagesOf(A, { text: "" })).toEqual(["text is not valid"]);
  });

  test("costs a test nothing whose source shows a boolean", () => {
    const source = `import { Is } from "inlaid"; export class B { constructor(@Is((n: number) => n > 0) n: number) {} }`;
    expect(weave(source)).not.toContain("verdict");
  });
});

test("issues with a bigint survive JSON.stringify", () => {
  const { A } = define(`
    const limit = BigInt(9);
    export @Validated class A { @Min(5n) a!: bigint; @Max(limit) b!: bigint; @OneOf([1n]) c!: bigint }`);
  const data = { a: 1n, b: 10n, c: 2n };
  const issues = api.validate(A, data);
  expect(issues.map(({ params }) => params)).toEqual([{ min: 5n }, { max: 9n }, { values: [1n] }]);
  expect(JSON.parse(JSON.stringify(issues)).map(({ params }) => params)).toEqual([
    { min: "5" },
    { max: "9" },
    { values: ["1"] },
  ]);
  expect(JSON.stringify(thrown(() => new A(data)))).toContain('"min":"5"');
});
