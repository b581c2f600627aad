import { expect, test } from "vitest";
import { useSite } from "./support.js";

const site = useSite();

test("a refused value shows its issue in a table, and the line of its decorator", async () => {
  const playground = await site.open();
  await playground.write(`import { Each, Min } from "inlaid";
    class Scores {
      constructor(
        @Each(Min(0)) readonly points: number[],
      ) {}
    }
    console.log("made", new Scores([1]));
    new Scores([1, -1]);`);
  expect(await playground.entries()).toEqual([
    "logged: made Scores { points: [ 1 ] }",
    "thrown: ValidationError",
  ]);
  expect(await playground.issues()).toEqual([
    ["points[1]", "points[1] must be greater than or equal to 0", "Min"],
  ]);
  expect(await playground.texts(".entry .place")).toEqual(["main.ts:4"]);
});

test("anything can be logged or thrown, late too", async () => {
  const playground = await site.open();
  await playground.write(`const ring = { n: 1n, set: new Set([Symbol("s")]) };
    ring.self = ring;
    console.log(ring, undefined);
    await 0;
    setTimeout(() => { Promise.reject(new RangeError("late")); }, 100);
    throw null;`);
  await playground.page.getByText("RangeError: late", { exact: true }).waitFor();
  expect(await playground.entries()).toEqual([
    "logged: { n: 1n, set: Set (1) {Symbol(s)}, self: [Circular] } undefined",
    "thrown: null",
    "thrown: RangeError: late",
  ]);
});

test("the author's own decorators run beside ours", async () => {
  const playground = await site.open();
  await playground.write(`import { Min } from "inlaid";
    const named = (_, { name }) => console.log(name);
    class A { @named @Min(1) accessor n = 1 }
    new A().n = 0;`);
  expect(await playground.entries()).toEqual(["logged: n", "thrown: ValidationError"]);
});

test("an endless loop is stopped, however much it logs, and the next edit runs", async () => {
  const playground = await site.open();
  await playground.write('console.log("before"); while (true);');
  expect(await playground.entries()).toEqual([
    "logged: before",
    expect.stringMatching(/^stopped: .*2 seconds/),
  ]);

  await playground.write('while (true) console.log("x".repeat(20000));');
  const entries = await playground.entries();
  expect(entries).toHaveLength(202);
  expect(entries[0].length).toBeLessThan(10_100);

  await playground.write('console.log("after")');
  expect(await playground.entries()).toEqual(["logged: after"]);
  await expect.poll(() => playground.page.workers().length, { timeout: 30_000 }).toBe(1);
});

test("a pattern that never ends on a default stops the compiler, which then works again", async () => {
  const playground = await site.open();
  await playground.write(`import { Pattern } from "inlaid";
    class A { @Pattern(/(a+)+b/, { unsafe: true }) text = "${"a".repeat(80)}" }`);
  expect(await playground.texts(".problem")).toEqual([expect.stringContaining("stopped after 5 seconds")]);
  await playground.write('console.log("after")');
  expect(await playground.entries()).toEqual(["logged: after"]);
});

test("running code cannot fetch, and is told that it cannot import", async () => {
  const playground = await site.open();
  await playground.write(`await fetch("${site.url}icon.svg/fetched");`);
  expect(await playground.entries()).toEqual([expect.stringMatching(/^thrown: TypeError/)]);
  expect(site.requested.join()).not.toContain("fetched");

  await playground.write('import { a } from "./other"; a();');
  expect(await playground.entries()).toEqual([expect.stringContaining('cannot import "./other"')]);
});

test("JSON is parsed as the chosen class", async () => {
  const playground = await site.open();
  await playground.press("Parse JSON");
  await playground.write('{ "sku": "TEA-0042", "quantity": 2, "extra": 1 }', "JSON data");
  expect((await playground.issues()).map(([path]) => path)).toEqual(["email", "shipping", "lines"]);

  await playground.choose("Parse as", "Line");
  expect(await playground.entries()).toEqual(['accepted: Line { sku: "TEA-0042", quantity: 2 }']);
  await playground.write("null", "JSON data");
  expect(await playground.issues()).toEqual([["(the object)", expect.any(String), expect.any(String)]]);
  await playground.write("{ sku", "JSON data");
  expect(await playground.entries()).toEqual([expect.stringContaining("The data is not JSON")]);
});

test("JSON is tried against any top-level form of class, although a later line throws", async () => {
  const playground = await site.open();
  await playground.write(`import { Min, Validated, validate } from "inlaid";
    class Plain {}
    const A = @Validated class { @Min(1) n!: number };
    export default @Validated class B { @Min(2) n!: number }
    console.log(validate(A, { n: 0 }));
    throw new Error("later");`);
  expect(await playground.texts("#target option")).toEqual(["A", "B"]);
  await playground.write('{ "n": 1 }', "JSON data");
  expect(await playground.texts(".entry .kind")).toEqual(["logged", "thrown", "refused"]);
  expect((await playground.issues()).map(([, message]) => message.at(-1))).toEqual(["1", "2"]);
});

test("JSON is tried against a class that the code only validates", async () => {
  const playground = await site.open();
  await playground.write(`import { Min, Validated, is } from "inlaid";
    @Validated class Form { @Min(1) n!: number }
    console.log(is(Form, { n: 1 }));`);
  await playground.write('{ "n": 0 }', "JSON data");
  expect(await playground.texts(".entry .kind")).toEqual(["logged", "refused"]);
});
