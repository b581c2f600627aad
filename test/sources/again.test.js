import fc from "fast-check";
import { expect, test } from "vitest";
import { classForms, printForm } from "../properties/forms/classes.js";
import { print } from "../properties/model/print.js";
import { programs } from "../properties/model/programs.js";
import { about, runs, timeout } from "../properties/support.js";
import { babel7 } from "../support/babel.js";
import { inlaid, weave } from "../support/weave.js";

/** Runs the plugins and nothing else, so types stay. */
function compile(source, filename, plugins) {
  const syntax = filename.endsWith(".ts") ? [babel7.load("plugin-syntax-typescript")] : [];
  return babel7.core.transformSync(source, {
    filename,
    babelrc: false,
    configFile: false,
    plugins: [...plugins, ...syntax],
  }).code;
}

function expectSettled(source, filename) {
  about(
    () => source,
    () => {
      const output = compile(source, filename, [inlaid]);
      // Babel may lay its own output out anew, so the measure is what it prints without us.
      expect(compile(output, filename, [inlaid])).toBe(compile(output, filename, []));
      expect(compile(source, filename, [inlaid])).toBe(output);
    },
  );
}

test("compiling a woven validator again changes nothing", { timeout }, () => {
  const property = fc.property(programs(), (program) => {
    const files = print(program, { validated: { jsonSchema: true } });
    for (const [filename, source] of Object.entries(files)) expectSettled(source, filename);
  });
  fc.assert(property, runs(5));
});

test("compiling a woven class again changes nothing", { timeout }, () => {
  fc.assert(
    fc.property(classForms, (form) => expectSettled(printForm(form).woven, "input.ts")),
    runs(15),
  );
});

const WITH_TYPES = `
  import { Min, type Issue } from "inlaid";
  export type { ValidationError } from "inlaid";
  export class Age { issues: Issue[] = []; constructor(@Min(0) readonly years: number) {} }`;

test("output that still imports types is left as it is", () => {
  expect(compile(WITH_TYPES, "input.ts", [inlaid])).toContain('import type { Issue } from "inlaid"');
  expectSettled(WITH_TYPES, "input.ts");
});

test("the plugin listed twice weaves once", () => {
  expect(weave(WITH_TYPES, { after: [[inlaid, {}, "again"]] })).toBe(weave(WITH_TYPES));
});
