// The imports that the plugin adds, for classes that the user imports only as types, resolve in real builds.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { change } from "../support/configs.js";
import { bundlerProject, inDepth, tsconfig } from "./support/bundlers.js";
import { createProject, sample } from "./support/project.js";

const validated = (name) => `
  import { Min, Validated } from "inlaid";
  @Validated export class ${name} { @Min(1) n!: number }`;

/** `end` is what a relative specifier ends in, and `alias` what one through tsconfig's `paths` starts with. */
const program = (end, alias) => ({
  "src/direct.ts": validated("Direct"),
  "src/parts/barrelled.ts": validated("Barrelled"),
  "src/parts/index.ts": `export type { Barrelled as Renamed } from "./barrelled${end}";`,
  "src/lib/aliased.ts": validated("Aliased"),
  "src/deep/hidden.ts": validated("Hidden"),
  "src/deep/holder.ts": `
    import type { Hidden } from "./hidden${end}";
    export interface Holder { hidden: Hidden }`,
  "src/order.ts": `
    import { Validated } from "inlaid";
    import type { Direct } from "./direct${end}";
    import type { Renamed } from "./parts${end && `/index${end}`}";
    import type { Aliased } from "${alias}/aliased${end}";
    import type { Holder } from "./deep/holder${end}";
    import type { Money, Priced } from "shared";
    @Validated export class Order {
      direct!: Direct;
      renamed!: Renamed;
      aliased!: Aliased;
      holder!: Holder;
      money!: Money;
      priced!: Priced;
    }`,
  "src/main.ts": `
    import { validate } from "inlaid";
    import { Order } from "./order${end}";
    const order = (part: object) => ({
      direct: part, renamed: part, aliased: part, holder: { hidden: part }, money: part, priced: { price: part },
    });
    const paths = (n: number) => validate(Order, order({ n })).map((issue) => issue.path.join("."));
    console.log(JSON.stringify([paths(1), paths(0)]));`,
});

const EXPECTED = [[], ["direct.n", "renamed.n", "aliased.n", "holder.hidden.n", "money.n", "priced.price.n"]];

/** A workspace package with `exports`. Its sources are compiled by its own build or by the application's. */
function addWorkspace(project, type) {
  project.write({
    "packages/shared/package.json": JSON.stringify({
      name: "shared",
      type,
      exports: { types: "./types/index.d.ts", default: "./lib/index.js" },
    }),
    "packages/shared/types/index.d.ts": 'export * from "./money.js"; export * from "./priced.js";',
    "packages/shared/types/money.d.ts": "export declare class Money { n: number }",
    "packages/shared/types/priced.d.ts":
      'import type { Money } from "./money.js"; export interface Priced { price: Money }',
    "packages/shared/lib/index.js": `
      import { Min, Validated } from "inlaid";
      @Validated export class Money { @Min(1) n }`,
  });
  symlinkSync(
    join(project.directory, "packages/shared"),
    join(project.directory, "node_modules/shared"),
    "junction",
  );
}

const PATHS = { paths: { "@lib/*": ["./src/lib/*"] } };

/** Each host is told of the alias as it would be for the user's own imports. */
function withAlias(bundler, text) {
  const alias = 'alias: { "@lib": process.cwd() + "/src/lib" }';
  if (bundler.startsWith("Vite")) return change(text, "plugins:", `resolve: { ${alias} }, plugins:`);
  if (bundler.startsWith("webpack")) return change(text, "extensions:", `${alias}, extensions:`);
  if (!bundler.includes("rollup-plugin-esbuild")) return text;
  const plugin =
    '{ resolveId: (id) => id.startsWith("@lib/") ? process.cwd() + "/src/" + id.slice(1) + ".ts" : null }';
  return change(text, "plugins: [", `plugins: [${plugin}, `);
}

test.each(inDepth())("%s", (bundler) => {
  const files = {
    ...program("", "@lib"),
    "tsconfig.json": tsconfig({ ...PATHS, experimentalDecorators: true }),
  };
  const project = bundlerProject(bundler, files, { config: (text) => withAlias(bundler, text) });
  addWorkspace(project, "module");
  project.build();
  expect(project.run()).toEqual(EXPECTED);
});

describe.each(["module", "commonjs"])("@babel/cli, for Node, in a package of type %s", (type) => {
  test.each([
    ["relative paths", "./lib"],
    ["package.json's imports", "#lib"],
  ])("%s", (_, alias) => {
    const config = sample("babel.config.cjs");
    const project = createProject({
      tools: ["@babel/preset-env", "@babel/preset-typescript", "@babel/cli"],
      files: {
        ...program(".js", alias),
        "package.json": JSON.stringify({
          type,
          imports: { "#lib/*": { types: "./src/lib/*", default: "./dist/lib/*" } },
        }),
        "tsconfig.json": tsconfig({ module: "NodeNext", moduleResolution: "NodeNext" }),
        "babel.config.cjs":
          type === "module" ? change(config, "targets:", "modules: false, targets:") : config,
      },
    });
    addWorkspace(project, type);
    const babel = (...args) => project.node("node_modules/@babel/cli/bin/babel.js", ...args);
    babel("packages/shared/lib", "--out-dir=packages/shared/lib");
    babel("src", "--out-dir=dist", "--extensions=.ts");
    expect(JSON.parse(project.node("dist/main.js"))).toEqual(EXPECTED);
  });
});
