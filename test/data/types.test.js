import Ajv2020 from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { babel7, babel8 } from "../support/babel.js";
import { buildErrors, buildWarnings } from "../support/weave.js";
import { api, define, issuesOf, parseIssuesOf } from "./support.js";

/** The issues of data, having made sure that parsing finds the same. */
function judge(type, data) {
  const issues = issuesOf(type, data);
  expect(parseIssuesOf(type, data)).toEqual(issues);
  return issues;
}

describe("a union of classes", () => {
  test("is told apart by an enum's members", () => {
    const { Order, Card } = define(`
      enum K { Cash = "cash", Card = "card" }
      @Validated class Cash { readonly kind = K.Cash }
      @Validated export class Card { readonly kind = K.Card; @CreditCard no!: string }
      @Validated export class Order { pay!: Cash | Card }`);
    expect(judge(Order, { pay: { kind: "card", no: "junk" } })).toEqual(["pay.no CreditCard"]);
    expect(judge(Order, { pay: { kind: "cheque" } })).toEqual(["pay Type"]);
    expect(api.parse(Order, { pay: { kind: "card", no: "4111111111111111" } }).pay).toBeInstanceOf(Card);
  });

  test.each([
    [`readonly type = "a";`, `readonly type = "b";`],
    [`get type() { return "a" as const; }`, `get type(): "b" { return "b"; }`],
    [`readonly type = TAGS.a;`, `readonly type = B_TAG;`],
  ])("is told apart by a tag that is no input: %s", (first, second) => {
    const { Log, A, B } = define(`
      const TAGS = { a: "a" } as const;
      const B_TAG = "b";
      @Validated({ unknown: "reject" }) export class A { ${first} constructor(readonly id: string) {} }
      @Validated({ unknown: "reject" }) export class B { ${second} constructor(readonly id: string, readonly n: number) {} }
      @Validated export class Log { e!: A | B }`);
    expect(api.parse(Log, { e: { type: "b", id: "1", n: 2 } }).e).toBeInstanceOf(B);
    expect(api.parse(Log, { e: { id: "1" } }).e).toBeInstanceOf(A);
    expect(judge(Log, { e: { type: "b", id: "1" } })).toEqual(["e.n NotNull"]);
    expect(judge(Log, { e: { type: "c", id: "1" } })).toEqual(["e Type"]);
  });

  test("tries only the classes whose tag fits, where two share one", () => {
    const { Log, C } = define(`
      @Validated class A { readonly type = "a"; constructor(readonly id: string) {} }
      @Validated class B { readonly type = "b"; constructor(readonly n: number) {} }
      @Validated export class C { readonly type = "b"; constructor(readonly id: string) {} }
      @Validated export class Log { e!: A | B | C }`);
    expect(api.parse(Log, { e: { type: "b", id: "1" } }).e).toBeInstanceOf(C);
    expect(judge(Log, { e: { type: "a", n: 1 } })).toEqual(["e Type"]);
  });
});

describe.each([
  ["T extends Row", "items!: T[];"],
  ["T", "items!: T[];"],
  ["T", "#own = 1; @Min(0) get own() { return this.#own; } @NotEmpty items!: T[];"],
  ["T extends Row", "@Min(0) #own = 1; items!: T[];"],
  ["T extends Row", "constructor(readonly items: T[]) {}"],
  ["T", "items: T[]; constructor(props: { items: T[] }) { this.items = props.items; }"],
])("Page<%s> { %s }", (parameter, body) => {
  const { Page, User, Users, Holder, Again } = define(`
    interface Row { id: string }
    @Validated({ jsonSchema: true }) export class User { id!: string; @Email mail!: string }
    @Validated({ jsonSchema: true }) export class Page<${parameter}> { ${body} }
    @Validated({ jsonSchema: true }) export class Users extends Page<User> {}
    @Validated class Middle<U extends Row> extends Page<U> {}
    @Validated export class Again extends Middle<User> {}
    @Validated({ jsonSchema: true }) export class Holder { p!: Page<User> }`);
  const good = { items: [{ id: "1", mail: "a@example.org" }] };
  const bad = { items: [{ id: "1", mail: "a" }] };

  test("takes its argument in a subclass", () => {
    for (const type of [Users, Again]) {
      expect(judge(type, bad)).toEqual(["items.0.mail Email"]);
      expect(api.parse(type, good).items[0]).toEqual(api.parse(User, good.items[0]));
      expect(api.parse(type, good).items[0]).toBeInstanceOf(User);
    }
  });

  test("takes its argument in a member's type", () => {
    expect(judge(Holder, { p: bad })).toEqual(["p.items.0.mail Email"]);
    expect(judge(Holder, { p: {} })).toEqual(["p.items NotNull"]);
    const holder = api.parse(Holder, { p: good });
    expect([holder.p.constructor, holder.p.items[0].constructor]).toEqual([Page, User]);
    holder.p.items[0].mail = "a";
    expect(issuesOf(Holder, holder)).toEqual(["p.items.0.mail Email"]);
  });

  test("has it in its schema", () => {
    const fits = (type, data) =>
      new Ajv2020({ strict: false, logger: false }).validate(api.jsonSchema(type), data);
    expect([fits(Users, good), fits(Users, bad)]).toEqual([true, false]);
    expect([fits(Holder, { p: good }), fits(Holder, { p: bad })]).toEqual([true, false]);
  });

  test("asks no more than its bound of itself", () => {
    expect(judge(Page, bad)).toEqual([]);
  });
});

