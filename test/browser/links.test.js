import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { linkTo, useSite } from "./support.js";

const site = useSite();

// People keep links. Never change this one: every release must open it.
const VERSION_1 =
  "#v1.eJxtjzFOAzEQRa8y_CqRVoS0TpOOKqJAoprGrIdgyTsTjR1SrHwWOAElHCAX4ghoKxr6_97Tn1Ht7KMgIE8n80YzHbIO9BRLTrFJok4vbhMxspaYE2PHyrrZ0L1fv67vQj8fn9-s-z9iLLFWepS42PaHrKvtmtwuN4H0PD2LU_9n_9BexWnurKNptSK3xY4rxpt4zaa0Zax3GJBiiwiYieF2YQS6o44BLfpRGgKWMAYUG2NZjiVB_wXexVAJ";

const VERSION_1_STATE = {
  source: `import { Min, Validated } from "inlaid";

// Größe 𠮷
@Validated class Seat { @Min(1) row!: number }
@Validated class Other {}
console.log("version 1");`,
  data: '{ "row": 0 }',
  target: "Seat",
  locale: "de",
};

// Made by the Share button of commit dfe1348, each with what that playground showed for it. Never make them anew.
const RELEASED = JSON.parse(readFileSync(new URL("links-dfe1348.json", import.meta.url), "utf8"));

const stateIn = (hash) => JSON.parse(inflateSync(Buffer.from(hash.slice(4), "base64url")));
const notice = (playground) => playground.page.getByRole("alert").textContent();

/** Follows a link without loading the page again, as pasting it in the address bar does. */
async function follow(playground, hash) {
  await playground.page.evaluate((next) => (location.hash = next), hash);
}

test("a version 1 link opens", async () => {
  const playground = await site.open(VERSION_1);
  expect({
    source: await playground.text("source"),
    data: await playground.text("data"),
    target: await playground.page.getByLabel("Parse as").inputValue(),
    locale: await playground.page.getByLabel("Messages in").inputValue(),
  }).toEqual(VERSION_1_STATE);
  await playground.press("Run this code");
  expect(await playground.entries()).toEqual(["logged: version 1", "refused: The JSON is not a valid Seat"]);
  expect(await playground.issues()).toEqual([["row", expect.stringContaining("muss"), "Min"]]);
});

test.each(RELEASED)("a released link opens whole, and runs as it did: $title", async ({ hash, outcome }) => {
  const playground = await site.open(hash, { viewport: { width: 1440, height: 3000 }, timezoneId: "UTC" });
  const { source, data, target, locale } = stateIn(hash);
  expect(await playground.text("source")).toBe(source);
  expect(await playground.text("data")).toBe(data);
  expect(await playground.page.getByLabel("Messages in").inputValue()).toBe(locale);
  if (target) expect(await playground.page.getByLabel("Parse as").inputValue()).toBe(target);

  await playground.press("Run this code");
  const parts = [".entry .kind", ".entry pre", "#result tbody td", ".problem .place"];
  expect((await Promise.all(parts.map((part) => playground.texts(part)))).flat()).toEqual(outcome);
});

test("a link carries both files, and says that there is a second to read", async () => {
  const author = await site.open();
  await author.press("Imports");
  await author.press("types.ts");
  const types = `${(await author.text("types")).replace('"closed"', '"lost"')}console.log("größer");`;
  await author.write(types, "Source of types.ts");
  await author.press("Share");
  await notice(author);
  const { hash } = new URL(author.page.url());
  expect(stateIn(hash)).toMatchObject({ source: expect.stringContaining("class Ticket"), types });

  const reader = await site.open(hash);
  expect(await reader.page.locator("#held p").innerText()).toContain("types.ts too");
  await reader.press("types.ts");
  expect(await reader.text("types")).toBe(types);
  await reader.editor("Source of types.ts").press("Enter");
  await reader.settled();
  expect(reader.runs).toBe(0);
  await reader.press("Run this code");
  expect(await reader.entries()).toEqual(["logged: größer", "refused: The JSON is not a valid Ticket"]);
  expect((await reader.issues()).map(([path]) => path)).toEqual(["id", "assignee.email"]);

  await follow(reader, VERSION_1);
  await reader.page.getByRole("button", { name: "Run this code" }).waitFor();
  expect(await reader.page.locator("#held p").innerText()).not.toContain("types.ts");
  await reader.press("types.ts");
  expect(await reader.text("types")).toBe("");
});

