import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { compile, errorLines } from "./compile.js";

const CASES = fileURLToPath(new URL("cases/", import.meta.url));

// A case named `*.legacy.ts` or `*.standard.ts` uses syntax that only one kind of decorator has.
describe.each([
  ["experimentalDecorators", { experimentalDecorators: true }, ".standard.ts"],
  ["standard decorators", {}, ".legacy.ts"],
  ["experimentalDecorators, not strict", { experimentalDecorators: true, strict: false }, ".standard.ts"],
  ["standard decorators, not strict", { strict: false }, ".legacy.ts"],
  [
    "the strictest options",
    { experimentalDecorators: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true },
    ".standard.ts",
  ],
])("under %s", (_title, options, otherKind) => {
  const names = readdirSync(CASES).filter((name) => !name.endsWith(otherKind));
  let program;
  beforeAll(() => {
    program = compile(
      names.map((name) => CASES + name),
      options,
    );
  });

  test.each(names)("%s has errors on the marked lines only", (name) => {
    const { unexpected, missed } = errorLines(program, CASES + name);
    expect({ unexpected, missed }).toEqual({ unexpected: [], missed: [] });
  });

  test("an error names the declared type and the needed one", () => {
    const { messages } = errorLines(program, CASES + "members.ts");
    expect(messages[0]).toContain("WrongMemberType<number, string>");
  });
});
