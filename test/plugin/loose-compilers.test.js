// The engines' program uses every constraint and function. Here it is woven, and then compiled to ES5 by compilers
// that take every iterable for an array.
import ts from "typescript";
import { expect, test } from "vitest";
import { OPTIONS, programSources, wrongResults } from "../engines/sources.js";
import { babel7 } from "../support/babel.js";
import { evaluate, weave } from "../support/weave.js";

const ASSUMPTIONS = `constantSuper ignoreFunctionLength ignoreToPrimitiveHint iterableIsArray
  noClassCalls noDocumentAll noNewArrows objectRestNoSymbols privateFieldsAsProperties pureGetters setClassMethods
  setComputedProperties setPublicClassFields setSpreadProperties superIsCallableConstructor`.split(/\s+/);

const env = (options) => [babel7.load("preset-env"), { targets: "ie 11", modules: false, ...options }];
const byBabel = (config) => (code) =>
  babel7.core.transformSync(code, { babelrc: false, configFile: false, compact: true, ...config }).code;

const sources = await programSources();
const woven = Object.fromEntries(
  Object.entries(sources).map(([filename, source]) => [
    filename.replace(/\.[jt]s$/, ""),
    weave(source, { filename, options: OPTIONS, compact: true }),
  ]),
);

test.each([
  [
    "Babel's assumptions",
    byBabel({ presets: [env()], assumptions: Object.fromEntries(ASSUMPTIONS.map((name) => [name, true])) }),
  ],
  ["Babel's loose mode", byBabel({ presets: [env({ loose: true })] })],
  ["assumeArray", byBabel({ plugins: [[babel7.load("plugin-transform-for-of"), { assumeArray: true }]] })],
  [
    "tsc without downlevelIteration",
    (code) => ts.transpileModule(code, { compilerOptions: { target: "ES5", module: "ESNext" } }).outputText,
  ],
])("every result stays right under %s", (_name, compile) => {
  const modules = {};
  const require = (specifier) => {
    const name = specifier.slice(2).replace(/\.js$/, "");
    // The tables are the test's own data, and hold no code of ours.
    return (modules[name] ??= evaluate(
      name.startsWith("table-") ? woven[name] : compile(woven[name]),
      require,
    ));
  };
  const results = JSON.parse(require("./main").run());
  expect(results.length).toBeGreaterThan(1000);
  expect(wrongResults(results)).toEqual([]);
});
