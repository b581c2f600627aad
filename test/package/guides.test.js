// Follows each guide in an empty folder, with the packed package.
//
// A `ts` block is the file that its first line names. An `sh` block is run: `sh fails` must fail, and `sh server` runs
// until the guide ends. A `text` or `json output` block is what the commands before it print.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { freePort } from "../support/ports.js";
import { ROOT, run, tool, write } from "./support.js";

const GUIDES = join(ROOT, "docs/guides");

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    experimentalDecorators: true,
    target: "es2022",
    module: "nodenext",
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    typeRoots: [join(ROOT, "node_modules/@types")],
    types: ["node"],
  },
};

const env = {
  ...process.env,
  // Vitest sets NODE_PATH, through which a project could find this checkout's packages.
  NODE_PATH: "",
  // The configuration guide reads these.
  DATABASE_URL: undefined,
  LOG_LEVEL: undefined,
  FORCE_COLOR: undefined,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

const scratch = mkdtempSync(join(tmpdir(), "inlaid-guides-"));
let tarball;

beforeAll(() => {
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
});
afterAll(() => rmSync(scratch, { recursive: true }));

async function serve(command, cwd, port) {
  const server = spawn("bash", ["-c", `exec ${command}`], { cwd, env, stdio: "inherit" });
  onTestFinished(() => void server.kill());
  await vi.waitFor(() => server.exitCode ?? fetch(`http://localhost:${port}`), {
    timeout: 300_000,
    interval: 250,
  });
  expect(server.exitCode).toBe(null);
}

test.each(readdirSync(GUIDES))("%s ends as it says, and its types check", async (name) => {
  const cwd = join(scratch, basename(name, ".md"));
  mkdirSync(cwd);
  const port = await freePort("localhost");
  const page = readFileSync(join(GUIDES, name), "utf8")
    .replace(/(?<=localhost:|port: )3000/g, port)
    .replace(/(?<=^npm install .*)\binlaid\b/m, tarball);

  let printed;
  let compared = 0;
  for (const [, kind, text] of page.matchAll(/^```(.*)\n([^]*?)^```/gm)) {
    if (kind === "ts") write(cwd, { [/^\/\/ (\S+)\n/.exec(text)[1]]: text });
    else if (kind === "sh server") await serve(text, cwd, port);
    else if (kind === "sh" || kind === "sh fails") {
      const { status, stdout, stderr } = spawnSync("bash", ["-ec", text], { cwd, env, encoding: "utf8" });
      expect(status !== 0, text + stdout + stderr).toBe(kind === "sh fails");
      expect(stderr).not.toContain("inlaid: ");
      printed = status === 0 ? stdout : stderr;
    } else {
      expect(["text", "json output"]).toContain(kind);
      const read = kind === "text" ? String : JSON.parse;
      expect.soft(read(printed)).toEqual(read(text));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(0);

  write(cwd, { "tsconfig.json": JSON.stringify(TSCONFIG) });
  expect(tool(cwd, "tsc")).toBe("");
});
