import { describe, expect, test } from "vitest";
import { change, sample } from "../../support/configs.js";
import { edit, expectReport, GERMAN, program } from "../support/program.js";
import { frameworkProject, tsconfig } from "./support.js";

const BUILD = (bundler, cache) => `
  import bundler from "${bundler}";
  import config from "./config.js";
  const output = { filename: "main.cjs" };
  const compiler = bundler({ ...config, mode: "development", target: "node", devtool: "source-map", output, cache: ${cache} });
  compiler.run((error, stats) => compiler.close(() => {
    console.log(error ?? stats.toString("errors-warnings"));
    process.exit(error || stats.hasErrors() || stats.hasWarnings() ? 1 : 0);
  }));`;

const BUNDLERS = {
  webpack: BUILD("webpack", '{ type: "filesystem" }'),
  "@rspack/core": BUILD("@rspack/core", '{ type: "persistent" }'),
};

const WEBPACK = sample("setup.md", "webpack.config.js");
const LOADER = sample("setup.md", "webpack.config.js, with the loader");
const RSPACK = sample("setup.md", "rspack.config.js");

/** TypeScript 7 with ts-loader 10, or 5.9 with ts-loader 9, which cannot be installed beside them. */
const typescript = (version) =>
  ["typescript", "ts-loader"].map((name) =>
    version === 7 ? name : [name, `../../../toolchains/node_modules/${name}`],
  );

function create(bundler, config, tools, files) {
  const project = frameworkProject({
    tools: [bundler, ...tools],
    files: {
      ...program({ extension: "" }),
      "tsconfig.json": tsconfig(),
      "config.js": config,
      "build.js": BUNDLERS[bundler],
      ...files,
    },
  });
  return { ...project, report: () => project.node("build.js").then(() => project.node("dist/main.cjs")) };
}

const THREADED = change(
  WEBPACK,
  'loader: "ts-loader"',
  'use: [{ loader: "thread-loader", options: { workers: 1 } }, { loader: "ts-loader", options: { happyPackMode: true } }]',
);

describe("through a cache on disk", () => {
  test.each([
    ["webpack with TypeScript 7", "webpack", WEBPACK, typescript(7)],
    ["webpack with thread-loader", "webpack", THREADED, ["thread-loader", ...typescript(5)]],
    ["Rspack", "@rspack/core", RSPACK, []],
  ])("%s follows a type, and then the options", async (_name, bundler, config, tools) => {
    const project = create(bundler, config, tools);
    expectReport(await project.report());
    project.write(edit());
    expectReport(await project.report(), { edited: true });
    project.write({ "config.js": change(config, "inlaid()", 'inlaid({ locales: ["de"] })') });
    expectReport(await project.report(), { edited: true, message: GERMAN });
  });

  test("webpack follows an option that changes no helper", async () => {
    const config = change(WEBPACK, '"ts-loader"', '"ts-loader", options: { transpileOnly: true }');
    const project = create(
      "webpack",
      change(config, "inlaid()", 'inlaid({ errorClass: "TypeError" })'),
      typescript(7),
    );
    expect(JSON.parse(await project.report()).stack).toMatch(/^TypeError/m);
    project.write({ "config.js": change(config, "inlaid()", 'inlaid({ errorClass: "RangeError" })') });
    expect(JSON.parse(await project.report()).stack).toMatch(/^RangeError/m);
  });

  test.each([
    ["webpack", 7],
    ["@rspack/core", 5],
  ])("the loader alone follows a type in %s, before TypeScript %i", async (bundler, version) => {
    const config = change(LOADER, "options: {}", 'options: { locales: ["de"] }');
    const project = create(bundler, config, typescript(version));
    expectReport(await project.report(), { message: GERMAN });
    project.write(edit());
    expectReport(await project.report(), { message: GERMAN, edited: true });
  });
});

test("TypeScript 7 checks and declares the types that were written", async () => {
  const options = { declaration: true, noUnusedLocals: true, rootDir: "src", outDir: "dist" };
  const project = create("webpack", WEBPACK, typescript(7), { "tsconfig.json": tsconfig(options) });
  await project.node("build.js");
  expect(project.read("dist/address.d.ts")).toMatch(
    /^export declare class Address {\s+city: string;\s+}\s*$/,
  );
  project.write({ "src/address.ts": `${project.read("src/address.ts")}export const wrong: number = "";` });
  expect(await project.failure("build.js")).toMatch(/address\.ts.{1,2}7\b[^]*TS2322/);
});

test.each([
  [true, "made 1"],
  [false, "Write @Is(TheConstraint)"],
])("TypeScript 7's experimentalDecorators is read through `extends`: %s", async (isSet, printed) => {
  const config = change(WEBPACK, "inlaid()", "inlaid({ followImports: false })");
  const project = create("webpack", config, typescript(7), {
    "base.json": tsconfig({ experimentalDecorators: isSet, noCheck: true }),
    "tsconfig.json": '{ "extends": "./base.json" }',
    "src/rules.ts": `
      import { constraint, MinLength } from "inlaid";
      export const Rule = () => ${isSet ? "(made++, () => {})" : "constraint(MinLength(2))"};
      export let made = 0;`,
    "src/main.ts": `
      import { Min } from "inlaid";
      import { made, Rule } from "./rules";
      class User { constructor(@Rule() name: string, @Min(0) age: number) {} }
      console.log("made " + made, new User("", 1));`,
  });
  await project.node("build.js");
  expect(await (isSet ? project.node : project.failure)("dist/main.cjs")).toContain(printed);
});

test("`module: nodenext` needs no `target`", async () => {
  const project = create("webpack", WEBPACK, typescript(5), {
    "src/package.json": "{}",
    "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: undefined, target: undefined }),
  });
  expectReport(await project.report());
});

test.each([
  ["webpack", WEBPACK, typescript(5)],
  ["@rspack/core", RSPACK, []],
])("%s takes a file of ours with `import … assert`", async (bundler, config, tools) => {
  const project = create(bundler, config, tools, {
    "tsconfig.json": tsconfig({ resolveJsonModule: true }),
    "src/stock.json": '{ "count": -1 }',
    "src/main.ts": `
      import { Min, validate, Validated } from "inlaid";
      import stock from "./stock.json" assert { type: "json" };
      @Validated class Stock { @Min(0) count!: number }
      console.log(validate(Stock, stock)[0].message);`,
  });
  expect(await project.report()).toBe("count must be greater than or equal to 0\n");
});

test("Rspack shows a build error without our stack, and leaves other files alone", async () => {
  const config = change(RSPACK, "rules: [", 'rules: [{ test: /clip\\.mts$/, type: "asset/inline" },');
  const bytes = Buffer.from([...Buffer.from('import "inlaid" @'), 0xff, 0xfe]);
  const project = create("@rspack/core", config, [], {
    "src/clip.mts": bytes,
    "src/main.ts": 'import clip from "./clip.mts"; console.log(clip);',
  });
  expect(await project.report()).toContain(bytes.toString("base64"));
  project.write({ "src/main.ts": 'import { Min } from "inlaid"; class A { @Min(1) a!: string }' });
  const output = await project.failure("build.js");
  expect(output).toMatch(/main\.ts[^]*Fix:/);
  expect(output).not.toMatch(/at .*compiler\.cjs/);
});
