import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { nodeBinary } from "../../scripts/node-binary.js";
import { BENCH } from "./compile.js";

/** Node 24, and the one that runs the benchmark if that is another. */
export function findNodes() {
  const nodes = [nodeBinary(24), process.execPath].map((path) => {
    const version = execFileSync(path, ["-p", "process.versions.node"], { encoding: "utf8" }).trim();
    return { path, version, major: version.split(".")[0] };
  });
  return nodes[0].major === nodes[1].major ? [nodes[0]] : nodes;
}

/** Runs a file of workers/ in a new process. The job goes in as JSON, and so does the answer come out. */
export function runWorker(node, worker, job, flags = []) {
  const args = [...flags, join(BENCH, "workers", `${worker}.js`), JSON.stringify(job)];
  return JSON.parse(
    execFileSync(node.path, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }),
  );
}

/** Runs one round: a process for each job, all alive and taking short turns. Returns their answers. */
export const sideBySide = (node, worker, jobs) => runWorker(node, "referee", { worker, jobs });
