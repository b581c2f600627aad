import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EXPORTS } from "../../src/plugin/read/imports.ts";
import { api, defineFiles, issuesOf, parseIssuesOf } from "../data/support.js";
import { babel7, babel8 } from "../support/babel.js";
import { buildErrors, buildWarnings, compile, loadFiles, verdict, weave } from "../support/weave.js";

const OURS = `import { ${EXPORTS.join(", ")} } from "inlaid";\n`;
const MONEY = `@Validated export class Money { @Min(0) cents!: number }`;

describe("a declaration in another file", () => {
  test("lists the keys of props", () => {
    const { User } = defineFiles({
      "a.ts": `import { Props } from "./b";
        @Validated export class User { @Email private _email: string; constructor(p: Props) { this._email = p.email } }`,
      "b.ts": `export interface Props { email: string }`,
    });
    expect([issuesOf(User, {}), issuesOf(User, { email: "a" })]).toEqual([
      ["email NotNull"],
      ["email Email"],
    ]);
  });

  test.each([
    "constructor(protected readonly props: T) {}",
    "readonly props: T; protected constructor(props: T) { this.props = Object.freeze(props); }",
  ])("gives its constructor and takes its arguments: %s", (members) => {
    const { Money, Coin } = defineFiles({
      "a.ts": `import { ValueObject } from "./b";
        @Validated export class Money extends ValueObject<{ n: number }> { @Min(0) get n() { return this.props.n } }
        @Validated export class Coin extends ValueObject<{ n: number }> {
          private constructor(props: { n: number }) { super(props); }
          @Min(0) get value() { return this.props.n }
        }`,
      "b.ts": `export abstract class ValueObject<T> { ${members} }`,
    });
    for (const type of [Money, Coin]) {
      expect([issuesOf(type, { n: -1 }), issuesOf(type, {})]).toEqual([["n Min"], ["n NotNull"]]);
      expect(api.parse(type, { n: 1 })).toBeInstanceOf(type);
      expect(api.parse(type, { n: 1, more: 2 }).props).toEqual({ n: 1 });
      expect(api.parse(type, { props: { n: 1 } }).props).toEqual({ n: 1 });
    }
  });

  test("has fields that are inputs only if it is @Validated, and a warning says so", () => {
    const files = (mark) => ({
      "a.ts": `${OURS}import { Query } from "./b"; @Validated export class Search extends Query { text?: string }`,
      "b.ts": `${OURS}${mark} export class Query { @Max(100) limit = 20; isAdmin = false }`,
    });
    const warnings = (mark) => buildWarnings(files(mark)["a.ts"], { files: files(mark) });
    expect(warnings("")).toEqual([expect.stringContaining("Add @Validated to Query.")]);
    expect({ ...api.parse(loadFiles(files("")).Search, { limit: 1e9, isAdmin: true }) }).toMatchObject({
      limit: 20,
      isAdmin: false,
    });
    expect(warnings("@Validated")).toEqual([]);
    expect(issuesOf(loadFiles(files("@Validated")).Search, { limit: 1e9 })).toEqual(["limit Max"]);
  });

  test("is checked before a test sees it, and decides presence, conversion and the member of a union", () => {
    const { A, Form } = defineFiles({
      "a.ts": `import type { Money, Timestamp, Nullable, Paid, Cancelled, Event } from "./b"; import { Level } from "./b";
        @Validated export class A {
          @Is((m: Money) => m.cents < 1e6) price?: Money; @Past at?: Timestamp; @MaxLength(9) note: Nullable<string>;
          p?: Paid | Cancelled; e?: Event;
        }
        @Validated({ coerce: true }) export class Form { level!: Level }`,
      "b.ts": `${MONEY} export type Timestamp = Date; export type Nullable<T> = T | null; export enum Level { Low, High }
        @Validated export class Paid { readonly type = "paid"; @Min(1) sum!: number }
        @Validated export class Cancelled { readonly type = "cancelled"; constructor(readonly why: string) {} }
        export type Event = Paid | Cancelled;`,
    });
    const paid = { type: "paid", sum: 0 };
    expect(parseIssuesOf(A, { price: { cents: -5 }, note: null, p: paid, e: paid })).toEqual([
      "price.cents Min",
      "p.sum Min",
      "e.sum Min",
    ]);
    expect(api.parse(A, { at: "2020-01-01T00:00:00Z", note: null }).at).toEqual(new Date("2020-01-01"));
    expect(api.parse(Form, new URLSearchParams("level=1")).level).toBe(1);
  });

  test("is a composed constraint without constraintsFrom, even for a file that does not import inlaid", () => {
    const { User } = loadFiles({
      "a.ts": `import { Username, UpTo } from "./index"; export class User { constructor(@Username readonly name: string, @UpTo(3) readonly n: number) {} }`,
      "index.ts": `export * from "./b";`,
      "b.ts": `${OURS}export const Username = constraint(NotBlank); export const UpTo = (n: number) => constraint(Max(n));`,
    });
    expect(
      [
        ["", 1],
        ["a", 4],
        ["a", 3],
      ].map((args) => verdict(() => new User(...args))),
    ).toEqual(["name NotBlank", "n Max", "ok"]);
  });

  test("is a generic class that keeps its own validator", () => {
    const { Holder, Users } = defineFiles({
      "a.ts": `import { Page } from "./b"; ${MONEY}
        @Validated export class Holder { p!: Page<Money> } @Validated export class Users extends Page<Money> {}`,
      "b.ts": `@Validated export class Page<T> { @Is((items: T[]) => items.length < 2) items!: T[] }`,
    });
    expect(issuesOf(Holder, { p: { items: [{ cents: -1 }] } })).toEqual(["p.items.0.cents Min"]);
    expect(issuesOf(Users, { items: [{ cents: -1 }] })).toEqual(["items.0.cents Min"]);
    expect(issuesOf(Users, { items: [{ cents: 1 }, { cents: 1 }] })).toEqual(["items Is"]);
  });
});

