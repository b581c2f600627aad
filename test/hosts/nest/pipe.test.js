// The pipe in a running application. It is built by `inlaid tsc`, which unlike the CLI plugin lets every mix through.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { clientOf, created, INLAID, main, nestProject, refusal, tsconfig, VERSIONS } from "./support.js";

const MOVED = `import { Each, Email, Min, MinLength, NotBlank, NotInput, Pattern, Validated } from "inlaid";

@Validated
export class Line {
  @NotBlank sku!: string;
  @Min(1) quantity = 1;
}

@Validated
export class Order {
  @Email email!: string;
  lines?: Line[];
  @Each(NotBlank) tags?: string[];
  @Each(Min(0)) scores?: Record<string, number>;
  @MinLength(3) @Pattern(/\\d+/) code?: string;
  @MinLength(3, { groups: ["strict"] }) note?: string;
  at?: Date;
  @NotInput isPaid = false;
}

@Validated
export class Loose {
  @Min(1) size?: number;
}

@Validated({ coerce: true })
export class Search extends Loose {
  @Min(1) page = 1;
  range?: { from: number };
}
`;

const OLD = `import { Type } from "class-transformer";
import { IsEmail, IsOptional, Min, ValidateNested } from "class-validator";

export class OldLine {
  @Min(1) quantity!: number;
}

export class OldOrder {
  @IsEmail() email!: string;
  @IsOptional() @ValidateNested() @Type(() => OldLine) lines?: OldLine[];
}
`;

const MIXED = `import { plainToInstance, Type } from "class-transformer";
import { IntersectionType, OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import * as swagger from "@nestjs/swagger";
import { IsEmail, IsOptional, ValidateNested } from "class-validator";
import { Transform, Validated } from "inlaid";
import { Line, Loose } from "./moved.js";
import { OldLine } from "./old.js";

export class ExtendsLoose extends Loose {}
export class ExtendsLine extends Line {}
export class HoldsLoose {
  @ValidateNested() @Type(() => Loose) inner!: Loose[];
}
export class HoldsLine {
  @ValidateNested() @Type(() => Line) inner!: Line;
}
export class HoldsUntyped {
  @ValidateNested() inner!: Loose;
}
export class MapsLoose extends PartialType(Loose) {}
export class MapsLine extends swagger.PartialType(Line) {}
export class MapsDeeply extends OmitType(IntersectionType(OldLine, PickType(Line, ["sku"])), ["quantity"]) {}
export class ExtendsMapped extends MapsLoose {}
export class HoldsMapped {
  @ValidateNested() @Type(() => MapsLine) inner!: MapsLine[];
}
export class MapsOld extends PartialType(OldLine) {}
export class MapsEmpty extends PartialType(class {}) {}

@Validated
export class ExtendsOld extends OldLine {
  name?: string;
}
@Validated
export class HoldsOld {
  inner!: OldLine;
}
@Validated
export class BuildsOld {
  @Transform((raw) => plainToInstance(OldLine, raw as object)) inner!: OldLine;
}
@Validated
export class LeftOver {
  @IsOptional() @IsEmail() email?: string;
}
@Validated
export class HoldsLeftOver {
  inner!: LeftOver[];
}
`;

const MAPPED = `import { IntersectionType, OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import { Min, Validated } from "inlaid";
import { Line, Order } from "./moved.js";

@Validated
export class LinePatch extends PartialType(Line) {}
@Validated
export class Contact extends PickType(Order, ["email"] as const) {
  @Min(1) priority?: number;
}
@Validated
export class Single extends IntersectionType(Contact, OmitType(Line, ["quantity"] as const)) {}
@Validated
export class Either extends IntersectionType(Line, LinePatch) {}
@Validated
export class Or extends IntersectionType(LinePatch, Line) {}
`;

const STRICT = "{ whitelist: true, forbidNonWhitelisted: true }";
const MIXES = MIXED.match(/(?<=export class )\w+/g);

/** By route: the parameter's type, and the options of its pipe. */
const ROUTES = {
  order: ["moved.Order"],
  loose: ["moved.Loose"],
  strict: ["moved.Order", STRICT],
  grouped: ["moved.Order", '{ groups: ["strict"] }'],
  first: ["moved.Order", "{ stopAtFirstError: true }"],
  silent: ["moved.Order", "{ disableErrorMessages: true, errorHttpStatusCode: 422 }"],
  tree: ["moved.Order", "{ exceptionFactory: async (errors) => new BadRequestException({ errors }) }"],
  expected: ["unknown", "{ expectedType: moved.Line }"],
  list: ["moved.Line[]", "{ expectedType: validated<moved.Line[]>() }"],
  patch: ["mapped.LinePatch", STRICT],
  single: ["mapped.Single", STRICT],
  either: ["mapped.Either"],
  or: ["mapped.Or"],
  old: ["old.OldOrder", STRICT],
  ...Object.fromEntries(MIXES.map((name) => [name, [`mixed.${name}`]])),
};

