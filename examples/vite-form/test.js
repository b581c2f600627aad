import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { chromium } from "playwright-core";
import { createServer, preview } from "vite";

const LOOPBACK = { host: "127.0.0.1", port: 0 };

const SERVERS = {
  "the built site": () => preview({ preview: LOOPBACK }),
  "the development server": async () => (await createServer({ server: LOOPBACK })).listen(),
};

function findChromium() {
  const path = process.env.PATH.split(delimiter)
    .map((directory) => join(directory, "chromium"))
    .find(existsSync);
  assert(path, "These tests need chromium on PATH");
  return path;
}

/** The messages on show, by the name of the field that they describe. */
const messagesOn = (page) =>
  page.$$eval("input[aria-invalid=true]", (inputs) =>
    Object.fromEntries(
      inputs.map((input) => {
        const list = document.getElementById(input.getAttribute("aria-describedby"));
        return [input.name, [...list.children].map((item) => item.textContent)];
      }),
    ),
  );

async function fill(page, fields) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
}

for (const [title, serve] of Object.entries(SERVERS)) {
  describe(title, () => {
    let server;
    let browser;

    before(async () => {
      server = await serve();
      browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
    });

    after(() => Promise.all([browser?.close(), server?.close()]));

    async function open() {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      return page;
    }

    test("an empty form names each required field, and focuses the first", async () => {
      const page = await open();
      await page.click("button");
      assert.deepEqual(await messagesOn(page), {
        username: ["Username is required"],
        email: ["Email address is required"],
        password: ["Password is required"],
        repeat: ["The repeated password is required"],
        terms: ["Accept the terms to sign up"],
      });
      assert.equal(await page.getAttribute(":focus", "name"), "username");
    });

    test("spaces alone are no username", async () => {
      const page = await open();
      await fill(page, { username: "    " });
      await page.keyboard.press("Tab");
      assert.deepEqual(await messagesOn(page), { username: ["Username is required"] });
    });

    test("a field shows all its messages when it is left, and loses them when it is mended", async () => {
      const page = await open();
      await fill(page, { username: "A" });
      assert.deepEqual(await messagesOn(page), {});
      await page.keyboard.press("Tab");
      assert.deepEqual(await messagesOn(page), {
        username: ["Username must have between 3 and 20 characters", "Use only small letters and digits"],
      });
      await fill(page, { username: "ada" });
      assert.deepEqual(await messagesOn(page), {});
    });

    test("the form gives an instance once every field is right", async () => {
      const page = await open();
      const password = "correct horse battery";
      await fill(page, { username: "ada", email: "ada@", age: "ten", password, repeat: "correct horse" });
      await page.check("[name=terms]");
      await page.click("button");
      assert.deepEqual(await messagesOn(page), {
        email: ["Email address must be a valid email address"],
        age: ["Age must be a number"],
        repeat: ["The passwords differ"],
      });
      assert.equal(await page.textContent("output"), "");

      await fill(page, { username: " ada ", email: "Ada@Example.com", age: "36", repeat: password });
      await page.click("button");
      assert.deepEqual(await messagesOn(page), {});
      assert.equal(await page.textContent("output"), "Welcome, ada! We will write to ada@example.com.");
    });
  });
}
