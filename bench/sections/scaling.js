import { compile } from "../harness/compile.js";
import { runWorker } from "../harness/processes.js";
import { figure, progress, table, whole } from "../harness/report.js";

const ORDER = "contestants/inlaid/index.ts";

const TASKS = [
  { title: "`is`, lines of an order", task: "is", size: 100_000, entry: ORDER },
  { title: "`validate`, lines of an order", task: "validate", size: 100_000, entry: ORDER },
  { title: "`parse`, lines of an order", task: "parse", size: 100_000, entry: ORDER },
  { title: "`validate`, length of four strings", task: "text", size: 1_000_000, entry: "samples/upload.ts" },
  {
    title: "`parse` of a form, fields with nested names",
    task: "form",
    size: 30_000,
    entry: "samples/form.ts",
  },
  { title: "building, classes in a file", task: "classes", size: 30 },
];

/** Linear growth is 10 and quadratic 100. The margin is for noise. */
const LINEAR = 15;

/** The losses of a task whose time or memory grew by these factors on ten times the input. */
export const beyondLinear = (title, growths) =>
  Object.entries(growths)
    .filter(([, growth]) => growth > LINEAR)
    .map(([what, growth]) => `${title}: ${figure(growth)} times the ${what} on ten times the input.`);

function measure(node, { title, task, size, entry }) {
  const file = entry && compile(entry);
  const ask = (job) => runWorker(node, "scaling", { file, task, size, ...job });
  const times = ask({ measure: "times" });
  const megabytes = [size, size * 10].map((n) => ask({ measure: "memory", size: n }) / 1e6);
  const [time, memory] = [times, megabytes].map(([small, large]) => large / small);
  const figures = [...times, time, ...megabytes, memory];
  return {
    cells: [title, whole(size), ...figures.map(figure)],
    losses: beyondLinear(title, { time, memory }),
  };
}

export function run({ node }) {
  progress(`scaling on Node ${node.major}`);
  const results = TASKS.map((task) => measure(node, task));
  const header = ["task", "n", "ms at n", "at 10n", "growth", "MB at n", "at 10n", "growth"];
  const rows = results.map(({ cells }) => cells);
  return { title: "Growth", blocks: [table(header, rows)], losses: results.flatMap(({ losses }) => losses) };
}