test.each([
  [7, babel7, "assert"],
  [8, babel8(), "with"],
])("Babel %i reads a file with import attributes, and prints nothing", (_, babel, keyword) => {
  const warn = vi.spyOn(console, "warn");
  onTestFinished(() => warn.mockRestore());
  const files = {
    "b.ts": `import data from "./data.json" ${keyword} { type: "json" }; export type Id = number;`,
  };
  const source = `${OURS}import type { Id } from "./b"; @Validated export class A { id!: Id }`;
  expect(buildErrors(source, { babel, files })).toEqual([]);
  expect(warn).not.toHaveBeenCalled();
});

test.each([7, 8])("a package's declarations are read under Babel %i", (major) => {
  const source = `${OURS}import { Role, $Enums, Entity, type Decimal } from "./client";
    @Validated export class A extends Entity<{ n: number }> { role!: Role; other!: $Enums.Role; kind!: import("./client").Kind; price?: Decimal }`;
  const files = {
    "client.d.ts": `export namespace $Enums { export const Role: { USER: "USER"; ADMIN: "ADMIN" }; export type Role = (typeof Role)[keyof typeof Role] }
      export type Role = $Enums.Role; export const Role: typeof $Enums.Role;
      export declare enum Kind { A = "a" }
      export declare class Decimal { private d; }
      export declare abstract class Entity<P> { protected readonly props: P; constructor(props: P); }`,
  };
  class Decimal {}
  class Entity {
    constructor(props) {
      this.props = props;
    }
  }
  const { A } = new Function(
    "module",
    "exports",
    "require",
    `${weave(source, { files, babel: major === 7 ? babel7 : babel8(), after: [(major === 7 ? babel7 : babel8()).load("plugin-transform-modules-commonjs")] })}; return exports;`,
  )({}, {}, () => ({ Decimal, Entity }));
  expect(parseIssuesOf(A, { role: "ROOT", other: "x", kind: "A", price: {} })).toEqual([
    "n NotNull",
    "role Type",
    "other Type",
    "kind Type",
    "price Type",
  ]);
  expect(api.parse(A, { n: 1, role: "USER", other: "ADMIN", kind: "a", price: new Decimal() }).props.n).toBe(
    1,
  );
});

test("a global class must be an instance", () => {
  const { A } = defineFiles({ "a.ts": `@Validated export class A { link!: URL }` });
  expect([
    issuesOf(A, { link: "https://a.example" }),
    issuesOf(A, { link: new URL("https://a.example") }),
  ]).toEqual([["link Type"], []]);
});

test("what TypeScript allows for a constrained member still passes", () => {
  const { A } = defineFiles({
    "a.ts": `import type { Flags, Point, Shape, Counts, Partly } from "./b";
      @Validated({ unknown: "reject" }) export class A {
        @Min(0) flags?: Flags; @Is(() => true) point?: Point; @Is(() => true) shape?: Shape;
        @Is(() => true) counts?: Counts; @NotEmpty partly?: Partly;
      }`,
    "b.ts": `import type { Far } from "nowhere";
      export enum Flags { A = 1, B = 2 } export class Point { x = 0 } export interface Shape { n: number }
      export type Counts = Record<"a", number>; export type Partly = Far[];`,
  });
  expect(
    issuesOf(A, { flags: 3, point: { x: 1 }, shape: { n: 1, more: 1 }, counts: { a: 1, b: 1 }, partly: [1] }),
  ).toEqual([]);
  expect(issuesOf(A, { flags: 9, point: "1", shape: {}, counts: {} })).toEqual([
    "flags Type",
    "point Type",
    "shape.n NotNull",
    "counts.a NotNull",
  ]);
});

