import { describe, expect, test, vi } from "vitest";
import { babel7 } from "../support/babel.js";
import { mappedTypes } from "../support/mapped-types.js";
import { buildWarnings, verdict } from "../support/weave.js";
import { api, define, defineFiles, issuesOf, parseIssuesOf } from "./support.js";

const modules = { "@nestjs/swagger": mappedTypes, "@nestjs/graphql": mappedTypes };
const NEST = `import { PartialType, PickType, OmitType, IntersectionType } from "@nestjs/swagger";\n`;

const SOURCES = `
  const isKind = (text: string) => text !== "rude";
  export const Code = constraint(NotNull, MaxLength(3));
  @Validated export class Address { @NotBlank city!: string }
  @Validated @Is(() => false) export class Create {
    @Trim @NotBlank @Is(isKind) name!: string;
    @Min(0) age = 18;
    @Transform((text) => String(text).split(",")) tags: string[] = [];
    @Code code!: string;
    @When((self) => self.age > 60, NotNull) doctor?: string;
    address?: Address;
    @NotInput isAdmin = false;
  }
  @Validated export class Paging { @Range(1, 50) limit = 10 }`;
const MAPPED = `
  const KEYS = ["name", "age"] as const;
  @Validated export class Update extends PartialType(Create) {}
  @Validated export class Strict extends PartialType(Create, { skipNullProperties: false }) {}
  @Validated export class Short extends PickType(Create, KEYS) { @Email mail?: string }
  @Validated export class Rest extends OmitType(Create, ["name", "doctor"]) { age = 21 }
  @Validated export class Search extends IntersectionType(PartialType(PickType(Create, ["name"])), Paging) {}`;
const FURTHER = `
  const Base = PickType(Update, ["name"]);
  @Validated export class Rename extends Base {}
  @Validated export class Child extends Short { @Positive id!: number }
  @Validated export class Batch { items!: Update[] }
  export const Patch = validated<Partial<Short>>();`;

describe.each([
  ["in one file", () => define(NEST + SOURCES + MAPPED + FURTHER, { modules })],
  [
    "across files",
    () =>
      defineFiles(
        {
          "main.ts": `${NEST} import { Update, Short } from "./mapped";
            export * from "./mapped"; export * from "./sources"; ${FURTHER}`,
          "mapped.ts": `${NEST} import { Create, Paging } from "./sources"; ${MAPPED}`,
          "sources.ts": SOURCES,
        },
        { modules },
      ),
  ],
])("Nest's mapped types, %s", (_where, build) => {
  const { Update, Strict, Short, Rest, Search, Rename, Child, Batch, Patch, Address } = build();
  const parsed = (C, data) => ({ ...api.parse(C, data) });

  test("PartialType keeps constraints and defaults, and allows null", () => {
    expect(parsed(Update, { isAdmin: true })).toStrictEqual({ age: 18, tags: [] });
    expect(parsed(Update, { name: null, age: 70, code: null })).toEqual({
      name: null,
      age: 70,
      code: null,
      tags: [],
    });
    expect(parseIssuesOf(Update, { name: "rude", age: -1, code: "long" })).toEqual([
      "name Is",
      "age Min",
      "code MaxLength",
    ]);
    expect(parseIssuesOf(Strict, { name: null })).toEqual(["name NotNull"]);
  });

  test("inputs are changed, transformed and built", () => {
    const update = api.parse(Update, { name: " Al ", tags: "a,b", address: { city: "Oslo" } });
    expect(update).toBeInstanceOf(Update);
    expect(update).toMatchObject({ name: "Al", tags: ["a", "b"] });
    expect(update.address).toBeInstanceOf(Address);
  });

  test("PickType and OmitType keep what is required, beside the class's own fields", () => {
    expect(parsed(Short, { name: "Al", code: "x" })).toStrictEqual({ name: "Al", age: 18 });
    expect(parseIssuesOf(Short, { mail: "no" })).toEqual(["name NotNull", "mail Email"]);
    expect(parsed(Rest, { name: "Al", code: "x" })).toStrictEqual({ age: 21, tags: [], code: "x" });
    expect(parseIssuesOf(Rest, { age: -1, code: "x" })).toEqual(["age Min"]);
  });

  test("they nest and intersect", () => {
    expect(parsed(Search, {})).toStrictEqual({ limit: 10 });
    expect(parseIssuesOf(Search, { name: "rude", limit: 0 })).toEqual(["name Is", "limit Range"]);
    expect(parseIssuesOf(Rename, { name: "rude", age: -1 })).toEqual(["name Is"]);
    expect(parsed(Rename, {})).toStrictEqual({});
  });

  test("such a class is a class like any other", () => {
    expect(parsed(Child, { name: "Al", id: 1 })).toStrictEqual({ name: "Al", age: 18, id: 1 });
    expect(parseIssuesOf(Child, { name: "rude", id: 0 })).toEqual(["name Is", "id Positive"]);
    expect(parseIssuesOf(Batch, { items: [{ age: -1 }] })).toEqual(["items.0.age Min"]);
    expect(parseIssuesOf(Patch, { name: "rude" })).toEqual(["name Is"]);
  });

  test("the constructor checks, and so does validate", () => {
    expect(verdict(() => new Update({ age: -1 }))).toBe("age Min");
    expect(verdict(() => new Short({}))).toBe("name NotNull");
    expect({ ...new Short({ name: " Al " }) }).toStrictEqual({ name: "Al", age: 18 });
    expect(issuesOf(Update, Object.assign(new Update(), { name: "rude" }))).toEqual(["name Is"]);
  });
});

test("GraphQL's helpers take a decorator too", () => {
  const { Both } = define(
    `import * as gql from "@nestjs/graphql";
    @Validated class A { @Min(0) a!: number }
    @Validated class B { @Min(0) b!: number }
    @Validated export class Both extends gql.IntersectionType(A, gql.PartialType(B, gql.InputType), gql.InputType) {}`,
    { modules },
  );
  expect(parseIssuesOf(Both, { b: -1 })).toEqual(["a NotNull", "b Min"]);
});

test("decorators of class-validator and Transform of class-transformer are warned of", () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const warnings = buildWarnings(
    `import { Validated } from "inlaid";
    import { IsEmail } from "class-validator";
    import { Transform, Type } from "class-transformer";
    @Validated class A { @IsEmail() @Transform(String) @Type(() => String) mail!: string }
    class B { @IsEmail() mail!: string }`,
    { after: [[babel7.load("plugin-syntax-decorators"), { version: "legacy" }]] },
  );
  expect(warnings.map((text) => text.split(",")[0])).toEqual([
    "@IsEmail is class-validator's",
    "@Transform is class-transformer's",
  ]);
});
