import { describe, expect, test } from "vitest";
import { edit, expectReport, GERMAN, program } from "../support/program.js";
import { babelConfig, JEST, jestProject, TRANSFORMERS } from "./jest.js";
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

test("inlaid/jest works with a Babel config that has inlaid/babel too", async () => {
  const project = jestProject("babel-jest", { ...FILES, ...babelConfig(["inlaid/babel"]) });
  const { status, output } = await project.run(process.execPath, JEST);
  expect(status, output).toBe(0);
  expect(output).not.toContain("inlaid: ");
  expectReport(project.read("report.json"));
});

test("as a dependencyExtractor, inlaid/jest relates a test to the types that it imports", async () => {
  const project = jestProject("@swc/jest", { ...FILES, "src/other.test.ts": 'import "./address";' });
  const related = await project.node(...JEST, "--listTests", "--findRelatedTests", "src/status.ts");
  expect(related.match(/\w+\.test\.ts/g)).toEqual(["report.test.ts"]);
});

test("inlaid/jest comes before ts-jest's preset, and keeps `paths`, enums and other decorators' metadata", async () => {
  const project = jestProject(
    "ts-jest",
    {
      ...tsconfig({
        target: "es2022",
        module: "commonjs",
        isolatedModules: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        paths: { "@/*": ["./src/*"] },
      }),
      "jest.config.cjs": `module.exports = {
      preset: "ts-jest",
      moduleNameMapper: { "^@/(.*)": "<rootDir>/src/$1" },
      transform: { ts$: ["inlaid/jest", { next: "ts-jest" }] },
    };`,
      "src/role.ts": 'export enum Role { Admin = "admin" }',
      "src/service.test.ts": `import "reflect-metadata";
      import { is, Min, Validated } from "inlaid";
      import { container, inject, injectable } from "tsyringe";
      import { Role } from "@/role";
      class Store {}
      @injectable() class Service { constructor(readonly store: Store, @inject("port") @Min(1) readonly port: number) {} }
      @Validated class User { role!: Role }
      const serve = (port: number) => container.register("port", { useValue: port }).resolve(Service);
      test("it", () => {
        expect(serve(1).store).toBeInstanceOf(Store);
        expect(() => serve(0)).toThrow("port must be");
        expect([is(User, { role: Role.Admin }), is(User, { role: "guest" })]).toEqual([true, false]);
      });`,
    },
    ["reflect-metadata", "tsyringe"],
  );
  const { output } = await project.run(process.execPath, JEST);
  expect(output).toMatch(/Tests: +1 passed, 1 total/);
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
