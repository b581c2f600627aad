import { describe, expect, test } from "vitest";
import { change } from "../support/configs.js";
import { OPTIONS, programSources, wrongResults } from "../engines/sources.js";
import { BROKEN, BROKEN_REPORT, CUSTOMER } from "./support/app.js";
import * as checks from "./support/bundle-checks.js";
import { WEBPACK } from "./support/bundlers.js";
import { createProject, sample } from "./support/project.js";

const PRESETS = ["@babel/preset-env", "@babel/preset-typescript"];
const CLI = [
  "node_modules/@babel/cli/bin/babel.js",
  "src",
  "--out-dir=dist",
  "--extensions=.ts,.tsx,.js",
  "--source-maps",
];
const BROKEN_FILES = { "src/main.ts": 'import "./broken";', "src/broken.ts": BROKEN };

function babelProject(config, tools, files, command = CLI) {
  const project = createProject({
    tools: [...PRESETS, "@babel/cli", ...tools],
    files: { "package.json": '{ "private": true }', "babel.config.cjs": config, ...files },
  });
  return {
    ...project,
    build: () => project.node(...command),
    buildError: () => project.failure(...command),
    run: () => JSON.parse(project.node("--enable-source-maps", "dist/main.js")),
  };
}

const cli = (files) => babelProject(sample("babel.config.cjs"), [], files);

const loader = (files) =>
  babelProject(
    sample("babel.config.cjs"),
    ["webpack", "webpack-cli", "babel-loader"],
    {
      ...files,
      "webpack.config.js": `module.exports = {
        entry: "./src/main.ts",
        resolve: { extensions: [".ts"] },
        module: { rules: [{ test: /\\.ts$/, loader: "babel-loader" }] },
      };`,
    },
    WEBPACK,
  );

const native = (files) =>
  babelProject(
    sample("babel.config.cjs, for React Native"),
    ["@react-native/babel-preset", "@babel/runtime"],
    files,
  );

describe.each([
  ["@babel/cli", cli, "dist/customer.js"],
  ["babel-loader", loader, "dist/main.js"],
  ["React Native's preset", native, "dist/customer.js"],
])("%s", (_host, create, output) => {
  test("compiles checks that import nothing and whose traces map to the decorator", () => {
    const project = create(checks.TRACED);
    project.build();
    checks.expectNothingOfOurs(project.read(output));
    checks.expectTracesAtDecorators(project.run());
  });

  test("shows each build error with its frame and fix", () => {
    const report = create(BROKEN_FILES).buildError();
    for (const part of BROKEN_REPORT) expect(report).toMatch(part);
  });
});

test("babel-loader drops unused classes and their helpers", () => {
  checks.expectUnusedDropped(loader(checks.shaken("webpack")));
});

test("React Native's preset takes JavaScript with Flow types, and TypeScript fields", () => {
  const project = native({
    ...checks.TRACED,
    "src/pin.js": `
      import { Digits, Optional, Size } from "inlaid";
      export class Pin {
        @Optional @Size({ min: 2 }) hint: ?string;
        constructor(@Digits({ integer: 4, fraction: 0 }) code: number, hint?: string) { this.hint = hint; }
      }`,
    "src/flow.js": `
      // @flow
      import { isValidationError } from "inlaid";
      export const isOurs = (error: mixed): boolean => isValidationError(error);`,
    "src/main.ts": `
      import { isOurs } from "./flow";
      import { Each, Min, parse, Validated } from "inlaid";
      import { Pin } from "./pin";
      import { verdict } from "./shared";
      if (isOurs(new Error())) throw new Error();
      @Validated class Scores { @Each(Min(0)) points!: Set<number> }
      console.log(JSON.stringify([
        () => new Pin(1234), () => new Pin(12345), () => new Pin(1, "a"),
        () => parse(Scores, { points: [1] }), () => parse(Scores, { points: [1, -1] }),
      ].map(verdict)));`,
  });
  project.build();
  expect(project.run()).toEqual(["ok", "code Digits", "hint Size", "ok", "points.1 Min"]);
});

