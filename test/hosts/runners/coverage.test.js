import { join } from "node:path";
import { expect, test } from "vitest";
import { babelConfig, JEST, jestProject, TRANSFORMERS } from "./jest.js";
import { runnerProject } from "./support.js";

// The tests run all of the user's code but the lines that are marked, and refuse no value.
const MODEL = `import { Each, Email, Is, is, Min, NotBlank, Optional, Size, Trim, Validated } from "inlaid";

@Validated
export class Customer {
  @Trim @NotBlank name!: string;
  @Optional @Email email?: string;
  @Each(Size({ max: 5 })) tags!: string[];
  address!: { city: string; floor?: number };
}

export class Line {
  @Min(1) quantity: number;

  constructor(quantity: number) {
    this.quantity = quantity;
    if (quantity > 100) {
      return; // missed
    }
  }

  discount(
    @Is((rate: number) => {
      if (rate > 1) {
        return false; // missed
      }
      return true;
    })
    rate: number,
  ) {
    return this.quantity * rate;
  }
}

export function isCustomer(value: unknown) {
  return is(Customer, value);
}
`;

const FILES = {
  "src/model.ts": MODEL,
  "src/model.test.ts": `
    import { Customer, isCustomer, Line } from "./model";
    declare const test: any, expect: any;
    test("it", () => {
      expect(Customer.name).toBe("Customer");
      expect(new Line(4).discount(0.5)).toBe(2);
      expect(isCustomer({ name: "Ada", tags: [], address: { city: "Oslo" } })).toBe(true);
    });`,
};

const linesWith = (pattern) =>
  MODEL.split("\n").flatMap((text, index) => (pattern.test(text) ? [index + 1] : []));

function expectOnlyUsersCode(project) {
  const { s, f, b, statementMap, branchMap } = JSON.parse(project.read("coverage/coverage-final.json"))[
    join(project.directory, "src/model.ts")
  ];
  const missed = Object.keys(s).filter((id) => s[id] === 0);
  expect({
    missed: missed.map((id) => statementMap[id].start.line).toSorted((x, y) => x - y),
    branches: Object.keys(b)
      .map((id) => branchMap[id].loc.start.line)
      .toSorted((x, y) => x - y),
    calls: Object.values(f),
  }).toEqual({ missed: linesWith(/missed/), branches: linesWith(/ if /), calls: [1, 1, 1, 1] });
}

const COVERAGE = ["--coverage", "--coverageReporters=json"];

test.each(Object.keys(TRANSFORMERS))(
  "Jest counts only the user's code, with inlaid/jest before %s",
  async (name) => {
    const project = jestProject(name, FILES);
    await project.node(...JEST, ...COVERAGE);
    expectOnlyUsersCode(project);
  },
);

test("Jest counts only the user's code, with inlaid/babel", async () => {
  const project = jestProject("babel-jest", {
    ...FILES,
    ...babelConfig(["inlaid/babel"]),
    "jest.config.cjs": "module.exports = {};",
  });
  await project.node(...JEST, ...COVERAGE);
  expectOnlyUsersCode(project);
});

test.each(["istanbul", "v8"])(
  "Vitest counts only the user's code, with the provider %s",
  async (provider) => {
    const project = runnerProject({
      tools: ["vitest", `@vitest/coverage-${provider}`],
      files: {
        ...FILES,
        "vite.config.js": 'import inlaid from "inlaid/vite"; export default { plugins: [inlaid()] };',
      },
    });
    await project.node(
      "node_modules/vitest/vitest.mjs",
      "run",
      "--globals",
      "--coverage",
      `--coverage.provider=${provider}`,
      "--coverage.reporter=json",
    );
    expectOnlyUsersCode(project);
  },
);
