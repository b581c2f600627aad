import { describe, expect, test } from "vitest";
import { api, define, defineFiles, issuesOf, parseIssuesOf } from "./support.js";

const USER = `
  const LONGEST = Number("5");
  const isKind = (text: string) => text !== "rude";
  @Validated export class Address { @MinLength(2) city!: string }
  @Validated @Is((user: User) => user.name !== "never") export class User {
    @Uuid @Is(Boolean) id!: string;
    @Trim @NotBlank @MaxLength(LONGEST) @Is(isKind) @Label("Name") name!: string;
    @Min(0) age = 18;
    @Email mail?: string;
    @Transform((text) => String(text).split(",")) @Each(NotBlank) tags: string[] = [];
    address?: Address;
    @NotInput isAdmin = false;
    get shout() { return this.name.toUpperCase(); }
    greet() {}
  }`;
const VIEWS = `
  export const Patch = validated<Partial<User>>();
  export const Full = validated<Required<User>>();
  export const Some = validated<Pick<User, "name" | "age" | "tags">>();
  export const Rest = validated<Omit<User, "id">>();
  export const Both = validated<Partial<Omit<User, "id">> & Pick<User, "id">>();
  type Loose<T> = { [K in keyof T]?: T[K] | null };
  export const Nullable = validated<Loose<Pick<User, "name" | "mail">>>();
  export const Flags = validated<{ [K in keyof Pick<User, "name">]: boolean }>();
  @Validated export class Change { @Positive version!: number; changes!: Partial<User>; more?: Pick<User, "name">[] }`;
const ID = "123e4567-e89b-42d3-a456-426614174000";

describe.each([
  ["in one file", () => define(USER + VIEWS)],
  ["before the class", () => define(VIEWS + USER)],
  [
    "across files",
    () =>
      defineFiles({
        "main.ts": `import type { User } from "./user"; export { Address } from "./user"; ${VIEWS}`,
        "user.ts": USER,
      }),
  ],
])("types made of a class, %s", (_where, build) => {
  const { Patch, Full, Some, Rest, Both, Nullable, Flags, Change, Address } = build();

  test("Partial keeps what is absent absent, and gives a plain object", () => {
    expect(api.parse(Patch, {})).toStrictEqual({});
    expect(api.parse(Patch, { name: " Al ", age: undefined })).toStrictEqual({ name: "Al" });
  });

  test("Partial keeps the constraints", () => {
    expect(parseIssuesOf(Patch, { id: "x", name: "too long", age: -1, mail: "no" })).toEqual([
      "id Uuid",
      "name MaxLength",
      "age Min",
      "mail Email",
    ]);
    expect(issuesOf(Patch, { name: "rude" })).toEqual(["name Is"]);
    expect(api.validate(Patch, { name: "" })[0].message).toMatch(/^Name /);
    expect(api.validate(Patch, { name: null })[0].message).toBe("Name must not be null");
  });

  test("transforms run and nested classes are built", () => {
    const patch = api.parse(Patch, { tags: "a,b", address: { city: "Oslo" } });
    expect(patch.tags).toEqual(["a", "b"]);
    expect(patch.address).toBeInstanceOf(Address);
    expect(parseIssuesOf(Patch, { address: { city: "O" } })).toEqual(["address.city MinLength"]);
  });

  test("only inputs are taken, and the class's own test does not run", () => {
    const data = { name: "never", isAdmin: true, shout: "x", greet: 1 };
    expect(api.parse(Patch, data)).toStrictEqual({ name: "never" });
  });

  test("Required asks for what had a default or a question mark", () => {
    expect(parseIssuesOf(Full, { id: ID, name: "Al", age: 1, tags: "a" })).toEqual([
      "mail NotNull",
      "address NotNull",
    ]);
  });

  test("Pick and Omit keep defaults, and make them anew", () => {
    const [first, second] = [1, 2].map(() => api.parse(Some, { name: "Al", id: ID }));
    expect(first).toStrictEqual({ name: "Al", age: 18, tags: [] });
    expect(first.tags).not.toBe(second.tags);
    expect(parseIssuesOf(Rest, { id: "dropped" })).toEqual(["name NotNull"]);
  });

  test("intersections and mapped types keep the constraints of what they keep", () => {
    expect(parseIssuesOf(Both, { age: -1 })).toEqual(["age Min", "id NotNull"]);
    expect(api.parse(Nullable, { name: null })).toStrictEqual({ name: null });
    expect(parseIssuesOf(Nullable, { name: "rude", mail: "no" })).toEqual(["name Is", "mail Email"]);
    expect(api.parse(Flags, { name: true })).toStrictEqual({ name: true });
  });

  test("such a type stands in a field", () => {
    const data = { version: 1, changes: { name: "too long" }, more: [{ name: "rude" }] };
    expect(parseIssuesOf(Change, data)).toEqual(["changes.name MaxLength", "more.0.name Is"]);
    expect(api.parse(Change, { version: 1, changes: { age: 3 } }).changes).toStrictEqual({ age: 3 });
  });

  test("the caller's data stays as it is", () => {
    const data = Object.freeze({ name: " Al ", tags: "a" });
    expect(api.parse(Patch, data)).toStrictEqual({ name: "Al", tags: ["a"] });
  });
});

