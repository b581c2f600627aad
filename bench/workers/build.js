// Times Babel on one file with inlaid and with what it is compared to, alternating between the two.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { median, milliseconds } from "../harness/measure.js";

const WARM_UP_MS = 1500;
const TIMED_MS = 1000;
const cwd = fileURLToPath(new URL("..", import.meta.url));

const { file, woven, env } = JSON.parse(process.argv[2]);
const source = readFileSync(file, "utf8");

const start = performance.now();
const { default: inlaid } = await import("../../dist/babel.js");
const load = performance.now() - start;

const ENV = ["@babel/preset-env", { targets: { node: "20" } }];
const presets = [...(env ? [ENV] : []), "@babel/preset-typescript"];
// The legacy transform's output runs only after the class properties transform.
const LEGACY = [
  ["@babel/plugin-proposal-decorators", { version: "legacy" }],
  "@babel/plugin-transform-class-properties",
];

const babelWith = (plugins) => () =>
  transformSync(source, { cwd, filename: file, configFile: false, babelrc: false, plugins, presets }).code;
const compilers = [babelWith([inlaid]), babelWith(woven ? LEGACY : [])];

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
if (woven) assert(ourCode.includes("ERR_VALIDATION") && otherCode.includes("applyDecoratedDescriptor"));
else assert.equal(ourCode, otherCode);
console.log(JSON.stringify({ ours, other, load }));
