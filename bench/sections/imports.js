import { rmSync } from "node:fs";
import { join } from "node:path";
import { DIST, write } from "../harness/compile.js";
import { median } from "../harness/measure.js";
import { runWorker } from "../harness/processes.js";
import { figure, progress, table, verdict, whole } from "../harness/report.js";
import { classFiles, typeFiles } from "../samples/project.js";
import { LINEAR } from "./scaling.js";

const PROJECTS = [
  { title: "local", classes: 200, types: 500, imported: false },
  { title: "through a barrel", classes: 200, types: 500, imported: true },
  { title: "through a barrel", classes: 2000, types: 5000, imported: true },
];
/** A round takes a minute. */
const MOST_ROUNDS = 3;

function create(project, index) {
  const folder = join(DIST, "imports", String(index));
  rmSync(folder, { recursive: true, force: true });
  const files = [
    ["tsconfig.json", "{}"],
    ...classFiles(project),
    ...(project.imported ? typeFiles(project) : []),
  ];
  for (const [name, text] of files) write(join(folder, name), text);
  return folder;
}

function measure(node, folders, rounds) {
  progress(`imports on Node ${node.major}`);
  const byRound = Array.from({ length: rounds }, () =>
    folders.map((folder) => runWorker(node, "imports", { folder })),
  );
  return folders.map((_, index) => ({
    time: median(byRound.map((round) => round[index].milliseconds)),
    memory: median(byRound.map((round) => round[index].bytes)),
  }));
}

export function run({ nodes, rounds }) {
  const folders = PROJECTS.map(create);
  const results = nodes.map((node) => measure(node, folders, Math.min(rounds, MOST_ROUNDS)));
  const rows = nodes.flatMap(({ major }, n) =>
    PROJECTS.map(({ title, classes, types, imported }, p) => {
      const { time, memory } = results[n][p];
      return [title, major, whole(classes), whole(imported ? types : 0), whole(time), figure(memory / 1e6)];
    }),
  );
  const target = (title, limit, ratioOf) => {
    const worst = Math.max(...results.map(ratioOf));
    return [title, `at worst ${figure(worst)} times`, verdict(worst <= limit)];
  };
  return {
    blocks: [
      "### Imported types",
      table(["types", "Node", "classes", "files of types", "ms", "MB"], rows, 2),
    ],
    targets: [
      target(
        "Imported types within twice the time of local ones",
        2,
        ([local, small]) => small.time / local.time,
      ),
      target("Time linear at ten times the files", LINEAR, ([, small, large]) => large.time / small.time),
      target(
        "Peak memory linear at ten times the files",
        LINEAR,
        ([, small, large]) => large.memory / small.memory,
      ),
    ],
  };
}
