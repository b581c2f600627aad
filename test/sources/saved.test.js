import { describe, expect, test } from "vitest";
import { babel7, babel8 } from "../support/babel.js";
import { buildErrors, evaluate, verdict, weave } from "../support/weave.js";

const IMPORT = 'import { Min, NotBlank, Validated, validate } from "inlaid";';

const BODY = `
@Validated
class Customer {
  @Min(0) age: number;
  constructor(@NotBlank({ message: \`two
lines\` }) readonly name: string, age: number) {
    this.age = age;
  }
}
`;
const EXPORT = "export const issues = (data) => validate(Customer, data);\nexport { Customer };\n";
const COMMONJS_EXPORT = "module.exports = { Customer, issues: (data) => validate(Customer, data) };\n";
const SOURCE = IMPORT + BODY + EXPORT;
const UNTYPED = BODY.replace(/: (number|string)|readonly /g, "");

const inNamespace = (code) => code.replace(/@|\b(?=validate\()/g, "$&v.");

const SAVED = {
  "a byte-order mark": `\ufeff${SOURCE}`,
  CRLF: SOURCE.replaceAll("\n", "\r\n"),
  "a byte-order mark and CRLF": `\ufeff${SOURCE.replaceAll("\n", "\r\n")}`,
  CR: SOURCE.replaceAll("\n", "\r"),
  tabs: SOURCE.replaceAll("  ", "\t"),
  "no-break spaces": SOURCE.replaceAll(" ", "\u00a0"),
  "no last line break": SOURCE.trimEnd(),
  "no semicolons": SOURCE.replaceAll(";", ""),
  "single quotes": SOURCE.replaceAll('"', "'"),
};

const WRITTEN = {
  "a hashbang": ["input.ts", `#!/usr/bin/env node\n${SOURCE}`],
  "a directive": ["input.ts", `"use client";\n${SOURCE}`],
  "the import last": ["input.ts", BODY + EXPORT + IMPORT],
  "comments around decorators": [
    "input.ts",
    SOURCE.replace(/@\w+(\([^]*?\))?/g, "/* a */ $& // b\n/** c */"),
  ],
  "comments in arguments": [
    "input.ts",
    SOURCE.replace("Min(0)", "Min(/* a */ 0 // b\n)").replace("message:", "// c\nmessage:"),
  ],
  "a comment at the end of the constructor": ["input.ts", SOURCE.replace("= age;", "= age // last")],
  ".mts": ["input.mts", SOURCE],
  ".cts": ["input.cts", IMPORT + BODY + COMMONJS_EXPORT],
  ".cts with import = require": [
    "input.cts",
    `import v = require("inlaid");${inNamespace(BODY + COMMONJS_EXPORT)}`,
  ],
  ".tsx": ["input.tsx", SOURCE],
  ".mjs": ["input.mjs", IMPORT + UNTYPED + EXPORT],
  ".cjs with a destructured require": [
    "input.cjs",
    `const { Min, NotBlank, Validated, validate } = require("inlaid");${UNTYPED}${COMMONJS_EXPORT}`,
  ],
  ".cjs with a whole require": [
    "input.cjs",
    `"use strict";\nvar v = require('inlaid');${inNamespace(UNTYPED + COMMONJS_EXPORT)}`,
  ],
};

function expectWoven(code) {
  const { Customer, issues } = evaluate(code.replace(/^#!.*/, ""));
  expect(verdict(() => new Customer("Ada", 36))).toBe("ok");
  expect(verdict(() => new Customer("Ada", -1))).toBe("age Min");
  expect(issues({ name: " ", age: -1 }).map(({ message }) => message)).toEqual([
    "two\nlines",
    "age must be greater than or equal to 0",
  ]);
}

describe.for([7, 8])("Babel %i", (major) => {
  const babel = major === 7 ? babel7 : babel8();

  test.for(Object.keys(SAVED))("a file saved with %s weaves the same", (name) => {
    const code = weave(SAVED[name], { babel });
    expect(code).toBe(weave(SOURCE, { babel }));
    expectWoven(code);
  });

  test.for(Object.keys(WRITTEN))("a file with %s is woven", (name) => {
    const [filename, source] = WRITTEN[name];
    expectWoven(
      weave(source, { babel, filename, ...(filename.endsWith(".cjs") && { sourceType: "script" }) }),
    );
  });

  test("a hashbang and a directive stay first, and comments stay", () => {
    const code = weave(
      `#!/usr/bin/env node\n"use client";\n// Licence\n${SOURCE.replace("@Min(0)", "/** In years. */ @Min(0)")}`,
      { babel },
    );
    expect(code).toMatch(/^#!\/usr\/bin\/env node\n"use client";\s+\/\/ Licence\n/);
    expect(code).toMatch(/\/\*\* In years\. \*\/\s*age/);
  });

  test("JSX in a .tsx file stays as it is", () => {
    const source = `${IMPORT} export class Badge { show(@Min(0) n: number) { return <b title="n">{n}</b>; } }`;
    const code = weave(source, { babel, filename: "input.tsx", after: [babel.load("plugin-syntax-jsx")] });
    expect(code).toMatch(/"Min"[^]*return <b title="n">\{n\}<\/b>;/);
  });

  test.for([
    ["größe", "größe"],
    ["名前", "名前"],
    ["𠮷", "𠮷"],
    ["e\u0301", "e\u0301"],
    ["\\u0061ge", "age"],
    ["$", "$"],
    ["_", "_"],
    ["class", "class"],
    ['"content-type"', "content-type"],
    ["'it\\'s'", "it's"],
    ['""', ""],
    ['["two words"]', "two words"],
    ["0x10", "16"],
  ])("a member written as %s is checked under its name", ([written, name]) => {
    const source = `${IMPORT} @Validated class Customer { @Min(0) ${written}!: number; } ${EXPORT}`;
    const { Customer, issues } = evaluate(weave(source, { babel }));
    expect(new Customer({ [name]: 1 })[name]).toBe(1);
    expect(verdict(() => new Customer({ [name]: -1 }))).toBe(`${name} Min`.trim());
    expect(issues({ [name]: -1 })).toMatchObject([{ path: [name], constraint: "Min" }]);
  });

  test.for(["a byte-order mark and CRLF", "CR"])(
    "a build error in a file with %s points at its decorator",
    (name) => {
      const source = SAVED[name].replace("age: number;", "age: string;");
      expect(() => weave(source, { babel })).toThrow(/> 4 \| {3}@Min\(0\) age: string;\s+\| {3}\^{7}\n/);
    },
  );

  test.for([
    'function load() { return require("inlaid"); }',
    'const { Min } = await import("inlaid");',
    'const { Min, ...others } = require("inlaid");',
    'module.exports = require("inlaid");',
  ])("%s is an error that says how to load it", (source) => {
    expect(buildErrors(source, { babel, filename: "input.js" })).toEqual([
      expect.stringContaining("at the top level"),
    ]);
  });
});
