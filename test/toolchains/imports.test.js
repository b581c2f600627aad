// Scripts that are imported with a query, or as data, or that are loaded in a way of the project's choosing.
import { expect, test } from "vitest";
import { change } from "../support/configs.js";
import { CUSTOMER, PACKAGES, SOURCES } from "./support/app.js";
import { bundlerProject } from "./support/bundlers.js";

const program = (textImport) => ({
  "src/shared.ts": SOURCES["src/shared.ts"],
  "src/customer.ts": CUSTOMER,
  "src/sample.js": SOURCES["src/counter.js"],
  "src/main.ts": `
    import { Customer } from "./customer.ts?copy=1";
    import text from ${textImport};
    import { verdict } from "./shared";
    console.log(JSON.stringify([text, verdict(() => new Customer("Ada", 1, "a@b.c"))]));`,
});

test.each([
  ["esbuild", '"./sample.js" with { type: "text" }', (text) => text],
  ["esbuild", '"./sample.js"', (text) => change(text, "bundle:", 'loader: { ".js": "text" }, bundle:')],
  [
    "webpack with transpileOnly",
    '"./sample.js?source"',
    (text) => change(text, "rules: [", 'rules: [{ resourceQuery: /source/, type: "asset/source" }, '),
  ],
])("%s compiles a script with a query, and leaves the text of %s alone", (bundler, textImport, config) => {
  const project = bundlerProject(bundler, program(textImport), { config });
  project.build();
  expect(project.run()).toEqual([SOURCES["src/counter.js"], "age Min"]);
});

test("esbuild keeps the loader that the project chose", () => {
  const project = bundlerProject(
    "esbuild",
    {
      ...PACKAGES,
      "src/shared.ts": SOURCES["src/shared.ts"],
      "src/label.js": SOURCES["src/label.jsx"],
      "src/main.ts": `
        import { Label } from "./label.js";
        import { verdict } from "./shared";
        console.log(JSON.stringify([new Label().render("hi"), verdict(() => new Label().render(""))]));`,
    },
    { config: (text) => change(text, "bundle:", 'loader: { ".js": "jsx" }, bundle:') },
  );
  project.build();
  expect(project.run()).toEqual(["<b>hi", "text NotBlank"]);
});

test("newer syntax is left for the bundler to lower, or not", () => {
  const files = {
    "src/data.json": '{ "years": -1 }',
    "src/main.ts": `#!/usr/bin/env node
      import { Min } from "inlaid";
      import data from "./data.json" with { type: "json" };
      class Age { static #made = 0; static { Age.#made ||= 1; } constructor(@Min(0) years: number) {} }
      function attempt() {
        using _scope = null;
        try { new Age(data.years satisfies number); } catch (error) { return error.issues[0].constraint; }
      }
      console.log(JSON.stringify(attempt()));`,
  };
  const targeting = (target) => {
    const config = (text) => change(text, "bundle:", `target: "${target}", bundle:`);
    const project = bundlerProject("esbuild", files, { config });
    project.build();
    return project;
  };
  expect(targeting("esnext").read("dist/main.js")).toMatch(/static #made[^]*\|\|=[^]*using _scope/);
  const lowered = targeting("es2019");
  expect(lowered.read("dist/main.js")).not.toMatch(/#made|\|\|=|\?\./);
  expect(lowered.run()).toBe("Min");
});

test("a bundle built without the plugin throws as it loads", () => {
  const project = bundlerProject(
    "esbuild",
    { ...SOURCES, "src/main.ts": 'import { Customer } from "./customer"; console.log(Customer);' },
    { config: (text) => change(text, "inlaid()", "") },
  );
  project.build();
  expect(project.failure("dist/main.js")).toMatch(/was not compiled.*inlaid\/esbuild/);
});
