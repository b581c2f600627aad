// Corners that the generators do not reach, or reach only in a long run.
import { expect, test } from "vitest";
import { brief, buildErrors, load, verdict } from "../support/weave.js";

const IMPORT =
  'import { Each, Is, Min, MinLength, NotNull, OneOf, Validated, is, safeParse, validate } from "inlaid";';

/** The exports of a module that declares the class `A`, with the functions bound to it. */
function subject(source, settings) {
  const bound = `
    export { A };
    export const passes = (value) => is(A, value);
    export const issues = (value, options) => validate(A, value, options);
    export const parsed = (value) => safeParse(A, value);`;
  return load(`${IMPORT}\n${source}\n${bound}`, settings);
}

test.for([
  ["const read = () => y;", "const y = 5;"],
  ["const read = () => Y.five;", "class Y { static five = 5; }"],
  ["const read = () => Y.Five;", "enum Y { Five = 5 }"],
  ["var read = () => 5;", "function read() {}"],
  ["", "function read() {} function read() { return 5; }"],
])("an early return does not come between %s and %s", ([above, below]) => {
  const { A } = subject(
    `class A { @Min(0) x = 1; constructor(early) { ${above} if (early) return; ${below} this.x = read(); } }`,
  );
  expect([new A(true).x, new A(false).x]).toEqual([1, 5]);
});

test("a return that a finally cancels leaves the pending one in force", () => {
  const { A } = subject(`class A {
    @Min(0) x = 1;
    constructor(other) { try { return other; } finally { do { try { return; } finally { break; } } while (false); } }
  }`);
  const other = {};
  expect(new A(other)).toBe(other);
});

test.for([
  "async function f() { return [class extends (await Object) { @Min(Math.abs(1)) a = 1; }]; }",
  "function* f() { return [class { [yield 1]() {} @Min(Math.abs(1)) a = 1; }]; }",
])("a class that cannot be wrapped is a build error: %s", (source) => {
  expect(buildErrors(IMPORT + source)).toHaveLength(1);
});

test("an object that has only the prototype of a class gets a verdict", () => {
  const { A, passes, issues } = subject("@Validated class A { @Min(0) accessor a = 1; }");
  for (const fake of [Object.create(A.prototype), new Proxy(new A(), {})]) {
    expect([passes(fake), brief(issues(fake))]).toEqual([false, ["Type"]]);
  }
});

test("an instance of a subclass that is a plain function is checked by its base", () => {
  const { A, issues } = subject("@Validated class A { @Min(0) a = 1; }");
  function Heir() {
    this.a = -1;
  }
  Heir.prototype = Object.assign(Object.create(A.prototype), { constructor: Heir });
  expect(brief(issues(new Heir()))).toEqual(["a Min"]);
});

test.for(["[string, number]", "string[] | number[]"])("@Each does not loosen %s", (type) => {
  const { passes } = subject(`@Validated class A { @Each(NotNull) a!: ${type}; }`);
  expect([passes({ a: [1, "x"] }), passes({ a: type.includes("|") ? [1, 2] : ["x", 1] })]).toEqual([
    false,
    true,
  ]);
});

test("a private member named like the props parameter is not an input", () => {
  const { parsed } = subject(
    "@Validated class A { @Min(0) a: number; #p = 1; constructor(p: { a: number }) { Object.assign(this, p); } }",
  );
  expect(parsed({ a: 1 })).toMatchObject({ success: true, data: { a: 1 } });
});

test("is and parse agree where a subclass gives its base's input a default", () => {
  const { passes, parsed } = subject(
    "@Validated class B { @Min(0) a!: number; } @Validated class A extends B { a = 5; }",
  );
  for (const data of [{}, { a: 2 }, { a: -1 }]) expect(passes(data)).toBe(parsed(data).success);
  expect(parsed({ a: 2 }).data.a).toBe(2);
});

test("a list inside a frozen object is read when the class is defined", () => {
  const { A } = subject(`
    const SIZES = Object.freeze({ all: ["S"] });
    SIZES.all.push("M");
    class A { constructor(@OneOf(SIZES.all) size) {} }`);
  expect(["M", "L"].map((size) => verdict(() => new A(size)))).toEqual(["ok", "size OneOf"]);
});

test("untyped lists of lists are parsed", () => {
  const { parsed } = subject("@Validated class A { @Each(MinLength(1)) a; }", { filename: "input.js" });
  expect(parsed({ a: [["x"], ["y"]] }).data.a).toEqual([["x"], ["y"]]);
  expect(brief(parsed({ a: [["x"], []] }).issues)).toEqual(["a.1 MinLength"]);
});

test("parse does not vouch for a parameter that a later default changes", () => {
  const { parsed } = subject(
    "@Validated class A { constructor(@MinLength(1) public list: number[], public last: number = list.pop()!) {} }",
  );
  expect(brief(parsed({ list: [1] }).issues)).toEqual(["list MinLength"]);
});

test.for([
  ["{ b: string } & { b?: string }", { b: "x" }, {}],
  ["{ b: string } & { b: string | number }", { b: "x" }, { b: 1 }],
  ['string & ("x" | "y")', "x", "z"],
  ["(string | number) & string", "x", 1],
])("both sides of %s count", ([type, good, bad]) => {
  const { passes } = subject(`@Validated class A { a!: ${type}; }`);
  expect([passes({ a: good }), passes({ a: bad })]).toEqual([true, false]);
});

test("a class's test that is handed the whole object gets an instance", () => {
  const { parsed } = subject(`
    const fits = (it) => it.fits();
    @Validated @Is((it) => fits(it)) class A { a!: number; fits() { return this.a > 0; } }`);
  expect([parsed({ a: 1 }).success, brief(parsed({ a: 0 }).issues)]).toEqual([true, ["Is"]]);
});

test("a union takes data that leaves out a tag with a default", () => {
  const { parsed } = subject(`
    @Validated class P { kind: "p" = "p"; a!: number; }
    @Validated class Q { kind: "q" = "q"; b!: number; }
    @Validated class A { either!: P | Q; }`);
  expect(parsed({ either: { b: 1 } }).data.either).toEqual({ kind: "q", b: 1 });
});

test("a group is checked inside a union with no tag", () => {
  const { issues } = subject(`
    @Validated class P { @Min(0, { groups: ["extra"] }) a!: number; }
    @Validated class Q { b!: number; }
    @Validated class A { either!: P | Q; }`);
  expect([-1, 1].map((a) => issues({ either: { a } }, { groups: ["extra"] }).length)).toEqual([1, 0]);
});

test("an input that is passed on to a base with a default may be left out", () => {
  const source = `
    @Validated class B { @Min(0) a; constructor(a = 1) { this.a = a; } }
    @Validated class A extends B { constructor(a) { super(a); } }`;
  expect(subject(source, { filename: "input.js" }).parsed({}).data.a).toBe(1);
});
