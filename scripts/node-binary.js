// Finds the Node versions that tests and the benchmark run on, besides the one that runs npm.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../node_modules/.cache", import.meta.url));

/** The binary that `NODE_<major>` names, or the running one, or else conda-forge's build, installed on first use. */
export function nodeBinary(major) {
  const chosen = process.env[`NODE_${major}`];
  if (chosen) return chosen;
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;

  const prefix = join(CACHE, `node${major}`);
  const binary = join(prefix, process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(binary)) return binary;
  const args = ["create", "--yes", "--quiet", "--override-channels", "-c", "conda-forge", "-p", prefix];
  if (spawnSync("micromamba", [...args, `nodejs=${major}`], { stdio: "inherit" }).status === 0) return binary;
  throw new Error(
    `Node ${major} is needed. Set NODE_${major} to its binary, or install micromamba to fetch it.`,
  );
}
