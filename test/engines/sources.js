import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { catalogue } from "../../src/checks/index.ts";

const PROGRAM = new URL("program/", import.meta.url);
const TABLES = new URL("../checks/tables/", import.meta.url);

export const OPTIONS = { locales: ["en", "de", "ja"] };

// Messages name bounds that follow the clock, and workerd's clock reads 1970 while a module loads.
const NOW = Date.parse("2026-06-15T12:00:00Z");

const filesIn = (directory) =>
  readdirSync(directory).map((name) => [name, readFileSync(new URL(name, directory), "utf8")]);

/** A class for each row of the catalogue's tables, beside that row. */
async function catalogueModule(tables) {
  const imports = [`import { ${Object.keys(catalogue)}, Validated } from "inlaid";`];
  const rows = [];
  for (const [at, [name]] of tables.entries()) {
    imports.push(`import table${at} from "./table-${name}";`);
    const { default: table } = await import(new URL(name, TABLES));
    for (const [index, { decorator, type = "unknown", setup = "" }] of table.entries()) {
      rows.push(`(() => {
        ${setup}
        @Validated({ parse: false }) class Subject { constructor(@${decorator} readonly x: ${type}) {} }
        return [Subject, table${at}[${index}]];
      })()`);
    }
  }
  return `${imports.join("\n")}\nexport const rows = [${rows.join(",\n")}];`;
}

/** The test program's files by name. main.ts exports `run`. */
export async function programSources() {
  const tables = filesIn(TABLES);
  return Object.fromEntries([
    ...filesIn(PROGRAM),
    ...tables.map(([name, text]) => [`table-${name}`, text.replaceAll("new Date()", `new Date(${NOW})`)]),
    ["clock.ts", `export const NOW = ${NOW};`],
    ["catalogue.ts", await catalogueModule(tables)],
  ]);
}

/** The results of `run` that are not the right ones. */
export const wrongResults = (results) =>
  results.filter(({ actual, expected }) => !isDeepStrictEqual(actual, expected));
