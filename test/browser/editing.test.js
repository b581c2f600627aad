import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DECORATORS, EXPORTS } from "../../src/plugin/read/imports.ts";
import { buildErrors, weave } from "../support/weave.js";
import { useSite } from "./support.js";

const site = useSite();
/** An editor draws only the lines in view. */
const TALL = { viewport: { width: 1440, height: 6000 } };
const trimmed = (lines) => lines.map((line) => line.trim());

const ROOM = `import { Max } from "inlaid";
export class Room {
  constructor(@Max(4) beds: number) {}
}`;

test("an edit shows what the plugin makes of it under Node, and its gzipped size", async () => {
  const playground = await site.open("", TALL);
  await playground.write(ROOM);
  expect(await playground.text("output")).not.toContain("function _invalid");
  await playground.page.getByLabel("Show helpers").check();
  expect(await playground.text("output")).toBe(weave(ROOM));

  const [, size] = /^(\d+) bytes gzipped$/.exec(await playground.page.locator("#size").textContent());
  // Builds of zlib differ by a few bytes.
  expect(Math.abs(size - gzipSync(weave(ROOM)).length)).toBeLessThan(10);
});

test("the plugin's lines are highlighted, and the author's look-alikes are not", async () => {
  const playground = await site.open("", TALL);
  await playground.write(`import { Integer } from "inlaid";
    interface Gone { a: string }
    enum Kind { A }
    function _invalid(why) { return new Error(why + "\u2028"); }
    export class Room {
      @Integer beds: number;
      constructor(readonly own: number) {
        if (own == null) throw _invalid("own is required");
        if (own) { if (own > 1) return; } else this.beds = own;
      }
    }`);
  await playground.page.getByLabel("Show helpers").check();
  const checks = trimmed(await playground.texts(".line-check"));
  const helpers = await playground.texts(".line-helper");
  const own = trimmed(await playground.texts("#output .cm-line:not(.line-check, .line-helper)"));

  expect(checks).toContainEqual(expect.stringContaining('"beds is required"'));
  expect(checks).toContainEqual(expect.stringContaining('"Integer"'));
  expect(helpers[0]).toMatch(/^function _invalid2\(/);
  expect(helpers.at(-1)).toBe("}");
  expect(own.join("\n")).not.toContain("_invalid2");
  expect(own).toEqual(
    expect.arrayContaining([
      "function _invalid(why) {",
      'Kind[Kind["A"] = 0] = "A";',
      "this.own = own;",
      'if (own == null) throw _invalid("own is required");',
      "} else this.beds = own;",
    ]),
  );
});

test("build errors are underlined, listed with their fixes, and go when mended", async () => {
  const source = `import { Max, Positive } from "inlaid";
class Book {
  constructor(/* 𠮷 */ @Max(80) title: string, @Positive pages = 0) {}
}`;
  const playground = await site.open();
  const { page } = playground;
  await playground.write(source);
  expect((await playground.texts(".cm-lintRange-error")).join("")).toBe("@Max(80)0");
  const fixes = await playground.texts(".problem .fix");
  const messages = await playground.texts(".problem p:not(.fix)");
  expect(messages.map((message, index) => message + fixes[index].replace("Fix:", ""))).toEqual(
    buildErrors(source).map((text) => text.replaceAll("`", "")),
  );
  expect(await playground.entries()).toEqual([]);

  await page.locator(".cm-lintRange-error").first().hover();
  expect(await page.locator(".cm-tooltip-lint").textContent()).toMatch(/Fix: .*@MaxLength/);

  await page.getByRole("button", { name: "main.ts:3" }).last().click();
  await page.keyboard.type("1");
  await playground.settled();
  expect(await playground.texts(".problem")).toHaveLength(1);
  await playground.write(ROOM);
  expect(await playground.texts(".problem, .cm-lintRange-error")).toEqual([]);
});

test("a syntax error is underlined too, and an empty file is no error", async () => {
  const playground = await site.open();
  await playground.write("let a = 1;\nlet b = );");
  expect(await playground.texts(".problem > *")).toEqual(["main.ts:2", "Unexpected token"]);
  expect(await playground.texts(".cm-lintRange-error")).toEqual([")"]);
  await playground.write(" ");
  expect(await playground.texts(".problem")).toEqual([]);
});

test("every decorator is offered, and the one chosen is imported", async () => {
  const playground = await site.open();
  const { page } = playground;
  const complete = async (typed) => {
    await page.keyboard.type(typed);
    await page
      .getByRole("option", { name: typed.slice(1) })
      .first()
      .click();
  };
  await playground.write("class A { constructor(\n\na: string) {} }");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("@");
  await page.getByRole("listbox", { name: "Completions" }).waitFor();
  expect((await playground.texts(".cm-completionLabel")).sort()).toEqual([...DECORATORS].sort());
  await page.keyboard.press("Backspace");

  await complete("@NotBl");
  await complete("@MaxLe");
  await page.keyboard.type("7");
  await page.keyboard.press("Tab");
  await complete("@NotBl");
  await playground.settled();
  expect(await playground.text("source")).toBe(`import { NotBlank, MaxLength } from "inlaid";
class A { constructor(
@NotBlank@MaxLength(7)@NotBlank
a: string) {} }`);
  expect(await playground.text("output")).toContain('"MaxLength"');
});

test("Ctrl+Space offers every export, and completes a function with its arguments", async () => {
  const playground = await site.open();
  const { page } = playground;
  await playground.write("interface A { n: number }\nconst B = ");
  await page.keyboard.press("Control+Space");
  await page.getByRole("listbox", { name: "Completions" }).waitFor();
  expect((await playground.texts(".cm-completionLabel")).sort()).toEqual([...EXPORTS].sort());

  await page.keyboard.type("validated");
  await page.getByRole("option", { name: "validated<Type>()" }).click();
  await page.keyboard.type("A");
  await playground.settled();
  expect(await playground.text("source")).toBe(`import { validated } from "inlaid";
interface A { n: number }
const B = validated<A>()`);
  expect(await playground.texts("#target option")).toEqual(["B"]);
});

test("a decorator is offered with its arguments and its documentation, in types.ts too", async () => {
  const playground = await site.open();
  const { page } = playground;
  await playground.press("types.ts");
  for (const [name, call] of [
    ["Trim", ""],
    ["Transform", "(transform)"],
    ["When", "(test, constraints)"],
    ["TimeZone", ""],
    ["DateRange", "({ min: min, max: max })"],
    ["Pattern", "(pattern)"],
  ]) {
    await playground.write("class A { ", "Source of types.ts");
    await page.keyboard.type(`@${name}`);
    const option = page.getByRole("option", { name: name + call, selected: true });
    await option.waitFor();
    expect(await page.locator(".cm-completionInfo").textContent()).toMatch(/^[A-Z][^*`]+\.$/);
    await option.click();
    expect(await playground.text("types")).toBe(
      `import { ${name} } from "inlaid";\nclass A { @${name}${call}`,
    );
  }
});

test("a warning is underlined and listed, and the code still runs", async () => {
  const playground = await site.open();
  await playground.write(`import { Validated } from "inlaid";
    interface A { extra: string }
    @Validated class A { constructor(readonly n: number) {} }
    console.log(new A(1));`);
  expect(await playground.texts(".warning")).toEqual([
    expect.stringMatching(/^main.ts:3Warning: .*extra.*Fix: /),
  ]);
  expect(await playground.texts(".cm-lintRange-warning")).toEqual(["@Validated"]);
  expect(await playground.entries()).toEqual(["logged: A { n: 1 }"]);
});

test("each example does what it says", async () => {
  const playground = await site.open();
  const outcomes = {};
  for (const title of await playground.texts("#examples button")) {
    await playground.press(title);
    expect(await playground.texts(".warning"), title).toEqual([]);
    outcomes[title] = [
      ...(await playground.texts(".entry .kind")),
      ...(await playground.issues()).map(([path, , constraint]) => `${path} ${constraint}`),
      ...(await playground.texts(".problem .place")),
    ];
  }
  expect(outcomes).toEqual({
    "First class": ["logged", "thrown", "age Min"],
    "Parse JSON": ["refused", "email Email", "shipping Type", "lines[1].quantity Range"],
    Imports: ["refused", "id Uuid", "status Type", "assignee.email Email"],
    PATCH: ["logged", "refused", "email NotNull", "age Min"],
    "Clean input": ["logged", "refused", "firstName NotBlank", "vatId NotNull"],
    toJSON: ["logged", "logged"],
    Formats: [
      "refused",
      "country CountryCode",
      "timeZone TimeZone",
      "colour HexColor",
      "ownerBorn DateRange",
    ],
    "Domain model": ["logged", "thrown", "cents PositiveOrZero"],
    Collections: ["logged", "thrown", "tags[1] NotBlank"],
    "Your own rules": ["logged", "thrown", "until Is"],
    "Build errors": ["main.ts:6", "main.ts:7", "main.ts:8", "main.ts:9"],
  });
});

test("the examples of PATCH, cleaning and toJSON log what their comments promise", async () => {
  const playground = await site.open();
  const logged = async (title) => {
    await playground.press(title);
    return (await playground.entries())[0].replace(/\s+/g, " ");
  };
  expect(await logged("PATCH")).toBe("logged: { age: 37 }");
  expect(await logged("Clean input")).toBe(
    'logged: SignUp { firstName: "Ada", email: "ada@example.org", topics: [ "a", "b" ], isCompany: false, isAdmin: false }',
  );
  expect(await logged("toJSON")).toBe(
    'logged: {"cents":"1250","tags":["tea"],"due":"2030-05-01T00:00:00.000Z"}',
  );
});

test("the domain model is the whole of the one that `npm start` compiles, and keeps its edits", async () => {
  const playground = await site.open("", TALL);
  await playground.press("Domain model");
  const model = new URL("../../playground/model/", import.meta.url);
  for (const name of readdirSync(model).filter((file) => file.endsWith(".ts"))) {
    const text = readFileSync(new URL(name, model), "utf8");
    expect(await playground.text("source")).toContain(text.slice(text.indexOf("export class")));
  }
  await playground.write(ROOM);
  await playground.press("First class");
  await playground.press("Domain model");
  expect(await playground.text("source")).toBe(ROOM);
});

test("the language changes the messages in the code and in the run", async () => {
  const playground = await site.open();
  const [[, english]] = await playground.issues();
  await playground.choose("Messages in", "de");
  const [[, german]] = await playground.issues();
  expect(german).toMatch(/^age muss .*18/);
  expect(await playground.text("output")).toContain(german);
  expect(await playground.text("output")).not.toContain(english);
});
