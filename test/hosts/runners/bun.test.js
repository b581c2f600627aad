import { describe, expect, onTestFinished, test } from "vitest";
import { DECORATOR, edit, expectReport, GERMAN, MESSAGE, program } from "../support/program.js";
import { BROKEN, BROKEN_REPORT, documented, installed, manifest, runnerProject } from "./support.js";

const BUN = installed(".bin/bun");
const NO_INSTALL = "--no-install";

function create(files) {
  const project = runnerProject({ files: { ...program({ extension: "" }), ...files } });
  async function bun(expected, ...args) {
    const { status, stdout, output } = await project.run(BUN, [NO_INSTALL, ...args]);
    expect(status, output).toBe(expected);
    return expected === 0 ? stdout : output;
  }
  return { ...project, bun: (...args) => bun(0, ...args), bunFailure: (...args) => bun(1, ...args) };
}

describe("inlaid/bun/preload", () => {
  const BUNFIG = { "bunfig.toml": documented("bunfig.toml") };

  test("runs a program, and follows an edit to a type and to the options", async () => {
    const project = create(BUNFIG);
    expectReport(await project.bun("run", "src/main.ts"));
    project.write({ ...edit(), ...manifest({ inlaid: { locales: ["de"] } }) });
    expectReport(await project.bun("run", "src/main.ts"), { edited: true, message: GERMAN });
  });

  test("runs tests, and leaves CommonJS, JSX and text imports working", async () => {
    const project = create({
      ...BUNFIG,
      "tsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
      "src/age.cjs": `const { Min } = require("inlaid");
        module.exports = class Age { constructor(@Min(2) years) {} };`,
      "src/plain.cjs": "module.exports = 7;",
      "src/view.tsx": `import { NotBlank } from "inlaid";
        const h = (tag: string) => tag;
        export class View { constructor(@NotBlank readonly title: string) {} render = () => <b /> }`,
      "src/order.test.ts": `
        import { expect, test } from "bun:test";
        import { Line } from "./order";
        import text from "./address.ts?text" with { type: "text" };
        import types from "./status.ts" with { type: "text" };
        import Age from "./age.cjs";
        import plain from "./plain.cjs";
        import { View } from "./view";
        test("good", () => {
          expect([plain, new View("a").render(), new Line(1).quantity]).toEqual([7, "b", 1]);
          expect(() => new Age(1)).toThrow("years");
          expect(() => new View("")).toThrow("title");
          expect(text + types).toMatch(/@NotBlank[^]*type Status/);
        });
        test("bad", () => void new Line(0));`,
    });
    const output = await project.bunFailure("test");
    expect(output).toMatch(/ 1 pass\n 1 fail/);
    expect(output).toContain(MESSAGE);
  });

  test("runs each module once, and none that is imported only for its types", async () => {
    const { "src/order.ts": order, "src/status.ts": status } = program({ extension: "" });
    const project = create({
      ...BUNFIG,
      "src/order.ts": `${order} console.log("order");`,
      "src/status.ts": `${status} console.log("status");`,
      "src/main.ts": 'import "./order"; await Bun.sleep(200);',
    });
    expect(await project.bun("src/main.ts")).toBe("order\n");
  });

  test("leads a stack to the decorator after garbage is collected", async () => {
    const project = create({
      ...BUNFIG,
      "src/main.ts": `import { Line } from "./order";
        const refusal = () => new Function("Line", "try { new Line(0); } catch (error) { return error; }")(Line);
        const errors = Array.from({ length: 20 }, refusal);
        Bun.gc(true);
        console.log(JSON.stringify(errors.map(({ stack }) => stack)));`,
    });
    for (const stack of JSON.parse(await project.bun("src/main.ts"))) expect(stack).toMatch(DECORATOR);
  });

  // Without the plugin, Bun drops these decorators without a word.
  test("reaches workers, the TypeScript of packages, and an import with a query", async () => {
    const PIN = `import { Min } from "inlaid";
      export class Pin { constructor(@Min(1) readonly code: number) {} }`;
    const project = create({
      ...BUNFIG,
      "node_modules/pins/index.ts": PIN,
      "src/pin.ts": PIN,
      "src/refusal.ts": `export function refusal({ Pin }: any) {
          try { return new Pin(0); } catch (error: any) { return error.stack; }
        }`,
      "src/own.ts": "globalThis.own = 'own preload';",
      "src/worker.ts": `import { parentPort } from "node:worker_threads";
        import * as pin from "./pin";
        import { refusal } from "./refusal";
        parentPort.postMessage([globalThis.own, refusal(pin)].join());`,
      "src/main.ts": `import { once } from "node:events";
        import { Worker as Thread } from "node:worker_threads";
        import { refusal } from "./refusal";
        const script = import.meta.dir + "/worker.ts";
        const [[fromWorker], [fromThread]] = await Promise.all([
          once(new Worker(script, { preload: import.meta.dir + "/own.ts" }), "message"),
          once(new (class extends Thread {})(script), "message"),
        ]);
        const imported = [await import("pins"), await import("./pin.ts?v=2")].map(refusal);
        console.log(JSON.stringify([fromWorker.data, fromThread, ...imported]));
        process.exit();`,
    });
    expect(JSON.parse(await project.bun("src/main.ts"))).toEqual([
      expect.stringMatching(/^own preload,.*code must be[^]*pin\.ts:2:/),
      expect.stringMatching(/code must be[^]*pin\.ts:2:/),
      expect.stringMatching(/code must be[^]*index\.ts:2:/),
      expect.stringMatching(/code must be[^]*pin\.ts\?v=2:2:/),
    ]);
  });

  test.each(["--watch", "--hot"])(
    "runs again under %s after an edit to a type or to a class",
    async (flag) => {
      const project = create({ ...BUNFIG, "src/live.ts": 'import "./main"; setInterval(() => {}, 1000);' });
      const { printed, stop } = project.start(BUN, [NO_INSTALL, flag, "src/live.ts"]);
      onTestFinished(() => stop());
      await expect.poll(printed, { timeout: 60_000 }).toContain('"shipped":["status"]');
      project.write(edit());
      await expect.poll(printed, { timeout: 60_000 }).toContain('"shipped":[]');
      project.write({ "src/order.ts": project.read("src/order.ts").replace("Min(1)", "Min(2)") });
      await expect.poll(printed, { timeout: 60_000 }).toContain("equal to 2");
    },
  );

  test("shows a build error", async () => {
    expect(await create({ ...BUNFIG, ...BROKEN }).bunFailure("src/main.ts")).toMatch(BROKEN_REPORT);
  });
});

