import { describe, expect, test } from "vitest";
import { edit, expectReport, GERMAN, program } from "../support/program.js";
import { JEST, jestProject, TRANSFORMERS } from "./jest.js";
import { BROKEN, BROKEN_REPORT, manifest, tsconfig } from "./support.js";

const FILES = {
  ...program({ extension: "" }),
  "src/report.test.ts": `
    import { report } from "./report";
    declare const jest: any, test: any, require: any;
    jest.mock("./unwanted", () => ({}));
    import "./unwanted";
    import { isValidationError } from "inlaid";
    test("report", () => require("fs").writeFileSync("report.json", JSON.stringify({ ...report(), is: isValidationError(1) })));`,
  "src/unwanted.ts": 'throw new Error("The mock was not hoisted.");',
};

async function report(project, ...flags) {
  await project.node(...flags, ...JEST);
  return project.read("report.json");
}

describe.each(Object.keys(TRANSFORMERS))("inlaid/jest before %s", (name) => {
  test("runs a program, and follows an edit to a type and to the options through Jest's cache", async () => {
    const project = jestProject(name, FILES);
    expectReport(await report(project));
    project.write(edit());
    expectReport(await report(project), { edited: true });
    project.write(manifest({ inlaid: { locales: ["de"] } }));
    expectReport(await report(project), { edited: true, message: GERMAN });
  });
});

test("inlaid/jest takes options, also for the next transformer, and ES modules", async () => {
  const project = jestProject("ts-jest", {
    ...FILES,
    ...tsconfig({ target: "es2022", module: "esnext", experimentalDecorators: true, isolatedModules: true }),
    "src/report.test.ts": `
      import { writeFileSync } from "node:fs";
      import { report } from "./report";
      test(import.meta.url, () => writeFileSync("report.json", JSON.stringify(report())));`,
    "jest.config.cjs": `module.exports = {
      extensionsToTreatAsEsm: [".ts"],
      transform: { ts$: ["inlaid/jest", { locales: ["de"], next: ["ts-jest", { useESM: true }] }] },
    };`,
  });
  expectReport(await report(project, "--experimental-vm-modules"), { message: GERMAN });
});

test("as a dependencyExtractor, inlaid/jest relates a test to the types that it imports", async () => {
  const project = jestProject("@swc/jest", { ...FILES, "src/other.test.ts": 'import "./address";' });
  const related = await project.node(...JEST, "--listTests", "--findRelatedTests", "src/status.ts");
  expect(related.match(/\w+\.test\.ts/g)).toEqual(["report.test.ts"]);
});

test("ts-jest checks the types of the source, not those of the woven code", async () => {
  const project = jestProject("ts-jest", {
    ...FILES,
    "src/report.test.ts":
      'import "./address"; import "./later"; declare const test: any; test("it", () => {});',
    "src/later.ts": `import { NotBlank } from "inlaid"; import { Address } from "./address";
      export const make = () => new Address();
      export class Late {
        @NotBlank name: string = "a";
        count: number = "one";
      }`,
  });
  const errors = (await project.failure(...JEST)).match(/\S+ - error TS\d+/g);
  expect(errors).toEqual(["src/later.ts:5:9 - error TS2322"]);
});

test("inlaid/jest shows a build error, and names a transformer that is missing", async () => {
  const project = jestProject("babel-jest", { ...BROKEN, "src/main.test.ts": 'import "./main";' });
  expect(await project.failure(...JEST)).toMatch(BROKEN_REPORT);
  project.write({
    "jest.config.cjs": 'module.exports = { transform: { ts$: ["inlaid/jest", { next: "ts-jest" }] } };',
  });
  expect(await project.failure(...JEST)).toContain('The transformer "ts-jest" is not found');
});
