import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { brief, loadFiles } from "../support/weave.js";
import { print } from "./model/print.js";
import { programs } from "./model/programs.js";
import { judgeData, membersOf } from "./model/reference.js";
import { samples } from "./model/values.js";
import { about, listing, runs, show, timeout } from "./support.js";

test("Partial of a class asks what the class asks of the inputs that are given", { timeout }, () => {
  const isAllPublic = ({ typed, model }) =>
    typed &&
    membersOf(model).every(({ place }) => place === "field" || place === "property" || place === "accessor");
  let compared = 0;
  const property = fc.property(programs().filter(isAllPublic), (program) => {
    const { model } = program;
    const files = print(program);
    const [, name] = /export const Subject = (\w+);/.exec(files["main.ts"]);
    const options = model.strict ? '{ unknown: "reject" }' : "";
    const all = {
      "view.ts": `import { validate, validated } from "inlaid";
        import type { ${name} } from "./main";
        const View = validated<Partial<${name}>>(${options});
        export const issuesOf = (value) => validate(View, value);`,
      ...files,
    };
    const { issuesOf } = about(
      () => listing(all),
      () => loadFiles(all),
    );
    for (const data of samples(program).filter((one) => one?.constructor === Object)) {
      const expected = judgeData(model, data).filter(
        ({ path }) => path.length > 1 || data[path[0]] !== undefined,
      );
      about(
        () => `${listing(all)}\n\nData: ${show(data)}`,
        () => assert.deepEqual(brief(issuesOf(data)), brief(expected)),
      );
      compared++;
    }
  });
  fc.assert(property, runs(25));
  expect(compared).toBeGreaterThan(100);
});
