// Builds the classes of one project, once, in a process that has read none of its types before.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { weave } from "../harness/compile.js";
import { milliseconds, peakMemory } from "../harness/measure.js";

const { folder } = JSON.parse(process.argv[2]);
const files = readdirSync(folder).filter((name) => name.startsWith("item"));

// Loading Babel's packages is not part of the time.
weave('import { Min } from "inlaid"; class A { @Min(1) a = 1 }', "first.ts");

const before = peakMemory();
const time = milliseconds(() => {
  for (const name of files) {
    const code = weave(readFileSync(join(folder, name), "utf8"), join(folder, name));
    assert(code.includes("street") && code.includes("closed"), `The types of ${name} were not read`);
  }
});
console.log(JSON.stringify({ milliseconds: time, bytes: peakMemory() - before }));
