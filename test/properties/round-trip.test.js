import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadFiles } from "../support/weave.js";
import { print } from "./model/print.js";
import { programs } from "./model/programs.js";
import { samples } from "./model/values.js";
import { about, listing, runs, show, timeout } from "./support.js";

/** All that an instance holds, `#private` members too. JSON has one zero. */
function contents(value) {
  if (typeof value !== "object" || value === null || value instanceof Date) return value === 0 ? 0 : value;
  // An object puts the keys that are whole numbers first, so the order of a `Map` may change.
  if (value instanceof Map) return { Map: contents(Object.fromEntries(value)) };
  if (Symbol.iterator in value) return { [value.constructor.name]: [...value].map(contents) };
  const entries = Object.entries(value.held?.() ?? value).filter(([, held]) => held !== undefined);
  return [value.constructor, Object.fromEntries(entries.map(([key, held]) => [key, contents(held)]))];
}

const hasNoInfinity = (value) =>
  typeof value === "object" && value !== null
    ? Object.values(value).every(hasNoInfinity)
    : value !== Infinity && value !== -Infinity;

test("parse makes an equal instance of what toJSON writes, or the build stops", { timeout }, () => {
  const seen = { built: 0, refused: 0, trips: 0 };
  const property = fc.property(
    programs().filter(({ typed }) => typed),
    (program) => {
      const files = print(program, { validated: { toJSON: true } });
      let api;
      try {
        ({ api } = loadFiles(files));
        seen.built++;
      } catch (error) {
        const isAboutJson = error.diagnostics?.every(({ message }) =>
          message.includes("come back from JSON"),
        );
        assert.ok(isAboutJson, `${error.message}\n\n${listing(files)}`);
        seen.refused++;
        return;
      }
      for (const data of samples(program, { wire: true })) {
        const { data: instance } = api.safeParse(data);
        if (!instance || !hasNoInfinity(contents(instance))) continue;
        const text = JSON.stringify(instance);
        about(
          () => `${listing(files)}\n\nData: ${show(data)}\nJSON: ${text}`,
          () => assert.deepEqual(contents(api.safeParse(JSON.parse(text)).data), contents(instance)),
        );
        seen.trips++;
      }
    },
  );
  fc.assert(property, runs(40));
  expect(seen.built).toBeGreaterThan(seen.refused / 2);
  expect(seen.trips).toBeGreaterThan(seen.built);
});
