import { describe, expect, test } from "vitest";
import { verdict } from "../support/weave.js";
import { api, define, defineFiles, issuesOf, parseIssuesOf } from "./support.js";

const { parse, validate } = api;
const both = (C, value) => {
  expect(parseIssuesOf(C, value)).toEqual(issuesOf(C, value));
  return issuesOf(C, value);
};
const LINE = `@Validated export class Line { constructor(@NotBlank readonly sku: string) {} }`;

describe.each([
  ["its own file", (members) => define(`${LINE} @Validated export class Order { ${members} }`)],
  [
    "another file",
    (members) =>
      defineFiles({
        "order.ts": `import { Line } from "./line"; export { Line }; @Validated export class Order { ${members} }`,
        "line.ts": LINE,
      }),
  ],
])("a class of %s", (_where, withMembers) => {
  const { Order, Line } = withMembers(`
    @Valid one!: Line; @Valid list?: Line[][]; @Valid set?: Set<Line>; @Valid map?: Map<string, Line | null>;
    @Valid record?: Record<string, Line>; @Valid either?: string | Line; @Valid(() => Line) untyped?;`);
  const [good, bad, line] = [{ sku: "a" }, { sku: "" }, new Line("a")];

  test("is built, through every collection", () => {
    const order = parse(Order, {
      one: good,
      list: [[good]],
      set: [good],
      map: { a: good, b: null },
      record: { a: good },
      either: good,
      untyped: [good],
    });
    expect({ ...order }).toStrictEqual({
      one: line,
      list: [[line]],
      set: new Set([line]),
      map: new Map([
        ["a", line],
        ["b", null],
      ]),
      record: { a: line },
      either: line,
      untyped: [line],
    });
  });

  test("gives issues with whole paths", () => {
    expect(
      both(Order, {
        list: [[], [good, bad, null]],
        set: new Set([good, bad]),
        map: new Map([["k", bad]]),
        record: { r: [] },
        either: bad,
        untyped: bad,
      }),
    ).toEqual([
      "one NotNull",
      "list.1.1.sku NotBlank",
      "list.1.2 NotNull",
      "set.1.sku NotBlank",
      "map.k.sku NotBlank",
      "record.r Type",
      "either.sku NotBlank",
      "untyped.sku NotBlank",
    ]);
    expect(validate(Order, { one: 5, list: [[5]] }).map(({ message }) => message)).toEqual([
      "one must be an object",
      "list[0][0] must be an object",
    ]);
    expect(() => parse(Order, { one: bad, list: [[bad]] })).toThrow(
      "one.sku: sku must not be blank\nlist[0][0].sku: sku must not be blank",
    );
  });

  test("is descended into by the constructor", () => {
    expect(
      [{}, { one: line }, { one: line, list: [[bad]] }].map((props) => verdict(() => new Order(props))),
    ).toEqual(["one NotNull", "ok", "list.0.0.sku NotBlank"]);
  });
});

test("a class without a validator must be an instance already", () => {
  const { A, B, Money } = define(`
    export class Money { constructor(@Min(0) readonly cents: number) {} }
    @Validated export class A { price!: Money; }
    export class B { constructor(@Valid price: Money, Money?) {} }`);
  expect([both(A, { price: new Money(1) }), both(A, { price: { cents: 1 } })]).toEqual([[], ["price Type"]]);
  expect(verdict(() => new B(new Money(1)))).toBe("ok");
  expect(() => new B({ cents: 1 })).toThrow("price must be an instance of Money");
});

