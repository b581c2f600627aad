import { join } from "node:path";
import { BENCH } from "../harness/compile.js";
import { median } from "../harness/measure.js";
import { inTurns } from "../harness/processes.js";
import { figure, progress, table, verdict, whole } from "../harness/report.js";

const MODEL = "contestants/inlaid/model.ts";
const VALUES = "samples/values.ts";

const FILES = [
  { title: "no import of inlaid", path: "contestants/hand-written/index.ts", against: "Babel alone" },
  { title: "three classes, on fields", path: "samples/entities.ts", against: "legacy decorators" },
  { title: "the same, on parameters", path: VALUES, against: "legacy and metadata" },
  // The legacy transform alone drops these decorators, so it has no work to compare.
  { title: "the same, on parameters", path: VALUES, against: "legacy decorators", setsNoTarget: true },
  { title: "five `@Validated` classes", path: MODEL, against: "legacy decorators" },
  { title: "the same, with `preset-env`", path: MODEL, against: "legacy decorators", targets: "node 20" },
  // Most of this is what `preset-env` does to each side's output.
  {
    title: "the same, down to ES5",
    path: MODEL,
    against: "legacy decorators",
    targets: "ie 11",
    setsNoTarget: true,
  },
].map((file) => ({ ...file, woven: file.against !== "Babel alone" }));

const TARGETS = [
  { title: "A file that does not import inlaid within 5% of Babel alone", woven: false, limit: 1.05 },
  { title: "A woven file within twice the legacy transform's time", woven: true, limit: 2 },
];

/** Each process already alternates between the two builds many times. */
const MAX_ROUNDS = 3;

export function run({ nodes, rounds }) {
  const results = nodes.flatMap((node) => {
    progress(`build time on Node ${node.major}`);
    const jobs = FILES.map(({ path, against, targets }) => ({ file: join(BENCH, path), against, targets }));
    return inTurns(node, "build", jobs, Math.min(rounds, MAX_ROUNDS)).map((answers, index) => {
      const [ours, other, load] = ["ours", "other", "load"].map((key) =>
        median(answers.map((answer) => answer[key])),
      );
      return {
        ...FILES[index],
        node,
        ours,
        other,
        load,
        ratio: median(answers.map((answer) => answer.ours / answer.other)),
      };
    });
  });

  const rows = results.map(({ title, against, node, ours, other, ratio }) => [
    title,
    against,
    node.major,
    ...[ours, other, ratio].map(figure),
  ]);
  return {
    blocks: [
      "### Build time",
      table(["file", "against", "Node", "inlaid, ms", "the other, ms", "ratio"], rows, 3),
      `Loading the plugin takes ${whole(median(results.map(({ load }) => load)))} ms, once a process.`,
    ],
    targets: TARGETS.map(({ title, woven, limit }) => {
      const worst = Math.max(
        ...results
          .filter((result) => result.woven === woven && !result.setsNoTarget)
          .map(({ ratio }) => ratio),
      );
      return [title, `at worst ${figure(worst)} of its time`, verdict(worst <= limit)];
    }),
  };
}
