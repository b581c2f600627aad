import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { OFFLINE_ENV } from "../support/environment.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a program and returns what it printed, or throws with that if it fails. */
export function run(directory, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: directory,
    encoding: "utf8",
    // Vitest sets NODE_PATH, through which a project could find this checkout's packages.
    env: /^np[mx]$/.test(program) ? { ...process.env, NODE_PATH: "" } : OFFLINE_ENV,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** Runs one of this checkout's development tools. */
export function tool(directory, name, ...args) {
  return run(directory, join(ROOT, "node_modules", ".bin", name), ...args);
}

export function write(directory, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}

/** Makes a new project, and installs packages in it as a user would. */
export function createProject(directory, ...packages) {
  write(directory, { "package.json": '{ "private": true, "type": "module" }' });
  run(directory, "npm", "install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
}

/** Makes a git repository of the working tree, so that changes not yet committed are tested too. */
export function createRepository(directory) {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(directory, file));
  }
  const settings = [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "-c",
    "commit.gpgsign=false",
  ];
  run(directory, "git", "init", "--quiet");
  run(directory, "git", "add", ".");
  run(directory, "git", ...settings, "commit", "--quiet", "--message", "Snapshot");
}