describe("types of the same file are followed", () => {
  const { A } = define(`
    enum Colour { Red = 1, Blue = "blue" }
    interface Named { name: string }
    interface Person extends Named { born?: Date }
    type Page<T> = { items: T[]; next: Page<T> | null };
    type Json = string | number | null | Json[] | { [key: string]: Json };
    type Pet = { kind: "cat"; lives: number } | { kind: "dog"; tricks: string[] };
    @Validated export class A {
      colour?: Colour; page?: Page<Person>; json?: Json; pet?: Pet; loose?: { a: number } | { b: Date };
      same?: string[] | number[]; @Each(NotNull) pair?: [string, number?]; part?: Partial<Pick<Person, "name">>; all?: Record<"a" | "b", number>;
    }`);

  test.each([
    [{ colour: 1 }, []],
    [{ colour: "Red" }, ["colour Type"]],
    [
      { page: { items: [], next: { items: [{ name: 1 }] } } },
      ["page.next.items.0.name Type", "page.next.next NotNull"],
    ],
    [{ json: { a: [1, { b: null }] } }, []],
    [{ json: { a: [1, { b: true }] } }, ["json.a.1.b Type"]],
    [{ pet: { kind: "dog", tricks: [1] } }, ["pet.tricks.0 Type"]],
    [{ pet: { kind: "fish" } }, ["pet Type"]],
    [{ loose: { b: new Date() } }, []],
    [{ loose: { a: "1" } }, ["loose Type"]],
    [{ same: [1, 2] }, []],
    [{ same: [1, "2"] }, ["same Type"]],
    [{ pair: [1, "a"] }, ["pair.0 Type", "pair.1 Type"]],
    [{ part: {} }, []],
    [{ all: { a: 1, c: 2 } }, ["all.b NotNull", "all.c Type"]],
  ])("%j", (data, expected) => expect(both(A, data)).toEqual(expected));

  test("and converted, without their other keys", () => {
    const { page, loose } = parse(A, {
      page: { items: [{ name: "a", born: "2020-01-01", x: 1 }], next: null },
      loose: { b: "2020-01-01" },
    });
    const born = new Date("2020-01-01");
    expect([page, loose]).toStrictEqual([{ items: [{ name: "a", born }], next: null }, { b: born }]);
  });
});

describe.each([
  ["one file", (base, heirs) => define(`${base} ${heirs}`)],
  [
    "two files",
    (base, heirs) =>
      defineFiles({
        "heirs.ts": `import { Base } from "./base"; export { Base }; ${heirs}`,
        "base.ts": base,
      }),
  ],
])("inheritance in %s", (_where, join) => {
  test("of fields", () => {
    const { Base, Heir, Holder } = join(
      `@Validated export class Base { @MinLength(3) name!: string; at?: Date; }`,
      `@Validated({ unknown: "reject" }) export class Heir extends Base { @Min(1) level!: number; @Contains("a") declare name: string; }
       @Validated export class Holder { @Valid held!: Base; }`,
    );
    const heir = parse(Heir, { name: "abc", level: 1, at: "2020-01-01" });
    expect([heir instanceof Heir, { ...heir }]).toEqual([
      true,
      { name: "abc", level: 1, at: new Date("2020-01-01") },
    ]);
    expect(both(Heir, { name: "b", level: 0, x: 1 }).toSorted()).toEqual([
      "level Min",
      "name Contains",
      "name MinLength",
      "x Unknown",
    ]);
    expect(both(Heir, { level: 1 })).toEqual(["name NotNull"]);
    heir.level = 0;
    expect([issuesOf(Base, heir), issuesOf(Holder, { held: heir })]).toEqual([
      ["level Min"],
      ["held.level Min"],
    ]);
  });

  test("of parameters", () => {
    const { Heir, Fixed, Silent } = join(
      `@Validated export class Base { constructor(@NotBlank readonly name: string, @NotBlank readonly role: string) {} }`,
      `@Validated export class Heir extends Base { constructor(name: string, @Min(1) readonly level: number, role = "user") { super(name, role); } }
       @Validated export class Fixed extends Base { constructor(name: string) { super(name, "admin"); } }
       @Validated export class Silent extends Base { @Min(1) level = 1; }`,
    );
    expect({ ...parse(Heir, { name: "a", level: 1 }) }).toEqual({ name: "a", level: 1, role: "user" });
    expect(both(Heir, { name: "", level: 0 })).toEqual(["name NotBlank", "level Min"]);
    expect([both(Fixed, { name: "a", role: "" }), both(Fixed, {})]).toEqual([[], ["name NotNull"]]);
    expect(issuesOf(Fixed, Object.assign(new Fixed("a"), { role: "" }))).toEqual(["role NotBlank"]);
    expect({ ...parse(Silent, { name: "a", role: "b", level: 2 }) }).toEqual({
      name: "a",
      role: "b",
      level: 2,
    });
    expect({ ...new Silent("a", "b") }).toEqual({ name: "a", role: "b", level: 1 });
    expect(both(Silent, { name: "a", level: 0 })).toEqual(["role NotNull", "level Min"]);
  });

  test("of a scalar", () => {
    const { Work } = join(
      `@Validated({ scalar: true }) export class Base { constructor(@Email readonly text: string) {} }`,
      `@Validated({ scalar: true }) export class Work extends Base {}`,
    );
    expect([parse(Work, "a@b.c") instanceof Work, both(Work, "a")]).toEqual([true, ["Email"]]);
  });
});

