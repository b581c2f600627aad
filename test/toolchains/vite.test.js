import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { change } from "../support/configs.js";
import { launchChromium } from "../engines/chromium.js";
import { BROKEN, CUSTOMER, OPTIONS, PACKAGES, RESULTS, SOURCES } from "./support/app.js";
import { TRACED } from "./support/bundle-checks.js";
import { bundlerProject, inDepth } from "./support/bundlers.js";
import { BROKEN_TYPES, shop, types } from "./support/edits.js";

const PAGE = {
  "index.html": '<link rel="icon" href="data:,"><script type="module" src="/src/page.ts"></script>',
  "serve.js": `
    import { createServer, preview } from "vite";
    const address = { host: "127.0.0.1", port: 0 };
    const server = process.argv[2] === "preview"
      ? await preview({ preview: address })
      : await (await createServer({ server: address })).listen();
    console.log(server.resolvedUrls.local[0]);`,
};

const QUERIES = {
  ...PAGE,
  "src/shared.ts": SOURCES["src/shared.ts"],
  "src/customer.ts": CUSTOMER,
  "src/worker.ts": `
    import { Min } from "inlaid";
    import { verdict } from "./shared";
    class Job { constructor(@Min(1) readonly size: number) {} }
    postMessage(verdict(() => new Job(0)));`,
  "src/page.ts": `
    import { Customer } from "./customer.ts?copy=1";
    import text from "./customer.ts?raw";
    import { verdict } from "./shared";
    import Background from "./worker.ts?worker";
    new Background().onmessage = ({ data }) => {
      window.results = { text, suffixed: verdict(() => new Customer("Ada", 1, "a@b.c")), worker: data };
    };`,
};

/** Leaves out the build settings. Vite 8 compiles .cts files in a build only, unless it is told to. */
const served = (text) =>
  text.replace(/build: .*/, text.includes("esbuild:") ? "" : "oxc: { include: /\\.([cm]?ts|[jt]sx)$/ },");

let browser;
beforeAll(async () => void (browser = await launchChromium(chromium)));
afterAll(() => browser?.close());

/** Opens the project's page, from the dev server or, with "preview", from its build. */
async function open(project, mode = "dev") {
  const server = spawn(process.execPath, ["serve.js", mode], { cwd: project.directory, env: project.env });
  const closed = once(server, "close");
  let log = "";
  server.stderr.on("data", (chunk) => (log += chunk));
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.kill();
    await closed;
  });
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => (log += `${error}\n`));
  const url = await new Promise((resolve, reject) => {
    createInterface(server.stdout).on("line", (line) => line.startsWith("http://") && resolve(line));
    closed.then(() => reject(new Error(log)));
  });
  await page.goto(url);
  const until = (condition) =>
    page.waitForFunction(condition).then(
      (handle) => handle.jsonValue(),
      (cause) => Promise.reject(new Error(log, { cause })),
    );
  return { until, log: () => log };
}

describe.each(inDepth(["Vite 8", "Vite 7"]))("%s", (vite) => {
  test("the dev server serves every kind of file, and prebundles uncompiled packages", async () => {
    const page = 'import { results } from "./results"; window.results = results;';
    const files = { ...PACKAGES, ...SOURCES, ...PAGE, "src/page.ts": page };
    const project = bundlerProject(vite, files, { options: OPTIONS, config: served });
    const { until, log } = await open(project);
    expect(await until("window.results")).toEqual(RESULTS);
    expect(log()).toBe("");
    const { optimized } = JSON.parse(project.read("node_modules/.vite/deps/_metadata.json"));
    expect(Object.keys(optimized)).toEqual(expect.arrayContaining(["raw-cjs", "raw-esm"]));
    expect(optimized).not.toHaveProperty("inlaid");
  });

  test("the dev server follows edits, through a build error", async () => {
    const atLeast = (min) => ({
      "src/broken.ts": `import { Min } from "inlaid"; export class Broken { @Min(${min}) size = Number("3") }`,
    });
    const page = `
      import { Broken } from "./broken";
      try { new Broken(); } catch (error) { window.results = error.issues[0].params.min; }`;
    const project = bundlerProject(vite, { ...PAGE, "src/page.ts": page, ...atLeast(4) }, { config: served });
    const { until } = await open(project);
    expect(await until("window.results")).toBe(4);
    project.write({ "src/broken.ts": BROKEN });
    const overlay = await until('document.querySelector("vite-error-overlay")?.shadowRoot.textContent');
    expect(overlay).toMatch(/Fix: .*MaxLength[^]*contradicts[^]*broken\.ts:3:2[^]*3 +\| +@Max\(256\)/);
    project.write(atLeast(5));
    expect(await until("window.results")).toBe(5);
  });

  test.each(["import type", "import"])("the dev server follows edits of a type alone: %s", async (how) => {
    const page = 'import { verdict } from "./main"; window.verdict = verdict;';
    const files = { ...PAGE, ...shop(how), ...BROKEN_TYPES, "src/page.ts": page };
    const project = bundlerProject(vite, files, { config: served });
    const { until } = await open(project);
    expect(await until('document.querySelector("vite-error-overlay")?.shadowRoot.textContent')).toMatch(
      "MaxLength",
    );
    for (const size of ["S", "M"]) {
      project.write(types([size]));
      expect(await until(`window.verdict === "${size}"`)).toBe(true);
    }
  });

  test("the dev server gives a classic worker nothing to import", async () => {
    const project = bundlerProject(
      vite,
      {
        ...PAGE,
        "src/worker.ts": `
          import { Email } from "inlaid";
          class Job { constructor(@Email readonly owner: string) {} }
          try { new Job("a"); } catch (error) { postMessage(error.issues[0].constraint); }`,
        "src/page.ts": `
          new Worker(new URL("./worker.ts", import.meta.url)).onmessage = ({ data }) => (window.results = data);`,
      },
      { config: served },
    );
    expect(await (await open(project)).until("window.results")).toBe("Email");
  });

  test.each(["dev", "preview"])("queries and workers: %s", async (mode) => {
    const project = bundlerProject(vite, QUERIES, { config: (text) => text.replace(/build: .*/, "") });
    if (mode === "preview") project.build();
    const { until } = await open(project, mode);
    expect(await until("window.results")).toEqual({
      text: CUSTOMER,
      suffixed: "age Min",
      worker: "size Min",
    });
  });
});

