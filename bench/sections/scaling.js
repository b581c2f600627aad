import { compile } from "../harness/compile.js";
import { runWorker } from "../harness/processes.js";
import { figure, progress, table, verdict, whole } from "../harness/report.js";

const ORDER = "contestants/inlaid/index.ts";

const TASKS = [
  { title: "`is`, lines of an order", task: "is", size: 100_000, entry: ORDER },
  { title: "`validate`, lines of an order", task: "validate", size: 100_000, entry: ORDER },
  { title: "`parse`, lines of an order", task: "parse", size: 100_000, entry: ORDER },
  { title: "`validate`, length of four strings", task: "text", size: 1_000_000, entry: "samples/upload.ts" },
  { title: "building, classes in a file", task: "classes", size: 30 },
];

/** Linear growth is 10 and quadratic 100. The margin is for noise. */
export const LINEAR = 15;

function measure(node, { title, task, size, entry }) {
  const file = entry && compile(entry);
  const small = runWorker(node, "scaling", { file, task, size, copies: 10 });
  const large = runWorker(node, "scaling", { file, task, size: size * 10, copies: 1 });
  const time = large.milliseconds / small.milliseconds;
  const memory = large.bytes / small.bytes;
  const figures = [
    small.milliseconds,
    large.milliseconds,
    time,
    small.bytes / 1e6,
    large.bytes / 1e6,
    memory,
  ];
  return { title, time, memory, cells: [title, node.major, whole(size), ...figures.map(figure)] };
}

export function run({ nodes }) {
  const results = nodes.flatMap((node) => {
    progress(`scaling on Node ${node.major}`);
    return TASKS.map((task) => measure(node, task));
  });
  const header = ["task", "Node", "n", "ms at n", "at 10n", "growth", "MB at n", "at 10n", "growth"];
  const target = (title, key) => {
    const [worst] = results.toSorted((a, b) => b[key] - a[key]);
    return [
      `${title} linear at ten times the input`,
      `at worst ${figure(worst[key])} times (${worst.title})`,
      verdict(worst[key] <= LINEAR),
    ];
  };
  return {
    blocks: [
      "### Growth",
      table(
        header,
        results.map(({ cells }) => cells),
        2,
      ),
    ],
    targets: [target("Time", "time"), target("Peak memory", "memory")],
  };
}
