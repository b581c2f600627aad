import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { build } from "esbuild";
import inlaid from "../../src/babel.ts";
import { run } from "../package/support.js";
import { OPTIONS } from "./sources.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const BINARIES = { linux: "linux64-bin/hermes", darwin: "osx-bin/hermes", win32: "win64-bin/hermes.exe" };

const LAUNCHER = `
  var scenarios = require("./scenarios").scenarios;
  delete scenarios.FormData;
  delete scenarios.URLSearchParams;
  print(require("./main").run());`;

/** Compiles each file as Metro does: with Babel, the plugin and React Native's preset. */
function compile({ path }) {
  if (path.includes("node_modules")) return undefined;
  const { code } = transformSync(readFileSync(path, "utf8"), {
    filename: path,
    cwd: HERE,
    babelrc: false,
    configFile: false,
    presets: ["module:@react-native/babel-preset"],
    plugins: [[inlaid, OPTIONS]],
  });
  return { contents: code };
}

/** Runs the program whose sources are in `directory`, and gives what it prints. */
export async function onHermes(directory) {
  await build({
    stdin: { contents: LAUNCHER, resolveDir: directory },
    outfile: join(directory, "hermes.js"),
    bundle: true,
    nodePaths: [join(HERE, "node_modules")],
    plugins: [{ name: "babel", setup: (bundler) => bundler.onLoad({ filter: /\.[jt]s$/ }, compile) }],
    logLevel: "error",
  });
  const hermes = join(HERE, "node_modules/hermes-engine-cli", BINARIES[process.platform]);
  return run(directory, hermes, "-w", "hermes.js");
}
