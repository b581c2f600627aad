import { readdirSync } from "node:fs";
import { inspect } from "node:util";
import * as babel from "@babel/core";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { issueOf, subject } from "./subject.js";

const files = readdirSync(new URL("tables", import.meta.url));
const tables = await Promise.all(
  files.map(async (file) => [file, (await import(`./tables/${file}`)).default]),
);

const nameOf = (decorator) => /^\w+/.exec(decorator)[0];

/** The same decorator with each argument and option hidden from the plugin behind a call. */
function computed(decorator) {
  const call = babel.parseSync(decorator, { configFile: false }).program.body[0].expression;
  const required = Object.keys(catalogue[nameOf(decorator)].arguments ?? {}).length;
  return (call.arguments ?? [])
    .flatMap((node, index) => (index < required ? [node] : node.properties.map(({ value }) => value)))
    .reduceRight(
      (text, { start, end }) => `${text.slice(0, start)}later(${text.slice(start, end)})${text.slice(end)}`,
      decorator,
    );
}

test("every constraint has a row", () => {
  const tested = new Set(tables.flatMap(([, rows]) => rows.map(({ decorator }) => nameOf(decorator))));
  expect(Object.keys(catalogue).filter((name) => !tested.has(name))).toEqual([]);
});

describe.each(tables)("%s", (_file, rows) => {
  for (const { decorator, type, setup = "", good, bad } of rows) {
    for (const written of new Set([decorator, computed(decorator)])) {
      test(`@${written} on ${type ?? "any value"}`, async () => {
        const Subject = await subject(written, type, `${setup}\nfunction later(value) { return value; }`);
        const verdicts = (values) =>
          values.map((value) => [inspect(value), issueOf(Subject, value)?.constraint]);
        expect(verdicts(good)).toEqual(good.map((value) => [inspect(value), undefined]));
        expect(verdicts(bad)).toEqual(bad.map((value) => [inspect(value), nameOf(decorator)]));
      });
    }
  }
});
