// Vitest's global set-up: packs the package once, for every project of the run.
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, run } from "../../package/support.js";

export default function pack({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "inlaid-hosts-")));
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  run(scratch, "tar", "-xzf", readdirSync(scratch)[0]);
  provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
