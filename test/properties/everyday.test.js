import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { api, defineFiles, issuesOf } from "../data/support.js";
import { brief, verdict } from "../support/weave.js";
import { classes, dataFor, print } from "./everyday/classes.js";
import { judgeConstruction, judgeData, judgeParse, startOf } from "./everyday/reference.js";
import { about, listing, runs, show, timeout } from "./support.js";

function check(Subject, model, data) {
  const before = structuredClone(data);
  assert.deepEqual(issuesOf(Subject, data).toSorted(), judgeData(model, data).toSorted());

  const { issues, held } = judgeParse(model, data);
  const result = api.safeParse(Subject, data);
  assert.deepEqual(brief(result.issues ?? []).toSorted(), issues.toSorted());
  for (const issue of result.issues ?? [])
    assert.ok(issue.message.startsWith(startOf(model, issue)), issue.message);
  if (result.success) {
    assert.deepEqual({ ...result.data }, held);
    assert.deepEqual(api.validate(Subject, result.data), []);
  }

  const { faults, mayPass } = judgeConstruction(model, data);
  const thrown = verdict(() => new Subject(data));
  assert.ok(thrown === "ok" ? mayPass : faults.includes(thrown), `new gives ${thrown}`);
  assert.deepEqual(structuredClone(data), before);
  return result.success;
}

test(
  "changes, transforms, conditions, closed fields and labels agree with the reference",
  { timeout },
  () => {
    const seen = { accepted: 0, refused: 0 };
    const property = fc.property(classes, fc.noShrink(fc.integer()), (model, seed) => {
      const files = print(model);
      const { Subject } = about(
        () => listing(files),
        () => defineFiles(files),
      );
      for (const data of fc.sample(dataFor(model), { seed, numRuns: 30 })) {
        about(
          () => `${listing(files)}\n\nData: ${show(data)}`,
          () => seen[check(Subject, model, data) ? "accepted" : "refused"]++,
        );
      }
    });
    fc.assert(property, runs(50));
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan((seen.accepted + seen.refused) / 10);
  },
);