const APP = `import { BadRequestException, Body, Controller, createParamDecorator, Get, Module, Param } from "@nestjs/common";
import { Post, Query, UsePipes, ValidationPipe } from "@nestjs/common";
import { validated } from "inlaid";
import { InlaidPipe } from "inlaid/nest";
import * as mapped from "./mapped.js";
import * as mixed from "./mixed.js";
import * as moved from "./moved.js";
import * as old from "./old.js";

const Custom = createParamDecorator(() => ({ size: 0 }));

@Controller()
class Routes {
  ${Object.entries(ROUTES)
    .map(
      ([name, [type, options = ""]]) =>
        `@Post("${name}") ${name}(@Body(new InlaidPipe(${options})) body: ${type}) { return body; }`,
    )
    .join("\n  ")}

  @Post("stock") stock(@Body(new ValidationPipe(${STRICT})) body: old.OldOrder) { return body; }

  @Post("stock-line") stockLine(@Body(new ValidationPipe()) body: moved.Line) { return body; }
  @Post("stock-loose") stockLoose(@Body(new ValidationPipe()) body: moved.Loose) { return body; }

  @Post("injected") injected(@Body(InlaidPipe) body: moved.Order) {
    return [body instanceof moved.Order, body.lines![0] instanceof moved.Line, body.at instanceof Date];
  }

  @Get("search/:id") @UsePipes(new InlaidPipe({ transform: true, ...${STRICT} }))
  search(@Param("id") id: number, @Query() query: moved.Search, @Custom() custom: moved.Loose) {
    return { id, query, custom };
  }

  @Get("custom") custom(@Custom(new InlaidPipe({ validateCustomDecorators: true })) custom: moved.Loose) {
    return custom;
  }
}

@Module({ controllers: [Routes] })
export class AppModule {}
`;

const email = "ada@example.org";

