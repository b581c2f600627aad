// Rollup's TypeScript plugin and ts-loader check types and write declarations. Neither may see woven code.
import { describe, expect, test } from "vitest";
import { change } from "../support/configs.js";
import { SOURCES } from "./support/app.js";
import { bundlerProject, tsconfig } from "./support/bundlers.js";

const FORM = `
  import { Email, parse, Validated } from "inlaid";
  @Validated export class Form { @Email email!: string; tags!: string[] }
  export const read = (data: unknown) => parse(Form, data);`;

const FILES = {
  "src/form.ts": FORM,
  "src/main.ts": `
    import { read } from "./form";
    console.log(JSON.stringify(read({ email: "a@b.c", tags: ["ab"] }).tags.map((tag) => tag.length)));`,
};

describe.each(["Rollup with its TypeScript plugin", "webpack with ts-loader"])("%s", (bundler) => {
  test("checks and declares the types that were written", () => {
    const project = bundlerProject(bundler, {
      ...FILES,
      "tsconfig.json": tsconfig({
        declaration: true,
        noEmitOnError: true,
        noUnusedLocals: true,
        rootDir: "src",
      }),
    });
    project.build();
    expect(project.run()).toEqual([2]);
    expect(project.read("dist/form.d.ts")).toMatch(
      /^export declare class Form {\s+email: string;\s+tags: string\[\];\s+}\s+export declare const read: \(data: unknown\) => Form;\s*$/,
    );
  });

  test("reports a type error in a file that imports us, on its line", () => {
    const project = bundlerProject(bundler, {
      ...FILES,
      "src/form.ts": `${FORM}\nexport const wrong: number = "";`,
    });
    expect(project.buildError()).toMatch(/TS2322[^]*form\.ts.{1,2}5\b|form\.ts.{1,2}5\b[^]*TS2322/);
  });
});

test("ts-loader's options may be a query", () => {
  const config = (text) =>
    change(text, 'loader: "ts-loader"', 'use: "ts-loader?configFile=tsconfig.app.json"');
  const files = { ...FILES, "tsconfig.json": "{}", "tsconfig.app.json": tsconfig() };
  const project = bundlerProject("webpack with ts-loader", files, { config });
  project.build();
  expect(project.run()).toEqual([2]);
});

test("Rollup can use another file's const enum, with isolatedModules", () => {
  const project = bundlerProject("Rollup with its TypeScript plugin", {
    "tsconfig.json": tsconfig({ isolatedModules: true }),
    "src/limits.ts": "export const enum Limit { Low = 2 }",
    "src/main.ts": `
      import { Min, validate, Validated } from "inlaid";
      import { Limit } from "./limits";
      @Validated class Box { @Min(Limit.Low) size!: number }
      console.log(JSON.stringify(validate(Box, { size: 1 })[0].params));`,
  });
  project.build();
  expect(project.run()).toEqual({ min: 2 });
});

describe("a target of ES5", () => {
  const files = (more) => ({
    "tsconfig.json": tsconfig({
      target: "ES5",
      lib: ["ES2022", "DOM"],
      experimentalDecorators: true,
      ...more,
    }),
    "src/shared.ts": SOURCES["src/shared.ts"],
    "src/main.ts": `
      import { Each, NotBlank } from "inlaid";
      import { verdict } from "./shared";
      class Post { constructor(@Each(NotBlank) readonly tags: Set<string>) {} }
      console.log(JSON.stringify(verdict(() => new Post(new Set(["a", " "])))));`,
  });

  test.each([
    ["webpack with transpileOnly", {}],
    ["webpack with transpileOnly", { downlevelIteration: true }],
    ["Rollup with its TypeScript plugin", {}],
  ])("checks every element: %s, %j", (bundler, more) => {
    const project = bundlerProject(bundler, files(more));
    project.build();
    expect(project.run()).toBe("tags.1 NotBlank");
  });
});

test.each(
  ["webpack with transpileOnly", "Rollup with its TypeScript plugin"].flatMap((bundler) => [
    [bundler, true, "constraint: 'MinLength'"],
    [bundler, false, "Write @Is(TheConstraint)"],
  ]),
)(
  "%s cannot drop a composed constraint for want of experimentalDecorators, with followImports: %s",
  (bundler, followImports, thrown) => {
    const project = bundlerProject(
      bundler,
      {
        "tsconfig.json": tsconfig({ noCheck: true }),
        "src/rules.ts": `
        import { constraint, MinLength } from "inlaid";
        export const AtLeast = (n: number) => constraint(MinLength(n));`,
        "src/main.ts": `
        import { Min } from "inlaid";
        import { AtLeast } from "./rules";
        class User { constructor(@AtLeast(2) readonly name: string, @Min(0) readonly age: number) {} }
        console.log(JSON.stringify(new User("", 1)));`,
      },
      { options: { followImports } },
    );
    project.build();
    expect(project.failure("dist/main.js")).toContain(thrown);
  },
);
