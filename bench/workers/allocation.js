// Weighs what each constraint allocates beyond the instance, on the worst of its passing values.
import { pathToFileURL } from "node:url";
import { bytesPerCall, timePerCall } from "../harness/measure.js";
import { PASSING } from "../harness/passing.js";

const CALLS = 1000;

// A list that starts with `null` keeps its numbers boxed, so that reading one allocates nothing.
const repeated = (values) =>
  [null, ...Array.from({ length: CALLS }, (_, i) => values[i % values.length])].slice(1);

async function weigh(file, values) {
  const { default: construct } = await import(pathToFileURL(file));
  await timePerCall(construct, repeated(values));
  return Math.max(...values.map((value) => bytesPerCall(construct, repeated([value]))));
}

const { unchecked, files } = JSON.parse(process.argv[2]);
const instance = await weigh(unchecked, [null]);
const extras = [];
for (const [index, file] of files.entries()) extras.push((await weigh(file, PASSING[index][2])) - instance);
console.log(JSON.stringify(extras));
