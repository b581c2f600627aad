import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, readDecorator } from "./support.js";

const page = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");
const samples = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => text);
const rows = [...page.matchAll(/^\| `@([^`]+)` *\|[^|]+\|([^|]+)\|([^|]+)\|/gm)].map((match) =>
  match.slice(1),
);

test.each(rows)("the page's samples of @%s are right", (decorator, good, bad) => {
  const passes = compile(...readDecorator(decorator));
  expect(new Set(samples(good).map(passes))).toEqual(new Set([true]));
  expect(new Set(samples(bad).map(passes))).toEqual(new Set([false]));
});
