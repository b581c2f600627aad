import { expect, test } from "vitest";
import { serveSource, useSite } from "./support.js";

const site = useSite();

test("Tab visits every control in turn, and no editor traps it", async () => {
  const playground = await site.open();
  const { page } = playground;
  await page.getByRole("button", { name: "Parse JSON" }).press("Enter");
  await playground.settled();
  await page.locator("#theme").focus();
  const visited = [];
  while (visited.at(-1) !== "result" && visited.length < 50) {
    await page.keyboard.press("Tab");
    visited.push(await page.evaluate(() => document.activeElement.closest("[id]")?.id));
  }
  expect([...new Set(visited)].join(" ")).toBe(
    "share examples locale files source target data helpers output run result",
  );
});

test("the keyboard alone reaches types.ts, edits it, and follows an error back to it", async () => {
  const playground = await site.open();
  const { keyboard } = playground.page;
  await playground.page.locator("#locale").focus();
  for (const key of ["Tab", "Tab", "Enter", "Tab"]) await keyboard.press(key);
  await keyboard.type("let a = ;");
  await playground.settled();
  for (const key of ["Shift+Tab", "Shift+Tab", "Space"]) await keyboard.press(key);
  expect(await playground.texts('#files [aria-pressed="true"]')).toEqual(["main.ts"]);

  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await keyboard.press(key);
  await keyboard.type("1");
  await playground.settled();
  expect(await playground.text("types")).toBe("let a = 1;");
  expect(await playground.texts(".problem")).toEqual([]);
});

test.each(["light", "dark"])(
  "the theme follows a %s system, and the button swaps it",
  async (colorScheme) => {
    const playground = await site.open("", { colorScheme });
    const shown = () =>
      playground.page.evaluate(() =>
        getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128 ? "dark" : "light",
      );
    expect(await shown()).toBe(colorScheme);
    await playground.press("Dark theme");
    expect(await shown()).not.toBe(colorScheme);
  },
);

test("on a phone, every pane fits the screen's width", async () => {
  const playground = await site.open("", { viewport: { width: 320, height: 640 }, hasTouch: true });
  for (const title of await playground.texts("#examples button")) {
    await playground.press(title);
    const { width, panes } = await playground.page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      panes: [...document.querySelectorAll(".pane")].map((pane) => pane.offsetWidth),
    }));
    expect({ title, width, panes }).toEqual({ title, width: 320, panes: [300, 300, 300, 300] });
  }
});

test("a compiler that fails to load says so, and is tried again", async () => {
  const playground = await site.open();
  const { page } = playground;
  await page.route("**/worker-*.js", (route) => route.abort());
  await page.reload();
  await playground.settled();
  expect(await playground.texts(".problem")).toEqual([expect.stringContaining("could not be loaded")]);
  await page.unrouteAll();
  await playground.press("Run");
  expect(await playground.texts(".entry .kind")).toEqual(["logged", "thrown"]);
});

test("the development server gives the same run as the built site", async ({ onTestFinished }) => {
  const server = await serveSource();
  onTestFinished(() => server.close());
  const served = await site.open("", { url: server.resolvedUrls.local[0] });
  const built = await site.open();
  expect(await served.entries()).toEqual(await built.entries());
  expect(await served.issues()).toHaveLength(1);
  await served.press("Imports");
  expect(await served.issues()).toHaveLength(3);
});