test("Share copies a link that holds the state in the documented form", async () => {
  const playground = await site.open("", { permissions: ["clipboard-read", "clipboard-write"] });
  await playground.write(VERSION_1_STATE.source);
  await playground.write(VERSION_1_STATE.data, "JSON data");
  await playground.choose("Parse as", "Seat");
  await playground.choose("Messages in", "de");
  await playground.press("Share");
  expect(await notice(playground)).toBe("Link copied.");

  const link = await playground.page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(playground.page.url());
  const { hash } = new URL(link);
  expect(hash).toMatch(/^#v1\.[\w-]+$/);
  expect(stateIn(hash)).toEqual(VERSION_1_STATE);
  expect(await (await site.open(hash)).text("source")).toBe(VERSION_1_STATE.source);
});

test("the script in the docs makes a link that opens", async () => {
  const page = readFileSync(new URL("../../docs/playground.md", import.meta.url), "utf8");
  const { hash } = await import(
    `data:text/javascript,${encodeURIComponent(/```js\n(.*?)```/s.exec(page)[1])}`
  );
  const playground = await site.open(hash);
  await playground.press("Run");
  expect(await playground.entries()).toEqual(["logged: hello"]);
});

test("a link's code is compiled, but nothing short of Run runs it", async () => {
  const playground = await site.open(VERSION_1);
  expect(await playground.text("output")).toContain("class Seat");
  await playground.editor("Source").press("Enter");
  await playground.write("{}", "JSON data");
  await playground.choose("Parse as", "Other");
  await playground.choose("Messages in", "fr");
  await playground.press("Share");
  expect(playground.runs).toBe(0);

  await playground.press("First class");
  expect(playground.runs).toBe(1);
  for (let step = 0; step < 3; step++) await playground.editor("Source").press("ControlOrMeta+z");
  expect(await playground.text("source")).not.toContain("Seat");
  await playground.press("Shared link");
  expect(playground.runs).toBe(1);
  expect(await playground.entries()).toEqual([]);

  await playground.editor("Source").press("ControlOrMeta+Enter");
  await playground.settled();
  expect(playground.runs).toBe(2);
  expect(await playground.entries()).toContain("logged: version 1");
});

test("running one link does not let the next one run", async () => {
  const playground = await site.open(VERSION_1);
  await playground.press("Run");
  await follow(playground, linkTo({ source: 'console.log("next")', mayRun: true }));
  await playground.page.getByRole("button", { name: "Run this code" }).waitFor();
  await playground.settled();
  expect(await playground.text("output")).toBe('console.log("next");');
  expect(playground.runs).toBe(1);
});

test("compiling a link evaluates none of its arguments or defaults", async () => {
  const endless = "(() => { while (true); })()";
  const source = `import { Is, Min } from "inlaid";
    class A { @Min(${endless}) a = 1; @Min(1) b = ${endless}; @Is(() => ${endless}) c = 1 }`;
  const playground = await site.open(linkTo({ source }));
  expect(await playground.texts(".problem")).toEqual([]);
  expect(await playground.text("output")).toContain("class A");
});

test("markup in a link stays text", async () => {
  const markup = "<img src=x>";
  const source = `import { Each, Min, Validated } from "inlaid";
    @Validated class A { @Each(Min(1, { message: "${markup}" })) n!: Record<string, number> }
    console.log("${markup}");
    throw new Error("${markup}");`;
  const data = JSON.stringify({ n: { [markup]: 0 } });
  const playground = await site.open(linkTo({ source, data, target: markup, locale: markup }));
  await playground.press("Run");
  expect((await playground.entries()).slice(0, 2)).toEqual([`logged: ${markup}`, `thrown: Error: ${markup}`]);
  expect(await playground.issues()).toEqual([[`n["${markup}"]`, markup, "Min"]]);
  expect(await playground.page.locator('img[src="x"]').count()).toBe(0);

  await playground.write(`import { "${markup}" as a } from "inlaid";`);
  expect(await playground.texts(".problem")).toEqual([expect.stringContaining(markup)]);
  expect(await playground.page.locator('img[src="x"]').count()).toBe(0);
});

test("a link that cannot be opened says why, and leaves the page usable", async () => {
  const packed = (bytes) => `#v1.${deflateSync(bytes).toString("base64url")}`;
  const playground = await site.open(VERSION_1.slice(0, -9));
  expect(await notice(playground)).toContain("damaged");
  expect(await playground.texts(".entry .kind")).toEqual(["logged", "thrown"]);

  for (const [hash, reason] of [
    [VERSION_1.slice(0, -2), "damaged"],
    [`${VERSION_1.slice(0, 60)}AAAA${VERSION_1.slice(64)}`, "damaged"],
    ["#v1.", "damaged"],
    ["#v1.%%%", "damaged"],
    ["#something", "damaged"],
    [packed("{"), "damaged"],
    [packed(Buffer.from('{"source":"\xff"}', "latin1")), "damaged"],
    [linkTo(null), "damaged"],
    [linkTo({}), "damaged"],
    [linkTo({ source: "", data: {} }), "damaged"],
    [linkTo({ source: "", types: 1 }), "damaged"],
    [VERSION_1.replace("v1", "v2"), "version 2"],
    [packed(Buffer.alloc(200_000_000, " ")), "more than 200 kB"],
    [`#v1.${"A".repeat(500_000)}`, "more than 200 kB"],
  ]) {
    await playground.press("Dismiss");
    await follow(playground, hash);
    expect(await notice(playground), hash.slice(0, 40)).toContain(reason);
  }
  expect(await playground.text("source")).toContain("class Customer");
});

test("a link holds 200,000 bytes, and Share makes none that would not open", async () => {
  const filled = (bytes) => linkTo({ source: "//".padEnd(bytes - '{"source":""}'.length, "x") });
  const playground = await site.open(filled(200_000));
  expect(await playground.text("source")).toMatch(/^\/\/xxx/);
  await playground.press("Share");
  expect(await notice(playground)).toContain("at most 200 kB");

  await playground.press("Dismiss");
  await follow(playground, filled(200_001));
  expect(await notice(playground)).toContain("more than 200 kB");
});
