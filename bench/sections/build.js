import assert from "node:assert/strict";
import { join } from "node:path";
import { BENCH } from "../harness/compile.js";
import { mean, median } from "../harness/measure.js";
import { sideBySide } from "../harness/processes.js";
import { figure, likelyRange, progress, table, whole } from "../harness/report.js";

const FILES = [
  { title: "no import of inlaid", path: "contestants/hand-written/index.ts", against: "Babel alone" },
  {
    title: "five `@Validated` classes",
    path: "contestants/inlaid/model.ts",
    against: "legacy decorators",
    woven: true,
  },
];

/** A round is some hundred builds, so it counts for this many of the other sections'. */
const ROUNDS_FOR_ONE = 2;

/**
 * A woven file gets a process for each set-up, and the mean, so that each pays for its own garbage. On any other
 * file both make the same garbage, and only the medians of one process are steady enough to show 5%.
 */
function measure(node, file, rounds) {
  const { path, against, woven } = file;
  const [processes, typical] = woven ? [[["inlaid"], [against]], mean] : [[["inlaid", against]], median];
  const jobs = processes.map((setUps) => ({ file: join(BENCH, path), setUps }));
  const results = Array.from({ length: rounds }, () => {
    const [ours, other] = sideBySide(node, "build", jobs).flat();
    if (woven) assert(ours.code.includes("ERR_VALIDATION"));
    else assert.equal(ours.code, other.code);
    return { ours: typical(ours.samples), other: typical(other.samples), load: ours.load };
  });
  const [ours, other, load] = ["ours", "other", "load"].map((key) => median(results.map((one) => one[key])));
  const ratios = results.map((one) => one.ours / one.other);
  return { ...file, times: [ours, other], load, ratios, ratio: median(ratios) };
}

export function run({ node, rounds }) {
  progress(`build time on Node ${node.major}`);
  const results = FILES.map((file) => measure(node, file, Math.ceil(rounds / ROUNDS_FOR_ONE)));
  const rows = results.map(({ title, against, times, ratio, ratios }) => [
    title,
    against,
    ...[...times, ratio].map(figure),
    likelyRange(ratios),
  ]);
  return {
    title: "Build time",
    blocks: [
      table(["file", "against", "inlaid, ms", "the other, ms", "ratio", "likely range"], rows, 2),
      `Loading the plugin takes ${whole(median(results.map(({ load }) => load)))} ms, once a process.`,
    ],
    losses: results
      .filter(({ ratio }) => Number(ratio.toFixed(2)) > 1)
      .map(
        ({ title, against, ratio }) =>
          `building a file with ${title}: the time is ${figure(ratio)} times that of ${against}.`,
      ),
  };
}
