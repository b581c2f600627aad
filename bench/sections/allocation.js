import { join } from "node:path";
import * as api from "../../dist/index.js";
import { DIST, weave, write } from "../harness/compile.js";
import { PASSING, PRELUDE } from "../harness/passing.js";
import { runWorker } from "../harness/processes.js";
import { progress, table, whole } from "../harness/report.js";

// Most passes must end before the young generation is collected.
const ROOMY = ["--min-semi-space-size=64", "--max-semi-space-size=64"];

/** A module whose default export constructs an empty instance from one checked value. */
function compileConstructor(name, decorators, type) {
  const source = `
    import { ${Object.keys(api)} } from "inlaid";
    ${PRELUDE}
    class Subject { constructor(${decorators} value: ${type}) {} }
    export default (value) => new Subject(value);`;
  const file = join(DIST, "allocation", `${name}.js`);
  write(file, weave(source, "subject.ts"));
  return file;
}

export function run({ nodes }) {
  const unchecked = compileConstructor("unchecked", "", "unknown");
  const files = PASSING.map(([decorators, type], index) => compileConstructor(index, decorators, type));
  const byNode = nodes.map((node) => {
    progress(`allocation on Node ${node.major}`);
    return runWorker(node, "allocation", { unchecked, files }, ROOMY);
  });
  const rows = PASSING.flatMap(([decorators, type], index) => {
    const bytes = byNode.map((all) => all[index]);
    return bytes.some((extra) => extra > 0)
      ? [[`\`${decorators}\``, `\`${type}\``, ...bytes.map(whole)]]
      : [];
  });
  return {
    blocks: [
      "### Allocation by constraint",
      `Of ${PASSING.length} cases that cover every constraint, ${PASSING.length - rows.length} allocate nothing on a value that passes. The others:`,
      table(["constraints", "on", ...nodes.map((node) => `bytes, Node ${node.major}`)], rows, 2),
    ],
    targets: [],
  };
}
