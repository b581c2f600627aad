import { readdirSync, readFileSync } from "node:fs";
import { afterAll, describe, expect, test, vi } from "vitest";
import { babel7 } from "../support/babel.js";
import { mappedTypes } from "../support/mapped-types.js";
import { buildErrors, buildWarnings, evaluate, weave } from "../support/weave.js";
import * as constructors from "./fixes/constructors.js";
import * as json from "./fixes/json.js";
import * as members from "./fixes/members.js";
import * as nest from "./fixes/nest.js";
import * as placement from "./fixes/placement.js";
import { FAR } from "./fixes/programs.js";
import * as types from "./fixes/types.js";
import * as values from "./fixes/values.js";
import * as views from "./fixes/views.js";

// Every fix that a build error or a warning suggests is followed, and the result is built and run.

const CASES = { ...constructors, ...json, ...members, ...nest, ...placement, ...types, ...values, ...views };
const far = evaluate(weave(FAR));
const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
afterAll(() => warn.mockRestore());

function open(program) {
  const { source, good = 1, bad, ...settings } = typeof program === "string" ? { source: program } : program;
  return { source, good, bad: bad === undefined ? -1 : bad, settings };
}

function diagnosticsOf(program) {
  const { source, settings } = open(program);
  try {
    const errors = buildErrors(source, settings);
    return errors.length > 0 ? errors : buildWarnings(source, settings);
  } catch (error) {
    // The plugin's options and the file's syntax are refused before there is anything to gather.
    return [error.message];
  }
}

describe.each(Object.entries(CASES))("%s", (_area, cases) => {
  test.each(cases.map((row) => [row[0], row[1], row.slice(2)]))("%s", async (says, faulty, fixed) => {
    expect(diagnosticsOf(faulty)).toEqual([expect.stringMatching(says)]);
    expect(fixed).not.toEqual([]);
    for (const program of fixed) {
      const { source, good, bad, settings } = open(program);
      expect(diagnosticsOf(program), source).toEqual([]);
      const own = settings.files?.["far.ts"];
      const { run } = evaluate(weave(source, settings), (name) =>
        name.startsWith("@nestjs/") ? mappedTypes : own ? evaluate(weave(own)) : far,
      );
      await run(good);
      await expect((async () => run(bad))(), source).rejects.toMatchObject({ code: "ERR_VALIDATION" });
    }
  });
});

/** The sentences in the source, each as the pieces of text between its `${}`. */
function sentencesIn(folder) {
  const root = new URL(`../../src/${folder}/`, import.meta.url);
  // What `emit`, `code` and the helpers say is said at run time, or about a fault of ours.
  // The fixes in `hosts/caching` are followed in real hosts, by test/toolchains.
  const files = readdirSync(root, { recursive: true }).filter((name) =>
    /^(?!emit|code|helpers|hosts.caching).*\.ts$/.test(name),
  );
  const found = [];
  for (const name of files) {
    const ast = babel7.core.parseSync(readFileSync(new URL(name, root), "utf8"), {
      babelrc: false,
      configFile: false,
      parserOpts: { plugins: ["typescript"] },
    });
    babel7.core.types.traverseFast(ast, (node) => {
      if (node.type === "StringLiteral") found.push([node.value]);
      if (node.type === "TemplateLiteral") found.push(node.quasis.map(({ value }) => value.cooked ?? ""));
    });
  }
  return found.filter((pieces) => /[a-z]{2} [^]*\S[.?]$/.test(pieces.join("x")));
}

test("every message and every fix in the source has a case", () => {
  const said = Object.values(CASES).flatMap((cases) => cases.flatMap(([, faulty]) => diagnosticsOf(faulty)));
  const sentences = ["plugin", "checks"].flatMap(sentencesIn);
  const isSaid = (pieces) => said.some((text) => pieces.every((piece) => text.includes(piece)));
  expect(sentences.length).toBeGreaterThan(100);
  expect(sentences.filter((pieces) => !isSaid(pieces)).map((pieces) => pieces.join("…"))).toEqual([]);
});
