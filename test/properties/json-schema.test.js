import assert from "node:assert/strict";
import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { api as linked } from "../data/support.js";
import { judge, TARGETS } from "../support/dialects.js";
import { loadFiles } from "../support/weave.js";
import { print } from "./model/print.js";
import { programs } from "./model/programs.js";
import { samples } from "./model/values.js";
import { about, listing, runs, show, timeout } from "./support.js";

const SIZES = ["MinLength", "MaxLength", "Size"];

/** Where a schema can refuse what `parse` takes: it counts a set's repeats, and compares items by content. */
const isStricter = ({ name }, { kind, element }) =>
  (kind === "set" && SIZES.includes(name)) ||
  (name === "Unique" && element.options.some((type) => !["string", "number", "boolean"].includes(type.kind)));

/** Where a schema can take what `parse` refuses. */
const isLooser = ({ name }, { kind }, second) =>
  name === "Is" ||
  name === "Past" ||
  [kind, second?.kind].includes("bigint") ||
  (name === "Unique" && kind !== "array");

const asJson = (data) =>
  JSON.parse(
    JSON.stringify(data, (_, value) => (typeof value === "bigint" ? String(value) : value)) ?? "null",
  );

function compare(allows, count, agree) {
  const ajv = addFormats(new Ajv({ strict: true, allowUnionTypes: true }));
  const seen = { true: 0, false: 0 };
  const property = fc.property(programs(allows), (program) => {
    const files = print(program, { validated: { jsonSchema: true } });
    about(
      () => listing(files),
      () => {
        const { api } = loadFiles(files);
        const schema = api.jsonSchema();
        const fits = about(
          () => show(schema),
          () => ajv.compile(schema),
        );
        for (const data of samples(program, { wire: true }).map(asJson)) {
          const { success, issues } = api.safeParse(data);
          seen[success]++;
          assert.ok(agree(success, fits(data)), show({ data, issues, errors: fits.errors, schema }));
        }
      },
    );
  });
  fc.assert(property, runs(count));
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan((seen.true + seen.false) / 10);
}

test("Ajv and safeParse agree where JSON Schema can express the constraints", { timeout }, () => {
  const isExact = (rule, type, second) => !isStricter(rule, type) && !isLooser(rule, type, second);
  compare(isExact, 25, (parses, fits) => parses === fits);
});

test("a schema that leaves constraints out still takes all that parses", { timeout }, () => {
  compare(
    (rule, type) => !isStricter(rule, type),
    10,
    (parses, fits) => fits || !parses,
  );
});

test(
  "each dialect takes what parses, and its output schema the JSON of the result",
  { timeout },
  async () => {
    const isExact = (rule, type, second) => !isStricter(rule, type) && !isLooser(rule, type, second);
    let parsed = 0;
    const property = fc.asyncProperty(programs(isExact), async (program) => {
      const files = print(program, { validated: { jsonSchema: true } });
      const { api, Subject } = loadFiles(files);
      const { input, output } = linked.schema(Subject)["~standard"].jsonSchema;
      for (const target of TARGETS) {
        const [takes, gives] = [
          await judge(input({ target }), target),
          await judge(output({ target }), target),
        ];
        for (const data of samples(program, { wire: true }).map(asJson)) {
          const result = api.safeParse(data);
          if (!result.success) continue;
          parsed++;
          assert.ok(takes(data) && gives(asJson(result.data)), listing(files) + show({ target, data }));
        }
      }
    });
    await fc.assert(property, runs(10));
    expect(parsed).toBeGreaterThan(0);
  },
);
