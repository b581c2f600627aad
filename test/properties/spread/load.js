import { babel7 } from "../../support/babel.js";
import { loadFiles } from "../../support/weave.js";

/** Modules are run as CommonJS, and Babel's transform to that needs `export * as` gone. */
const NAMESPACE_EXPORTS = [
  babel7.load("preset-env"),
  { targets: { node: "current" }, modules: false, include: ["transform-export-namespace-from"] },
];

export const loadSpread = (files) =>
  loadFiles(
    Object.fromEntries(
      Object.entries(files).map(([name, source]) => [
        name,
        { source, presets: source.includes("export * as") ? [NAMESPACE_EXPORTS] : [] },
      ]),
    ),
  );
