// Times Babel on one file with inlaid and with what it is compared to, alternating between the two.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { median, milliseconds } from "../harness/measure.js";

const WARM_UP_MS = 1500;
const TIMED_MS = 1000;
const cwd = fileURLToPath(new URL("..", import.meta.url));

const { file, against, targets } = JSON.parse(process.argv[2]);
const source = readFileSync(file, "utf8");

const start = performance.now();
const { default: inlaid } = await import("../../dist/babel.js");
const load = performance.now() - start;

const presets = [...(targets ? [["@babel/preset-env", { targets }]] : []), "@babel/preset-typescript"];
// The legacy transform's output runs only after the class properties transform.
const LEGACY = [
  ["@babel/plugin-proposal-decorators", { version: "legacy" }],
  "@babel/plugin-transform-class-properties",
];

const OTHERS = {
  "Babel alone": [],
  "legacy decorators": LEGACY,
  "legacy and metadata": ["babel-plugin-transform-typescript-metadata", ...LEGACY],
};

const babelWith = (plugins) => () =>
  transformSync(source, { cwd, filename: file, configFile: false, babelrc: false, plugins, presets }).code;
const compilers = [babelWith([inlaid]), babelWith(OTHERS[against])];

function samplesFor(duration) {
  const samples = [[], []];
  const end = performance.now() + duration;
  while (performance.now() < end) {
    for (const index of [0, 1, 1, 0]) samples[index].push(milliseconds(compilers[index]));
  }
  return samples;
}

samplesFor(WARM_UP_MS);
const [ours, other] = samplesFor(TIMED_MS).map(median);

const [ourCode, otherCode] = compilers.map((compiler) => compiler());
if (against === "Babel alone") assert.equal(ourCode, otherCode);
else assert(ourCode.includes("ERR_VALIDATION") && !/^\s*@\w/m.test(otherCode));
console.log(JSON.stringify({ ours, other, load }));
