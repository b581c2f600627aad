import { change, tsconfig as forBundler } from "../../support/configs.js";
import { createProject, sample } from "./project.js";

// Each bundler builds src/main.ts into dist/main.js, from its config in docs/setup.md. What is added to that
// config is only what the test's program needs with or without us.

export const tsconfig = (more) => forBundler({ jsx: "react-jsx", allowJs: true, outDir: "dist", ...more });

const vite = (alias, more = "") => ({
  tools: [["vite", alias]],
  file: "vite.config.js",
  config: (text) =>
    change(
      text,
      "plugins:",
      `build: { sourcemap: true, rollupOptions: { input: "src/main.ts", output: { entryFileNames: "main.js" } } },
      ${more}
      plugins:`,
    ),
  command: ["node_modules/vite/bin/vite.js", "build"],
});

const withPackages = (text) => `
  import commonjs from "@rollup/plugin-commonjs";
  import resolve from "@rollup/plugin-node-resolve";
  ${change(text, "plugins: [", "plugins: [resolve(), commonjs(), ")}`;

const rollup = (tools, config) => ({
  tools: ["rollup", "@rollup/plugin-commonjs", "@rollup/plugin-node-resolve", ...tools],
  file: "rollup.config.js",
  config: (text) => withPackages(config(text)),
  command: ["node_modules/rollup/dist/bin/rollup", "--config", "--failAfterWarnings"],
});

const FIND_TYPESCRIPT = `
  const findTypeScript = {
    name: "find-typescript",
    resolveId(id, importer) {
      return /^\\..*\\.[cm]js$/.test(id) && importer?.endsWith(".ts") ? this.resolve(id.replace(/js$/, "ts"), importer) : null;
    },
  };`;

export const WEBPACK = [
  "node_modules/webpack/bin/webpack.js",
  "--mode=production",
  "--devtool=source-map",
  "--target=node",
];

const webpack = (config) => ({
  tools: ["webpack", "webpack-cli", "ts-loader", "typescript"],
  file: "webpack.config.js",
  config: (text) =>
    change(
      config(text),
      "extensions:",
      'extensionAlias: { ".mjs": ".mts", ".cjs": [".cts", ".cjs"] }, extensions:',
    ),
  command: [...WEBPACK, "--output-filename=main.js"],
});

export const BUNDLERS = {
  "Vite 8": vite("vite"),
  // By default Vite 7 compiles no .cts file.
  "Vite 7": vite("vite7", "esbuild: { include: /\\.([cm]?ts|[jt]sx)$/, jsx: 'automatic' },"),
  "Rollup with its TypeScript plugin": rollup(
    ["@rollup/plugin-typescript", "typescript", "tslib"],
    (text) => text,
  ),
  "Rollup after rollup-plugin-esbuild": rollup(
    ["rollup-plugin-esbuild", "esbuild"],
    (text) =>
      FIND_TYPESCRIPT +
      change(
        change(text, "@rollup/plugin-typescript", "rollup-plugin-esbuild"),
        "inlaid(), typescript()",
        'typescript({ include: /\\.([cm]?ts|[jt]sx)$/, loaders: { ".mts": "ts", ".cts": "ts" }, jsx: "automatic" }), findTypeScript, inlaid()',
      ),
  ),
  "webpack with ts-loader": webpack((text) => text),
  "webpack with transpileOnly": webpack((text) =>
    change(text, '"ts-loader"', '"ts-loader", options: { transpileOnly: true }'),
  ),
  esbuild: { tools: ["esbuild"], file: "build.js", config: (text) => text, command: ["build.js"] },
};

/** Each is a second set-up of a tool that is tried in another. */
const VARIANTS = ["Vite 7", "Rollup after rollup-plugin-esbuild", "webpack with transpileOnly"];

/** Those that get every test. The variants get a few, unless `ALL_VARIANTS` is set. */
export const inDepth = (names = Object.keys(BUNDLERS)) =>
  names.filter((name) => process.env.ALL_VARIANTS || !VARIANTS.includes(name));

/** A project for one of `BUNDLERS`. `options` are the plugin's, and `config` makes further changes. */
export function bundlerProject(name, files, { options, babel, config = (text) => text, tools = [] } = {}) {
  const bundler = BUNDLERS[name];
  const text = config(bundler.config(sample(bundler.file)));
  const project = createProject({
    babel,
    tools: [...bundler.tools, ...tools],
    files: {
      "tsconfig.json": tsconfig({ experimentalDecorators: true }),
      [bundler.file]: options ? change(text, "inlaid()", `inlaid(${JSON.stringify(options)})`) : text,
      ...files,
    },
  });
  return {
    ...project,
    command: bundler.command,
    build: () => project.node(...bundler.command),
    buildError: () => project.failure(...bundler.command),
    /** What the bundle logs, as JSON. */
    run: () => JSON.parse(project.node("--enable-source-maps", "dist/main.js")),
  };
}
