// Times one function of one contestant, and then checks its verdicts.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { faultyKeys, invalid, pool } from "../harness/inputs.js";
import { timePerCall } from "../harness/measure.js";

const { file, shape, mode } = JSON.parse(process.argv[2]);
const contestant = await import(pathToFileURL(file));
const { is, validate, parse } = contestant[mode === "issues" ? "signUp" : shape];
const { pathOf = (issue) => issue.path, messageOf = (issue) => issue.message } = contestant;
const inputs = pool(shape);

function refusesEachFault(accepts) {
  for (const [fault, value] of invalid(shape)) assert(!accepts(value), `${file} accepts ${fault}`);
}

const MODES = {
  is: { call: is, check: () => refusesEachFault(is) },

  validate: {
    call: (value) => validate(value).length === 0,
    check: () => refusesEachFault((value) => validate(value).length === 0),
  },

  issues: {
    // Some libraries make a path or a message only when it is read.
    call(value) {
      const issues = validate(value);
      if (issues.length !== 2) return undefined;
      for (let i = 0; i < issues.length; i++) {
        if (pathOf(issues[i]).length === 0 || messageOf(issues[i]).length === 0) return undefined;
      }
      return issues;
    },
    check() {
      for (const value of inputs) {
        const blamed = validate(value).map((issue) => /\w+$/.exec([pathOf(issue)].flat().join("."))[0]);
        assert.deepEqual(blamed.toSorted(), faultyKeys(value).toSorted());
      }
    },
  },

  parse: {
    call: parse,
    check() {
      for (const value of inputs) {
        const copy = parse(value);
        assert.deepEqual(structuredClone(copy), value);
        assert(copy.customer !== value.customer && copy.lines[9] !== value.lines[9], `${file} makes no copy`);
      }
      assert(!("extra" in parse({ ...inputs[0], extra: 1 })), `${file} keeps an unknown key`);
      for (const [fault, value] of invalid(shape))
        assert.throws(() => parse(value), `${file} accepts ${fault}`);
    },
  },
};

const { call, check } = MODES[mode];
const nanoseconds = await timePerCall(call, inputs);
check();
console.log(JSON.stringify(nanoseconds));
