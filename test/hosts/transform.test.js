import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { edit, expectReport, GERMAN, MESSAGE, program } from "./support/program.js";
import { createProject, ROOT, sample } from "./support/project.js";

const HEADS = {
  mjs: `import fs from "node:fs"; import ts from "typescript"; import { transform } from "inlaid/transform";`,
  cjs: `const fs = require("node:fs"), ts = require("typescript"), { transform } = require("inlaid/transform");`,
};

const BUILD = `
  fs.mkdirSync("out", { recursive: true });
  const compilerOptions = { target: "es2022", module: "esnext" };
  const found = {};
  for (const name of fs.readdirSync("src")) {
    const source = fs.readFileSync("src/" + name, "utf8");
    const result = transform(source, "src/" + name, JSON.parse(process.argv[2]));
    found[name] = result && { dependencies: result.dependencies, sources: result.map.sources };
    const { outputText } = ts.transpileModule(result?.code ?? source, { compilerOptions });
    fs.writeFileSync("out/" + name.replace(".ts", ".js"), outputText);
  }
  console.log(JSON.stringify(found));`;

const ONE = `
  try {
    console.log(JSON.stringify(transform(process.argv[2], "src/one.ts") ?? null));
  } catch ({ message, dependencies }) {
    console.log(JSON.stringify({ message, dependencies }));
  }`;

describe.each([
  [7, "mjs"],
  [8, "cjs"],
])("inlaid/transform on Babel %i, from an .%s file", (babel, extension) => {
  const files = {
    ...program({ extension: ".js" }),
    [`build.${extension}`]: HEADS[extension] + BUILD,
    [`one.${extension}`]: HEADS[extension] + ONE,
  };
  const create = () => createProject({ suite: ROOT, tools: ["typescript"], babel, files });
  const one = async (project, source) => JSON.parse(await project.node(`one.${extension}`, source));

  test("is enough to build a program, and names what each file depends on", async () => {
    const project = create();
    const found = JSON.parse(await project.node(`build.${extension}`, "{}"));
    expect(Object.keys(found)).toEqual(["address.ts", "order.ts", "report.ts"]);
    expect(found["order.ts"].sources).toEqual([join(project.directory, "src/order.ts")]);
    expect(found["order.ts"].dependencies).toContain(join(project.directory, "src/status.ts"));
    expectReport(await project.node("out/main.js"), { stack: false });

    project.write(edit());
    await project.node(`build.${extension}`, '{ "locales": ["de"] }');
    expectReport(await project.node("out/main.js"), { stack: false, edited: true, message: GERMAN });
  });

  test("leaves types and other decorators", async () => {
    const source = `import { Min } from "inlaid"; @Service() class A { constructor(@Inject(B) @Min(1) b: number) {} }`;
    const { code } = await one(create(), source);
    expect(code).toMatch(/@Service\(\)[^]*@Inject\(B\)\s+b: number/);
    expect(code).not.toContain("@Min");
  });

  test("reads `import … assert` as `import … with`", async () => {
    const source = `import a from "./a.json" assert { type: "json" };
      export { default } from './b.json' assert{ type: "json" }
      import { Min } from "inlaid";
      class A { @Min(1) a = 1; b = '"" assert {' }`;
    const { code } = await one(create(), source);
    expect(code.match(/\.json['"] with { type: "json" }/g)).toHaveLength(2);
    expect(code).toContain(`'"" assert {'`);
    expect(code).not.toContain("@Min");
  });

  test("a build error carries its dependencies", async () => {
    const project = create();
    const source = `import { Min } from "inlaid"; import type { Status } from "./status.js"; class A { @Min(1) a!: Status }`;
    const { message, dependencies } = await one(project, source);
    expect(message).toContain("Fix:");
    expect(dependencies).toContain(join(project.directory, "src/status.ts"));
  });
});

test("the sample in the docs prints woven code", async () => {
  const files = { ...program(), "weave.js": sample("setup.md", "weave.js") };
  expect(await createProject({ suite: ROOT, files }).node("weave.js")).toContain(MESSAGE);
});
