import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { ROOT, write } from "../../package/support.js";
import { sample as sampleIn } from "../../support/configs.js";
import { OFFLINE_ENV } from "../../support/environment.js";

const TOOLS = join(ROOT, "test/toolchains/node_modules");
const BABEL = { 7: TOOLS, 8: join(ROOT, "test/babel8/node_modules") };
const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The code block of docs/setup.md whose first line is the comment `// <title>`. */
export const sample = (title) => sampleIn("setup.md", title);

/** The files of an `@babel/core` that notes the name of each file that it parses. Pass `babel: null` with them. */
export function babelThatLogs(log) {
  return {
    "node_modules/@babel/core/package.json": '{ "name": "@babel/core" }',
    "node_modules/@babel/core/index.js": `
      const core = require(${JSON.stringify(join(TOOLS, "@babel/core"))});
      exports.version = core.version;
      exports.types = core.types;
      exports.template = core.template;
      exports.transformFromAstSync = core.transformFromAstSync;
      exports.parseSync = (source, options) => {
        require("node:fs").appendFileSync("${log}", require("node:path").basename(options.filename) + "\\n");
        return core.parseSync(source, options);
      };`,
  };
}

/**
 * A user's project, outside the checkout, for the length of one test. It holds a copy of the built package,
 * one `@babel/core`, and the given tools. A tool is a package's name, or `[name, alias that it is installed as]`.
 */
export function createProject({ tools = [], babel = 7, files }) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "toolchain-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));

  const modules = join(directory, "node_modules");
  const link = (from, name, alias = name) => {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(from, alias), join(modules, name), "junction");
  };
  for (const name of ["package.json", "dist"]) {
    cpSync(join(ROOT, name), join(modules, "inlaid", name), { recursive: true });
  }
  for (const name of Object.keys(dependencies)) link(join(ROOT, "node_modules"), name);
  if (babel) link(BABEL[babel], "@babel/core");
  for (const tool of tools) link(TOOLS, ...[tool].flat());
  write(directory, { "package.json": '{ "private": true, "type": "module" }', ...files });

  const env = { ...OFFLINE_ENV };
  const attempt = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: directory,
      env,
      encoding: "utf8",
      timeout: 400_000,
      maxBuffer: 2 ** 26,
    });
    return { failed: status !== 0, stdout, output: stripVTControlCharacters(stdout + stderr) };
  };
  const succeed = (...args) => {
    const result = attempt(...args);
    if (result.failed) throw new Error(`node ${args.join(" ")}\n${result.output}`);
    return result;
  };

  return {
    directory,
    env,
    read: (name) => readFileSync(join(directory, name), "utf8"),
    write: (more) => write(directory, more),
    /** Runs Node, which must succeed, and returns its standard output. */
    node: (...args) => succeed(...args).stdout,
    /** Runs Node, which must succeed, and returns all that it printed. */
    output: (...args) => succeed(...args).output,
    /** Runs Node, which must fail, and returns all that it printed. */
    failure(...args) {
      const { failed, output } = attempt(...args);
      if (!failed) throw new Error(`node ${args.join(" ")} did not fail.\n${output}`);
      return output;
    },
  };
}