test.each(["react(), inlaid()", "inlaid(), react()"])("beside the React plugin: %s", (plugins) => {
  const project = bundlerProject(
    "Vite 8",
    { ...PACKAGES, ...SOURCES },
    {
      options: OPTIONS,
      tools: ["@vitejs/plugin-react"],
      config: (text) => `import react from "@vitejs/plugin-react";\n${change(text, "inlaid()", plugins)}`,
    },
  );
  project.build();
  expect(project.run()).toEqual(RESULTS);
});

describe("Vitest", () => {
  const VITEST = ["node_modules/vitest/vitest.mjs", "run"];
  const vitestProject = (files, more = "") =>
    bundlerProject("Vite 8", files, {
      options: OPTIONS,
      tools: ["vitest"],
      config: (text) => change(served(text), "plugins:", `${more} plugins:`),
    });

  test("runs every kind of file, and decorators in the test itself", () => {
    const { "node_modules/raw-cjs/index.cjs": _, ...packages } = PACKAGES;
    const project = vitestProject(
      {
        ...packages,
        ...SOURCES,
        // Vitest inlines ES modules only.
        "src/results.ts": change(
          SOURCES["src/results.ts"],
          'import { Debt } from "raw-cjs";',
          'import { Debt } from "./debt";',
        ),
        "src/debt.ts":
          'import { Negative } from "inlaid"; export class Debt { constructor(@Negative sum: number) {} }',
        "src/app.test.ts": `
          import { Min } from "inlaid";
          import { expect, test } from "vitest";
          import { results } from "./results";
          test("results", () => expect(results).toEqual(${JSON.stringify(RESULTS)}));
          test("own class", () => {
            class Age { constructor(@Min(0) years: number) {} }
            expect(() => new Age(-1)).toThrow("years must be greater than or equal to 0");
          });`,
      },
      'ssr: { noExternal: ["raw-esm"] },',
    );
    expect(JSON.parse(project.node(...VITEST, "--reporter=json")).numPassedTests).toBe(2);
  });

  test("blames the decorator's line, and fails on a package that it leaves uncompiled", () => {
    const output = vitestProject({
      ...TRACED,
      "node_modules/late/package.json": '{ "name": "late", "type": "module", "main": "index.js" }',
      "node_modules/late/index.js": `
        import { Min, rules, validate } from "inlaid";
        export const issuesOf = (value) => validate(rules({ id: [Min(1)] }), value);`,
      "src/app.test.ts": `
        import { issuesOf } from "late";
        import { test } from "vitest";
        import { Customer } from "./customer";
        test("refused", () => void new Customer("Ada", 1, "a@b.c"));
        test("uncompiled", () => void issuesOf({ id: 0 }));`,
    }).failure(...VITEST);
    const line = CUSTOMER.split("\n").findIndex((text) => text.includes("@Min")) + 1;
    expect(output).toContain(`src/customer.ts:${line}:`);
    expect(output).toMatch(/was not compiled.*inlaid\/vite/);
  });
});
