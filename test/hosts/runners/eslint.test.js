import { expect, test } from "vitest";
import { program } from "../support/program.js";
import { babelConfig } from "./jest.js";
import { documented, runnerProject } from "./support.js";

const decorated = (type) => `import { Max, Min, NotBlank, Validated } from "inlaid";

@Validated
export class Box {
  @NotBlank label = "a";
  @Min(0) accessor weight = 0;

  constructor(@Min(1) size${type}) {
    this.weight = size;
  }
}

export @Validated class Lid {}
`;

/** Gives each problem as `file:line rule`, or with its message if the file could not be parsed. */
async function lint(title, tools, files) {
  const project = runnerProject({
    tools: ["eslint", ...tools],
    files: { "eslint.config.js": documented(`eslint.config.js, with ${title}`), ...files },
  });
  const output = await project.failure("node_modules/eslint/bin/eslint.js", "--format=json", "src");
  return JSON.parse(output).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) =>
        `${filePath.split("/").at(-1)}:${line} ${ruleId ? message.split(" ")[0] : message}`,
    ),
  );
}

const ON_PARAMETER =
  'import { Min } from "inlaid"; export class Size { constructor(@Min(1) size) { this.size = size; } }';

test("typescript-eslint sees decorators as uses, and finds only the unused imports", async () => {
  const files = {
    ...program(),
    "src/box.ts": decorated(": number"),
    "src/lid.js": decorated(""),
    "src/size.js": ON_PARAMETER,
  };
  const found = await lint("typescript-eslint", ["typescript-eslint", "typescript"], files);
  expect(found).toEqual(["box.ts:1 'Max'", "lid.js:1 'Max'"]);
});

test("Babel's parser takes decorators in every position, but misses a use on a parameter", async () => {
  const files = {
    ...babelConfig(["inlaid/babel"]),
    "src/box.js": decorated(""),
    "src/size.js": ON_PARAMETER,
  };
  const tools = ["@babel/eslint-parser", "@babel/preset-env", "@babel/preset-typescript"];
  expect(await lint("Babel's parser", tools, files)).toEqual(["box.js:1 'Max'", "size.js:1 'Min'"]);
});