describe("circles", () => {
  test.each(["order.ts", "customer.ts"])("of classes that hold each other load from %s", (entry) => {
    const files = {
      "order.ts": `import type { Customer } from "./customer"; @Validated export class Order { @Min(1) n!: number; customer?: Customer }`,
      "customer.ts": `import type { Order } from "./order"; @Validated export class Customer { orders!: Order[] }`,
    };
    const { Customer } = defineFiles({
      "main.ts": `import "./${entry}"; export * from "./customer";`,
      ...files,
    });
    expect(issuesOf(Customer, { orders: [{ n: 1, customer: { orders: [{ n: 0 }] } }] })).toEqual([
      "orders.0.customer.orders.0.n Min",
    ]);
  });

  test.each(["entity", "user"])("of a base that holds its subclass load from %s", (entry) => {
    const { Entity, User } = defineFiles({
      "main.ts": `import "./${entry}"; export * from "./entity"; export * from "./user";`,
      "entity.ts": `import type { User } from "./user"; @Validated export class Entity { by?: User }`,
      "user.ts": `import { Entity } from "./entity"; @Validated export class User extends Entity { @Email mail!: string }`,
    });
    expect(issuesOf(Entity, { by: { mail: "a" } })).toEqual(["by.mail Email"]);
    expect(api.parse(Entity, { by: { mail: "a@example.org" } }).by).toBeInstanceOf(User);
  });

  test("that an added import would break are not closed", () => {
    const files = {
      "a.ts": `${OURS}import type { B } from "./b"; export const LIMIT = [1].length; @Validated export class A { b!: B }`,
      "b.ts": `${OURS}import { LIMIT } from "./a"; @Validated export class B { @Max(LIMIT) n!: number }`,
    };
    expect(buildErrors(files["a.ts"], { filename: "a.ts", files }).join()).toContain(
      "would close a circle of modules",
    );
  });

  test("of export * and of aliases end", () => {
    const files = {
      "b.ts": `export * from "./c"; export { Loop } from "./c";`,
      "c.ts": `export * from "./b"; export { Loop } from "./b"; export type Id = number;`,
    };
    const errors = (name) =>
      buildErrors(`${OURS}import { ${name} } from "./b"; @Validated class A { x!: ${name} }`, {
        files,
      }).join();
    expect(errors("Id")).toBe("");
    expect([errors("Missing"), errors("Loop")]).toEqual([
      expect.stringContaining("./b.ts exports no Missing"),
      expect.stringContaining("exports no Loop"),
    ]);
  });
});

test.each([
  [{}, 'the import of "./b" leads to no file'],
  [{ "b.ts": "export type T = {{" }, "./b.ts cannot be parsed"],
  [{ "b.ts": "\nexport interface T { a: ReturnType<typeof f> }" }, "`typeof f` in ./b.ts, line 2"],
  [{ "b.ts": "class Hidden {} export type T = Hidden[];" }, "exports the class Hidden of ./b.ts"],
])("an error says what could not be read: %j", (files, says) => {
  const source = (decorator) =>
    `${OURS}import type { T } from "./b"; @Validated class A { ${decorator} x!: T }`;
  expect(buildErrors(source(""), { files }).join()).toContain(says);
  expect(buildErrors(source("@Is(() => true)"), { files })).toEqual([]);
});

describe("the files that are read", () => {
  const files = {
    "index.ts": `export * from "./other.js"; export * from "./model/money.js"; export * from "./id.js";`,
    "other.ts": `export type Other = string;`,
    "id.ts": `export type Id = string;`,
    "model/money.ts": OURS + MONEY,
  };
  const source = `${OURS}import type { Id, Money, Other } from "./index.js";
    @Validated export class A { id!: Id; price!: Money; method(other: Other) {} }`;

  test("are those on the way to a checked type, and a class is imported from its own", () => {
    const { code, metadata } = compile(source, { files });
    expect(
      metadata.inlaid.dependencies.map((path) => path.slice(process.cwd().length + 1)).toSorted(),
    ).toEqual(["id.ts", "index.ts", "model/money.ts"]);
    expect(code).toContain('import { Money as _Money } from "./model/money.js";');
  });

  test("are read again once they have changed", () => {
    expect(weave(source, { files })).toContain('typeof id !== "string"');
    const moved = { ...files, "id.ts": "", "other.ts": "export type Id = number;" };
    expect(weave(source, { files: moved })).toContain('typeof id !== "number"');
  });

  test("are none with followImports: false", () => {
    expect(buildErrors(source, { files, options: { followImports: false } })).toHaveLength(2);
  });
});

test("@InstanceOf keeps its own issue", () => {
  const { A } = defineFiles({
    "a.ts": `import { Dec } from "./b"; @Validated export class A { @InstanceOf(Dec) @Is((d: Dec) => d.gte(0)) x!: Dec }`,
    "b.ts": `export class Dec { gte() { return true; } }`,
  });
  expect(issuesOf(A, { x: "1" })).toEqual(["x InstanceOf"]);
});
