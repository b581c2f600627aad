import { pluginTester } from "babel-plugin-tester/pure";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { babel7, babel8 } from "./support/babel.js";
import { inlaid, load, weave } from "./support/weave.js";

// A case is an input with either output.js and run.js, or error.txt. UPDATE_FIXTURES=1 writes the expected text.
Object.assign(globalThis, { describe, it });
const root = join(import.meta.dirname, "fixtures");
const read = (path) => readFileSync(path, "utf8");

const cases = readdirSync(root, { recursive: true })
  .filter((path) => /input\.[jt]s$/.test(path))
  .map((path) => {
    const filename = join(root, path);
    const beside = (name) => join(filename, "..", name);
    const options = existsSync(beside("options.json")) ? JSON.parse(read(beside("options.json"))) : {};
    return {
      title: join(path, ".."),
      filename,
      beside,
      options,
      source: read(filename),
      runs: existsSync(beside("run.js")),
    };
  });

function errorOf({ source, filename, options }, babel) {
  try {
    weave(source, { filename, options, babel });
  } catch (error) {
    return `${error.message.replace(`${filename}: `, "")}\n`;
  }
  return "no error";
}

for (const fixture of process.env.UPDATE_FIXTURES ? cases : []) {
  const { source, filename, options, beside, runs } = fixture;
  if (runs) writeFileSync(beside("output.js"), `${weave(source, { filename, options })}\n`);
  else writeFileSync(beside("error.txt"), errorOf(fixture, babel7));
}

const woven = cases.filter(({ runs }) => runs);

pluginTester({
  plugin: inlaid,
  pluginName: "the output",
  babelOptions: {
    configFile: false,
    babelrc: false,
    presets: [[babel7.load("preset-typescript"), babel7.typescriptOptions]],
  },
  tests: woven.map(({ title, filename, beside, options }) => ({
    title,
    codeFixture: filename,
    outputFixture: beside("output.js"),
    pluginOptions: options,
  })),
});

describe.each([babel7, babel8()].map((babel) => [babel.major, babel]))("Babel %i", (_major, babel) => {
  it.each(woven)("runs $title", async ({ source, filename, options, beside }) => {
    expect.hasAssertions();
    const { default: run } = await import(beside("run.js"));
    run(load(source, { filename, options, babel }));
  });

  it.each(cases.filter(({ runs }) => !runs))("refuses $title", (fixture) => {
    expect(errorOf(fixture, babel)).toBe(read(fixture.beside("error.txt")));
  });
});
