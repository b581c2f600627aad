import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { load, weave } from "./support/weave.js";

const root = join(import.meta.dirname, "..");
// The guides are followed in test/package.
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The pages whose samples need a real toolchain or a browser, and are run by those tests. */
const RUN_ELSEWHERE = ["docs/runners.md", "docs/setup.md", "docs/nest.md", "docs/playground.md"];

function withAssertions(sample) {
  const body = sample
    .replace(/^(.+); \/\/ → (.+)$/gm, "expect($1).toEqual($2);")
    .replace(
      /^(.+); \/\/ throws: (.+)$/gm,
      (_line, code, message) => `expect(() => ${code}).toThrow(${JSON.stringify(message)});`,
    );
  if (/\/\/ (?:→|throws)/.test(body))
    throw new Error("An assertion must stand on the line of its statement.");
  return `import { expect } from "vitest";\n${body}`;
}

for (const page of pages) {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = [...text.matchAll(/^```(ts|js|json)\b ?(\S*)\n([^]*?)^```/gm)];
  if (blocks.length === 0 || RUN_ELSEWHERE.includes(page)) continue;

  test(`the samples of ${page} run`, () => {
    expect.hasAssertions();
    const modules = { vitest: { expect } };
    const compact = (code) => code.replace(/\s+/g, " ").trim();
    const files = {};
    let options;
    let previous;
    for (const [, language, name, sample] of blocks) {
      if (language === "json") [, options] = [JSON.parse(sample).plugins[0]].flat();
      else if (name === "woven") expect(compact(weave(previous, { options }))).toContain(compact(sample));
      else
        modules[`./${name.replace(/\.ts$/, "")}`] = load(withAssertions(sample), {
          options,
          modules,
          files,
        });
      if (name.endsWith(".ts")) files[name] = sample;
      previous = sample;
    }
  });
}