test("a base of the same file needs no @Validated", () => {
  const { A } = define(
    `class Base { @Min(0) n = 0; } @Validated export class A extends Base { s!: string; }`,
  );
  expect([parse(A, { n: 2, s: "" }).n, both(A, { n: -1 }), verdict(() => new A({ n: -1 }))]).toEqual([
    2,
    ["n Min", "s NotNull"],
    "n Min",
  ]);
});

test("modules may import each other", () => {
  const { Author } = defineFiles({
    "author.ts": `import { Book } from "./book"; @Validated export class Author { @Valid books!: Book[]; }`,
    "book.ts": `import { Author } from "./author"; @Validated export class Book { @NotBlank title!: string; @Valid author?: Author; }`,
  });
  const author = { books: [] };
  author.books.push({ title: "", author });
  expect(issuesOf(Author, author)).toEqual(["books.0.title NotBlank"]);
  expect(parse(Author, { books: [{ title: "a", author: { books: [] } }] }).books[0].author).toBeInstanceOf(
    Author,
  );
});

describe("limits", () => {
  const { Node, List } = define(`
    @Validated export class Node { @Min(0) n = 0; next?: Node; others?: Node[]; }
    @Validated export class List { @Each(Min(0)) items!: number[]; }`);
  const chain = (length) => Array.from({ length }).reduce((next) => ({ next }), undefined);

  test("nesting past 256 gives one issue", () => {
    expect(both(Node, chain(256))).toEqual([]);
    for (const data of [chain(257), chain(100_000), { others: [chain(300), chain(300)] }]) {
      expect(both(Node, data)).toEqual([expect.stringMatching(/ Depth$/)]);
    }
  });

  test("a cycle ends, and cannot be parsed", () => {
    const node = { n: -1 };
    node.next = { next: node };
    expect([issuesOf(Node, node), parseIssuesOf(Node, node)]).toEqual([
      ["n Min"],
      ["n Min", "next.next Depth"],
    ]);
  });

  test("an object is visited once, however many paths lead to it", () => {
    let reads = 0;
    const shared = Array.from({ length: 100 }).reduce(
      (next) => ({
        next,
        others: [next],
        get n() {
          return ++reads;
        },
      }),
      {},
    );
    expect([api.is(Node, shared), validate(Node, shared), parse(Node, shared).n > 0, reads]).toEqual([
      true,
      [],
      true,
      300,
    ]);
  });

  test("collection stops at 1,000 issues", () => {
    expect(both(List, { items: Array(1e6).fill(-1) })).toHaveLength(1000);
  });
});

describe("rules", () => {
  const { ItemRules, Typed, Box } = define(`
    export const ItemRules = rules({
      id: [Min(1), Is((id, item) => id !== item.not)],
      tags: [Each(NotBlank, Is((tag) => tag !== "bad"))],
      parent: [Optional, Valid(() => ItemRules)],
    });
    interface Note { text?: string; other: number }
    export const Typed = rules<Note>({ text: [MaxLength(1)] });
    @Validated export class Box { @Valid(() => ItemRules) items!: unknown[]; }`);

  test("check fields, elements and themselves", () => {
    const item = { id: 1, tags: [] };
    expect(issuesOf(ItemRules, Object.assign(item, { parent: item }))).toEqual([]);
    expect(issuesOf(ItemRules, { id: 2, not: 2, tags: ["", "bad"], parent: { id: 0 } }).toSorted()).toEqual([
      "id Is",
      "parent.id Min",
      "parent.tags NotNull",
      "tags.0 NotBlank",
      "tags.1 Is",
    ]);
  });

  test("follow a type of the same file", () => {
    expect([{}, { text: null }, { text: [] }].map((note) => issuesOf(Typed, note))).toEqual([
      [],
      ["text NotNull"],
      ["text Type"],
    ]);
  });

  test("are taken by Valid, and leave parsed data as it is", () => {
    const item = { id: 1, tags: [], more: true };
    expect([parse(Box, { items: [item] }).items[0], both(Box, { items: [{ id: 1 }] })]).toEqual([
      item,
      ["items.0.tags NotNull"],
    ]);
  });
});
