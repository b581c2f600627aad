// Hosts that stay alive while files are edited. Each script defines `verdict()`, which gives what the latest build
// of src/main.ts exports, or its build error.
import { fork } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";

const RUN = `
  import { copyFileSync } from "node:fs";
  let runs = 0;
  const runText = async (code) => (await import("data:text/javascript," + encodeURIComponent(code))).verdict;
  async function runFile() {
    copyFileSync("dist/main.js", "dist/" + ++runs + ".cjs");
    return (await import("./dist/" + runs + ".cjs")).default.verdict;
  }`;

const ROLLUP = `
  import { rollup, watch } from "rollup";
  import config from "./rollup.config.js";
  const runBundle = async (bundle) => runText((await bundle.generate({ dir: "dist", sourcemap: true })).output[0].code);`;

const onRollupEvents = (run) => `
  let latest;
  watcher.on("event", ({ code, error }) => {
    if (code === "ERROR") latest = error.message;
    if (code === "BUNDLE_END") latest = ${run};
  });
  const verdict = () => latest;`;

const READ = 'runText((await import("node:fs")).readFileSync("dist/main.js", "utf8"))';

const ESBUILD = `
  import { context } from "esbuild";
  import inlaid from "inlaid/esbuild";
  let latest;
  const report = { name: "report", setup: (build) => build.onEnd(({ errors, outputFiles }) => {
    latest = errors[0]?.text ?? runText(outputFiles[0].text);
  }) };
  const build = await context({
    entryPoints: ["src/main.ts"], bundle: true, format: "esm", write: false, logLevel: "silent", plugins: [inlaid(), report],
  });`;

const WEBPACK = `
  import webpack from "webpack";
  import base from "./webpack.config.js";
  const config = { ...base, mode: "development", target: "node", output: { library: { type: "commonjs2" } } };
  const outcome = (stats) => stats.compilation.errors[0]?.message ?? runFile();`;

const viteServer = (server) => `
  import { createServer } from "vite";
  const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false, ${server} } });
  const verdict = async () => (await server.ssrLoadModule("/src/main.ts")).verdict;`;

export const SESSIONS = {
  "the dev server's SSR": viteServer(""),
  "SSR without hot updates": viteServer("hmr: false"),
  "vite build --watch": `
    import { build } from "vite";
    const watcher = await build({ logLevel: "silent", build: { watch: {}, rollupOptions: { preserveEntrySignatures: "strict" } } });
    ${onRollupEvents(`(async () => ${READ})()`)}`,
  "rollup --watch": `${ROLLUP} const watcher = watch(config); ${onRollupEvents(`(async () => ${READ})()`)}`,
  "Rollup's cache": `${ROLLUP}
    let cache;
    async function verdict() {
      const bundle = await rollup({ ...config, cache });
      cache = JSON.parse(JSON.stringify(bundle.cache));
      return runBundle(bundle);
    }`,
  "esbuild's rebuild": `${ESBUILD} const verdict = () => build.rebuild().then(() => latest);`,
  "esbuild's watch": `${ESBUILD} await build.watch(); const verdict = () => latest;`,
  "webpack --watch": `${WEBPACK}
    let latest;
    webpack(config).watch({}, (error, stats) => void (latest = error?.message ?? outcome(stats)));
    const verdict = () => latest;`,
  "webpack's filesystem cache": `${WEBPACK}
    const verdict = () => new Promise((resolve) => {
      webpack({ ...config, cache: { type: "filesystem" } }, (error, stats) => resolve(error?.message ?? outcome(stats)));
    });`,
};

const SERVE = `
  process.on("message", async () => {
    try {
      process.send({ answer: await verdict() });
    } catch (error) {
      process.send({ answer: error.message });
    }
  });
  process.send({});`;

/** Starts one of `SESSIONS`, and returns a function that asks it for the verdict. */
export async function startSession(project, name) {
  project.write({ "session.js": RUN + SESSIONS[name] + SERVE });
  const child = fork("session.js", { cwd: project.directory, env: project.env, execArgv: [], silent: true });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  const closed = once(child, "exit");
  onTestFinished(() => (child.kill("SIGKILL"), closed.then(() => {})));
  const reply = () =>
    Promise.race([once(child, "message"), closed.then(() => Promise.reject(new Error(log)))]);
  await reply();
  return async () => {
    child.send("verdict");
    return (await reply())[0].answer;
  };
}
