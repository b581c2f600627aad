import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { edit, expectReport, GERMAN, MESSAGE, program } from "../support/program.js";
import { ROOT } from "../support/project.js";
import { BROKEN, BROKEN_REPORT, manifest, NODE, runnerProject, tsconfig } from "./support.js";

const REGISTER = ["--import", "inlaid/register"];
const TSX = ["--import", "tsx"];
const PRESET = "@babel/preset-typescript";

/** What Node's own way of running TypeScript refuses, in a file of ours and in another. */
const NOT_ERASABLE = {
  "src/size.ts": "export enum Size { Small = 1 }",
  "src/box.ts": `
    import { Min } from "inlaid";
    import { Size } from "./size.ts";
    class Box { declare tag: string; constructor(@Min(1) readonly size: number) {} }
    console.log(JSON.stringify(new Box(Size.Small)));
    new Box(0);`,
};

const REQUIRING = {
  "src/pin.cts": `const { Min } = require("inlaid");
    class Pin { constructor(@Min(1) code: number) {} }
    exports.Pin = Pin;
    exports.hasCache = __filename in require.cache;`,
  "src/age.cjs": `const { Min } = require("inlaid");
    module.exports = class Age { constructor(@Min(2) years) {} };`,
  "src/mass.js": `import { Min } from "inlaid";
    export class Mass { constructor(@Min(3) grams) {} }`,
  "src/mixed.mts": `
    import Age from "./age.cjs";
    import { Mass } from "./mass.js";
    import pin from "./pin.cts";
    const refusal = (Class: any) => { try { new Class(0); } catch (error: any) { return error.stack; } };
    console.log(JSON.stringify([pin.hasCache, ...[pin.Pin, Age, Mass].map(refusal)]));`,
};

