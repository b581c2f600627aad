// Times each build of one file, with one set-up or with several in alternation.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { milliseconds, onEachTurn } from "../harness/measure.js";

const WARM_UP_BUILDS = 50;
const TURN_MS = 40;
const cwd = fileURLToPath(new URL("..", import.meta.url));

const { file, setUps } = JSON.parse(process.argv[2]);
const source = readFileSync(file, "utf8");

const start = performance.now();
const inlaid = setUps.includes("inlaid") && (await import("../../dist/babel.js")).default;
const load = performance.now() - start;

const presets = ["@babel/preset-typescript"];
// The legacy transform's output runs only after the class properties transform.
const LEGACY = [
  ["@babel/plugin-proposal-decorators", { version: "legacy" }],
  "@babel/plugin-transform-class-properties",
];

const PLUGINS = {
  inlaid: [inlaid],
  "Babel alone": [],
  "legacy decorators": LEGACY,
};

const options = { cwd, filename: file, configFile: false, babelrc: false, presets };
const runs = setUps.map((setUp) => ({
  compile: () => transformSync(source, { ...options, plugins: PLUGINS[setUp] }).code,
  samples: [],
}));

for (let i = 0; i < WARM_UP_BUILDS; i++) for (const { compile } of runs) compile();
const order = [...runs];
await onEachTurn(() => {
  for (const end = performance.now() + TURN_MS; performance.now() < end; order.reverse())
    for (const { compile, samples } of order) samples.push(milliseconds(compile));
});

const answers = runs.map(({ compile, samples }) => ({ samples, code: compile(), load }));
for (const { code } of answers) assert(!/^\s*@\w/m.test(code), "A decorator is left in the output");
console.log(JSON.stringify(answers));
