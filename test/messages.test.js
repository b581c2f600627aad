import { readFileSync } from "node:fs";
import * as babel from "@babel/core";
import { describe, expect, test } from "vitest";
import { catalogue } from "../src/checks/index.ts";
import { en } from "../src/messages/en.ts";
import { languages } from "../src/messages/languages.ts";
import { inGeneralPlural } from "../src/messages/plurals.ts";
import { Writer } from "../src/plugin/code/writer.ts";

const placeholders = (template) => [...new Set(template.match(/(?<=\{)\w+(?=\})/g))].toSorted();

test("the docs list the built-in languages", () => {
  const page = readFileSync(new URL("../docs/messages.md", import.meta.url), "utf8");
  expect(/Built in are ([^.]+)\./.exec(page)[1].match(/(?<=`)[\w-]+(?=`)/g)).toEqual(Object.keys(languages));
});

describe.each(Object.entries(languages))("%s", (_code, templates) => {
  test("has every template, with the same placeholders as English", () => {
    const outline = (all) =>
      Object.fromEntries(Object.entries(all).map(([key, text]) => [key, placeholders(text)]));
    expect(outline(templates)).toEqual(outline(en));
  });

  test("has no stray brace", () => {
    expect(
      Object.values(templates).filter((text) => /[{}]/.test(inGeneralPlural(text).replace(/\{\w+\}/g, ""))),
    ).toEqual([]);
  });
});

const CONSTANTS = [1, 2, "2024-01-01", /a/, ["a"]];
const COMPUTED = babel.types.identifier("computed");

/** Every combination of sample arguments that a check takes without a complaint. */
function argumentsOf(check) {
  let combinations = [{}];
  for (const [name, parameter] of Object.entries({ ...check.arguments, ...check.options })) {
    const samples = parameter.choices ?? [...CONSTANTS.filter(parameter.accepts), COMPUTED];
    const given = combinations.flatMap((args) => samples.map((sample) => ({ ...args, [name]: sample })));
    combinations = check.options?.[name] ? [...combinations, ...given] : given;
  }
  return combinations.filter((args) => !check.problem?.(args, []));
}

test.each(Object.entries(catalogue))(
  "%s has a template for each variant, filled by its params",
  (name, check) => {
    const accepted = check.accepts === "any" ? ["string", "object"] : check.accepts;
    const used = new Set();
    for (const args of argumentsOf(check)) {
      for (const kinds of [accepted, ...accepted.map((kind) => [kind])]) {
        const variant = check.variant?.(args, kinds);
        const key = variant ? `${name}.${variant}` : name;
        const params = check.params?.(args, { ...new Writer(babel), kinds }) ?? check.arguments ?? {};
        expect(Object.keys(en)).toContain(key);
        expect(["name", ...Object.keys(params)], key).toEqual(expect.arrayContaining(placeholders(en[key])));
        used.add(key);
      }
    }
    expect([...used].toSorted()).toEqual(
      Object.keys(en)
        .filter((key) => key.split(".")[0] === name)
        .toSorted(),
    );
  },
);