test("a generic class may hold itself, and an argument decides presence", () => {
  const { Holder } = define(`
    @Validated class Tree<T> { value!: T; children?: Tree<T>[] }
    @Validated export class Holder { days?: Tree<Date>; notes?: Tree<string | null> }`);
  const { days } = api.parse(Holder, { days: { value: "2020-01-01", children: [{ value: "2020-01-02" }] } });
  expect(days.children[0].value).toEqual(new Date("2020-01-02"));
  expect(judge(Holder, { notes: { value: null, children: [{}, { value: 1 }] } })).toEqual([
    "notes.children.0.value NotNull",
    "notes.children.1.value Type",
  ]);
  const loop = { value: "a", children: [] };
  loop.children.push(loop);
  expect(issuesOf(Holder, { notes: loop })).toEqual([]);
});

test("an abstract class takes its abstract fields from data, and needs a subclass for its methods", () => {
  const { Holder, Square, Named } = define(`
    @Validated abstract class Shape { abstract area(): number }
    export class Square extends Shape { area() { return 1; } }
    @Validated abstract class Thing { abstract name: string; @Min(0) size = 0 }
    @Validated export class Named extends Thing { get name() { return "fixed"; } }
    @Validated export class Holder { shape?: Shape; thing?: Thing }`);
  expect(judge(Holder, { shape: {}, thing: {} })).toEqual(["shape Type", "thing.name NotNull"]);
  expect(api.parse(Holder, { shape: new Square(), thing: { name: "a" } }).thing.name).toBe("a");
  expect(api.parse(Named, { name: "other" }).name).toBe("fixed");
});

describe.each([
  [7, () => babel7],
  [8, babel8],
])("under Babel %i", (_major, babel) => {
  test.each([
    [`enum F { Email = "email" } interface T { [F.Email]: string }`, { email: "a" }, [{}, { email: 1 }]],
    [
      `type T = { [K in "a" | "b"]: { kind: K } }`,
      { a: { kind: "a" }, b: { kind: "b" } },
      [{ a: { kind: "b" }, b: { kind: "a" } }],
    ],
    [
      `interface T { get a(): string; set b(n: number) }`,
      { a: "x", b: 1 },
      [
        { a: 1, b: 1 },
        { a: "x", b: "" },
      ],
    ],
    [
      `interface T { id: string; [key: string]: string | number }`,
      { id: "1", more: 2 },
      [{ id: 1 }, { id: "1", more: true }],
    ],
    ["type T = `user_${number}`", "user_12", ["user_", "user_x", "admin_1", 12]],
    ["type T = Uppercase<string>", "AB", ["Ab"]],
    ["type T = Record<number, boolean>", { 1: true }, [{ a: true }]],
    [`type T = Record<string, string> | { a: number }`, { a: 1 }, [{ a: true }]],
    [`namespace A.B { export type C = 1 } namespace A.B { export type D = C[] } type T = A.B.D`, [1], [[2]]],
    [`type T = [string, ...[number, boolean?]]`, ["a", 1], [["a"], ["a", 1, 1], ["a", 1, true, 1]]],
    [`type T = Extract<{ k: "a"; n: number } | { k: "b" }, { k: "a" }>`, { k: "a", n: 1 }, [{ k: "b" }]],
    [
      `type Deep<X> = X extends object ? { [K in keyof X]?: Deep<X[K]> } : X; interface N { n: number; next: N } type T = Deep<N>`,
      { next: { next: {} } },
      [{ next: { n: "" } }],
    ],
    [`interface Box<X> { inner?: X } type T = Box<T>`, { inner: { inner: {} } }, [{ inner: { inner: 1 } }]],
    [`interface J { j?: 1 } interface T extends J { by: keyof T }`, { by: "j" }, [{ by: "other" }]],
    [`type T = { n: number; m: T["n"] }`, { n: 1, m: 2 }, [{ n: 1, m: "" }]],
    [
      `@Validated class T { n?: number; by!: keyof T; m?: T["n"] }`,
      { by: "n" },
      [{ by: "x" }, { by: "n", m: "" }],
    ],
    [`const LIST = ["a"]; type T = (typeof LIST)[number]`, "other", [1]],
    [
      `declare enum D { A = 1, B = A << 1 } interface I extends J { d: D } interface J { j: 1 } type T = I`,
      { d: 2, j: 1 },
      [{ d: 3, j: 1 }, { d: 2 }],
    ],
  ])("%s", (declarations, good, bad) => {
    const { Holder } = define(`${declarations};\n@Validated export class Holder { value!: T }`, {
      babel: babel(),
    });
    expect(judge(Holder, { value: good })).toEqual([]);
    expect(api.parse(Holder, { value: good }).value).toEqual(good);
    for (const value of bad) expect(judge(Holder, { value }), JSON.stringify(value)).not.toEqual([]);
  });
});

