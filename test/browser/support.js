import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

const PLAYGROUND = new URL("../../playground/", import.meta.url);
const require = createRequire(PLAYGROUND);
const { chromium } = require("playwright-core");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
/** Not the root, because static hosts often serve a site from a folder. */
const BASE = "/some/folder/";

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const found = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error("These tests need chromium on PATH. On Debian: apt-get install chromium");
  return found;
}

export const launch = () => chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });

/** The server of `npm run playground`, which the caller closes. */
export async function serveSource() {
  const vite = await import(pathToFileURL(require.resolve("vite")).href);
  const server = { host: "127.0.0.1", watch: null };
  return (await vite.createServer({ root: fileURLToPath(PLAYGROUND), server, logLevel: "error" })).listen();
}

/** Serves the built site to a browser. Any test fails if its page throws or asks another host for anything. */
export function useSite() {
  const site = { url: "", requested: [], open };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, site.url);
    site.requested.push(pathname);
    const name = pathname.startsWith(BASE) ? pathname.slice(BASE.length) || "index.html" : "missing";
    const body = await readFile(new URL(`./dist/${name}`, PLAYGROUND)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" }).end(body);
  });
  let browser;
  const faults = [];

  async function open(hash = "", { url = site.url, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.on("request", (request) => {
      if (!request.url().replace("blob:", "").startsWith(new URL(url).origin)) faults.push(request.url());
    });
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error));
    const playground = new Playground(page);
    await page.goto(url + hash);
    await playground.settled();
    return playground;
  }

  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    site.url = `http://127.0.0.1:${server.address().port}${BASE}`;
    browser = await launch();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });
  return site;
}

/** A link, made as docs/playground.md says and without the playground's own code. */
export const linkTo = (state) => `#v1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;

/** The page, as a visitor uses it. Each action waits for the build and the run that it causes. */
class Playground {
  /** How many workers were started to run code. They alone are made from blobs. */
  runs = 0;

  constructor(page) {
    this.page = page;
    page.on("worker", (worker) => (this.runs += Number(worker.url().startsWith("blob:"))));
  }

  settled() {
    return this.page.locator('main[aria-busy="false"]').waitFor();
  }

  editor(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async write(text, name = "Source") {
    await this.editor(name).press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await this.settled();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  async choose(label, value) {
    await this.page.getByLabel(label).selectOption(value);
    await this.settled();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** The lines that an editor has drawn: those in view, and a margin. */
  async text(id) {
    return (await this.texts(`#${id} .cm-line:not(:has(.cm-placeholder))`)).join("\n");
  }

  /** Each entry of the run, as "kind: text". */
  entries() {
    return this.page
      .locator(".entry")
      .evaluateAll((all) =>
        all.map((entry) => `${entry.firstChild.textContent}: ${entry.querySelector("pre").textContent}`),
      );
  }

  issues() {
    return this.page
      .locator("#result tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }
}
