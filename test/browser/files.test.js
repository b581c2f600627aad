import { expect, test } from "vitest";
import { useSite } from "./support.js";

const site = useSite();

/** Leaves main.ts open. */
async function writeBoth(playground, main, types) {
  await playground.press("types.ts");
  await playground.write(types, "Source of types.ts");
  await playground.press("main.ts");
  await playground.write(main);
}

const openFile = async (playground) => (await playground.texts('#files [aria-pressed="true"]')).join();
const paths = async (playground) => (await playground.issues()).map(([path]) => path);

test("editing only a type's file changes the checks of the other, and the edit is kept", async () => {
  const playground = await site.open("", { viewport: { width: 1440, height: 6000 } });
  await playground.press("Imports");
  expect(await paths(playground)).toContain("status");
  expect(await playground.texts(".line-check")).toContainEqual(
    expect.stringMatching(/^import .*Person.*"\.\/types"/),
  );

  await playground.press("types.ts");
  expect(await playground.text("output")).toContain("class Person");
  const edited = (await playground.text("types")).replace('"closed"', '"lost"');
  await playground.write(edited, "Source of types.ts");
  expect(await paths(playground)).toEqual(["id", "assignee.email"]);
  await playground.press("main.ts");
  expect(await playground.text("output")).toContain('"lost"');

  await playground.press("First class");
  await playground.press("Imports");
  await playground.press("types.ts");
  expect(await playground.text("types")).toBe(edited);
});

test("a base class, an enum and a constant are imported, however the file is named", async () => {
  const playground = await site.open();
  await writeBoth(
    playground,
    `import { Max, Validated } from "inlaid";
    import { Base } from "./types.js";
    import { Size } from "./types.ts";
    import * as types from "./types";
    @Validated class Box extends Base { size!: Size; @Max(types.MOST) count!: number }
    console.log((await import("./types")).MOST);`,
    `import { Min, Validated } from "inlaid";
    export const MOST = 3;
    export enum Size { Small = "s" }
    @Validated export class Base { @Min(1) id!: number }`,
  );
  await playground.write('{ "id": 0, "size": "m", "count": 4 }', "JSON data");
  expect(await paths(playground)).toEqual(["id", "size", "count"]);
  await playground.write('{ "id": 1, "size": "s", "count": 3 }', "JSON data");
  expect(await playground.entries()).toEqual(["logged: 3", 'accepted: Box { id: 1, size: "s", count: 3 }']);
  await playground.choose("Parse as", "Base");
  expect(await playground.entries()).toEqual(["logged: 3", "accepted: Base { id: 1 }"]);
});

test("a build error is underlined in its own file, and its button opens that file", async () => {
  const playground = await site.open();
  const wrong = (name) => `import { ${name} } from "inlaid";\nexport class A { @${name}(1) a = "x" }`;
  await writeBoth(playground, wrong("Min"), `\n${wrong("Max")}`);
  expect(await playground.texts(".problem .place")).toEqual(["main.ts:2", "types.ts:3"]);
  expect(await playground.texts("#source .cm-lintRange-error")).toEqual(["@Min(1)"]);

  await playground.write("export {};");
  expect(await playground.texts("#files .has-problems")).toEqual(["types.ts"]);
  expect(await playground.texts("#source .cm-lintRange-error")).toEqual([]);
  await playground.press("types.ts:3");
  expect(await openFile(playground)).toBe("types.ts");
  await expect
    .poll(() => playground.texts("#types .cm-lintRange-error"), { timeout: 60_000 })
    .toEqual(["@Max(1)"]);
  await playground.page.keyboard.insertText("} // ");
  await playground.settled();
  expect(await playground.texts(".problem, .has-problems")).toEqual([]);
});

test("a syntax error in types.ts is the only error, and a missing export is main.ts's", async () => {
  const playground = await site.open();
  await playground.press("Imports");
  await playground.press("types.ts");
  const types = await playground.text("types");
  await playground.write("\nexport type Status = );", "Source of types.ts");
  expect(await playground.texts(".problem > *")).toEqual(["types.ts:2", "Unexpected token"]);

  await playground.write(types.replace("Status", "State"), "Source of types.ts");
  expect(await playground.texts(".problem")).toEqual([
    expect.stringMatching(/^main.ts:10.*exports no Status/),
  ]);
  await playground.press("main.ts:10");
  expect(await openFile(playground)).toBe("main.ts");
});

test("what is thrown links to the file that threw it", async () => {
  const playground = await site.open();
  await writeBoth(
    playground,
    'import { Room } from "./types";\nnew Room(5);',
    'import { Max } from "inlaid";\n\nexport class Room {\n  constructor(@Max(4) beds: number) {}\n}',
  );
  expect(await paths(playground)).toEqual(["beds"]);
  expect(await playground.texts(".entry .place")).toEqual(["types.ts:4"]);

  await playground.write('import { Hall } from "./types";\nnew Hall();');
  expect(await playground.entries()).toEqual([expect.stringMatching(/^thrown: .*'types.ts'.*'Hall'/)]);
});

test("types.ts may import main.ts, and a circle says that it cannot run", async () => {
  const playground = await site.open();
  await writeBoth(
    playground,
    "export const a = 1;",
    'import { a } from "./main"; export const b = 2; console.log(a);',
  );
  expect(await playground.entries()).toEqual(["logged: 1"]);
  await playground.write('import { b } from "./types"; export const a = () => b;');
  expect(await playground.entries()).toEqual([expect.stringMatching(/^stopped: .*circle/)]);
});
