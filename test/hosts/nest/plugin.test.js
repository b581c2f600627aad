// `nest build` and `nest start --watch` with the CLI plugin.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import {
  clientOf,
  created,
  main,
  NEST,
  nestCli,
  nestProject,
  refusal,
  tsconfig,
  VERSIONS,
} from "./support.js";

const status = (...names) => `export type Status = ${names.map((name) => `"${name}"`).join(" | ")};\n`;

const ORDER = `import { ApiProperty } from "@nestjs/swagger";
import { Email, Integer, MaxLength as Longest, Pattern, Positive, Range, Size, Unique, Validated } from "inlaid";
import { LIMIT } from "@/limits.js";
import type { Line } from "@/line.dto.js";
import type { Status } from "@/status.js";

@Validated
export class Order {
  /** Who gets the receipt. */
  @Email email!: string;
  @ApiProperty({ example: "A-1" }) @Pattern(/A-\\d+/) @Longest(LIMIT) code?: string;
  @Size({ min: 1, max: 9 }) @Unique lines?: Line[];
  @Integer @Positive copies: number = 1;
  @Range(0, 1) discount?: number;
  status?: Status;
}
`;

const APP = `import { Body, Controller, Get, Injectable, Module, Post } from "@nestjs/common";
import { APP_PIPE } from "@nestjs/core";
import { Min } from "inlaid";
import { InlaidPipe } from "inlaid/nest";
import { Order } from "@/order.dto.js";

@Injectable()
export class Prices {
  of(
    @Min(1)
    copies: number,
  ) {
    return copies * 5;
  }
}

@Controller()
export class Orders {
  constructor(private readonly prices: Prices) {}

  @Post("orders")
  create(@Body() order: Order) {
    return { ...order, price: this.prices.of(order.copies) };
  }

  @Get("stack")
  stack() {
    try {
      return this.prices.of(0);
    } catch (error) {
      return { stack: (error as Error).stack };
    }
  }
}

@Module({ controllers: [Orders], providers: [Prices, { provide: APP_PIPE, useClass: InlaidPipe }] })
export class AppModule {}
`;

const SWAGGER = {
  name: "@nestjs/swagger",
  options: { introspectComments: true, controllerFileNameSuffix: ["app.ts"] },
};

/** Nest 11 rewrites `paths` only in imports without an extension. */
const filesFor = (version) =>
  Object.fromEntries(
    Object.entries({
      "tsconfig.json": tsconfig({ incremental: true, paths: { "@/*": ["./src/*"] } }),
      "nest-cli.json": nestCli({
        plugins: version === 11 ? ["inlaid/nest", SWAGGER] : [SWAGGER, "inlaid/nest"],
      }),
      "src/main.ts": main(
        'import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";',
        'SwaggerModule.setup("api", app, SwaggerModule.createDocument(app, new DocumentBuilder().build()));',
      ),
      "src/app.ts": APP,
      "src/order.dto.ts": ORDER,
      "src/line.dto.ts": `import * as v from "inlaid";\n@v.Validated export class Line { @v.MinLength(2) sku!: string }`,
      "src/limits.ts": "export const LIMIT = 8;",
      "src/status.ts": status("open", "paid"),
    }).map(([name, text]) => [name, version === 11 ? text.replaceAll(/("@\/[\w.]+)\.js"/g, '$1"') : text]),
  );

const email = "ada@example.org";

describe.each(VERSIONS)("Nest %i, with neither class-validator nor class-transformer", (version) => {
  const files = filesFor(version);
  let project, watcher, client;

  beforeAll(async () => {
    project = nestProject(version, files, []);
    watcher = project.start(process.execPath, [NEST, "start", "--watch", "--preserveWatchOutput"]);
    client = await clientOf(watcher);
  });
  afterAll(() => watcher?.stop());

  test("weaves, with injection and `paths` as they were", async () => {
    expect(await client.post("orders", { email, copies: 2, lines: [{ sku: "ab" }] })).toEqual(
      created({ email, copies: 2, lines: [{ sku: "ab" }], price: 10 }),
    );
    expect(await client.post("orders", { email, code: "A-1234567", lines: [{}] })).toEqual(
      refusal("code must have at most 8 characters", "lines.0.sku is required"),
    );
    expect(project.read("dist/order.dto.js")).not.toMatch(/"inlaid"|Twin/);
    expect(project.read("dist/order.dto.d.ts")).not.toContain("~walk");
  });

  test("a stack leads to the decorator", async () => {
    expect((await client.get("stack")).body.stack).toMatch(/src\/app\.ts:10:\d+/);
  });

  test("Swagger's plugin describes every field, with its constraints", async () => {
    const { paths, components } = (await client.get("api-json")).body;
    expect(paths["/orders"].post.requestBody.content["application/json"].schema).toEqual({
      $ref: "#/components/schemas/Order",
    });
    expect(components.schemas).toEqual({
      Line: { type: "object", properties: { sku: { type: "string", minLength: 2 } }, required: ["sku"] },
      Order: {
        type: "object",
        properties: {
          email: { type: "string", format: "email", description: "Who gets the receipt." },
          code: { type: "string", example: "A-1", pattern: "^(?:A-\\d+)$", maxLength: 8 },
          lines: {
            type: "array",
            items: { $ref: "#/components/schemas/Line" },
            minItems: 1,
            maxItems: 9,
            uniqueItems: true,
          },
          copies: { type: "number", default: 1, minimum: 1 },
          discount: { type: "number", minimum: 0, maximum: 1 },
          status: { type: "string", enum: ["open", "paid"] },
        },
        required: ["email", "copies"],
      },
    });
  });

  test("watch mode stops at a build error, and follows an imported type", async () => {
    expect((await client.post("orders", { email, status: "shipped" })).status).toBe(400);
    let seen = watcher.printed().length;
    project.write({ "src/status.ts": "export type Status = Parameters<typeof parseInt>[0];" });
    await vi.waitUntil(() => /Found \d/.test(watcher.printed().slice(seen)), { timeout: 100_000 });
    expect(watcher.printed().slice(seen)).toMatch(/status\?: Status[^]*Found 1 error/);

    seen = watcher.printed().length;
    project.write({ "src/status.ts": status("open", "shipped") });
    const { post } = await clientOf(watcher, seen);
    expect((await post("orders", { email, status: "shipped" })).status).toBe(201);
  });
});
