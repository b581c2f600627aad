// Times one constructor, and then checks its verdicts.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { invalid, pool } from "../harness/inputs.js";
import { timePerCall } from "../harness/measure.js";

const { file, shape, checked } = JSON.parse(process.argv[2]);
const { MailAddress, Subject, Money, Position } = await import(pathToFileURL(file));
const inputs = pool(shape);

const construct = {
  MailAddress: (input) => new MailAddress(input.value),
  Subject: (input) => new Subject(input.text),
  Money: (input) => new Money(input.cents, input.currency),
  Position: (input) => new Position(input.latitude, input.longitude),
}[shape];

const nanoseconds = await timePerCall(construct, inputs);

for (const input of inputs) assert.deepEqual({ ...construct(input) }, input);
for (const [fault, input] of checked ? invalid(shape) : []) {
  assert.throws(() => construct(input), `${file} accepts ${fault}`);
}
console.log(JSON.stringify(nanoseconds));
