import { expect, test } from "vitest";
import { languages } from "../../src/messages/languages.ts";
import { load } from "../support/weave.js";
import { issueOf, subject } from "./subject.js";

test.each([
  ['NotBlank({ message: "Fill in {name}" })', "string", undefined, "Fill in x"],
  ['NotEmpty({ message: "Pick one" })', "string[]", null, "Pick one"],
  ['MinLength(1, { message: "Too short" })', "string", undefined, "x is required"],
  ["NotBlank", "string", undefined, "x is required"],
  ["NotBlank", "string", null, "x is required"],
  ["NotBlank", "string | undefined", null, "x must not be null"],
])("@%s on %s says of %s: %s", async (decorator, type, value, message) => {
  expect(issueOf(await subject(decorator, type), value)).toEqual({
    path: ["x"],
    constraint: "NotNull",
    message,
  });
});

test("a blank form field takes the message of its NotBlank", () => {
  const { result } = load(`import { NotBlank, safeParse, Validated } from "inlaid";
    @Validated({ coerce: true }) class Form { @NotBlank({ message: "Enter your name" }) first_name!: string; }
    export const result = safeParse(Form, new URLSearchParams("first_name="));`);
  expect(result.issues.map(({ message }) => message)).toEqual(["Enter your name"]);
});

test("each language words a null that may be left out, and a Transform that throws", () => {
  const { issuesIn } = load(
    `import { safeParse, Transform, Validated } from "inlaid";
    @Validated class Form { a?: string; @Transform((text) => JSON.parse(text)) b!: number; }
    export const issuesIn = (locale) => safeParse(Form, { a: null, b: "{" }, { locale }).issues;`,
    { options: { locales: Object.keys(languages) } },
  );
  for (const [tag, templates] of Object.entries(languages)) {
    expect(issuesIn(tag).map(({ message }) => message)).toEqual([
      templates["NotNull.null"].replace("{name}", "a"),
      templates.Transform.replace("{name}", "b"),
    ]);
  }
});

test("a constructor's issue survives JSON.stringify, and keeps its bigint", async () => {
  const issue = issueOf(await subject("Min(5n)", "bigint"), 1n);
  expect(issue.params.min).toBe(5n);
  expect(JSON.parse(JSON.stringify(issue)).params).toEqual({ min: "5" });
});