// These rewrite classes, loops, spreads and regular expressions, the checks' among them.
test.each([
  ["React Native's preset", sample("babel.config.cjs, for React Native")],
  // The program's own data raises bigints to powers, which Math.pow cannot do.
  [
    "preset-env for ES5",
    change(
      sample("babel.config.cjs"),
      'node: "20" }',
      'ie: "11" }, exclude: ["transform-exponentiation-operator"]',
    ),
  ],
])("the engines' program gives the right results after %s", async (_name, config) => {
  const sources = Object.entries(await programSources()).map(([name, text]) => [`src/${name}`, text]);
  const project = babelProject(
    change(config, '"inlaid/babel"', JSON.stringify(["inlaid/babel", OPTIONS])),
    ["@react-native/babel-preset", "@babel/runtime"],
    Object.fromEntries(sources),
  );
  project.build();
  const results = JSON.parse(project.node("--print", 'require("./dist/main.js").run()'));
  expect(results.length).toBeGreaterThan(1000);
  expect(wrongResults(results)).toEqual([]);
});

test("babel-jest runs the checks, with coverage and mocks, and blames the decorator's line", () => {
  const project = babelProject(sample("babel.config.cjs"), ["jest", "babel-jest"], {
    ...checks.TRACED,
    "src/customer.test.ts": `
      import { Min } from "inlaid";
      import { Customer } from "./customer";
      jest.mock("./shared", () => ({ ADULT: 21 }));
      test("accepts", () => expect(new Customer("Ada", 36, "a@b.c").age).toBe(36));
      test("own class", () => {
        class Age { constructor(@Min(0) years: number) {} }
        expect(() => new Age(-1)).toThrow("years must be greater than or equal to 0");
      });
      test("refuses", () => void new Customer("Ada", 20, "a@b.c"));`,
  });
  const output = project.failure(
    "node_modules/jest/bin/jest.js",
    "--coverage",
    "--cacheDirectory=cache",
    "--no-watchman",
  );
  const line = CUSTOMER.split("\n").findIndex((text) => text.includes("@Min")) + 1;
  expect(output).toMatch(/Tests: +1 failed, 2 passed/);
  expect(output).toContain("age must be greater than or equal to 21");
  expect(output).toContain(`src/customer.ts:${line}:`);
  expect(output).toMatch(/customer\.ts +\| +\d/);
});

describe("beside tsyringe", () => {
  const FILES = {
    "src/shared.ts": checks.TRACED["src/shared.ts"],
    "src/clock.ts": "export class Clock { now() { return 7; } }",
    "src/mailer.ts": `
      import { Email, NotBlank, NotNull, Range } from "inlaid";
      import { inject, injectable } from "tsyringe";
      import { Clock } from "./clock";
      @injectable()
      export class Mailer {
        @NotBlank signature: string = "Ada";
        constructor(
          @NotNull readonly clock: Clock,
          @Email @inject("sender") readonly sender: string,
          @inject("port") @Range(1, 65535) readonly port: number,
        ) {}
        send(@Email to: string) { return [this.sender, to, this.port, this.clock.now()].join(" "); }
      }`,
    "src/main.ts": `
      import "reflect-metadata";
      import { container } from "tsyringe";
      import { Mailer } from "./mailer";
      import { verdict } from "./shared";
      const resolve = (sender: string, port: number) =>
        container.createChildContainer().register("sender", { useValue: sender }).register("port", { useValue: port }).resolve(Mailer);
      console.log(JSON.stringify({
        sent: resolve("a@b.c", 25).send("d@e.f"),
        types: Reflect.getMetadata("design:paramtypes", Mailer).map((type) => type.name ?? type.token),
        refused: [() => resolve("a", 25), () => resolve("a@b.c", 0), () => resolve("a@b.c", 25).send("d")].map(verdict),
      }));`,
  };
  const TOOLS = [
    "tsyringe",
    "reflect-metadata",
    "babel-plugin-transform-typescript-metadata",
    "@babel/plugin-proposal-decorators",
    "@babel/plugin-transform-class-properties",
  ];
  const first = sample("babel.config.cjs, with dependency injection");
  const last = change(change(first, '"inlaid/babel",', ""), 'properties",', 'properties", "inlaid/babel",');

  test.each([
    ["first", first],
    ["last", last],
  ])("a service resolves and is checked, with the plugin %s", (_place, config) => {
    const project = babelProject(config, TOOLS, FILES);
    project.build();
    expect(project.run()).toEqual({
      sent: "a@b.c d@e.f 25 7",
      types: ["Clock", "sender", "port"],
      refused: ["sender Email", "port Range", "to Email"],
    });
  });
});
