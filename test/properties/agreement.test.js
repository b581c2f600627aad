import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { brief, loadFiles, verdict } from "../support/weave.js";
import { argumentsFor, print } from "./model/print.js";
import { programs } from "./model/programs.js";
import { judgeConstruction, judgeData, judgeMember, judgeParse } from "./model/reference.js";
import { samples } from "./model/values.js";
import { about, listing, runs, show, timeout } from "./support.js";

const BOTH_GROUPS = ["default", "extra"];

const first = (issues) => brief(issues)[0] ?? "ok";
const isRule = ({ constraint }) => !["NotNull", "Type", "Unknown"].includes(constraint);

function same(what, actual, expected) {
  assert.deepEqual(actual, expected, `${what} gives ${show(actual)}, and the reference ${show(expected)}`);
}

/** What a value holds, with instances as plain objects and nothing for a key that is undefined. */
function contents(value) {
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map(contents);
  if (value instanceof Set || value instanceof Map)
    return { [value.constructor.name]: [...value].map(contents) };
  const entries = Object.entries(value.held?.() ?? value).filter(([, held]) => held !== undefined);
  return Object.fromEntries(entries.map(([key, held]) => [key, contents(held)]));
}

function checkValidators({ api }, model, data) {
  const issues = judgeData(model, data);
  same("validate", brief(api.validate(data)), brief(issues));
  same(
    "check",
    verdict(() => api.check(data)),
    first(issues),
  );
  same("is", api.is(data), issues.length === 0);

  const inGroups = (groups) => [api.validate(data, { groups }), judgeData(model, data, groups)];
  same("validate in both groups", ...inGroups(BOTH_GROUPS).map(brief));
  same("validate in one group", ...inGroups(["extra"]).map((all) => brief(all.filter(isRule))));
}

function checkParsing({ api, Subject }, model, data) {
  const { issues, held } = judgeParse(model, data);
  const result = api.safeParse(data);
  same("safeParse", brief(result.issues ?? []), brief(issues));
  const inBoth = api.safeParse(data, { groups: BOTH_GROUPS }).issues ?? [];
  same("safeParse in both groups", brief(inBoth), brief(judgeParse(model, data, BOTH_GROUPS).issues));
  if (!result.success) return false;
  assert.ok(result.data instanceof Subject);
  same("parse", contents(result.data), contents(held));
  same("validate of what was parsed", api.validate(result.data), []);
  same("is of what was parsed", api.is(result.data), true);
  return true;
}

function checkConstructors({ api, Subject, carriers }, model, data) {
  if (typeof data !== "object" || data === null || Array.isArray(data)) return;
  let instance;
  const construct = () => (instance = new Subject(...argumentsFor(model, data)));
  const outcome = verdict(construct);
  const expected = first(judgeConstruction(model, data));
  // An accessor is checked as it is assigned, so its fault may come before that of an earlier field.
  const hasAccessor = [model, model.base].some((one) =>
    one?.members.some(({ place }) => place === "accessor"),
  );
  if (hasAccessor) same("whether new passes", outcome === "ok", expected === "ok");
  else same("new", outcome, expected);
  if (instance && api.is(data)) same("validate of an instance of valid data", api.validate(instance), []);

  model.members.forEach((member, index) => {
    const value = data[member.name];
    same(
      `carrier ${index}`,
      verdict(() => carriers[index](value)),
      first(judgeMember(member, value)),
    );
  });
}

test("constructors, validate, check, is and safeParse agree with the reference", { timeout }, () => {
  const seen = { accepted: 0, refused: 0 };
  const property = fc.property(programs(), (program) => {
    const files = print(program);
    const loaded = about(
      () => listing(files),
      () => loadFiles(files),
    );
    for (const data of [...samples(program), ...samples(program, { wire: true })]) {
      const before = show(data);
      about(
        () => `${listing(files)}\n\nData: ${before}`,
        () => {
          checkValidators(loaded, program.model, data);
          seen[checkParsing(loaded, program.model, data) ? "accepted" : "refused"]++;
          checkConstructors(loaded, program.model, data);
          same("the input, afterwards,", show(data), before);
        },
      );
    }
  });
  fc.assert(property, runs(50));
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan((seen.accepted + seen.refused) / 10);
});
