import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { weave } from "../support/weave.js";
import { api, define, defineFiles, parseIssuesOf } from "./support.js";

const { parse } = api;
const query = (text) => new URLSearchParams(text);
const formOf = (fields) => {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
};
/** As Hono and Fastify hand a form over. */
const objectOf = (text) => {
  const form = query(text);
  return Object.fromEntries(
    [...form.keys()].map((name) => [name, form.getAll(name).length > 1 ? form.getAll(name) : form.get(name)]),
  );
};
const coercing = (members, before = "") =>
  define(`${before} @Validated({ coerce: true }) export class A { ${members} }`).A;

describe.each([
  ["URLSearchParams", query],
  ["FormData", (text) => formOf(query(text))],
  ["an object of strings", objectOf],
])("names in %s", (_title, make) => {
  const A = coercing(
    `filter?: Filter; ids?: number[]; rows?: { a: number; b?: string; on: boolean }[]; grid?: number[][];
     pair?: [string | undefined, number, Filter?]; stock?: Record<string, number>; byId?: Map<number, Set<string>>;
     boxes?: Record<string, boolean>; @Unchecked extra?: unknown; name?: string;`,
    "interface Filter { size?: number; tags?: string[] }",
  );

  test.each([
    ["filter[size]=3&ids[]=1&ids[]=2", { filter: { size: 3 }, ids: [1, 2] }],
    ["filter.size=3&filter[tags][]=a&filter.tags[]=b", { filter: { size: 3, tags: ["a", "b"] } }],
    ["filter.tags=a&filter.tags=b", { filter: { tags: ["a", "b"] } }],
    ["filter.size=&filter.tags[]=", {}],
    ["ids[10]=3&ids[9]=2&ids.0=1&ids[]=4&ids[5]=", { ids: [1, 2, 3, 4] }],
    ["ids=1&ids=2&ids[]=3", { ids: [1, 2, 3] }],
    [`ids[${"9".repeat(400)}]=3&ids[4294967294]=2&ids[007]=1`, { ids: [1, 2, 3] }],
    [
      "rows[1].a=2&rows[0][a]=1&rows[0].on=ON",
      {
        rows: [
          { a: 1, on: true },
          { a: 2, on: false },
        ],
      },
    ],
    [
      "rows[].a=1&rows[].b=x&rows[].a=2&rows[].b=y",
      {
        rows: [
          { a: 1, b: "x", on: false },
          { a: 2, b: "y", on: false },
        ],
      },
    ],
    [
      "grid[0][]=1&grid[0][]=2&grid[1]=3&grid[1][]=4",
      {
        grid: [
          [1, 2],
          [3, 4],
        ],
      },
    ],
    ["grid[0]=1&grid[1]=2&grid[1]=3", { grid: [[1], [2, 3]] }],
    ["pair[0]=&pair[1]=2&pair[2].size=3", { pair: [undefined, 2, { size: 3 }] }],
    ["pair[1]=2&pair[2]=", { pair: [undefined, 2] }],
    ["stock[0]=1&stock[a.b]=2&stock.c=3&stock.d=", { stock: { 0: 1, "a.b": 2, c: 3 } }],
    [
      "byId[7][]=a&byId[8]=b",
      {
        byId: new Map([
          [7, new Set("a")],
          [8, new Set("b")],
        ]),
      },
    ],
    ["boxes[a]=0&boxes[a]=1&boxes[b]=0", { boxes: { a: true, b: false } }],
    ["extra[a][]=1&extra.b.c=2", { extra: { a: ["1"], b: { c: "2" } } }],
    ["name[a]=1&other[a]=1&[ids]=1", {}],
  ])("%s", (text, expected) => expect({ ...parse(A, make(text)) }).toEqual(expected));

  test.each(
    [
      ["filter[size]=x", "filter.size Type"],
      ["rows[0].a=1&rows[7].b=x", "rows.1.a NotNull"],
      ["ids[length]=5", "ids.0 NotNull"],
      ["ids[-1]=5", "ids.0 NotNull"],
      ["ids[0=5", "ids.0 NotNull"],
      ["ids[0].a=5", "ids.0 Type"],
      ["stock[a][b]=1", "stock.a Type"],
      ["filter=x&filter.size=1", "filter Type"],
      [`extra${"[a]".repeat(256)}=1`, "Depth"],
      [`extra${".a".repeat(100_000)}=1`, "Depth"],
    ].map(([text, issue]) => [text.slice(0, 30), issue, text]),
  )("%s gives %s", (_start, issue, text) => expect(parseIssuesOf(A, make(text))).toEqual([issue]));

  test("a name may have 256 steps", () =>
    expect(JSON.stringify(parse(A, make(`extra${"[a]".repeat(255)}=1`)).extra)).toContain('{"a":"1"}'));

  test("a member's own name wins", () => {
    const B = coercing(
      `"a.b"!: number; a!: { b?: number; "c.d": number; c?: { d: number } }; "e[]"!: string; e?: string[]; "f.g"!: number[];`,
    );
    expect({ ...parse(B, make("a.b=1&a[b]=2&a.c.d=3&e[]=x&f.g[]=4")) }).toEqual({
      "a.b": 1,
      a: { b: 2, "c.d": 3 },
      "e[]": "x",
      "f.g": [4],
    });
  });

  test("no name reaches a prototype", () => {
    const steps = fc.constantFrom("__proto__", "constructor", "prototype", "toString", "polluted", "0", "");
    const names = fc
      .tuple(
        fc.constantFrom("filter", "ids", "rows", "stock", "byId", "extra", "__proto__", "constructor"),
        fc.array(
          fc.oneof(
            steps.map((step) => `.${step}`),
            steps.map((step) => `[${step}]`),
          ),
          { maxLength: 4 },
        ),
      )
      .map(([first, rest]) => `${first}${rest.join("")}=1`);
    const isClean = (value) =>
      Object(value) !== value ||
      ([A, Object, Array, Map].some((type) => Object.getPrototypeOf(value) === type.prototype) &&
        !Object.hasOwn(value, "__proto__") &&
        Object.values(value).every(isClean));
    const keys = () => [Object, Array, Function, A].map((type) => Reflect.ownKeys(type.prototype));
    const before = keys();
    const property = fc.property(fc.array(names, { maxLength: 3 }), (all) =>
      isClean(api.safeParse(A, make(all.join("&"))).data),
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(keys()).toEqual(before);
  });
});

test("a required group of checkboxes is there when none is ticked", () => {
  const A = coercing(
    "prefs!: { mail: boolean; note?: string; more: Days }; flags!: Record<string, boolean>; extra?: Days;",
    "@Validated class Days { monday!: boolean; hours!: number[]; }",
  );
  expect(parse(A, query(""))).toEqual({
    prefs: { mail: false, more: { monday: false, hours: [] } },
    flags: {},
  });
  const B = coercing(
    "a!: { on: boolean; name: string }; b!: Record<string, string>; c!: Loop;",
    "interface Loop { on: boolean; next: Loop }",
  );
  expect(parseIssuesOf(B, query(""))).toEqual(["a NotNull", "b NotNull", "c NotNull"]);
});

test("a row of `[]` ends where one of its names comes again", () => {
  const A = coercing("rows!: { a: number; on: boolean }[]");
  expect(parse(A, query("rows[].a=1&rows[].a=2&rows[].on=1")).rows).toEqual([
    { a: 1, on: false },
    { a: 2, on: true },
  ]);
});

describe.each(["@Validated", "@Validated({ coerce: true })"])("classes of other files with %s", (marker) => {
  const { Order, Line } = defineFiles({
    "order.ts": `import { Base, Line, Page, Count, Card, Cash } from "./parts"; export { Line };
      @Validated({ coerce: true, unknown: "reject" })
      export class Order { lines!: Line[]; page?: Page<{ n: number }>; count?: Count; pay?: Card | Cash; }`,
    "parts.ts": `import { Note } from "./note";
      ${marker} export class Base { @Is((id) => id > 0) id!: number; codes: number[] = []; }
      ${marker} export class Line extends Base { gift!: boolean; at?: Date; size?: { w: number }; note?: Note; count?: Count; }
      ${marker} export class Page<T> { items!: T[]; }
      ${marker} export class Card { kind!: "card"; digits!: number; }
      ${marker} export class Cash { kind!: "cash"; change!: boolean; }
      @Validated({ scalar: true }) export class Count { constructor(@Min(1) readonly n: number) {} }`,
    "note.ts": `import { Line } from "./parts"; ${marker} export class Note { stars!: number; about?: Line; }`,
  });

  test("are built from nested names", () => {
    const order = parse(
      Order,
      query(
        "lines[0].id=1&lines[0].codes[]=5&lines[0].at=2020-01-02&lines[0][size][w]=2&lines[0].count=6&lines[0].note.stars=3" +
          "&lines[0].note.about.id=4&lines[0].note.about.gift=on&page.items[0].n=7&count=8&pay.kind=card&pay.digits=9",
      ),
    );
    expect(order).toEqual({
      lines: [
        {
          id: 1,
          codes: [5],
          gift: false,
          at: new Date("2020-01-02"),
          size: { w: 2 },
          count: { n: 6 },
          note: { stars: 3, about: { id: 4, codes: [], gift: true } },
        },
      ],
      page: { items: [{ n: 7 }] },
      count: { n: 8 },
      pay: { kind: "card", digits: 9 },
    });
    expect(order.lines[0].note.about).toBeInstanceOf(Line);
  });

  test("report issues by path", () => {
    expect(parseIssuesOf(Order, query("lines[0].id=0&count=0&other[a]=1"))).toEqual([
      "lines.0.id Is",
      "count Min",
      "other[a] Unknown",
    ]);
    expect(parseIssuesOf(Order, query(`lines[0]${".note.about".repeat(5000)}.id=1`))).toEqual(["Depth"]);
  });
});

test("a class whose source is not read nests the rest of a name itself", () => {
  const { A } = defineFiles(
    {
      "a.ts": `import { B } from "./b"; @Validated({ coerce: true }) export class A { @Valid b!: B[]; }`,
      "b.ts": `@Validated({ coerce: true }) export class B { ids!: number[]; c!: { d: number }; }`,
    },
    { options: { followImports: false } },
  );
  expect(parse(A, query("b[0][ids][]=1&b[0][ids][]=2&b[0][c][d]=3"))).toEqual({
    b: [{ ids: [1, 2], c: { d: 3 } }],
  });
});

test("a base whose validator is called gets its nested inputs", () => {
  const { A } = defineFiles({
    "a.ts": `import { B } from "./b"; @Validated({ coerce: true, unknown: "reject" }) export class A extends B { n!: number; }`,
    "b.ts": `@Validated({ coerce: true }) export class B { @Is((ids) => ids.length > 0) ids!: number[]; }`,
  });
  expect(parse(A, query("n=1&ids[]=2"))).toEqual({ n: 1, ids: [2] });
});

test("JSON keeps its keys and its line breaks", () => {
  const A = coercing("hosts!: Record<string, { port: number }>; text!: string;");
  const data = { hosts: { "a.example": { port: 1 } }, text: "a\r\nb" };
  expect([parse(A, data), parse(A, { ...data, "hosts.b.port": 2 })]).toEqual([data, data]);
});

describe("an untouched file input", () => {
  const [none, empty] = [new File([], ""), new File([], "empty.txt")];
  const A = coercing(
    "@InstanceOf(File) photo!: File; @InstanceOf(File) scan?: File; @Each(InstanceOf(File)) pages!: File[];",
  );

  test.each([formOf, Object.fromEntries])("is absent", (make) => {
    const others = [
      ["scan", none],
      ["pages", none],
    ];
    expect(parseIssuesOf(A, make([["photo", none], ...others]))).toEqual(["photo NotNull"]);
    const { photo, ...rest } = parse(A, make([["photo", empty], ...others]));
    expect([photo.name, rest]).toEqual(["empty.txt", { pages: [] }]);
  });
});

test("a form's CRLF is one line break", () => {
  for (const more of ["", "tags?: string[]"]) {
    const A = coercing(`@MaxLength(3) text!: string; ${more}`);
    expect(parse(A, query("text=a%0D%0Ab")).text).toBe("a\nb");
  }
});

test("booleans are read in any letter case", () => {
  const A = coercing("debug!: boolean");
  const read = (debug) => api.safeParse(A, { debug }).data?.debug;
  expect(["True", "FALSE", "On", "nO", "Maybe"].map(read)).toEqual([true, false, true, false, undefined]);
});

test("only a class that can use them gets the helpers for forms", () => {
  const helpers = (options, member) =>
    weave(`import { Validated } from "inlaid"; @Validated(${options}) export class A { ${member} }`).match(
      /fromForm|fromNames|AnyCase/,
    )?.[0];
  expect([
    helpers("", "a!: Map<boolean, number[]>"),
    helpers("{ coerce: true }", "a!: number"),
    helpers("{ coerce: true }", "a!: number[]"),
  ]).toEqual([undefined, "fromForm", "fromNames"]);
});
