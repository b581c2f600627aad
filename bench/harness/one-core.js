// On a shared machine, one core can run at half the speed of another for minutes, and a process mostly stays on
// its core. Unless contestants share one, the same code can seem twice as fast as itself.
import { execFileSync, spawnSync } from "node:child_process";

/** The first core that this process may use. There is none without `taskset`, which only Linux has. */
export const CORE = /: (\d+)/.exec(
  spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" }).stdout ?? "",
)?.[1];

/** Binds the main thread alone, so that the compiler's and the collector's threads run as they usually do. */
export function bindToCore(pid) {
  if (CORE !== undefined) execFileSync("taskset", ["-cp", CORE, String(pid)]);
}