test("a class in a namespace is named from where the check stands", () => {
  const { Holder } = define(`
    namespace Shop { @Validated export class Line { @Min(1) n!: number } export type Lines = Line[] }
    @Validated export class Holder { lines!: Shop.Lines }`);
  expect(judge(Holder, { lines: [{ n: 0 }] })).toEqual(["lines.0.n Min"]);
});

test.each([
  "ArrayLike<User>",
  "Awaited<User>",
  "PromiseLike<User>",
  "AmbientThing",
  "Iterable<User>[]",
  "Space.Thing",
])("@Valid on %s is refused, since no value has that name", (type) => {
  const source = `import { Valid, Validated } from "inlaid";
      namespace Space { export interface Thing { (): void } }
      @Validated class User { id!: string }
      @Validated export class Holder { @Valid value!: ${type} }`;
  expect(buildErrors(source).join()).toContain("@Valid cannot tell what to descend into");
});

test.each([
  [`import { Key } from "some-package"; interface T { [Key.A]: string }`, "error"],
  [`type T = [...string[], number]`, "error"],
  [`import type { Key } from "some-package"; type T = Record<Key, number>`, "warning"],
  [`import type { Brand } from "some-package"; type T = string & Brand<"id">`, "warning"],
])("%s does not pass in silence", (declarations, expected) => {
  const source = `import { Validated } from "inlaid"; ${declarations};\n@Validated export class Holder { value!: T }`;
  expect(expected === "error" ? buildErrors(source) : buildWarnings(source)).toHaveLength(1);
});

test.each([
  ["type Email = { to: string }; @Validated export class A { @Email from!: string; mail!: Email }"],
  ["export interface Email { to: string } @Validated export class A { @Email from!: string; mail!: Email }"],
  [
    `interface Mailer { Email(Min: number): void; [Max: string]: unknown }
    declare function send<Email>(Min: Email): void;
    @Validated export class A { @Email from!: string; mail!: { to: string } }`,
  ],
])("a type may use the name of a decorator: %s", (source) => {
  const { A } = define(source);
  expect(issuesOf(A, { from: "ada@example.org", mail: { to: "" } })).toEqual([]);
  expect(issuesOf(A, { from: "ada", mail: { to: 1 } })).toEqual(["from Email", "mail.to Type"]);
});

test.each([
  ["type T = string | T[] | readonly T[] | { [key: string]: T }", [{ a: ["x"] }], [{ a: [1] }]],
  ["type T = number[] | T[]", [[1], [[2]]], [1, [2]]],
  ["type T = Record<string, number> | { [key: string]: T }", { a: { b: 1 } }, { a: { b: 1 }, c: 1 }],
])("a union of alike collections may hold itself: %s", (alias, good, bad) => {
  const { A } = define(`${alias}; @Validated({ jsonSchema: true }) export class A { value!: T }`);
  expect([good, bad].map((value) => judge(A, { value }))).toEqual([[], ["value Type"]]);
  const fits = new Ajv2020({ strict: false }).compile(api.jsonSchema(A));
  expect([good, bad].map((value) => fits({ value }))).toEqual([true, false]);
});
