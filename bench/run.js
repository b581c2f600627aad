// Runs the benchmark and prints its results as Markdown. docs/performance.md gives the method.
import { parseArgs } from "node:util";
import { LIBRARIES } from "./application/libraries/index.js";
import { readmeFigures, resultsPage, writeBetweenMarkers } from "./harness/pages.js";
import { findNodes } from "./harness/processes.js";
import { progress } from "./harness/report.js";
import { cold, routes } from "./sections/application.js";
import * as build from "./sections/build.js";
import * as imports from "./sections/imports.js";
import * as construction from "./sections/new.js";
import * as pipes from "./sections/pipes.js";
import * as scaling from "./sections/scaling.js";
import * as size from "./sections/size.js";
import * as speed from "./sections/speed.js";

/** Each one's `run` gives a title, blocks of Markdown and a list of losses, or nothing if the filters leave nothing. */
const SECTIONS = { size, routes, cold, speed, new: construction, pipes, build, scaling, imports };
const DEFAULT_ROUNDS = 5;

const allNodes = findNodes();
const contestants = [...speed.contestants, ...LIBRARIES.map(({ name }) => name)];
const FILTERS = {
  section: Object.keys(SECTIONS),
  workload: [...new Set(speed.workloads)],
  mode: [...new Set(speed.modes)],
  contestant: [...new Set(contestants.map((name) => name.toLowerCase()))],
  node: allNodes.map(({ major }) => major),
};

const USAGE = `Usage: npm run bench -- [flags]

${Object.entries(FILTERS)
  .map(([flag, values]) => `  --${flag.padEnd(12)}${values.join(",")}`)
  .join("\n")}
  --rounds      how many processes each contestant gets (${DEFAULT_ROUNDS})
  --write       put the results of a whole run into docs/performance.md and README.md

A filter takes one value, or several with commas. --workload and --mode imply --section speed.
Without --node, only Node ${allNodes[0].major} runs.`;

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
    if (flags.write && flag !== "node") refuse(`--write takes a whole run, so it cannot go with --${flag}.`);
    chosen[flag] = flags[flag].toLowerCase().split(",");
    for (const value of chosen[flag]) if (!known.includes(value)) refuse(`--${flag} has no "${value}".`);
  }
  if (chosen.workload || chosen.mode) chosen.section ??= ["speed"];
  chosen.node ??= [allNodes[0].major];
  return (flag, value) => chosen[flag]?.includes(value.toLowerCase()) ?? true;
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

const sections = [];
for (const [name, section] of Object.entries(SECTIONS)) {
  if (!wants("section", name)) continue;
  const start = performance.now();
  for (const node of section.once ? [undefined] : nodes) {
    const result = await section.run({ node, rounds, wants });
    if (result) sections.push({ name, node, ...result });
  }
  progress(`${name} took ${Math.round((performance.now() - start) / 1000)} s`);
}
if (sections.length === 0) refuse("These filters leave nothing to measure.");

const results = await resultsPage({ nodes, rounds }, sections);
console.log(`\n${results}`);
if (flags.write) {
  writeBetweenMarkers("docs/performance.md", results);
  writeBetweenMarkers("README.md", await readmeFigures(sections));
}
