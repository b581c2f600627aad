import fc from "fast-check";
import { expect, test } from "vitest";
import { api, defineFiles } from "../data/support.js";
import { brief, verdict } from "../support/weave.js";
import { dataFor, filesOf, hierarchies } from "./laws/hierarchies.js";
import { about, listing, runs, show, timeout } from "./support.js";

// Two laws over hierarchies of up to three classes. JavaScript's own `new` and `validate` are the judges.

function holds(law) {
  let passed = 0;
  fc.assert(
    fc.property(hierarchies, fc.nat(), (levels, seed) => {
      const last = levels.at(-1);
      const files = filesOf(levels);
      const Class = about(
        () => listing(files),
        () => defineFiles(files)[last.name],
      );
      for (const data of fc.sample(dataFor(last), { seed, numRuns: 40 })) {
        const copy = () => JSON.parse(JSON.stringify(data));
        const make = (own = copy()) => new Class(...last.positional.map(({ name }) => own[name]), own);
        passed += about(
          () => `${listing(files)}\n${show(data)}`,
          () => Number(law(Class, copy, make)),
        );
      }
    }),
    runs(80),
  );
  // A law about valid values says nothing unless many are.
  expect(passed).toBeGreaterThan(runs(80).numRuns * 5);
}

test("what parse returns passes validate", { timeout }, () => {
  holds((Class, data) => {
    const outcomes = [["default"], ["default", "strict"]].map((groups, isNamed) => {
      const options = isNamed ? { groups } : undefined;
      const result = api.safeParse(Class, data(), options);
      if (result.success) expect(brief(api.validate(Class, result.data, options))).toEqual([]);
      return result.success;
    });
    return outcomes[0];
  });
});

test("parse takes what new makes a valid instance of", { timeout }, () => {
  holds((Class, data, make) => {
    if (verdict(make) !== "ok" || !api.is(Class, make())) return false;
    expect(api.safeParse(Class, data())).toEqual({ success: true, data: make() });
    return true;
  });
});
