import { join } from "node:path";
import { buildSync } from "esbuild";
import { BENCH, compile, DIST } from "../harness/compile.js";
import { runWorker } from "../harness/processes.js";
import { race, standings } from "../harness/race.js";
import { figure, progress, table } from "../harness/report.js";

/** A copy of `inlaid/nest`, in a place from which it finds the benchmark's Nest. */
function copyOfPipe() {
  const outfile = join(DIST, "nest.js");
  buildSync({ entryPoints: [join(BENCH, "../dist/hosts/nest.js")], outfile });
  return outfile;
}

export function run({ node, rounds }) {
  progress(`Nest's pipes on Node ${node.major}`);
  const pipes = [
    { name: "InlaidPipe", ours: true, from: copyOfPipe(), model: compile("contestants/inlaid/model.ts") },
    { name: "ValidationPipe", model: compile("contestants/class-validator.ts") },
  ];
  const play = (players) => players.map(({ from, model }) => runWorker(node, "pipes", { from, model }));
  const results = race(pipes, play, { rounds });
  const title = "a sign-up through the pipe";
  const row = [title, ...results.map(({ time }) => figure(time))];
  const { blocks, losses } = standings([{ title, results }]);
  const header = ["ns a call", ...pipes.map(({ name }) => name)];
  return { title: "Nest's pipes", blocks: [table(header, [row]), ...blocks], losses };
}