describe.each([
  [20, [PRESET]],
  [24, []],
])("inlaid/register on Node %i, with the packages %j", (version, tools) => {
  const create = (files, more) => runnerProject({ node: NODE[version], tools, files, ...more });

  test("runs a program, and follows an edit to a type and to the options", async () => {
    const project = create(program());
    expect(await project.node("--version")).toContain(`v${version}.`);
    expectReport(await project.node(...REGISTER, "src/main.ts"));
    project.write({ ...edit(), ...manifest({ inlaid: { locales: ["de"] } }) });
    expectReport(await project.node(...REGISTER, "src/main.ts"), { edited: true, message: GERMAN });
  });

  test("takes parameter properties and enums", async () => {
    const output = await create(NOT_ERASABLE).failure(...REGISTER, "src/box.ts");
    expect(output).toContain('{"size":1}');
    expect(output).toMatch(/size must be greater than or equal to 1[^]*at new Box .*box\.ts:4:/);
  });

  test("takes CommonJS and JavaScript, also through --require", async () => {
    const project = create(REQUIRING);
    for (const flag of ["--import", "--require"])
      expect(JSON.parse(await project.node(flag, "inlaid/register", "src/mixed.mts"))).toEqual([
        true,
        expect.stringMatching(/code must be[^]*pin\.cts:2:/),
        expect.stringMatching(/years must be[^]*at new Age .*age\.cjs:2:/),
        expect.stringMatching(/grams must be[^]*mass\.js:2:/),
      ]);
  });

  test("takes both through require", async () => {
    const project = create({
      ...REQUIRING,
      "src/main.cjs": `
        const refusal = (Class) => { try { new Class(0); } catch (error) { return error.issues[0].params.min; } };
        const classes = [require("./pin.cts").Pin, require("./age.cjs"), require("./mass.js").Mass];
        console.log(JSON.stringify(classes.map(refusal)));`,
    });
    expect(JSON.parse(await project.node(...REGISTER, "src/main.cjs"))).toEqual([1, 2, 3]);
  });

  test("compiles imports in a CommonJS package", async () => {
    const project = create({ ...program(), ...manifest({ type: "commonjs" }) }, { tools: [PRESET] });
    expectReport(await project.node(...REGISTER, "src/main.ts"));
  });

  test("runs tests", async () => {
    const project = create({
      ...program(),
      "src/order.test.ts": `
        import { test } from "node:test";
        import { Line } from "./order.ts";
        test("good", () => void new Line(1));
        test("bad", () => void new Line(0));`,
    });
    const output = await project.failure(...REGISTER, "--test", "--test-reporter=tap", "src/order.test.ts");
    expect(output).toMatch(/^ok 1 - good[^]*^not ok 2 - bad/m);
    expect(output).toContain(MESSAGE);
  });

  test("restarts under --watch when only a type has changed", async () => {
    const project = create(program());
    const { printed, stop } = project.start(NODE[version], ["--watch", ...REGISTER, "src/main.ts"]);
    onTestFinished(() => stop());
    await expect.poll(printed, { timeout: 60_000 }).toMatch(/"shipped":\["status"\][^]*Completed/);
    project.write(edit());
    await expect.poll(printed, { timeout: 60_000 }).toContain('"shipped":[]');
  });

  test("shows a build error, and names the fix for another library's decorator", async () => {
    const project = create({
      ...BROKEN,
      "src/service.ts": "const Inject = () => {}; class Service { constructor(@Inject a: number) {} }",
    });
    expect(await project.failure(...REGISTER, "src/main.ts")).toMatch(BROKEN_REPORT);
    expect(await project.failure(...REGISTER, "src/service.ts")).toMatch(/service\.ts.*\nFix: install tsx/);
  });

  test.each(["module", "commonjs"])(
    "runs beside tsx, on either side of it, in a package of type %s",
    async (type) => {
      const project = create(
        {
          ...program({ extension: ".js" }),
          ...manifest({ type }),
          ...tsconfig({ experimentalDecorators: true }),
          "src/start.ts": `
          import { Min } from "inlaid";
          import "./main";
          const seen: unknown[] = [];
          const Inject = (...args: unknown[]) => void seen.push(args[2]);
          class Service { constructor(@Inject @Min(1) readonly port: number) {} }
          if (seen.join() !== "0" || new Service(1).port !== 1) throw new Error("A decorator is lost.");`,
        },
        { tools: ["tsx"] },
      );
      const expectRun = async (args, expected) =>
        expectReport(await project.node(...args, "src/start.ts"), expected);
      await expectRun([...REGISTER, ...TSX]);
      project.write(edit());
      await expectRun(["node_modules/tsx/dist/cli.mjs", ...REGISTER], { edited: true });
    },
  );

  test("beside tsx, reaches CommonJS that an ES module imports, `paths` and the TypeScript of packages", async () => {
    const PIN = `import { Min } from "inlaid";
      export class Pin { constructor(@Min(1) readonly code: number) {} }`;
    const project = create(
      {
        ...manifest({ type: "commonjs" }),
        ...tsconfig({ experimentalDecorators: true, paths: { "@/*": ["./src/*"] } }),
        "node_modules/pins/index.mts": PIN,
        "src/a.cts": PIN,
        "src/b.ts": PIN,
        "src/main.mts": `import { Pin as A } from "./a.cts";
          import { Pin as B } from "@/b";
          import { Pin as C } from "pins/index.mts";
          const refusal = (Class: any) => { try { new Class(0); } catch (error: any) { return error.message; } };
          console.log(JSON.stringify([A, B, C].map(refusal)));`,
      },
      { tools: ["tsx"] },
    );
    for (const flags of [
      [...REGISTER, ...TSX],
      [...TSX, ...REGISTER],
    ])
      expect(JSON.parse(await project.node(...flags, "src/main.mts"))).toEqual(
        Array(3).fill("code must be greater than or equal to 1"),
      );
  });
});

test("inlaid/register names the preset where Node needs it", async () => {
  const failure = (version, type) =>
    runnerProject({ node: NODE[version], files: { ...program(), ...manifest({ type }) } }).failure(
      ...REGISTER,
      "src/main.ts",
    );
  expect(await failure(20, "module")).toContain(`Fix: npm install --save-dev ${PRESET}@7`);
  expect(await failure(24, "commonjs")).toContain(`Fix: npm install --save-dev ${PRESET}@7`);
});

test("inlaid/register works with Babel 8 and its preset", async () => {
  const project = runnerProject({ node: NODE[24], babel: 8, files: program() });
  symlinkSync(
    join(ROOT, "test/babel8/node_modules", PRESET),
    join(project.directory, "node_modules", PRESET),
  );
  expectReport(await project.node(...REGISTER, "src/main.ts"));
});
