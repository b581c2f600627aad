import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { nodeBinary } from "../../../scripts/node-binary.js";
import { launchChromium } from "../../engines/chromium.js";
import { tsconfig as forBundler } from "../../support/configs.js";
import { freePort } from "../../support/ports.js";
import { createProject, ROOT } from "../support/project.js";

const SUITE = join(ROOT, "test/hosts/frameworks");
/** Astro and ts-loader 10 need a newer Node than the package does. */
export const NODE = nodeBinary(24);

export function frameworkProject(settings) {
  const project = createProject({ suite: SUITE, node: NODE, ...settings });
  project.env.NODE_OPTIONS = `--enable-source-maps --require ${JSON.stringify(join(SUITE, "offline.cjs"))}`;
  project.env.ASTRO_DISABLE_UPDATE_CHECK = "true";
  return project;
}

export const tsconfig = (more) => forBundler({ experimentalDecorators: true, ...more });

/** Tries until the assertions hold: a server takes its time to start, and to notice an edit. */
export const eventually = (check) =>
  expect.poll(async () => (await check(), true), { timeout: 240_000, interval: 250 }).toBe(true);

/** Runs a server for the length of one test. `argsFor` is given a free port. */
export async function serve(project, argsFor) {
  const port = await freePort("127.0.0.1");
  const server = project.start(NODE, argsFor(String(port)));
  onTestFinished(async ({ task }) => {
    const { output } = await server.stop();
    if (task.result.state === "fail") console.error(output.slice(-3000));
  });
  const url = `http://127.0.0.1:${port}`;
  await eventually(() => fetch(`${url}/favicon.ico`));
  return { url, printed: server.printed, get: async (path) => (await fetch(url + path)).text() };
}

/** A page in Chromium, for the length of one test. `read` gives the JSON in an element. */
export async function open(url) {
  const browser = await launchChromium(chromium);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const load = () => page.goto(url, { timeout: 240_000 });
  await load();
  return {
    load,
    read: async (selector) => JSON.parse(await page.textContent(selector, { timeout: 15_000 })),
  };
}
