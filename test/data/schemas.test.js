import { sValidator } from "@hono/standard-validator";
import { initTRPC } from "@trpc/server";
import Ajv from "ajv/dist/2020.js";
import { Hono } from "hono";
import { describe, expect, test } from "vitest";
import { weave } from "../support/weave.js";
import { api, define, defineFiles } from "./support.js";

const { jsonSchema, schema } = api;
const { User } = define(
  `@Validated({ jsonSchema: true, coerce: true }) export class User { @Email email!: string; @Integer @Min(0) age = 1; }`,
  {
    options: { locales: ["en", "de"] },
  },
);

describe("schema", () => {
  test("is a Standard Schema over parse", () => {
    const { version, vendor, validate } = schema(User)["~standard"];
    expect([version, vendor]).toEqual([1, "inlaid"]);
    expect(validate({ email: "a@b.c" })).toStrictEqual({ value: new User({ email: "a@b.c" }) });
    expect(validate({})).toMatchObject({ issues: [{ path: ["email"], message: "email is required" }] });
    expect(validate({}, { libraryOptions: { locale: "de" } })).toEqual(
      schema(User, { locale: "de" })["~standard"].validate({}),
    );
    expect(validate({}, { libraryOptions: { locale: "de" } })).not.toEqual(validate({}));
  });

  test("is a Standard JSON Schema where the class has one", () => {
    const { input } = schema(User)["~standard"].jsonSchema;
    expect(input({ target: "draft-2020-12" })).toEqual(jsonSchema(User));
    expect(input({ target: "draft-07" }).$schema).toContain("draft-07");
    expect(() => input({ target: "draft-04" })).toThrow("cannot be written");
    expect(schema(define(`@Validated export class A {}`).A)["~standard"]).not.toHaveProperty("jsonSchema");
  });

  test("brings no code for JSON Schema where its class is seen to have none", () => {
    const source = (options) => `@Validated(${options}) class A { a!: 1; } export const S = schema(A);`;
    const [bare, full] = ["", "{ jsonSchema: true }"].map(
      (options) => define(source(options)).S["~standard"],
    );
    expect([bare.validate({ a: 1 }), "jsonSchema" in bare, "jsonSchema" in full]).toEqual([
      { value: { a: 1 } },
      false,
      true,
    ]);
    expect(weave(`import { schema, Validated } from "inlaid"; ${source("")}`)).not.toContain("draft");
  });

  test.each(["json", "form", "query"])("serves Hono's validator for %s", async (target) => {
    const app = new Hono().post("/", sValidator(target, schema(User)), (c) =>
      c.json([c.req.valid(target) instanceof User, c.req.valid(target)]),
    );
    const send = (data) =>
      app.request(target === "query" ? `/?${new URLSearchParams(data)}` : "/", {
        method: "POST",
        ...(target === "json" && {
          body: JSON.stringify(data),
          headers: { "content-type": "application/json" },
        }),
        ...(target === "form" && { body: new URLSearchParams(data) }),
      });
    expect(await (await send({ email: "a@b.c", age: 3 })).json()).toEqual([true, { email: "a@b.c", age: 3 }]);
    const refused = await send({ email: "a", age: -1 });
    expect([refused.status, (await refused.json()).error.map(({ path }) => path)]).toEqual([
      400,
      [["email"], ["age"]],
    ]);
  });

  test("serves tRPC", async () => {
    const t = initTRPC.create();
    const caller = t.createCallerFactory(
      t.router({ add: t.procedure.input(schema(User)).mutation(({ input }) => input) }),
    )({});
    expect(await caller.add({ email: "a@b.c" })).toBeInstanceOf(User);
    await expect(caller.add({ email: "a" })).rejects.toMatchObject({
      code: "BAD_REQUEST",
      cause: { issues: [{ path: ["email"] }] },
    });
  });
});

describe("jsonSchema", () => {
  const $schema = "https://json-schema.org/draft/2020-12/schema";

  test("reads as one would write it", () => {
    const { A } = define(`
      @Validated class Line { @Integer @Range(1, 9) count = 1; }
      @Validated({ jsonSchema: true, unknown: "reject" })
      export class A { @Size({ min: 1 }) lines!: Line[]; @MaxLength(5) note?: string | null; state!: "a" | "b"; }`);
    expect(jsonSchema(A)).toStrictEqual({
      $schema,
      type: "object",
      properties: {
        lines: {
          type: "array",
          minItems: 1,
          items: {
            type: "object",
            properties: { count: { type: "integer", minimum: 1, maximum: 9, default: 1 } },
          },
        },
        note: { type: ["string", "null"], maxLength: 5 },
        state: { type: "string", enum: ["a", "b"] },
      },
      required: ["lines", "state"],
      additionalProperties: false,
    });
  });

  test("refers to recursive classes, and joins a base from another file", () => {
    const { Tree } = defineFiles({
      "tree.ts": `import { Base, Node } from "./base";
        @Validated({ jsonSchema: true, unknown: "reject" }) export class Tree extends Base { @Valid root!: Node; parent?: Tree; }`,
      "base.ts": `@Validated({ jsonSchema: true }) export class Base { @Min(1) id!: number; }
        @Validated({ jsonSchema: true }) export class Node { children!: Node[]; }`,
    });
    const accepts = new Ajv().compile(jsonSchema(Tree));
    const good = { id: 1, root: { children: [{ children: [] }] } };
    const all = [
      good,
      { ...good, parent: good },
      { ...good, id: 0 },
      { ...good, parent: {} },
      { ...good, root: { children: [{}] } },
      { ...good, x: 1 },
    ];
    expect(all.map((data) => accepts(data))).toEqual([true, true, false, false, false, false]);
    expect(all.map((data) => api.safeParse(Tree, data).success)).toEqual(all.map((data) => accepts(data)));
  });

  test("names a nested class that has none", () => {
    const { A } = defineFiles({
      "a.ts": `import { B } from "./b"; @Validated({ jsonSchema: true }) export class A { @Valid b!: B; }`,
      "b.ts": `@Validated export class B {}`,
    });
    expect(() => jsonSchema(A)).toThrow("B has no JSON Schema");
  });
});
