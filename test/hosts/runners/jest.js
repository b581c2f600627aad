import { documented, manifest, runnerProject, tsconfig } from "./support.js";

export const JEST = [
  "node_modules/jest/bin/jest.js",
  "--cacheDirectory=cache",
  "--no-watchman",
  "--runInBand",
];

export const babelConfig = (plugins = []) => ({
  "babel.config.json": JSON.stringify({
    presets: [["@babel/preset-env", { targets: { node: "20" } }], "@babel/preset-typescript"],
    plugins,
  }),
});

export const TRANSFORMERS = {
  // It is not linked: it must be found through Jest.
  "babel-jest": { tools: ["@babel/preset-env", "@babel/preset-typescript"], files: babelConfig() },
  "ts-jest": {
    tools: ["ts-jest", "typescript", "@types/node"],
    files: tsconfig({
      lib: ["es2022"],
      strict: true,
      target: "es2022",
      module: "commonjs",
      experimentalDecorators: true,
      skipLibCheck: true,
    }),
  },
  "@swc/jest": { tools: ["@swc/jest"], files: {} },
};

/** A project that is set up as docs/runners.md says for that transformer. */
export function jestProject(name, files, tools = []) {
  return runnerProject({
    tools: ["jest", ...TRANSFORMERS[name].tools, ...tools],
    files: {
      ...manifest({}),
      "jest.config.cjs": documented(`jest.config.cjs, with ${name}`),
      ...TRANSFORMERS[name].files,
      ...files,
    },
  });
}
