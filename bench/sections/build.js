import assert from "node:assert/strict";
import { join } from "node:path";
import { BENCH } from "../harness/compile.js";
import { mean, median } from "../harness/measure.js";
import { sideBySide } from "../harness/processes.js";
import { figure, likelyRange, progress, table, verdict, whole } from "../harness/report.js";

const MODEL = "contestants/inlaid/model.ts";
const VALUES = "samples/values.ts";

const GOALS = {
  untouched: { title: "A file that does not import inlaid within 5% of Babel alone", limit: 1.05 },
  // The legacy transform alone drops these decorators, so it has next to no work.
  parameters: { title: "Decorated parameters within twice the time of the legacy transform alone", limit: 2 },
  // Most of this is what `preset-env` does to each side's output.
  es5: { title: "A woven file, down to ES5, within twice the legacy transform's time", limit: 2 },
  woven: { title: "Other woven files within twice the legacy transform's time", limit: 2 },
};

const FILES = [
  {
    title: "no import of inlaid",
    path: "contestants/hand-written/index.ts",
    against: "Babel alone",
    goal: GOALS.untouched,
  },
  { title: "three classes, on fields", path: "samples/entities.ts", against: "legacy decorators" },
  { title: "the same, on parameters", path: VALUES, against: "legacy and metadata" },
  { title: "the same, on parameters", path: VALUES, against: "legacy decorators", goal: GOALS.parameters },
  { title: "five `@Validated` classes", path: MODEL, against: "legacy decorators" },
  { title: "the same, with `preset-env`", path: MODEL, against: "legacy decorators", targets: "node 20" },
  {
    title: "the same, down to ES5",
    path: MODEL,
    against: "legacy decorators",
    targets: "ie 11",
    goal: GOALS.es5,
  },
].map((file) => ({ goal: GOALS.woven, ...file, woven: file.against !== "Babel alone" }));

/** A round is some hundred builds. */
const MOST_ROUNDS = 5;

/**
 * A woven file gets a process for each set-up, and the mean, so that each pays for its own garbage. On any other
 * file both make the same garbage, and only the medians of one process are steady enough to show 5%.
 */
function race(node, file, rounds) {
  const { path, against, targets, woven } = file;
  const [processes, typical] = woven ? [[["inlaid"], [against]], mean] : [[["inlaid", against]], median];
  const jobs = processes.map((setUps) => ({ file: join(BENCH, path), setUps, targets }));
  const answers = sideBySide(node, "build", jobs, rounds);
  const results = answers[0].map((_, round) => {
    const [ours, other] = answers.flatMap((byRound) => byRound[round]);
    if (woven) assert(ours.code.includes("ERR_VALIDATION"));
    else assert.equal(ours.code, other.code);
    return { ours: typical(ours.samples), other: typical(other.samples), load: ours.load };
  });
  const [ours, other, load] = ["ours", "other", "load"].map((key) => median(results.map((one) => one[key])));
  return { ...file, node, times: [ours, other], load, ratios: results.map((one) => one.ours / one.other) };
}

export function run({ nodes, rounds }) {
  const results = nodes.flatMap((node) => {
    progress(`build time on Node ${node.major}`);
    return FILES.map((file) => race(node, file, Math.min(rounds, MOST_ROUNDS)));
  });

  const rows = results.map(({ title, against, node, times, ratios }) => [
    title,
    against,
    node.major,
    ...[...times, median(ratios)].map(figure),
    likelyRange(ratios),
  ]);
  return {
    blocks: [
      "### Build time",
      table(["file", "against", "Node", "inlaid, ms", "the other, ms", "ratio", "likely range"], rows, 3),
      `Loading the plugin takes ${whole(median(results.map(({ load }) => load)))} ms, once a process.`,
    ],
    targets: Object.values(GOALS).map((goal) => {
      const worst = Math.max(
        ...results.filter((result) => result.goal === goal).map(({ ratios }) => median(ratios)),
      );
      return [goal.title, `at worst ${figure(worst)} of its time`, verdict(worst <= goal.limit)];
    }),
  };
}
