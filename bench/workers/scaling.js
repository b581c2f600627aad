// Times one task at one size, and reports how far it raised the process's peak memory, input included.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { pool } from "../harness/inputs.js";
import { mean, milliseconds, peakMemory } from "../harness/measure.js";

const TIMED_MS = 2000;
const { file, task, size, copies } = JSON.parse(process.argv[2]);

/** Each task loads its code, and returns a function from a size to the work to time. */
async function onLines(mode, succeeded) {
  const { order } = await import(pathToFileURL(file));
  const [sample] = pool("order");
  return (length) => {
    const value = { ...sample, lines: Array.from({ length }, (_, i) => ({ ...sample.lines[i % 10] })) };
    return () => {
      const result = order[mode](value);
      assert(succeeded(result, length));
      return result;
    };
  };
}

async function onText() {
  const { validateUpload } = await import(pathToFileURL(file));
  return (length) => {
    // Every check has to read its string to the end.
    const fill = (unit) => Buffer.alloc(length * 2, unit, "utf16le").toString("utf16le");
    const value = {
      note: `${fill(" ")}x`,
      slug: `${fill("abc-")}x`,
      content: fill("QUJD"),
      caption: fill("😀"),
    };
    return () => assert.deepEqual(validateUpload(value, length / 2), []);
  };
}

async function onClasses() {
  const { transformSync } = await import("@babel/core");
  const { default: inlaid } = await import("../../dist/babel.js");
  const options = {
    filename: "model.ts",
    configFile: false,
    plugins: [inlaid],
    parserOpts: { plugins: ["typescript"] },
  };
  return (length) => {
    const classes = Array.from(
      { length },
      (_, i) => `@Validated export class Item${i} {
        @NotBlank @MaxLength(${i + 1}) name!: string;
        @Email email!: string;
        @Min(${i}) count!: number;
        ${i > 0 ? `parent?: Item${i - 1};` : ""}
      }`,
    );
    const source = `import { Email, MaxLength, Min, NotBlank, Validated } from "inlaid";\n${classes.join("\n")}`;
    return () =>
      assert(transformSync(source, { ...options, compact: false }).code.includes(`at most ${length} char`));
  };
}

const prepare = await {
  is: () => onLines("is", (valid) => valid),
  validate: () => onLines("validate", (issues) => issues.length === 0),
  parse: () => onLines("parse", ({ lines }, length) => lines.length === length),
  text: onText,
  classes: onClasses,
}[task]();

const before = peakMemory();
const work = prepare(size);
work();
const bytes = peakMemory() - before;

// A small size is timed on several inputs at once, with the results kept, so that it meets the same caches and
// the same garbage collections as the large one.
const works = [work, ...Array.from({ length: copies - 1 }, () => prepare(size))];
const samples = [];
const end = performance.now() + TIMED_MS;
do samples.push(milliseconds(() => works.map((each) => each())) / copies);
while (samples.length < 4 || performance.now() < end);
// The best sample may be one that no collection fell into, so all but the first count.
const warm = samples.slice(1);
console.log(JSON.stringify({ milliseconds: mean(warm), bytes }));
