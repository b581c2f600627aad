// Usage: node scripts/install.js <directory>...
// Installs each package's dependencies, unless that was done after its lock file last changed.
import { spawnSync } from "node:child_process";
import { existsSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const directory of process.argv.slice(2)) {
  // npm writes this file last, so an interrupted install has none.
  const receipt = join(directory, "node_modules", ".package-lock.json");
  const lock = join(directory, "package-lock.json");
  if (!existsSync(lock)) {
    console.error(`${lock} is missing. Run "npm install" in ${directory} to make it.`);
    process.exit(1);
  }
  if (modified(receipt) >= modified(lock)) continue;

  // `npm ci` empties node_modules first, which would break whatever is running from it.
  const install = existsSync(join(directory, "node_modules")) ? "install --no-save" : "ci";
  console.log(`Installing the dependencies of ${join(directory, "package.json")}`);
  const { status } = spawnSync(`npm ${install} --include=dev --no-audit --no-fund --loglevel=error`, {
    cwd: directory,
    stdio: "inherit",
    shell: true,
  });
  if (status !== 0) process.exit(status ?? 1);
  if (existsSync(receipt)) utimesSync(receipt, new Date(), new Date());
}
