// Reports how far one task raises the process's peak memory, input included, or times it at a size and ten times that.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { pool } from "../harness/inputs.js";
import { mean, milliseconds, peakMemory } from "../harness/measure.js";

const TIMED_MS = 2000;
const { file, task, size, measure } = JSON.parse(process.argv[2]);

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

async function onForm() {
  const { parseForm } = await import(pathToFileURL(file));
  return (length) => {
    const rows = length / 5;
    const form = new URLSearchParams();
    for (let i = 0; i < rows; i++) {
      // The indices are far apart and out of order.
      const line = `lines[${((i * 7919) % rows) * 1000}]`;
      form.append(`${line}.sku`, `A${i}`);
      form.append(`${line}[count]`, "2");
      form.append(`stock[A${i}]`, "3");
      form.append("notes[].text", "a\r\nb");
      form.append("tags", "new");
    }
    return () => {
      const order = parseForm(form);
      assert([order.lines, order.notes, order.tags].every((list) => list.length === rows));
      return order;
    };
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
    return () => {
      const { code } = transformSync(source, { ...options, compact: false });
      assert(code.includes("MaxLength") && !code.includes("@MaxLength"), "The classes were not woven");
    };
  };
}

const prepare = await {
  is: () => onLines("is", (valid) => valid),
  validate: () => onLines("validate", (issues) => issues.length === 0),
  parse: () => onLines("parse", ({ lines }, length) => lines.length === length),
  text: onText,
  form: onForm,
  classes: onClasses,
}[task]();

function memory() {
  const before = peakMemory();
  prepare(size)();
  return peakMemory() - before;
}

/**
 * The sizes alternate, so that both meet the same machine. The small one is timed on ten inputs at once, with the
 * results kept, so that it meets the same caches and the same garbage collections as the large one.
 */
function times() {
  const sides = [Array.from({ length: 10 }, () => prepare(size)), [prepare(size * 10)]];
  const timeOf = (works) => milliseconds(() => works.map((work) => work())) / works.length;
  // This warms the code up.
  sides.forEach(timeOf);
  const pairs = [];
  const end = performance.now() + TIMED_MS;
  while (pairs.length < 3 || performance.now() < end) pairs.push(sides.map(timeOf));
  // The best sample may be one that no collection fell into, so all count.
  return sides.map((_, side) => mean(pairs.map((pair) => pair[side])));
}

console.log(JSON.stringify({ memory, times }[measure]()));
