import { describe, expect, test } from "vitest";
import { change } from "../support/configs.js";
import { BROKEN, BROKEN_REPORT, OPTIONS, PACKAGES, RESULTS, SOURCES } from "./support/app.js";
import * as checks from "./support/bundle-checks.js";
import { bundlerProject, BUNDLERS, inDepth, tsconfig } from "./support/bundlers.js";
import { babelThatLogs, sample } from "./support/project.js";

describe.each(Object.keys(BUNDLERS))("%s", (bundler) => {
  test.each([7, 8])("builds every kind of file, with @babel/core %i alone", (babel) => {
    const project = bundlerProject(bundler, { ...PACKAGES, ...SOURCES }, { options: OPTIONS, babel });
    project.build();
    expect(project.run()).toEqual(RESULTS);
    checks.expectNothingOfOurs(project.read("dist/main.js"));
  });
});

describe.each(inDepth())("%s", (bundler) => {
  test("drops unused classes and their helpers", () => {
    checks.expectUnusedDropped(bundlerProject(bundler, checks.shaken(bundler)));
  });

  test("maps a stack trace to the decorator", () => {
    const project = bundlerProject(bundler, checks.TRACED);
    project.build();
    checks.expectTracesAtDecorators(project.run());
  });

  test("shows each build error with its frame and fix", () => {
    const files = { "src/main.ts": 'import "./broken";', "src/broken.ts": BROKEN };
    const output = bundlerProject(bundler, files).buildError();
    for (const part of BROKEN_REPORT) expect(output).toMatch(part);
  });

  test("parses only the files that name us or a module of constraints", () => {
    const project = bundlerProject(
      bundler,
      {
        ...babelThatLogs("parsed.log"),
        "src/shared.ts": `${SOURCES["src/shared.ts"]} // The word inlaid, unquoted, is not enough.`,
        "src/rules.ts": SOURCES["src/rules.ts"],
        // Its constraint is written out, so without this import the bundler would never load rules.ts.
        "src/account.ts": `import "./rules";${SOURCES["src/account.ts"]}`,
        "src/main.ts": `
          import { Account } from "./account";
          import { verdict } from "./shared";
          console.log(JSON.stringify(verdict(() => new Account("a"))));`,
      },
      { options: OPTIONS, babel: null },
    );
    project.build();
    expect(project.run()).toBe("name MinLength");
    expect(new Set(project.read("parsed.log").trim().split("\n"))).toEqual(
      new Set(["account.ts", "rules.ts"]),
    );
  });

  test("needs no decorator setting", () => {
    const project = bundlerProject(bundler, {
      "tsconfig.json": tsconfig(),
      "src/shared.ts": SOURCES["src/shared.ts"],
      "src/main.ts": `
        import { Min } from "inlaid";
        import { verdict } from "./shared";
        class Stock {
          @Min(0) #count: number;
          constructor(count: number) { this.#count = count; }
          // @ts-ignore: a type check wants the setting for this one.
          take(@Min(1) count: number) { return this.#count - count; }
        }
        const actions = [() => new Stock(1).take(1), () => new Stock(-1), () => new Stock(1).take(0)];
        console.log(JSON.stringify(actions.map(verdict)));`,
    });
    project.build();
    expect(project.run()).toEqual(["ok", "count Min", "count Min"]);
  });
});

test.each(inDepth())("%s keeps the call that shows whether the plugin ran", (bundler) => {
  const files = {
    "src/compiled.ts": sample("src/compiled.ts"),
    "src/main.ts": 'import "./compiled"; console.log(1);',
  };
  const withPlugin = bundlerProject(bundler, files);
  withPlugin.build();
  expect(withPlugin.run()).toBe(1);

  const config = (text) => change(text, "inlaid()", "").replace("[, ", "[").replace(", , ", ", ");
  const without = bundlerProject(bundler, files, { config });
  without.build();
  expect(without.failure("dist/main.js")).toContain("was not compiled");
});