describe("tests that read other members", () => {
  const { Patch } = define(`
    @Validated class Stay {
      from!: number;
      @Is((to, self) => to > self.from) to!: number;
      business = false;
      @When((self) => self.business, NotNull) vat?: string;
    }
    export const Patch = validated<Partial<Stay>>();`);

  test("run where those are given", () => {
    expect(issuesOf(Patch, { from: 2, to: 1 })).toEqual(["to Is"]);
    expect(issuesOf(Patch, { to: 1 })).toEqual([]);
    expect(issuesOf(Patch, { business: true, vat: "x" })).toEqual([]);
  });
});

describe("other classes", () => {
  test("inherited inputs and constructor parameters count", () => {
    const { Patch } = defineFiles({
      "main.ts": `import { Pet } from "./pet"; export const Patch = validated<Partial<Pet>>();`,
      "pet.ts": `import { Named } from "./named";
        @Validated export class Pet extends Named { @Is((legs) => legs % 2 === 0) legs!: number }`,
      "named.ts": `@Validated export class Named { @Is((name) => name !== "x") name!: string }`,
    });
    expect(parseIssuesOf(Patch, { name: "x", legs: 3 })).toEqual(["name Is", "legs Is"]);
    const { Of } =
      define(`class Money { constructor(@Positive readonly cents: number, private secret = 1) {} }
      export const Of = validated<Partial<Money>>();`);
    expect(parseIssuesOf(Of, { cents: 0, secret: "any" })).toEqual(["cents Positive"]);
  });

  test("a function of a class in a circle of imports is looked up when it is needed", () => {
    const { Patch } = defineFiles({
      "main.ts": `import "./pet"; export { Patch } from "./patch";`,
      "patch.ts": `import { Pet } from "./pet"; export const Patch = validated<Partial<Pet>>();`,
      "pet.ts": `import "./patch"; @Validated export class Pet { @Is(Boolean) legs!: number }`,
    });
    expect(issuesOf(Patch, { legs: 0 })).toEqual(["legs Is"]);
  });

  test("a generic class has its argument", () => {
    const { Patch } = define(`@Validated class Page<T> { @Size({ max: 1 }) items!: T[] }
      export const Patch = validated<Partial<Page<number>>>();`);
    expect(parseIssuesOf(Patch, { items: ["a"] })).toEqual(["items.0 Type"]);
    expect(parseIssuesOf(Patch, { items: [1, 2] })).toEqual(["items Size"]);
  });

  test("a class holds a Partial of itself", () => {
    const { Node } = define(`@Validated export class Node { @Min(1) size!: number; next?: Partial<Node> }`);
    expect(parseIssuesOf(Node, { size: 1, next: { next: { size: 0 } } })).toEqual(["next.next.size Min"]);
  });

  test.each(["Partial<User>", 'Omit<User, "id">', 'Pick<User, "name">'])("a constructor takes %s", (type) => {
    const { User } = define(`@Validated export class User {
      id = "new";
      @NotBlank name!: string;
      constructor(props: ${type}) { Object.assign(this, props); }
    }`);
    expect({ ...api.parse(User, { name: "Al" }) }).toEqual({ id: "new", name: "Al" });
    expect(parseIssuesOf(User, { name: "" })).toEqual(["name NotBlank"]);
    expect(api.parse(User, { name: "Al", id: "given" }).id).toBe(type === "Partial<User>" ? "given" : "new");
  });

  test("a constructor takes a Pick of another class", () => {
    const { Badge } = define(`@Validated class User { @NotBlank name!: string; @Min(0) age!: number }
      @Validated export class Badge {
        name: string;
        constructor(props: Pick<User, "name">) { this.name = props.name; }
      }`);
    expect(parseIssuesOf(Badge, { name: "" })).toEqual(["name NotBlank"]);
    expect(api.parse(Badge, { name: "Al" }).name).toBe("Al");
  });
});