describe.each(VERSIONS)("Nest %i", (version) => {
  let server, get, post;

  beforeAll(async () => {
    const project = nestProject(version, {
      "tsconfig.json": tsconfig({ declaration: false }),
      "src/main.ts": main(),
      "src/app.ts": APP,
      "src/moved.ts": MOVED,
      "src/old.ts": OLD,
      "src/mixed.ts": MIXED,
      "src/mapped.ts": MAPPED,
    });
    await project.node(INLAID, "tsc");
    server = project.start(process.execPath, ["dist/main.js"]);
    ({ get, post } = await clientOf(server));
  });
  afterAll(() => server?.stop());

  test("gives an instance, with defaults and without what is no input", async () => {
    const body = { email, lines: [{ sku: "a", other: 1 }], at: "2030-01-01T00:00:00.000Z" };
    expect(await post("order", { ...body, isPaid: true, other: 1 })).toEqual(
      created({ ...body, lines: [{ sku: "a", quantity: 1 }], isPaid: false }),
    );
    expect(await post("injected", body)).toEqual(created([true, true, true]));
  });

  test("refuses in the shape of the stock pipe's reply", async () => {
    const lines = [{ sku: "a" }, { sku: " ", quantity: 0 }, 1];
    expect(await post("order", { email: "ada", lines, tags: [" ", "a", ""], scores: { a: -1 } })).toEqual(
      refusal(
        "email must be a valid email address",
        "lines.1.sku must not be blank",
        "lines.1.quantity must be greater than or equal to 1",
        "lines[2] must be an object",
        "tags[0] must not be blank",
        "tags[2] must not be blank",
        "scores[a] must be greater than or equal to 0",
      ),
    );
  });

  test("takes a missing body for an empty one, and refuses a list", async () => {
    expect(await post("loose")).toEqual(created({}));
    expect(await post("order")).toEqual(refusal("email is required"));
    expect(await post("loose", [])).toEqual(refusal("value must be an object"));
  });

  test("forbidNonWhitelisted refuses what is no input, at every depth", async () => {
    expect((await post("strict", { email, lines: [{ sku: "a" }], scores: { a: 1 } })).status).toBe(201);
    expect(await post("strict", { email, isPaid: true, "email.x": 1, lines: [{ sku: "a", x: 1 }] })).toEqual(
      refusal(
        "property isPaid should not exist",
        "property email.x should not exist",
        "lines.0.property x should not exist",
      ),
    );
    expect(await post("strict", { x: 1 })).toEqual(
      refusal("property x should not exist", "email is required"),
    );
  });

  test("follows the stock pipe's other options", async () => {
    expect((await post("order", { email, note: "a" })).status).toBe(201);
    expect((await post("grouped", { email: "", note: "a" })).body.message).toHaveLength(2);
    expect((await post("order", { email, code: "a" })).body.message).toHaveLength(2);
    expect((await post("first", { email, code: "a" })).body.message).toHaveLength(1);
    expect(await post("silent", {})).toEqual({
      status: 422,
      body: { message: "Unprocessable Entity", statusCode: 422 },
    });
    expect(await post("expected", {})).toEqual(refusal("sku is required"));
    expect((await get("custom")).status).toBe(400);
  });

  test("takes `validated<T>()` for a type that Nest cannot name", async () => {
    expect(await post("list", [{ sku: "a" }])).toEqual(created([{ sku: "a", quantity: 1 }]));
    expect(await post("list", [{ sku: "a" }, {}])).toEqual(refusal("1.sku is required"));
  });

  test("a @Validated class has the constraints of its mapped type", async () => {
    expect(await post("patch", { sku: null })).toEqual(created({ sku: null, quantity: 1 }));
    expect(await post("patch", { sku: " " })).toEqual(refusal("sku must not be blank"));
    expect(await post("single", { email, sku: "a" })).toEqual(created({ email, sku: "a" }));
    expect(await post("single", { email: "ada", priority: 0, quantity: 1 })).toEqual(
      refusal(
        "property quantity should not exist",
        "email must be a valid email address",
        "priority must be greater than or equal to 1",
        "sku is required",
      ),
    );
  });

  test.each(["either", "or"])("IntersectionType requires what one side requires: %s", async (route) => {
    expect(await post(route, {})).toEqual(refusal("sku is required"));
    expect(await post(route, { sku: null })).toEqual(refusal("sku is required"));
    expect(await post(route, { sku: "a" })).toEqual(created({ sku: "a", quantity: 1 }));
  });

  test("hands an exceptionFactory a tree of errors", async () => {
    const sku = {
      property: "sku",
      value: " ",
      constraints: { NotBlank: "sku must not be blank" },
      children: [],
    };
    expect((await post("tree", { email, lines: [{ sku: " " }] })).body.errors).toEqual([
      { property: "lines", children: [{ property: "0", children: [sku] }] },
    ]);
  });

  test("reads a query under `coerce`, and leaves primitives and custom parameters to the stock pipe", async () => {
    expect((await get("search/7?size=2&range[from]=3")).body).toEqual({
      id: 7,
      query: { page: 1, size: 2, range: { from: 3 } },
      custom: { size: 0 },
    });
    expect(await get("search/7?page=0&x=1")).toEqual(
      refusal("property x should not exist", "page must be greater than or equal to 1"),
    );
  });

  test.each([
    [{ email, lines: [{ quantity: 1 }] }],
    [{ email: "", x: 1, lines: [{ quantity: 0 }] }],
    [[]],
    [],
  ])("answers %j for a class of class-validator's as the stock pipe does", async (body) =>
    expect(await post("old", body)).toEqual(await post("stock", body)),
  );

  test.each([
    ["ExtendsLoose", { size: 0 }, "Add @Validated to ExtendsLoose"],
    ["ExtendsLine", { sku: " " }, "Add @Validated to ExtendsLine"],
    ["HoldsLoose", { inner: [{ size: 0 }] }, "Add @Validated to HoldsLoose"],
    ["HoldsLine", { inner: { sku: " " } }, "Add @Validated to HoldsLine"],
    ["HoldsUntyped", { inner: { size: 0 } }, "Add @Validated to HoldsUntyped"],
    ["MapsLoose", { size: 0 }, "Add @Validated to MapsLoose"],
    ["MapsLine", { sku: " " }, "Add @Validated to MapsLine"],
    ["MapsDeeply", { sku: " " }, "Add @Validated to MapsDeeply"],
    ["ExtendsMapped", { size: 0 }, "Add @Validated to ExtendsMapped"],
    ["HoldsMapped", { inner: [{ sku: " " }] }, "Add @Validated to MapsLine"],
    ["stock-line", { sku: " " }, "sku is required"],
    ["ExtendsOld", { quantity: 0 }, "ExtendsOld.quantity has a rule of class-validator"],
  ])("the mix %s fails, and the log names the fix", async (route, body, text) => {
    expect((await post(route, body)).status).toBe(500);
    await vi.waitFor(() => expect(server.printed()).toContain(text), { timeout: 30_000 });
  });

  test.each([
    ["HoldsOld", { inner: { quantity: 0 } }, "inner must be an instance of OldLine"],
    [
      "BuildsOld",
      { inner: { quantity: 0 } },
      "inner.quantity must not be less than 1",
      { inner: { quantity: 1 } },
    ],
    ["MapsOld", { quantity: 0 }, "quantity must not be less than 1", {}],
    ["LeftOver", { email: "ada" }, "email must be an email", { email }],
    [
      "HoldsLeftOver",
      { inner: [{}, { email: "ada" }] },
      "inner.1.email must be an email",
      { inner: [{ email }] },
    ],
  ])("the mix %s is checked", async (route, bad, message, good) => {
    expect(await post(route, bad)).toEqual(refusal(message));
    if (good) expect(await post(route, good)).toEqual(created(good));
  });

  test("a mapped type of a class without rules is served, as by the stock pipe", async () => {
    expect(await post("MapsEmpty", { size: 0 })).toEqual(created({ size: 0 }));
  });

  test("the stock pipe checks nothing of a class of ours without a required field, as the guide warns", async () => {
    expect(await post("stock-loose", { size: 0 })).toEqual(created({ size: 0 }));
  });
});
