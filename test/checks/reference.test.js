import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DECORATORS, issueOf, subject } from "./subject.js";

const spans = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, code]) => code);
const values = (cell) => spans(cell).map((code) => new Function(`return ${code}`)());

const rows = readFileSync(new URL("../../docs/constraints.md", import.meta.url), "utf8")
  .split("\n")
  .filter((line) => line.startsWith("| `@"))
  .map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|")),
  );

test("the reference has a row for every constraint", () => {
  const documented = new Set(rows.map(([decorator]) => /\w+/.exec(decorator)[0]));
  expect(DECORATORS.filter((name) => !documented.has(name))).toEqual([]);
});

test.each(rows)("%s on %s is as documented", async (decorator, type, passes, fails, params, message) => {
  const Subject = await subject(spans(decorator)[0].slice(1), spans(type)[0]);
  expect(values(passes).flatMap((value) => issueOf(Subject, value) ?? [])).toEqual([]);
  const issues = values(fails).map((value) => issueOf(Subject, value));
  expect(issues).not.toContain(undefined);
  expect({ message: issues[0].message, params: issues[0].params }).toEqual({
    message,
    params: values(params)[0],
  });
});
