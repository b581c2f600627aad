// Times one of Nest's pipes, and then checks its verdicts. A pipe gives a promise, so each call is awaited.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { ValidationPipe } from "@nestjs/common";
import { invalid, pool } from "../harness/inputs.js";
import { median } from "../harness/measure.js";

const WARM_UP_MS = 500;
const TIMED_MS = 300;

const { from, model } = JSON.parse(process.argv[2]);
const Pipe = from ? (await import(pathToFileURL(from))).InlaidPipe : ValidationPipe;
const { SignUp } = await import(pathToFileURL(model));
const pipe = new Pipe({ transform: true, whitelist: true });
const metadata = { type: "body", metatype: SignUp };
const inputs = pool("signUp");

/** Nanoseconds a call, for each pass over the inputs. */
async function samplesFor(duration) {
  const samples = [];
  for (const end = performance.now() + duration; performance.now() < end;) {
    const start = performance.now();
    for (const input of inputs) await pipe.transform(input, metadata);
    samples.push(((performance.now() - start) * 1e6) / inputs.length);
  }
  return samples;
}

await samplesFor(WARM_UP_MS);
const nanoseconds = median(await samplesFor(TIMED_MS));

for (const input of inputs) assert.deepEqual({ ...(await pipe.transform(input, metadata)) }, input);
for (const [fault, input] of invalid("signUp"))
  await assert.rejects(pipe.transform(input, metadata), { status: 400 }, `${Pipe.name} accepts ${fault}`);
console.log(JSON.stringify(nanoseconds));
