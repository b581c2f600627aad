// Runs the diff and the tables of docs/from-class-validator.md through both libraries.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { compare, outcome } from "./compare.js";
import { importing, main, migrated } from "./support.js";

const page = readFileSync(join(ROOT, "docs/from-class-validator.md"), "utf8");

/** The rows of the tables whose second column has this title. */
function rowsUnder(title) {
  const tables = page.match(/(?:^\|.*\n)+/gm).map((table) =>
    table
      .trim()
      .split("\n")
      .map((line) =>
        line
          .split(/(?<!\\)\|/)
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
  );
  const rows = tables.filter(([head]) => title.test(head.join("|"))).flatMap((table) => table.slice(2));
  if (rows.length === 0) throw new Error(`The guide has no table ${title}.`);
  return rows;
}

const code = (cell) => cell.slice(1, -1);
const valuesIn = (cell) => new Function(`return [${cell.replaceAll("`", "")}]`)();

const written = rowsUnder(/\|becomes$/).map((row, index) => [...row.map(code), `written${index}`]);
const different = rowsUnder(/\|before\|after\|/).map((row, index) => [
  ...row.slice(0, 4),
  `different${index}`,
]);
const nearest = rowsUnder(/\|both take\|/).map((row, index) => [...row, `Nearest${index}`]);
const diff = /```diff\n([^]*?)```/.exec(page)[1];
const sideOf = (other) => diff.replace(new RegExp(`^[${other}].*\n`, "gm"), "").replace(/^[-+ ]/gm, "");

const SHARED = importing(`export enum Role { Red = "red", Blue = "blue" }
export class Address { @IsString() city: string }
@ValidatorConstraint()
export class Even { validate(value: number) { return value % 2 === 0; } }
`);
const fileOf = (field) =>
  importing(
    `import { Address, Even, Role } from "./shared";\nexport class Row {\n  ${field};\n  @Allow() b: any;\n}\n`,
  );
const namesIn = (cells) => [...new Set(cells.join().match(/(?<=@|Each\()\w+/g))].join(", ");

let result;
beforeAll(async () => {
  result = await migrated({
    "src/main.ts": main({ transform: true, whitelist: true }),
    "src/shared.ts": SHARED,
    "src/diff.ts": sideOf("+"),
    ...Object.fromEntries(written.map(([field, , name]) => [`src/${name}.ts`, fileOf(field)])),
    ...Object.fromEntries(different.map((row) => [`src/${row[4]}.ts`, fileOf(code(row[0]))])),
    "src/theirs.ts": importing(
      nearest.map((row) => `export class ${row[5]} { ${code(row[0])} a: any }`).join("\n"),
    ),
    "src/ours.ts": [
      `import { Unchecked, Validated, ${namesIn(nearest.map((row) => row[1]))} } from "inlaid";`,
      ...nearest.map((row) => `@Validated export class ${row[5]} { @Unchecked ${code(row[1])} a: any }`),
    ].join("\n"),
  });
});

const sideFor = (load, file) => ({ pipe: load("main").pipe, classes: { ...load("shared"), ...load(file) } });
const verdict = async (load, file, name, a) => {
  const { messages, crash } = await outcome(load("main").pipe, load(file)[name], { a });
  return crash ?? (messages ? "refused" : "taken");
};
const notesIn = (name) => result.migration.moved.find(({ file }) => file === `src/${name}.ts`).notes;

test("all of it moves and compiles", () => {
  expect(result.migration.left).toEqual([]);
  expect(result.build).toMatchObject({ output: "", status: 0 });
});

test("the diff is what the command writes", () => {
  expect(result.project.read("src/diff.ts")).toBe(sideOf("-"));
});

test.each(written)("%s becomes %s, and means the same", async (field, expected, file) => {
  const [, text] = /class Row \{\s*([^;]*);/.exec(result.project.read(`src/${file}.ts`));
  expect(text.replace(/\s+/g, " ")).toBe(expected);
  const key = /(\w+)\??: [\w[\]]+$/.exec(field)[1];
  const notes = notesIn(file).flatMap(({ note, field: name }) => (name === key ? note : []));
  const shapes = {
    Row: {
      [key]: { notes, isList: field.endsWith("[]"), nests: field.includes("Address") && "Address" },
      b: { notes: [] },
    },
    Address: { city: { notes: [] } },
  };
  const [before, after] = [result.before, result.after].map((load) => sideFor(load, file));
  const found = await compare({ name: "Row", shapes, before, after, classNotes: [], seed: 19, runs: 10 });
  expect(found.differences).toEqual([]);
  expect(found.accepted).toBeGreaterThan(0);
});

test.each(different)(
  "under %s, %s was %s and is %s, and the report names the field",
  async (_, value, was, is, file) => {
    const [a] = valuesIn(value);
    expect([
      await verdict(result.before, file, "Row", a),
      await verdict(result.after, file, "Row", a),
    ]).toEqual([was, is]);
    expect(notesIn(file).some(({ field, note }) => field === "a" && note !== "unchecked")).toBe(true);
  },
);

test.each(nearest)("%s and %s take what the guide says", async (_, __, both, theirs, ours, name) => {
  const cases = [
    [both, ["taken", "taken"]],
    [theirs, ["taken", "refused"]],
    [ours, ["refused", "taken"]],
  ];
  for (const [cell, expected] of cases)
    for (const a of valuesIn(cell))
      expect(
        [await verdict(result.before, "theirs", name, a), await verdict(result.after, "ours", name, a)],
        String(a),
      ).toEqual(expected);
});
