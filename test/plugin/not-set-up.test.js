// What docs/setup.md says of toolchains that lack the plugin.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { babel7, babel8 } from "../support/babel.js";
import { evaluate, load, verdict } from "../support/weave.js";
import { sample } from "../toolchains/support/project.js";

const STOCK = `import { Min } from "inlaid";
  export class Stock { constructor(@Min(0) readonly count: number) {} }`;

const byBabel = (babel) => (source) =>
  babel.core.transformSync(source, {
    filename: "a.ts",
    configFile: false,
    presets: [babel.load("preset-typescript")],
    plugins: [[babel.load("plugin-proposal-decorators"), { version: "legacy" }]],
  }).code;

describe.each([
  [
    "TypeScript",
    (source) => ts.transpileModule(source, { compilerOptions: { target: "ES2022" } }).outputText,
  ],
  ["Babel 7", byBabel(babel7)],
  ["Babel 8", byBabel(babel8())],
])("%s without the plugin", (_name, compile) => {
  const run = (source) => evaluate(compile(source), () => api);

  test("drops a parameter's constraint", () => {
    expect(new (run(STOCK).Stock)(-1).count).toBe(-1);
  });

  test("is found out by the page's file", () => {
    expect(() => run(sample("src/compiled.ts"))).toThrow("inlaid/babel");
  });
});

test("with the plugin, that file imports nothing and lets the program run", () => {
  expect(load(sample("src/compiled.ts"))).toEqual({});
  expect(verdict(() => new (load(STOCK).Stock)(-1))).toBe("count Min");
});
