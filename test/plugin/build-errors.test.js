import { describe, expect, test } from "vitest";
import { EXPORTS } from "../../src/plugin/read/imports.ts";
import { buildErrors, weave } from "../support/weave.js";

const IMPORTS = `import { ${EXPORTS.join(", ")} } from "inlaid"; import { Far, far } from "far"; import type { Shape } from "far";`;
const inClass = (members) => `${IMPORTS}\nclass A { ${members} }`;
const onParameter = (parameter) => inClass(`constructor(${parameter}) {}`);
const validated = (members, options = "") => `${IMPORTS}\n@Validated(${options}) class A { ${members} }`;

function refuses(rows) {
  test.each(rows.map(([source, reason]) => [source.replace(IMPORTS, "").trim(), source, reason]))(
    "%s",
    (_title, source, reason) => {
      expect(buildErrors(source)).toEqual([expect.stringMatching(reason)]);
    },
  );
}

describe("a placement that cannot be enforced", () => {
  refuses([
    [inClass("@Min(0) static n = 1;"), /static field/],
    [inClass("@Min(0) static get n() { return 1; }"), /static getter/],
    [inClass("@Min(0) n() {}"), /on a method/],
    [inClass("@Min(0) [far] = 1;"), /computed name/],
    [inClass("m(@Min(0) n: number): void; m(n) {}"), /signature/],
    [onParameter("@NotNull { a }"), /destructured/],
    [onParameter("@NotEmpty [a]"), /destructured/],
    [onParameter("@Validated a"), /belongs on a class/],
    [`${IMPORTS} abstract class A { @Min(0) abstract n: number; }`, /abstract field/],
    [`${IMPORTS} @Min(0) class A {}`, /on a class/],
    [`${IMPORTS} function f(@Min(0) n) {}`, /outside a class/],
    [`${IMPORTS} class A { m() { return function (@Min(0) n) {}; } }`, /outside a class/],
    [inClass("@Email email!: string;"), /nothing can have set it.*@Validated/],
    [validated("@Email private email!: string;"), /nothing can have set it/],
    [validated("@Email email!: string; constructor() {}"), /nothing can have set it/],
    [inClass("m(@Min(0, { groups: ['g'] }) n: number) {}"), /never be checked/],
    [inClass("@Min(0, { groups: ['g'] }) set n(value: number) {}"), /never be checked/],
    [onParameter("@Far a"), /not inlaid's.*constraintsFrom/],
    [`${IMPORTS} async function f() { return [class extends (await far) { @Min(far) n = 1; }]; }`, /`await`/],
  ]);

  test.each(["@NotEmpty ...rest", "a, @Each(NotBlank) ...rest: string[]", "@NotEmpty() ...rest"])(
    "a rest parameter: %s",
    (parameter) => {
      expect(() => weave(onParameter(parameter))).toThrow("take an array");
      expect(() =>
        weave(onParameter(parameter.replace(/:.*/, "")).replace(/import type .*/, ""), { filename: "a.js" }),
      ).toThrow("take an array");
    },
  );
});

describe("our names anywhere else", () => {
  refuses([
    [`export { Min } from "inlaid";`, /re-exported/],
    [`export * from "inlaid";`, /re-exported/],
    [`import { Min } from "inlaid"; export { Min };`, /re-exported/],
    [`import { Min } from "inlaid"; export default Min;`, /as a value/],
    [`import { Min } from "inlaid"; const AtLeastOne = Min(1);`, /as a value.*constraint\(/],
    [`import { parse } from "inlaid"; [].map(parse);`, /as a value/],
    [`import * as v from "inlaid"; const { Min } = v;`, /namespace/],
    [`import * as v from "inlaid"; class A { @v.Emial a = ""; }`, /Did you mean `Email`/],
    [`import { IsEmail } from "inlaid"; class A { @IsEmail() a = ""; }`, /Did you mean `Email`/],
    [`import { Min } from "inlaid"; class A { @NotBlnk a = ""; }`, /Did you mean `NotBlank`/],
    [`import inlaid from "inlaid";`, /no default export/],
    [`const v = await import("inlaid");`, /cannot be loaded in this way/],
    [`function f() { const { Min } = require("inlaid"); }`, /top level/],
  ]);

  test("types are no fault", () => {
    const source = `import { Issue, type Rules, Min } from "inlaid"; export type { Schema } from "inlaid";
      export { type Rules }; let a: Issue, b: typeof Min; interface C extends Issue {}`;
    expect(weave(source)).not.toContain("inlaid");
  });
});

describe("arguments", () => {
  refuses([
    [onParameter("@Min a"), /missing its argument `min`/],
    [onParameter("@Range(1) a"), /missing its argument `max`/],
    [onParameter('@Min("1") a'), /must be a number/],
    [onParameter("@Min(() => 1) a"), /must be a number/],
    [onParameter("@MinLength(-1) a"), /whole number/],
    [onParameter("@Min(1, 2) a"), /options object/],
    [onParameter("@Min(1, {}, 3) a"), /too many/],
    [onParameter("@Range(...far) a"), /cannot be counted/],
    [onParameter("@Size({ mx: 1 }) a"), /Did you mean `max`/],
    [onParameter("@Email({ mesage: '' }) a"), /Did you mean `message`/],
    [onParameter("@Email({ groups: 'a' }) a"), /array/],
    [onParameter("@Min(1, { message: '{max}' }) a"), /unknown placeholder \{max\}/],
    [onParameter("@Min(1, { message: '{no.key}' }) a"), /option `messages`/],
    [onParameter("@Each() a"), /no constraints/],
    [onParameter("@Each(far) a"), /Is\(\.\.\.\)/],
    [onParameter("@Is(true) a"), /needs a function/],
    [onParameter("@Is(async () => true) a"), /async/],
    [`${IMPORTS} async function t() {} class A { constructor(@Is(t) a) {} }`, /async/],
    [onParameter("@Valid(Far) a"), /\(\) => TheClass/],
    [onParameter("@Pattern(/(\\w+\\s?)+/) a"), /unsafe/],
    [onParameter("@Pattern(/([a-z]+){1,64}/) a"), /unsafe/],
    [onParameter("@Pattern(/(a{1,30})+/) a"), /unsafe/],
    [validated("", "{ coerce: far }"), /must be constant/],
    [validated("", "{ unknwon: 'reject' }"), /Did you mean `unknown`/],
    [`${IMPORTS} rules({ a: far });`, /cannot be read/],
    [`${IMPORTS} constraint(Valid(() => Far));`, /composed/],
  ]);
});

describe("constraints that cannot hold", () => {
  refuses([
    [onParameter("@Max(256) a: string"), /Did you mean @MaxLength/],
    [onParameter("@Email a: number | null"), /takes a string, but a is a number/],
    [onParameter("@Email a: string[]"), /@Each\(Email/],
    [onParameter("@Each(Email) a: number[]"), /each element of a is a number/],
    [onParameter("@Each(Email) a: string"), /@Each takes/],
    [onParameter("@Keys(Email) a: string[]"), /@Keys takes/],
    [onParameter("@Email @Min(0) a"), /contradicts/],
    [onParameter("@Min(5) @Max(1) a"), /contradicts/],
    [onParameter("@Positive @NegativeOrZero a"), /contradicts/],
    [onParameter("@NotEmpty @MaxLength(0) a"), /contradicts/],
    [onParameter("@Null @NotNull a"), /contradicts/],
    [onParameter("@Optional @NotNull a"), /contradicts/],
    [onParameter("@Each(Min(5), Max(1)) a"), /contradicts/],
    [onParameter("@OneOf(['a', 'b']) a: number"), /none of its values/],
    [onParameter("@Min(1) a = 0"), /default of a breaks @Min/],
    [onParameter("@Email a = 'nobody'"), /default of a breaks @Email/],
    [onParameter("@Each(NotBlank) a: string[] = ['']"), /breaks @NotBlank/],
    [onParameter("@Min(0) a: number = null"), /required/],
    [inClass("@NotEmpty a: string[] = [];"), /breaks @NotEmpty/],
    [onParameter("@Valid a: string"), /holds none/],
    [onParameter("@Valid a"), /no type annotation/],
    [onParameter("@Valid a: Shape[]"), /import type/],
  ]);

  test.each([
    "@Min(5) @Max(5) a",
    "@Min(5, { groups: ['a'] }) @Max(1, { groups: ['b'] }) a",
    "@Null({ groups: ['create'] }) @NotNull({ groups: ['update'] }) a?: number",
    "@Min(0) a: number | string",
    "@Past a = '2999-01-01'",
    "@Pattern(/(\\w+\\s?)+/, { unsafe: true }) a",
    "@Email a: Far",
    "@Pattern(/(?:[a-z]{1,63}\\.){1,126}[a-z]{2,63}/) a",
  ])("no false alarm: %s", (parameter) => {
    expect(buildErrors(onParameter(parameter))).toEqual([]);
  });
});

describe("inputs that would go unchecked", () => {
  refuses([
    [validated("a!: Far;"), /`Far`.*@Valid.*@Unchecked/],
    [validated("a!: any;"), /`any`/],
    [validated("a;"), /has no type/],
    [validated("@NotNull a!: Far;"), /`Far`/],
    [validated("@NotEmpty a!: Far[];"), /a\[\]/],
    [validated("a!: { b: { c: Far } };"), /a\.b\.c/],
    [validated("constructor(a: string, ...rest: string[]) {}"), /by name/],
    [validated("a!: string; b!: string;", "{ scalar: true }"), /one input/],
  ]);

  test.each([
    "@Unchecked a!: Far",
    "@Valid a!: Far[]",
    "@OneOf(Far) a!: Far",
    "@Uuid a!: Far",
    "a!: unknown",
    "a!: Record<string, any>",
    "a = 1",
  ])("no false alarm: %s", (member) => expect(buildErrors(validated(member))).toEqual([]));
});

test("all of a file's errors come together, each with its frame and fix", () => {
  const source = `import { Max, Min } from "inlaid";\nclass A {\n  @Max(1) a = "";\n  @Min b = 1;\n}`;
  expect(() => weave(source)).toThrow(
    /found 2 errors[^]*> 3 \|[^]*Fix: Did you mean @MaxLength[^]*> 4 \|[^]*Fix: Write @Min\(min\)/,
  );
});

test("other syntax errors still stop the build", () => {
  expect(() => weave(`${IMPORTS} let a; let a;`)).toThrow("already been declared");
});
