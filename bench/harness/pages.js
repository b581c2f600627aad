// Turns the sections' results into the text of docs/performance.md and README.md.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { join } from "node:path";
// The project's own formatter, so that what is written passes its check.
import { format } from "prettier";
import { sizesTable } from "../sections/size.js";
import { BENCH } from "./compile.js";
import { CORE } from "./one-core.js";
import { table, withBest } from "./report.js";

const PACKAGES = [
  "arktype",
  "zod",
  "typia",
  "ajv",
  "valibot",
  "class-validator",
  "@nestjs/common",
  "@babel/core",
  "esbuild",
];
const BETWEEN_MARKERS = /(?<=<!-- results -->)[^]*(?=<!-- end of results -->)/;

/** The README's rows, by the title of their race. */
const HEADLINES = {
  "sign-up, `is`": "`is` on a five-field sign-up",
  faults: "every issue of a sign-up with two faults",
  parse: "`parse` of an order of ten lines",
};
const HEADLINE_LIBRARIES = ["inlaid", "ArkType", "zod", "typia", "Ajv", "Valibot", "class-validator"];
/** The README weighs these, which most readers know, and any other peer that is smaller than inlaid. */
const ALWAYS_WEIGHED = ["Valibot", "zod/mini", "zod", "class-validator"];

const markdown = (blocks) => format(blocks.join("\n\n"), { parser: "markdown" });

function describeRun({ nodes, rounds }) {
  const version = (name) =>
    JSON.parse(readFileSync(join(BENCH, "node_modules", name, "package.json"), "utf8")).version;
  const memory = Math.round(totalmem() / 2 ** 30);
  return [
    `- Machine: ${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()} ${process.arch}.`,
    `- Node ${nodes.map((node) => node.version).join(" and ")}; rounds: ${rounds}; contestants on ${CORE ? "one core" : "any core"}.`,
    `- ${PACKAGES.map((name) => `${name} ${version(name)}`).join(", ")}.`,
  ].join("\n");
}

export function resultsPage(run, sections) {
  const on = (node) => (node && run.nodes.length > 1 ? ` on Node ${node.major}` : "");
  const losses = sections.flatMap(({ title, node, losses }) =>
    losses.map((loss) => `- **${title}${on(node)},** ${loss}`),
  );
  return markdown([
    describeRun(run),
    ...sections.flatMap(({ title, node, blocks }) => [`### ${title}${on(node)}`, ...blocks]),
    "## Where it loses",
    losses.join("\n") || "Nowhere in this run.",
  ]);
}

/** From a whole run, on its first Node. */
export function readmeFigures(sections) {
  const [size, speed, routes] = ["size", "speed", "routes"].map((name) =>
    sections.find((section) => section.name === name),
  );
  const own = size.results.find(({ name }) => name === "inlaid");
  const beatsUs = ({ sizes }) => sizes.some(({ gzipped }, column) => gzipped < own.sizes[column].gzipped);
  const weighed = size.results.filter(
    (result) => result.ours || ALWAYS_WEIGHED.includes(result.name) || beatsUs(result),
  );

  const row = (title, times) => [title, ...withBest(times)];
  const timeOf = ({ results }, name) => results.find((result) => result.name === name)?.time;
  const headlines = Object.entries(HEADLINES).map(([title, label]) => {
    const race = speed.races.find((candidate) => candidate.title === title);
    return row(
      label,
      HEADLINE_LIBRARIES.map((name) => timeOf(race, name)),
    );
  });
  // zod is compiled in the other rows, and so it is here.
  const [inTurn] = routes.races;
  const application = row(
    inTurn.title,
    HEADLINE_LIBRARIES.map((name) => timeOf(inTurn, name === "zod" ? "zod-compiled" : name)),
  );
  return markdown([
    sizesTable(weighed, "gzipped"),
    size.oneMin,
    table([`ns a call, on Node ${speed.node.major}`, ...HEADLINE_LIBRARIES], [...headlines, application]),
  ]);
}

export function writeBetweenMarkers(page, text) {
  const file = join(BENCH, "..", page);
  const before = readFileSync(file, "utf8");
  if (!BETWEEN_MARKERS.test(before)) throw new Error(`${page} has lost its markers for the results.`);
  writeFileSync(
    file,
    before.replace(BETWEEN_MARKERS, () => `\n\n${text}\n`),
  );
}
