import { join } from "node:path";
import { BENCH } from "../harness/compile.js";
import { median } from "../harness/measure.js";
import { inTurns } from "../harness/processes.js";
import { figure, progress, table, verdict, whole } from "../harness/report.js";

const FILES = [
  { title: "no import of inlaid", path: "contestants/hand-written/index.ts", woven: false },
  { title: "three classes with constructors", path: "samples/entities.ts", woven: true },
  { title: "five `@Validated` classes", path: "contestants/inlaid/model.ts", woven: true },
  // This also times what another transform does with each side's output, so it sets no target.
  { title: "the same, both with `preset-env`", path: "contestants/inlaid/model.ts", woven: true, env: true },
];

const TARGETS = [
  { title: "A file that does not import inlaid within 5% of Babel alone", woven: false, limit: 1.05 },
  { title: "A woven file within twice the legacy transform's time", woven: true, limit: 2 },
];

/** Each process already alternates between the two builds many times. */
const MAX_ROUNDS = 3;

export function run({ nodes, rounds }) {
  const results = nodes.flatMap((node) => {
    progress(`build time on Node ${node.major}`);
    const jobs = FILES.map(({ path, woven, env }) => ({ file: join(BENCH, path), woven, env }));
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

  const rows = results.map(({ title, woven, node, ours, other, ratio }) => [
    title,
    woven ? "legacy decorators" : "Babel alone",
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
        ...results.filter((result) => result.woven === woven && !result.env).map(({ ratio }) => ratio),
      );
      return [title, `at worst ${figure(worst)} of its time`, verdict(worst <= limit)];
    }),
  };
}
