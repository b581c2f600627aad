// Runs the benchmark and prints its results as Markdown. docs/performance.md gives the method.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
// The project's own formatter, so that what is written passes its check.
import { format } from "prettier";
import { BENCH } from "./harness/compile.js";
import { CORE } from "./harness/one-core.js";
import { findNodes } from "./harness/processes.js";
import { table } from "./harness/report.js";
import * as allocation from "./sections/allocation.js";
import * as build from "./sections/build.js";
import * as imports from "./sections/imports.js";
import * as construction from "./sections/new.js";
import * as scaling from "./sections/scaling.js";
import * as size from "./sections/size.js";
import * as speed from "./sections/speed.js";

const SECTIONS = { speed, new: construction, allocation, size, build, scaling, imports };
const PEERS = ["arktype", "zod", "typia", "ajv", "valibot", "class-validator"];
const PAGE = join(BENCH, "../docs/performance.md");
const RESULTS = /(?<=<!-- results -->)[^]*(?=<!-- end of results -->)/;
const DEFAULT_ROUNDS = 9;

const allNodes = findNodes();
const FILTERS = {
  section: Object.keys(SECTIONS),
  workload: [...new Set(speed.workloads)],
  mode: [...new Set(speed.modes)],
  contestant: speed.contestants.map((name) => name.toLowerCase()),
  node: allNodes.map(({ major }) => major),
};

const USAGE = `Usage: npm run bench -- [flags]

${Object.entries(FILTERS)
  .map(([flag, values]) => `  --${flag.padEnd(12)}${values.join(",")}`)
  .join("\n")}
  --rounds      how many processes each contestant gets (${DEFAULT_ROUNDS})
  --write       put the results of a whole run into docs/performance.md

A filter takes one value, or several with commas. --workload and --mode imply --section speed.`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readFlags() {
  const options = { rounds: { type: "string" }, write: { type: "boolean" }, help: { type: "boolean" } };
  for (const flag of Object.keys(FILTERS)) options[flag] = { type: "string" };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return refuse(error.message);
  }
}

function readFilters(flags) {
  const chosen = {};
  for (const [flag, known] of Object.entries(FILTERS)) {
    if (flags[flag] === undefined) continue;
    if (flags.write) refuse(`--write takes a whole run, so it cannot go with --${flag}.`);
    chosen[flag] = flags[flag].toLowerCase().split(",");
    for (const value of chosen[flag]) if (!known.includes(value)) refuse(`--${flag} has no "${value}".`);
  }
  if (chosen.workload || chosen.mode) chosen.section ??= ["speed"];
  return (flag, value) => chosen[flag]?.includes(value.toLowerCase()) ?? true;
}

function describeRun(nodes, rounds) {
  const version = (name) =>
    JSON.parse(readFileSync(join(BENCH, "node_modules", name, "package.json"), "utf8")).version;
  const memory = Math.round(totalmem() / 2 ** 30);
  return [
    `- Machine: ${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()} ${process.arch}.`,
    `- Node ${nodes.map((node) => node.version).join(" and ")}; rounds: ${rounds}; contestants on ${CORE ? "one core" : "any core"}.`,
    `- ${[...PEERS, "@babel/core", "esbuild"].map((name) => `${name} ${version(name)}`).join(", ")}.`,
  ].join("\n");
}

const flags = readFlags();
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}
const wants = readFilters(flags);
const rounds = Number(flags.rounds ?? DEFAULT_ROUNDS);
if (!Number.isInteger(rounds) || rounds < 1) refuse("--rounds takes a positive integer.");
const nodes = allNodes.filter(({ major }) => wants("node", major));

const blocks = [];
const targets = [];
for (const [name, section] of Object.entries(SECTIONS)) {
  if (!wants("section", name)) continue;
  const result = await section.run({ nodes, rounds, wants });
  blocks.push(...result.blocks);
  targets.push(...result.targets);
}
if (blocks.length === 0) refuse("No workload has that mode.");
if (targets.length > 0) blocks.push("### Targets", table(["target", "measured", "result"], targets, 3));

const results = await format([describeRun(nodes, rounds), ...blocks].join("\n\n"), { parser: "markdown" });
console.log(`\n${results}`);
if (flags.write)
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(RESULTS, () => `\n\n${results}\n`),
  );
