import { describe, expect, test } from "vitest";
import { change, sample } from "../../support/configs.js";
import { edit, expectReport, program } from "../support/program.js";
import { eventually, frameworkProject, open, serve } from "./support.js";

const FILES = program({ extension: "" });
const VITE = "node_modules/vite/bin/vite.js";

/** The shared program's classes and `report()`, to be put in a component. */
const CLASSES = FILES["src/order.ts"].replaceAll("export ", "");
const REPORT = FILES["src/report.ts"].replace(/^import .*order.*\n/m, "").replace("export ", "");
const IMPORTED = { "src/status.ts": FILES["src/status.ts"], "src/address.ts": FILES["src/address.ts"] };

/** Like `expectReport`, with the decorator in the component `file`. */
function expectFrom(project, file, report, { edited, stack = true } = {}) {
  expectReport(report, { edited, stack: false });
  const line = project.read(`src/${file}`).split("@Min(1)")[0].split("\n").length;
  if (stack) expect(report.stack).toContain(`${file}:${line}:`);
}

const FRAMEWORKS = {
  Vue: {
    tools: ["vue", "@vitejs/plugin-vue"],
    plugin: "@vitejs/plugin-vue",
    imports: "framework",
    file: "App.vue",
    component: `<template>\n  <pre id="report">{{ text }}</pre>\n  <Plain />\n</template>

<script setup lang="ts">
import Plain from "./Plain.vue";
${REPORT}
const text = JSON.stringify(report());
</script>

<script lang="ts">
${CLASSES}</script>

<style scoped>pre { color: red }</style>\n`,
    plain: `<script setup>
import { Min, validate, Validated } from "inlaid";
@Validated class Box { @Min(1, { message: "<\\/script>" }) size = 1 }
const text = JSON.stringify(validate(Box, { size: 0 })[0].message.length);
</script>
<template><p id="plain">{{ text }}</p></template>`,
    client: `import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("#app");`,
    server: `
      import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import App from "./App.vue";
      export const html = () => renderToString(createSSRApp(App));`,
  },
  Svelte: {
    tools: ["svelte", "@sveltejs/vite-plugin-svelte"],
    plugin: "@sveltejs/vite-plugin-svelte",
    imports: "{ svelte as framework }",
    file: "App.svelte",
    component: `<svelte:head>\n<script>window.headRan = true;</script>\n</svelte:head>

<script module lang="ts">
${CLASSES}</script>

<script lang="ts">
import Plain from "./Plain.svelte";
${REPORT}
const text = JSON.stringify(report());
</script>

<pre id="report">{text}</pre>
<Plain />

<style>pre { color: red }</style>\n`,
    plain: `<script>
import { Min, validate, Validated } from "inlaid";
@Validated class Box { @Min(1, { message: "<\\/script>" }) size = $state(1) }
const text = JSON.stringify(validate(Box, { size: 0 })[0].message.length);
</script>
<p id="plain">{text}</p>`,
    client: `import { mount } from "svelte"; import App from "./App.svelte"; mount(App, { target: document.body });`,
    server: `
      import { render } from "svelte/server";
      import App from "./App.svelte";
      export const html = () => render(App).body;`,
  },
};

const ENTITIES = { "&quot;": '"', "&lt;": "<", "&gt;": ">", "&#39;": "'", "&amp;": "&" };

