import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { nodeBinary } from "../../scripts/node-binary.js";
import inlaid from "../../src/hosts/esbuild.ts";
import { catalogue } from "../../src/checks/index.ts";
import { ROOT, run, write } from "../package/support.js";
import { launchChromium } from "./chromium.js";
import { onHermes } from "./hermes.js";
import { OPTIONS, programSources, wrongResults } from "./sources.js";

const directory = mkdtempSync(join(tmpdir(), "engines-"));
const engine = (path, ...args) => run(directory, join(ROOT, "test/engines/node_modules", path), ...args);

const LAUNCHERS = {
  "print.mjs": 'import { run } from "./program.mjs"; console.log(run());',
  // workerd's clock stands at 0 until a handler runs.
  "worker.mjs": 'import { run } from "./program.mjs"; export default { test() { console.log(run()); } };',
  "workerd.capnp": `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      compatibilityDate = "2025-01-01",
      modules = [
        (name = "worker.mjs", esModule = embed "worker.mjs"),
        (name = "program.mjs", esModule = embed "program.mjs"),
      ],
    ))]);`,
  "page.html": '<script type="module" src="/page.mjs"></script>',
  "page.mjs": `
    import { run } from "./program.mjs";
    window.violations = [];
    addEventListener("securitypolicyviolation", (event) => violations.push(new URL(event.sourceFile).pathname));
    window.results = run();
    // This one is meant to be blocked, to show that the policy is in force.
    try { new Function(""); } catch {}`,
};

async function inChromium() {
  const server = createServer(({ url }, response) => {
    if (!["/page.html", "/page.mjs", "/program.mjs"].includes(url)) return response.writeHead(404).end();
    return response
      .writeHead(200, {
        "content-type": url.endsWith(".html") ? "text/html" : "text/javascript",
        "content-security-policy": "default-src 'none'; script-src 'self'",
      })
      .end(readFileSync(join(directory, url)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const browser = await launchChromium(chromium);
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(`http://127.0.0.1:${server.address().port}/page.html`);
  expect(errors).toEqual([]);
  await expect.poll(() => page.evaluate("violations"), { timeout: 30_000 }).toEqual(["/page.mjs"]);
  return page.evaluate("results");
}

const ENGINES = {
  "Node 24": () => run(directory, nodeBinary(24), "print.mjs"),
  workerd: () => engine(".bin/workerd", "test", "workerd.capnp"),
  Bun: () => engine(".bin/bun", "--no-install", "print.mjs"),
  Deno: () => engine(".bin/deno", "run", "--no-remote", "print.mjs"),
  "Chromium without unsafe-eval": inChromium,
};

let onNode20;

beforeAll(async () => {
  write(directory, { ...(await programSources()), ...LAUNCHERS });
  await build({
    entryPoints: [join(directory, "main.ts")],
    outfile: join(directory, "program.mjs"),
    bundle: true,
    format: "esm",
    target: "es2022",
    plugins: [inlaid(OPTIONS)],
  });
  onNode20 = JSON.parse(run(directory, nodeBinary(20), "print.mjs"));
});
afterAll(() => rmSync(directory, { recursive: true }));

test("the two Nodes are the versions that they are named for", () => {
  expect(run(directory, nodeBinary(20), "--version")).toMatch(/^v20\./);
  expect(run(directory, nodeBinary(24), "--version")).toMatch(/^v24\./);
});

test("Node 20 gives the right results, for every constraint", () => {
  expect(wrongResults(onNode20)).toEqual([]);
  const refusing = new Set(onNode20.map(({ actual }) => actual[0]));
  expect(Object.keys(catalogue).filter((name) => !refusing.has(name))).toEqual([]);
});

test.each(Object.keys(ENGINES))("%s gives the same results and messages", async (name) => {
  expect(JSON.parse(await ENGINES[name]())).toEqual(onNode20);
});

// React Native adds a `FormData` and a `URLSearchParams` of its own. The bare engine has neither.
test("Hermes gives the same results and messages after React Native's preset, but for forms and one JSON text", async () => {
  const isForm = ({ name }) => name === "FormData" || name === "URLSearchParams";
  const results = JSON.parse(await onHermes(directory));
  // `@Json` asks the engine, and this one's `JSON.parse` takes "1.".
  const [lenient, ...others] = wrongResults(results);
  expect([lenient, others]).toMatchObject([{ name: expect.stringMatching(/^Json #/) }, []]);
  const compared = (one) => !isForm(one) && one.name !== lenient.name;
  expect(results.filter(compared)).toEqual(onNode20.filter(compared));
});
