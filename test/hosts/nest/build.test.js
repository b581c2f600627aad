// What stops `nest build`, and Nest's other builders. The application is that of docs/nest.md.
import { describe, expect, test } from "vitest";
import { sample } from "../support/project.js";
import { clientOf, created, nestCli, nestProject, refusal, tsconfig } from "./support.js";

const GUIDE = Object.fromEntries(
  ["src/main.ts", "src/app.ts"].map((name) => [name, sample("nest.md", name)]),
);

/** The line of each mix ends in what the build must say of it. */
const MIXES = `import * as common from "@nestjs/common";
import { Body, Controller, Module, ParseArrayPipe, Post, Query, UsePipes, ValidationPipe as Stock } from "@nestjs/common";
import { IntersectionType, PartialType, PickType } from "@nestjs/swagger";
import { Type } from "class-transformer";
import { IsString, ValidateNested } from "class-validator";
import { NewUser, type UserChanges } from "./app.js";

class Old { @IsString() text!: string }
class Sub extends NewUser {} // error: Sub takes members from NewUser
class Patch extends PartialType(NewUser) {} // error: Patch takes members from NewUser
const Both = IntersectionType(Old, PickType(NewUser, ["name"] as const));
class Joined extends Both {} // error: Joined takes members from NewUser
class Typed {
  @Type(() => NewUser) users!: object[]; // error: Typed holds NewUser
}
class Untyped {
  @ValidateNested() user?: NewUser; // error: Untyped holds NewUser
}
class Outer { @ValidateNested() @Type(() => Untyped) inner!: Untyped; @ValidateNested() self?: Outer }
class Reply extends PickType(NewUser, ["name"] as const) {}

@Controller()
export class Routes {
  @Post() mixed(@Body() a: Sub, @Body() b: Patch, @Query() c: Joined, @Body() d: Typed, @Body() e: Outer): Reply { return a; }
  @Post() @UsePipes(Stock) onlyOld(@Body() old: Old) {}
  @Post() @UsePipes(Stock) handler(@Body() user: NewUser) {} // error: ValidationPipe cannot check NewUser
  @Post() parameter(@Body(new common.ValidationPipe()) user: NewUser) {} // error: ValidationPipe cannot check NewUser
  @Post() items(@Body(new ParseArrayPipe({ items: NewUser })) users: NewUser[]) {} // error: ParseArrayPipe cannot check NewUser
  @Post() list(@Body() users: NewUser[]) {} // warning: Nest gives a global pipe no class
  @Post() erased(@Body() changes: UserChanges) {} // warning: Nest gives a global pipe no class
}

@Module({ providers: [{ provide: "APP_PIPE", useClass: Stock }] }) // error: ValidationPipe cannot check NewUser
export class Global {}
`;

async function expectGuideToRun(project, blank = "name must not be blank") {
  const server = project.start(process.execPath, ["dist/main.js"], { PORT: "0" });
  try {
    const { post } = await clientOf(server);
    const user = { name: "Ada", email: "ada@example.org" };
    expect(await post("users", user)).toEqual(created(user));
    expect(await post("users", { ...user, name: " " })).toEqual(refusal(blank));
    expect(await post("users/many", [user, { ...user, name: " " }])).toEqual(refusal(`1.${blank}`));
  } finally {
    await server.stop();
  }
}

test("each mix that would let data through stops the build, at its place", async () => {
  const { status, output } = await nestProject(12, { ...GUIDE, "src/mixes.ts": MIXES }).nest("build");
  const said = [...output.matchAll(/src\/mixes\.ts[:(](\d+).*?(error|warning) TS\d+: (?:inlaid: )?(.*)/g)]
    .map(([, line, kind, message]) => [Number(line), kind, message])
    .toSorted(([a], [b]) => a - b);
  const expected = MIXES.split("\n").flatMap((text, index) => {
    const [, kind, message] = /\/\/ (error|warning): (.*)/.exec(text) ?? [];
    return kind ? [[index + 1, kind, expect.stringContaining(message)]] : [];
  });
  expect(said, output).toEqual(expected);
  expect(status).toBe(1);
});

test("under `incremental`, no build leaves checks that are missing or stale", async () => {
  const project = nestProject(11, {
    ...GUIDE,
    "tsconfig.json": tsconfig({ incremental: true }),
    "nest-cli.json": nestCli({}),
  });
  await project.nest("build");
  project.write({
    "nest-cli.json": nestCli({ plugins: [{ name: "inlaid/nest", options: { locales: ["de"] } }] }),
  });
  expect(await project.nest("build")).toMatchObject({
    status: 1,
    output: expect.stringContaining("Run the command again"),
  });
  expect(await project.nest("build")).toMatchObject({ status: 0, output: "" });
  expect(project.has("tsconfig.tsbuildinfo")).toBe(false);
  await expectGuideToRun(project, "name darf nicht leer sein oder nur aus Leerraum bestehen");
});

describe("other builders", () => {
  const plugins = ["inlaid/nest"];
  const STOCK = 'import { ValidationPipe } from "@nestjs/common";';

  test("under swc, the application fails as it starts, and names the builder that can weave", async () => {
    const files = { ...GUIDE, "nest-cli.json": nestCli({ builder: "swc", plugins }) };
    const project = nestProject(11, files, ["@swc/cli", "@swc/core"]);
    expect((await project.nest("build")).status).toBe(0);
    const output = await project.failure("dist/src/main.js");
    expect(output).toContain('choose the builder "tsc" and add "inlaid/nest"');
  });

  test("webpack weaves with inlaid/webpack, and the CLI plugin finds the mixes", async () => {
    const files = {
      ...GUIDE,
      // Nest's config for webpack does not take `.js` for `.ts`.
      "src/main.ts": GUIDE["src/main.ts"].replace("./app.js", "./app"),
      "nest-cli.json": nestCli({ webpack: true, plugins }),
      "webpack.config.js": sample("nest.md", "webpack.config.js"),
    };
    const project = nestProject(11, files, ["ts-loader"]);
    expect(await project.nest("build")).toMatchObject({ status: 0 });
    await expectGuideToRun(project);

    project.write({
      "src/main.ts": files["src/main.ts"].replace("new InlaidPipe", "new ValidationPipe") + STOCK,
    });
    expect(await project.nest("build")).toMatchObject({
      status: 1,
      output: expect.stringContaining("ValidationPipe cannot check NewUser"),
    });
  });

  test("Rspack weaves with inlaid/webpack", async () => {
    const files = {
      ...GUIDE,
      "nest-cli.json": nestCli({ builder: "rspack" }),
      "rspack.config.js": sample("nest.md", "rspack.config.js"),
    };
    const project = nestProject(12, files, []);
    expect(await project.nest("build")).toMatchObject({ status: 0 });
    await expectGuideToRun(project);
  });
});