/** The JSON in an element of a rendered page. */
function jsonIn(html, id) {
  const [, text] = new RegExp(`id="${id}"[^>]*>([^<]*)`).exec(html) ?? [];
  if (!text) throw new Error(`There is no #${id} in:\n${html}`);
  return JSON.parse(text.replace(/&[\w#]+;/g, (entity) => ENTITIES[entity]));
}

describe.each(Object.entries(FRAMEWORKS))("%s", (_name, framework) => {
  const { tools, plugin, imports, file, component, plain, client, server } = framework;
  const config = change(sample("setup.md", "vite.config.js"), "inlaid()", "framework(), inlaid()");
  const create = () =>
    frameworkProject({
      tools: ["vite", ...tools],
      files: {
        ...IMPORTED,
        "vite.config.js": `import ${imports} from "${plugin}";\n${config}`,
        "index.html": '<div id="app"></div><script type="module" src="/src/client.js"></script>',
        [`src/${file}`]: component,
        [`src/${file.replace("App", "Plain")}`]: plain,
        "src/client.js": client,
        "src/server.js": server,
      },
    });

  test("the dev server follows a type, and an edit to the markup", async () => {
    const project = create();
    const { url, printed } = await serve(project, (port) => [VITE, "--host=127.0.0.1", `--port=${port}`]);
    const { read } = await open(url);
    await eventually(async () => expectFrom(project, file, await read("#report"), { stack: false }));
    expect(await read("#plain")).toBe("</script>".length);

    project.write(edit());
    await eventually(async () =>
      expectFrom(project, file, await read("#report"), { edited: true, stack: false }),
    );
    project.write({ [`src/${file.replace("App", "Plain")}`]: change(plain, '"plain"', '"renamed"') });
    await eventually(async () => expect(await read("#renamed")).toBe("</script>".length));
    expect(printed()).not.toMatch(/error|failed|warn/i);
  });

  test("a stack leads to the decorator, from the dev server and from a build", async () => {
    const project = create();
    project.write({
      "render.js": `
        import { createServer, createServerModuleRunner } from "vite";
        const server = await createServer({ logLevel: "error", server: { middlewareMode: true, ws: false } });
        const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
        console.log(await (await runner.import("/src/server.js")).html());
        process.exit();`,
    });
    expectFrom(project, file, jsonIn(await project.node("render.js"), "report"));

    await project.node(VITE, "build", "--ssr=src/server.js", "--sourcemap");
    const html = await project.node(
      "-e",
      'import("./dist/server.js").then((m) => m.html()).then(console.log)',
    );
    expectFrom(project, file, jsonIn(html, "report"));
    expect(jsonIn(html, "plain")).toBe("</script>".length);
    expect(project.read("dist/server.js")).not.toContain('"inlaid"');
  });
});

describe("Astro", () => {
  const ASTRO = "node_modules/astro/bin/astro.mjs";
  const file = "pages/[id].astro";
  const page = `---
${CLASSES.replaceAll('"./', '"../')}
${REPORT}
// Astro moves exports out of the frontmatter, away from whatever else is declared there.
export function getStaticPaths() {
  @Validated class Slug { @Pattern(/^[a-z]+$/, { message: "no slug" }) id!: string }
  return ["one", "2"].filter((id) => safeParse(Slug, { id }).success).map((id) => ({ params: { id } }));
}
import { Pattern } from "inlaid";
const fence = \`
---
\`;
---
<pre id="report">{JSON.stringify(report())}</pre>
<pre id="client"></pre>
<script>
${CLASSES.replaceAll('"./', '"../')}
${REPORT}
document.querySelector("#client")!.textContent = JSON.stringify(report());
</script>\n`;
  const create = () =>
    frameworkProject({
      tools: ["astro"],
      files: { ...IMPORTED, "astro.config.js": sample("setup.md", "astro.config.js"), [`src/${file}`]: page },
    });
  // With a lock, Astro may move its server to the background.
  const serving = (command) => (port) => [
    ASTRO,
    command,
    "--ignore-lock",
    "--host=127.0.0.1",
    `--port=${port}`,
  ];

  test("the dev server follows a type, in the frontmatter and in a script", async () => {
    const project = create();
    const { url, get } = await serve(project, serving("dev"));
    const { read } = await open(`${url}/one`);
    for (const edited of [false, true]) {
      if (edited) project.write(edit());
      await eventually(async () => expectReport(await read("#client"), { edited, stack: false }));
      expectReport(jsonIn(await get("/one"), "report"), { edited, stack: false });
    }
  });

  test("builds", async () => {
    const project = create();
    const config = change(project.read("astro.config.js"), "vite: {", "vite: { build: { sourcemap: true },");
    project.write({ "astro.config.js": config });
    await project.node(ASTRO, "build");
    expectFrom(project, file, jsonIn(project.read("dist/one/index.html"), "report"));
    expect(() => project.read("dist/2/index.html")).toThrow("ENOENT");
    const { read } = await open(`${(await serve(project, serving("preview"))).url}/one`);
    await eventually(async () => expectReport(await read("#client"), { stack: false }));
  });
});
