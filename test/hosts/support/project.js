import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { inject } from "vitest";
import { ROOT, write } from "../../package/support.js";
import { OFFLINE_ENV } from "../../support/environment.js";

export { sample } from "../../support/configs.js";
export { ROOT };

const BABEL = { 7: join(ROOT, "node_modules"), 8: join(ROOT, "test/babel8/node_modules") };

/**
 * A user's project, outside the checkout, until the run ends. It holds the packed package with its dependencies, one
 * `@babel/core` (7, 8 or `null`), and the `tools` that are installed in the folder `suite`. A tool is a package's name,
 * or `[name, alias that it is installed as]`. Commands run on the binary `node`.
 */
export function createProject({ suite, tools = [], babel = 7, node = process.execPath, files = {} }) {
  const packed = join(inject("scratch"), "package");
  const directory = mkdtempSync(join(inject("scratch"), "project-"));
  const modules = join(directory, "node_modules");
  const link = (from, name, alias = name) => {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(realpathSync(join(from, alias)), join(modules, name), "junction");
  };
  cpSync(packed, join(modules, "inlaid"), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(packed, "package.json"), "utf8"));
  for (const name of Object.keys(dependencies)) link(join(ROOT, "node_modules"), name);
  if (babel) link(BABEL[babel], "@babel/core");
  for (const tool of tools) link(join(suite, "node_modules"), ...[tool].flat());
  write(directory, { "package.json": '{ "private": true, "type": "module" }', ...files });

  const env = { ...OFFLINE_ENV, NO_COLOR: "1", PATH: `${dirname(node)}:${OFFLINE_ENV.PATH}` };

  /** Starts a program. `stop` ends it together with what it has started. */
  function start(program, args, moreEnv = {}) {
    const child = spawn(program, args, {
      cwd: directory,
      env: { ...env, ...moreEnv },
      stdio: ["ignore", "pipe", "pipe"],
      detached: true,
    });
    let stdout = "";
    let output = "";
    child.stdout.setEncoding("utf8").on("data", (text) => ((stdout += text), (output += text)));
    child.stderr.setEncoding("utf8").on("data", (text) => (output += text));
    const printed = () => stripVTControlCharacters(output);
    const ended = once(child, "close").then(([status]) => ({ status, stdout, output: printed() }));
    function stop(signal = "SIGKILL") {
      try {
        process.kill(-child.pid, signal);
      } catch {
        // It has ended by itself.
      }
      return ended;
    }
    return { printed, ended, stop };
  }

  /** Runs a program to its end, and gives `{ status, stdout, output }`. */
  async function run(program, args, moreEnv) {
    const { ended, stop } = start(program, args, moreEnv);
    const timer = setTimeout(stop, 400_000);
    return ended.finally(() => clearTimeout(timer));
  }

  return {
    directory,
    env,
    start,
    run,
    read: (name) => readFileSync(join(directory, name), "utf8"),
    write: (more) => write(directory, more),
    /** Runs Node, which must succeed, and gives its standard output. */
    async node(...args) {
      const { status, stdout, output } = await run(node, args);
      if (status !== 0) throw new Error(`node ${args.join(" ")}\n${output}`);
      return stdout;
    },
    /** Runs Node, which must fail, and gives all that it printed. */
    async failure(...args) {
      const { status, output } = await run(node, args);
      if (status === 0) throw new Error(`node ${args.join(" ")} did not fail.\n${output}`);
      return output;
    },
  };
}