describe("validated", () => {
  const types = define(`
    @Validated export class Line { @Positive count!: number }
    @Validated export class Paid { readonly kind = "paid"; @Positive cents!: number }
    @Validated export class Cancelled { readonly kind = "cancelled"; reason?: string }
    interface Query { page: number; exact?: boolean }
    export const Lines = validated<Line[]>();
    export const Event = validated<Paid | Cancelled>();
    export const Name = validated<string | null>();
    export const One = validated<Line>();
    export const Search = validated<Query>({ coerce: true, unknown: "reject", jsonSchema: true });
    export const Described = validated<Partial<Line>[]>({ jsonSchema: true });
    export const Checked = validated<Query>({ parse: false });
    @Validated export class Order { @Valid(() => Lines) lines!: Line[]; @Valid(() => Event) last?: unknown }
    export class Plain { constructor(@Valid(() => Search) readonly query: Query) {} }`);
  const { Line, Lines, Event, Cancelled, Name, One, Search, Described, Checked, Order, Plain } = types;

  test("takes a list", () => {
    expect(api.parse(Lines, [{ count: 1 }])[0]).toBeInstanceOf(Line);
    expect(issuesOf(Lines, [{ count: 1 }, { count: 0 }])).toEqual(["1.count Positive"]);
    expect(api.is(Lines, { count: 1 })).toBe(false);
    expect(api.is(Lines, undefined)).toBe(false);
  });

  test("takes a union, a primitive and a class", () => {
    expect(api.parse(Event, { kind: "cancelled" })).toBeInstanceOf(Cancelled);
    expect(parseIssuesOf(Event, { kind: "paid", cents: 0 })).toEqual(["cents Positive"]);
    expect([null, "a", 1, undefined].map((value) => api.is(Name, value))).toEqual([true, true, false, false]);
    expect(api.parse(Name, null)).toBe(null);
    expect(api.parse(One, { count: 1 })).toBeInstanceOf(Line);
  });

  test("has the options of @Validated", () => {
    expect(api.parse(Search, new URLSearchParams("page=2&exact=on"))).toStrictEqual({ page: 2, exact: true });
    expect(api.safeParse(Search, { page: 1, other: 1 }).success).toBe(false);
    expect(api.jsonSchema(Search)).toMatchObject({ required: ["page"], additionalProperties: false });
    expect(api.jsonSchema(Described).type).toBe("array");
    expect(JSON.stringify(api.jsonSchema(Described))).toContain('"exclusiveMinimum":0');
    expect(api.is(Checked, { page: 1 })).toBe(true);
    expect(() => api.parse(Checked, { page: 1 })).toThrow(TypeError);
  });

  test("reads a form into a union and into a Partial", () => {
    const { Step, Patch } = define(`
      @Validated class User { @Min(0) age!: number; place?: { floor: number } }
      export const Patch = validated<Partial<User>>({ coerce: true });
      export const Step = validated<{ kind: "a"; at: { x: number } } | { kind: "b" }>({ coerce: true });`);
    expect(api.parse(Step, new URLSearchParams("kind=a&at.x=1"))).toStrictEqual({ kind: "a", at: { x: 1 } });
    expect(api.parse(Patch, new URLSearchParams("place[floor]=2"))).toStrictEqual({ place: { floor: 2 } });
  });

  test("is a Standard Schema", () => {
    const { validate } = api.schema(Lines)["~standard"];
    expect(validate([{ count: 0 }]).issues[0].path).toEqual([0, "count"]);
    expect(validate([{ count: 1 }]).value[0]).toBeInstanceOf(Line);
  });

  test("serves @Valid", () => {
    const data = { lines: [{ count: 0 }], last: { kind: "paid", cents: 0 } };
    expect(parseIssuesOf(Order, data)).toEqual(["lines.0.count Positive", "last.cents Positive"]);
    expect(api.parse(Order, { lines: [{ count: 1 }] }).lines[0]).toBeInstanceOf(Line);
    expect(() => new Plain({ page: "1" })).toThrow(/page/);
  });
});