describe("inlaid/bun", () => {
  const BUILD = documented("build.ts");

  test("builds a program with a map to the source, and follows an edit to a type and to the options", async () => {
    const project = create({ "build.ts": BUILD });
    await project.bun("build.ts");
    expect(project.read("dist/main.js")).not.toContain('"inlaid"');
    expect(JSON.parse(project.read("dist/main.js.map")).sourcesContent).toContain(
      project.read("src/order.ts"),
    );
    expectReport(await project.bun("dist/main.js"));

    project.write({
      ...edit(),
      "build.ts": BUILD.replace("inlaid()", 'inlaid({ locales: ["de"] })')
        .replace('"linked"', '"inline"')
        .replace('"bun",', '"node",'),
    });
    await project.bun("build.ts");
    expectReport(await project.node("--enable-source-maps", "dist/main.js"), {
      edited: true,
      message: GERMAN,
    });
  });

  test.each([true, false])("weaves a page of Bun.serve, with `development: %s`", async (development) => {
    const project = create({
      "bunfig.toml": documented("bunfig.toml"),
      "src/page.html": '<script type="module" src="./main.ts"></script>',
      "serve.ts": `import page from "./src/page.html";
        const development = ${development} && { hmr: false };
        const server = Bun.serve({ hostname: "127.0.0.1", port: 0, development, routes: { "/": page } });
        const get = async (path: string) => (await fetch(new URL(path, server.url))).text();
        await Bun.write("page.js", await get(/src="(.*?)"/.exec(await get("/"))![1]));
        process.exit();`,
    });
    await project.bun("serve.ts");
    expectReport(await project.node("page.js"), { stack: false });
  });

  test("is a plugin without being called, with the options of package.json", async () => {
    const project = create({
      ...manifest({ inlaid: { locales: ["de"] } }),
      "build.ts": BUILD.replace("inlaid()", "inlaid"),
    });
    await project.bun("build.ts");
    expectReport(await project.bun("dist/main.js"), { message: GERMAN });
  });

  test("shows a build error", async () => {
    expect(await create({ "build.ts": BUILD, ...BROKEN }).bunFailure("build.ts")).toMatch(BROKEN_REPORT);
  });
});
