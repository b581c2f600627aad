import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { api, define } from "../data/support.js";
import { brief, weave } from "../support/weave.js";
import { launch } from "./support.js";

const { Order } = define(`
  @Validated class Line { @NotBlank sku!: string; @Min(1) count!: number; gift!: boolean; }
  @Validated({ coerce: true, unknown: "reject" })
  export class Order {
    buyer!: { name: string; born?: Date };
    delivery?: { street: string };
    lines!: Line[];
    @MaxLength(3) note?: string;
    terms!: boolean;
    news!: boolean;
    sizes!: number[];
    colours!: Set<string>;
    @InstanceOf(File) photo!: File;
    @InstanceOf(File) scan?: File;
    @Each(InstanceOf(File)) pages!: File[];
  }`);

const FIELDS = `
  <input name="buyer.name" value="Zoë"><input name="buyer[born]" type="date"><input name="delivery.street">
  <input name="lines[0].sku" value="A"><input name="lines[0].count" type="number" value="1">
  <input name="lines[0].gift" type="checkbox">
  <input name="lines[3][sku]" value="B"><input name="lines[3][count]" type="number" value="2">
  <input name="lines[3][gift]" type="checkbox">
  <textarea name="note" maxlength="3"></textarea>
  <input name="terms" type="checkbox">
  <input name="news" type="hidden" value="False"><input name="news" type="checkbox" value="True">
  <input name="sizes[]" type="checkbox" value="38"><input name="sizes[]" type="checkbox" value="40">
  <select name="colours" multiple><option>red<option>blue</select>
  <input name="photo" type="file"><input name="scan" type="file"><input name="pages" type="file" multiple>
  <button>Send</button>`;

let browser;
let origin;
let html;
let posted;

const server = createServer(async (request, response) => {
  if (request.method === "POST")
    posted = await new Response(await buffer(request), { headers: request.headers }).formData();
  response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(html);
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${server.address().port}`;
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

async function open(body) {
  html = `<!doctype html>${body}`;
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(origin);
  return page;
}

describe("a form that Chromium posts", () => {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

  async function post(enctype, fill) {
    const page = await open(`<form method="post" action="/sent" enctype="${enctype}">${FIELDS}</form>`);
    await fill?.(page);
    await Promise.all([page.waitForURL("**/sent"), page.click("button")]);
    return posted;
  }

  test.each(["multipart/form-data", "application/x-www-form-urlencoded"])(
    "untouched, as %s, lacks only its required file",
    async (enctype) =>
      expect(brief(api.safeParse(Order, await post(enctype)).issues)).toEqual(["photo NotNull"]),
  );

  test("has no value for what was left alone", async () => {
    const form = await post("multipart/form-data", (page) =>
      page.setInputFiles("[name=photo]", file("empty.txt", "")),
    );
    expect(api.parse(Order, form)).toEqual({
      buyer: { name: "Zoë" },
      lines: [
        { sku: "A", count: 1, gift: false },
        { sku: "B", count: 2, gift: false },
      ],
      terms: false,
      news: false,
      sizes: [],
      colours: new Set(),
      photo: expect.objectContaining({ name: "empty.txt", size: 0 }),
      pages: [],
    });
  });

  test("has all that was entered", async () => {
    const form = await post("multipart/form-data", async (page) => {
      await page.fill('[name="buyer[born]"]', "2000-02-29");
      await page.fill('[name="delivery.street"]', "High Street");
      await page.locator("textarea").pressSequentially("a\nbc");
      for (const box of await page.locator('[type=checkbox]:not([name="lines[0].gift"])').all())
        await box.check();
      await page.selectOption("select", ["blue"]);
      await page.setInputFiles("[name=photo]", file("me.txt", "x\r\ny"));
      await page.setInputFiles("[name=pages]", [file("1.txt", "1"), file("2.txt", "2")]);
    });
    expect(form.get("note")).toBe("a\r\nb");
    const { photo, pages, ...order } = api.parse(Order, form);
    expect(await Promise.all([photo, ...pages].map((one) => one.text()))).toEqual(["x\r\ny", "1", "2"]);
    expect(order).toEqual({
      buyer: { name: "Zoë", born: new Date("2000-02-29") },
      delivery: { street: "High Street" },
      lines: [
        { sku: "A", count: 1, gift: false },
        { sku: "B", count: 2, gift: true },
      ],
      note: "a\nb",
      terms: true,
      news: true,
      sizes: [38, 40],
      colours: new Set(["blue"]),
    });
  });
});

const LIBRARIES = {
  "react-hook-form": `
    import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
    import { get, useForm } from "react-hook-form";
    function Form() {
      const { register, handleSubmit, formState: { errors } } = useForm({ resolver: standardSchemaResolver(schema(Team)) });
      const fields = ["name", "members.0.age"].map((name) => field(register(name), get(errors, name)));
      return h("form", { onSubmit: handleSubmit(show) }, ...fields, h("button", null, "Send"));
    }`,
  "TanStack Form": `
    import { useForm } from "@tanstack/react-form";
    function Form() {
      const form = useForm({
        defaultValues: { name: "", members: [{ age: "" }] },
        validators: { onChange: schema(Team) },
        onSubmit: ({ value }) => show(parse(Team, value)),
      });
      const children = ({ state, handleChange }) =>
        field({ value: state.value, onChange: (event) => handleChange(event.target.value) }, state.meta.errors[0]);
      const fields = ["name", "members[0].age"].map((name) => h(form.Field, { name, children }));
      const onSubmit = (event) => (event.preventDefault(), form.handleSubmit());
      return h("form", { onSubmit }, ...fields, h("button", null, "Send"));
    }`,
};

test.each(Object.keys(LIBRARIES))(
  "%s shows each message at its field, and submits an instance",
  async (name) => {
    const contents = weave(`
    import { Label, Min, parse, schema, Trim, Validated } from "inlaid";
    import { createElement as h } from "react";
    import { createRoot } from "react-dom/client";
    @Validated({ coerce: true }) class Member { @Label("Age") @Min(18) age!: number; }
    @Validated({ coerce: true }) class Team { @Label("Name") @Trim name!: string; members!: Member[]; }
    const field = (props, error) => h("p", null, h("input", props), error && h("em", null, error.message));
    const show = (team) => (document.querySelector("output").value = JSON.stringify([team instanceof Team, team]));
    ${LIBRARIES[name]}
    createRoot(document.querySelector("main")).render(h(Form));`);
    const resolveDir = fileURLToPath(new URL(".", import.meta.url));
    const { outputFiles } = await build({
      stdin: { contents, resolveDir },
      bundle: true,
      write: false,
      logLevel: "error",
    });
    const page = await open("<main></main><output></output>");
    await page.addScriptTag({ content: outputFiles[0].text });
    const submit = async (...texts) => {
      for (const [index, text] of texts.entries()) await page.locator("input").nth(index).fill(text);
      await page.click("button");
    };

    await submit("  ", "17");
    await page.getByText("18").waitFor();
    expect(await page.locator("p").allTextContents()).toEqual([
      "Name is required",
      "Age must be greater than or equal to 18",
    ]);
    expect(await page.textContent("output")).toBe("");

    await submit(" Reds ", "18");
    expect(JSON.parse(await page.textContent("output:not(:empty)"))).toEqual([
      true,
      { name: "Reds", members: [{ age: 18 }] },
    ]);
  },
);
