// Prints the application's sizes, and little else: a quick look while working on the emitter.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundleApplication } from "./bundle.js";
import { LIBRARIES } from "./libraries/index.js";
import { countOfTypes, TYPE_COUNTS } from "./model.js";

const { values: flags } = parseArgs({
  options: {
    // The other libraries too.
    peers: { type: "boolean" },
    // Also leave bundles that are not minified in bench/dist/application.
    readable: { type: "boolean" },
    // Another build of inlaid than this checkout's.
    dist: { type: "string" },
  },
});

const options = { readable: flags.readable, dist: flags.dist && resolve(flags.dist) };
const row = (title, cells) => console.log(title.padEnd(20) + cells.map((cell) => cell.padStart(20)).join(""));

row("minified / gzipped", TYPE_COUNTS.map(countOfTypes));
for (const library of LIBRARIES.filter(({ ours }) => ours || flags.peers)) {
  const cells = [];
  for (const count of TYPE_COUNTS) {
    const { minified, gzipped } = await bundleApplication(library, count, options);
    cells.push(`${minified.toLocaleString("en")} / ${gzipped.toLocaleString("en")}`);
  }
  row(library.name, cells);
}
