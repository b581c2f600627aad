import { rmSync } from "node:fs";
import { join } from "node:path";
import { DIST, write } from "../harness/compile.js";
import { median } from "../harness/measure.js";
import { runWorker } from "../harness/processes.js";
import { figure, progress, table, whole } from "../harness/report.js";
import { classFiles, typeFiles } from "../samples/project.js";
import { beyondLinear } from "./scaling.js";

const PROJECTS = [
  { title: "local", classes: 200, types: 500, imported: false },
  { title: "through a barrel", classes: 200, types: 500, imported: true },
  { title: "through a barrel", classes: 2000, types: 5000, imported: true },
];
/** A round is long, so there is one for this many of the other sections'. */
const ROUNDS_FOR_ONE = 5;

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

export function run({ node, rounds }) {
  const results = measure(node, PROJECTS.map(create), Math.ceil(rounds / ROUNDS_FOR_ONE));
  const rows = PROJECTS.map(({ title, classes, types, imported }, index) => {
    const { time, memory } = results[index];
    return [title, whole(classes), whole(imported ? types : 0), whole(time), figure(memory / 1e6)];
  });
  const [, small, large] = results;
  return {
    title: "Imported types",
    blocks: [table(["types", "classes", "files of types", "ms", "MB"], rows)],
    losses: beyondLinear("imported types", {
      time: large.time / small.time,
      memory: large.memory / small.memory,
    }),
  };
}
