// A stale check is a wrong check: editing only a type's file changes the verdict.
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { bundlerProject, inDepth, WEBPACK } from "./support/bundlers.js";
import { BROKEN_TYPES, shop, types } from "./support/edits.js";
import { createProject, sample } from "./support/project.js";
import { startSession } from "./support/sessions.js";

const pairs = (bundlers, sessions) =>
  inDepth(bundlers).flatMap((bundler) => sessions.map((name) => [bundler, name]));
const HOSTS = [
  ...pairs(["Vite 8", "Vite 7"], ["the dev server's SSR", "SSR without hot updates", "vite build --watch"]),
  ...pairs(
    ["Rollup with its TypeScript plugin", "Rollup after rollup-plugin-esbuild"],
    ["rollup --watch", "Rollup's cache"],
  ),
  ...pairs(["esbuild"], ["esbuild's rebuild", "esbuild's watch"]),
  ...pairs(
    ["webpack with ts-loader", "webpack with transpileOnly"],
    ["webpack --watch", "webpack's filesystem cache"],
  ),
];

/** A watcher is ready some time after its build, and takes edits that are close together for one. */
const WATCHER_MS = 400;

describe.each(HOSTS)("%s: %s", (bundler, session) => {
  async function follow(files, steps) {
    const project = bundlerProject(bundler, { ...files, ...steps[0][0] });
    const verdict = await startSession(project, session);
    for (const [index, [edit, expected]] of steps.entries()) {
      if (index > 0) await sleep(WATCHER_MS).then(() => project.write(edit));
      await expect.poll(verdict, { timeout: 90_000, interval: 100 }).toMatch(expected);
    }
  }

  test("follows a file that only types come from, from a build that fails", () =>
    follow(shop("import type"), [
      [BROKEN_TYPES, /MaxLength/],
      [types(["S"]), /^S$/],
      [types(["M"]), /^M$/],
    ]));

  // Rolldown watches no file that is not there.
  const waitsForFiles = bundler !== "Vite 8" || session !== "vite build --watch";
  test.runIf(waitsForFiles)("follows a file that is written later", () =>
    follow(shop("import type"), [
      [
        {
          "src/index.ts": 'export type { Name } from "./name"; export type { Size } from "./types";',
          "src/name.ts": "export type Name = string;",
        },
        /leads to no file/,
      ],
      [types(["M"]), /^M$/],
    ]),
  );

  test("follows a file that is also imported, through a build that fails", () =>
    follow(shop("import"), [
      [types(["S"]), /^S$/],
      [types(["M"]), /^M$/],
      [BROKEN_TYPES, /MaxLength/],
      [types(["S", "L"]), /^S,L$/],
    ]));
});

describe("a Babel host that caches by file", () => {
  const babelProject = (tools, files) =>
    createProject({
      tools: ["@babel/preset-env", "@babel/preset-typescript", ...tools],
      files: {
        "package.json": '{ "private": true }',
        "babel.config.cjs": sample("babel.config.cjs"),
        ...shop("import type"),
        ...types(["S"]),
        ...files,
      },
    });
  const warningsIn = (output) => output.match(/keeps the old checks.*\s+Fix: .*/g) ?? [];

  test("Jest is warned, and is fresh without its cache", () => {
    const project = babelProject(["jest", "babel-jest"], {
      "src/main.test.ts":
        'import { verdict } from "./main"; test("it", () => { throw "verdict=" + verdict; });',
    });
    const jest = (...flags) =>
      project.failure("node_modules/jest/bin/jest.js", "--cacheDirectory=cache", "--no-watchman", ...flags);
    expect(warningsIn(jest())).toEqual([expect.stringContaining("--no-cache")]);
    project.write(types(["M"]));
    expect(jest()).toContain("verdict=S");
    expect(jest("--no-cache")).toContain("verdict=M");
    project.write({
      ...types(["L"]),
      "jest.config.js": "module.exports = { cache: false };",
      "babel.config.cjs": sample("babel.config.cjs").replace(
        '"inlaid/babel"',
        "[$&, { followImports: true }]",
      ),
    });
    const output = jest();
    expect(output).toContain("verdict=L");
    expect(warningsIn(output)).toEqual([]);
  });

  const loaderProject = (plugins, babelConfig) =>
    babelProject(["webpack", "webpack-cli", "babel-loader"], {
      "babel.config.cjs": babelConfig,
      "webpack.config.js": `module.exports = {
        entry: "./src/main.ts",
        resolve: { extensions: [".ts"] },
        cache: { type: "filesystem" },
        output: { library: { type: "commonjs2" } },
        module: { rules: [{ test: /\\.ts$/, loader: "babel-loader", options: { cacheDirectory: true } }] },
        plugins: [${plugins}],
      };`,
    });

  test("babel-loader is warned", () => {
    const project = loaderProject("", sample("babel.config.cjs"));
    expect(warningsIn(project.output(...WEBPACK))).toEqual([expect.stringContaining("inlaid/webpack")]);
  });

  test("babel-loader is fresh behind inlaid/webpack", () => {
    const config = sample("babel.config.cjs").replace('"inlaid/babel"', "");
    const project = loaderProject('require("inlaid/webpack")()', config);
    for (const size of ["S", "M"]) {
      project.write(types([size]));
      expect(warningsIn(project.output(...WEBPACK))).toEqual([]);
      expect(project.node("-p", 'require("./dist/main.js").verdict').trim()).toBe(size);
    }
  });
});
