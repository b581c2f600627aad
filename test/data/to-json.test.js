import { describe, expect, test } from "vitest";
import { EXPORTS } from "../../src/plugin/read/imports.ts";
import { buildErrors } from "../support/weave.js";
import { api, define, defineFiles } from "./support.js";

const ON = "@Validated({ toJSON: true })";

/** The JSON of an instance, having made sure that `parse` makes an equal one of it. */
function roundTrip(C, data) {
  const instance = api.parse(C, data);
  const text = JSON.stringify(instance);
  const again = api.parse(C, JSON.parse(text));
  expect(again).toStrictEqual(instance);
  expect(JSON.stringify(again)).toBe(text);
  return JSON.parse(text);
}

const AT = "2024-02-29T10:00:00.000Z";
const PARTS = `
  @Validated({ scalar: true }) export class Mail { constructor(@Email readonly address: string) {} }
  @Validated({ unknown: "reject" }) export class Line { sku!: string; count!: bigint; @NotInput total = 0 }
  @Validated export class Paid { readonly kind = "paid"; constructor(readonly cents: number) {} }
  @Validated export class Void { readonly kind = "void"; constructor(readonly cents: number) {} }
  @Validated export class Page<T> { items!: T[] }
  ${ON} export class Box<T> { item!: T }
  ${ON} export class Secret { #pin: string; constructor(pin: string) { this.#pin = pin; } }
  export interface Tree { tags: Set<string>; children: Tree[] }`;

describe.each([
  ["in one file", (source) => define(PARTS + source)],
  [
    "across files",
    (source) =>
      defineFiles({
        "main.ts": `import { Mail, Line, Paid, Void, Page, Box, Secret, type Tree } from "./parts"; ${source}`,
        "parts.ts": PARTS,
      }),
  ],
])("toJSON, %s", (_where, build) => {
  const cases = [
    ["string", "a"],
    ["Date | null", AT],
    ["bigint", "12345678901234567890"],
    ["Set<number>", [1, 2]],
    ["Map<string, number>", JSON.parse('{ "a": 1, "__proto__": 2 }')],
    ["Map<Date, Set<bigint>>", { [AT]: ["1"] }],
    ["Map<number, Mail>", { 1: "a@example.com" }],
    ["Record<string, bigint[]>", { a: ["1"] }],
    ["[Date, bigint?]", [AT]],
    ['"never" | Date', "never"],
    ["Mail[]", ["a@example.com"]],
    ["Line", { sku: "a", count: "2" }],
    ["Partial<Line>", { count: "2" }],
    ["(Paid | Void)[]", [{ kind: "void", cents: 1 }]],
    ["Page<Mail>", { items: ["a@example.com"] }],
    ["Box<Line>", { item: { sku: "a", count: "2" } }],
    ["Secret", { pin: "1234" }],
    ["Tree", { tags: ["a"], children: [{ tags: [], children: [] }] }],
  ];
  const classes = build(
    cases.map(([type], index) => `${ON} export class C${index} { held!: ${type} }`).join("\n") +
      `@Validated export class Card extends Secret {
        constructor(pin: string, readonly limits: Set<number>) { super(pin); }
      }`,
  );

  test.each(cases.map((row, index) => [...row, index]))("writes %s", (_type, held, index) => {
    expect(roundTrip(classes[`C${index}`], { held })).toEqual({ held });
  });

  test("is had by a subclass, with what only the base can reach", () => {
    expect(roundTrip(classes.Card, { pin: "1", limits: [2] })).toEqual({ pin: "1", limits: [2] });
  });
});

describe("toJSON finds an input", () => {
  test.each([
    ["private _name: string; constructor(name: string) { this._name = name; }", { name: "a" }],
    ["name: string; constructor(name: string) { this.name = name.trim().toLowerCase(); }", { name: "a" }],
    [
      "#ids: number[]; constructor(ids: number[]) { this.#ids = [...ids]; Object.freeze(this); }",
      { ids: [1] },
    ],
    ["at: Date; constructor(props: { at: Date }) { this.at = new Date(props.at.getTime()); }", { at: AT }],
    ["@Trim name = 'x'; mail?: string; @NotInput isAdmin = false; get loud() { return 1; }", { name: "x" }],
  ])("in %s", (members, data) => {
    const { A } = define(`${ON} export class A { ${members} }`);
    expect(roundTrip(A, data)).toEqual(data);
  });

  test("in the props of a base", () => {
    const { Money } = define(`
      abstract class ValueObject<P> { protected readonly props: P; constructor(props: P) { this.props = props; } }
      ${ON} export class Money extends ValueObject<{ cents: bigint }> {}`);
    expect(roundTrip(Money, { cents: "5" })).toEqual({ cents: "5" });
  });

  test.each([
    ["Date", AT],
    ["string", "a"],
    ["Set<string>", ["a"]],
  ])("of a scalar class over %s", (type, data) => {
    const { A } = define(
      `@Validated({ scalar: true, toJSON: true }) export class A { constructor(readonly value: ${type}) {} }`,
    );
    expect(roundTrip(A, data)).toEqual(data);
  });

  test("that a @Transform makes of what its class writes", () => {
    const { A } = define(`
      class Decimal { constructor(private text: string) {} toJSON() { return this.text; } }
      ${ON} export class A { @Transform((text) => new Decimal(text)) price!: Decimal }`);
    expect(roundTrip(A, { price: "1.50" })).toEqual({ price: "1.50" });
  });
});

test.each([
  ["run!: () => void", "JSON has no function"],
  ["bytes!: Uint8Array", "JSON has no Uint8Array"],
  ["meta!: Record<string, unknown>", "does not say what it holds"],
  ["@Unchecked at!: Date", "does not say what it holds"],
  ["@Past at", "does not say what it holds"],
  ["list!: (number | undefined)[]", "JSON has no undefined"],
  ["id!: bigint | string", "look the same"],
  ["tags!: Set<string> | string[]", "look the same"],
  ["to!: Mail | string", "look the same"],
  ["one!: Line | Secret", "look the same"],
  ["byKey!: Map<string | number, 1>", "keys cannot be read from text"],
  ["byLine!: Map<Line, 1>", "keys cannot be read from text"],
  ["@Transform((text) => text.split()) tags!: string[]", "would run again"],
  ["hidden!: Hidden", "#pin is private"],
  ["plain!: Plain", "does not build a Plain"],
  ["cents: number; constructor(euros: number) { this.cents = euros * 100; }", "sure to hold euros"],
  ["n: number; constructor(n: number) { n += 1; this.n = n; }", "sure to hold n"],
  [
    "ids: number[]; constructor(ids: number[]) { this.ids = [...ids]; this.ids.push(0); }",
    "sure to hold ids",
  ],
])("toJSON refuses %s", (members, why) => {
  const source = `import { ${EXPORTS.join(", ")} } from "inlaid"; ${PARTS}
    @Validated class Hidden { #pin: string; constructor(pin: string) { this.#pin = pin; } }
    class Plain { n = 1 }
    ${ON} class A { ${members} }`;
  expect(buildErrors(source)).toEqual([expect.stringContaining(why)]);
});
