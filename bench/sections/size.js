import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { applicationOf } from "../application/bundle.js";
import { LIBRARIES } from "../application/libraries/index.js";
import { countOfTypes, TYPE_COUNTS } from "../application/model.js";
import { compile } from "../harness/compile.js";
import { progress, table, whole, withBest } from "../harness/report.js";
import { bundle, weigh } from "../harness/weigh.js";

/** Bytes are the same on every Node. */
export const once = true;

async function weighOneMin() {
  const input = compile("samples/one-min.ts");
  const outfile = input.replace(/\.js$/, ".min.js");
  await bundle({ entryPoints: [input], outfile });
  const { default: Person } = await import(pathToFileURL(outfile));
  assert.equal(new Person(0).age, 0);
  assert.throws(() => new Person(-1), { name: "ValidationError" });
  return weigh(outfile);
}

async function weighApplications(library) {
  progress(`the application's size with ${library.name}`);
  const sizes = [];
  for (const count of TYPE_COUNTS) sizes.push(await applicationOf(library, count));
  return { ...library, sizes };
}

function lossesOf(own, results) {
  return TYPE_COUNTS.flatMap((count, column) => {
    const bytes = ({ sizes }) => sizes[column].gzipped;
    const smaller = results
      .filter((peer) => !peer.ours && bytes(peer) < bytes(own))
      .toSorted((a, b) => bytes(a) - bytes(b))
      .map((peer) => `${whole(bytes(peer))} for ${peer.name}`);
    const title = own.name === "inlaid" ? countOfTypes(count) : `${countOfTypes(count)} (${own.name})`;
    return smaller.length > 0
      ? [`${title}: ${whole(bytes(own))} bytes gzipped, against ${smaller.join(", ")}.`]
      : [];
  });
}

export function sizesTable(results, measure) {
  const columns = TYPE_COUNTS.map((_, column) =>
    withBest(
      results.map(({ sizes }) => sizes[column][measure]),
      whole,
    ),
  );
  const rows = results.map(({ name }, row) => [name, ...columns.map((cells) => cells[row])]);
  return table([`bytes, ${measure}`, ...TYPE_COUNTS.map(countOfTypes)], rows);
}

export async function run({ wants }) {
  const results = [];
  for (const library of LIBRARIES)
    if (wants("contestant", library.name)) results.push(await weighApplications(library));
  const { minified, gzipped } = await weighOneMin();
  const oneMin = `A class with one \`@Min\` is ${whole(minified)} bytes minified, and ${whole(gzipped)} gzipped.`;
  return {
    title: "Size",
    blocks: [sizesTable(results, "gzipped"), sizesTable(results, "minified"), oneMin],
    losses: results.filter(({ ours }) => ours).flatMap((own) => lossesOf(own, results)),
    results,
    oneMin,
  };
}
