import { expect, test } from "vitest";
import { MAIN, migrated } from "./support.js";

const BEFORE = `// Accounts.
import { ApiProperty } from '@nestjs/swagger'
import { IsInt, IsOptional, IsString, MaxLength } from 'class-validator'

const   odd = [ 1,2 ]

/** A user. */
export class User {
\t// Shown to others.
\t@ApiProperty()
\t@IsString()
\t@MaxLength(20, { message: 'too long' }) // The column's size.
\tname: string

\t@IsOptional() @IsInt(/* whole years */) age?: number

\tgreet( ) { return  this.name }
}
`;

const AFTER = `// Accounts.
import { ApiProperty } from '@nestjs/swagger'
import { Integer, MaxLength, Optional, Validated } from 'inlaid'

const   odd = [ 1,2 ]

/** A user. */
@Validated
export class User {
\t// Shown to others.
\t@ApiProperty()
\t@MaxLength(20, { message: 'too long' }) // The column's size.
\tname: string

\t@Optional /* whole years */
\t@Integer age?: number

\tgreet( ) { return  this.name }
}
`;

test.each(["\n", "\r\n"])("formatting and comments stay, with lines that end in %j", (end) => {
  const { texts, again } = migrated({ "user.ts": BEFORE.replaceAll("\n", end) });
  expect(texts["user.ts"]).toBe(AFTER.replaceAll("\n", end));
  expect(again()).toEqual([]);
});

test("a name that the file still needs is not taken", () => {
  const { texts, again } = migrated({
    "user.ts": `import { Min } from "class-validator";
export class User { @Min(1) age: number }
export class Row { @Min(2) age: number }
new Row();
`,
  });
  expect(texts["user.ts"]).toBe(`import { Min } from "class-validator";
import { Min as InlaidMin, Validated } from "inlaid";
@Validated
export class User { @InlaidMin(1) age: number }
export class Row { @Min(2) age: number }
new Row();
`);
  expect(again()).toEqual([]);
});

test("the pipe is swapped, with its options", () => {
  expect(migrated({ "user.ts": BEFORE }).texts["main.ts"]).toBe(
    MAIN.replaceAll("ValidationPipe", "InlaidPipe").replace("@nestjs/common", "inlaid/nest"),
  );
});

test("a pipe that is a provider is swapped", () => {
  const main = `import { Module, ValidationPipe } from "@nestjs/common";
@Module({ providers: [{ provide: APP_PIPE, useClass: ValidationPipe }] })
export class App {}
`;
  const text = migrated({ "user.ts": BEFORE, "main.ts": main }).texts["main.ts"];
  expect(text).toContain(
    'import { Module } from "@nestjs/common";\nimport { InlaidPipe } from "inlaid/nest";',
  );
  expect(text).toContain("useClass: InlaidPipe");
});

test.each([
  [{}, ["inlaid/nest"]],
  [{ compilerOptions: { plugins: ["@nestjs/swagger"] } }, ["inlaid/nest", "@nestjs/swagger"]],
])("the CLI plugin is added to %j", (config, plugins) => {
  const { texts, again } = migrated({ "user.ts": BEFORE, "nest-cli.json": JSON.stringify(config, null, 2) });
  expect(JSON.parse(texts["nest-cli.json"])).toEqual({ compilerOptions: { plugins } });
  expect(again()).toEqual([]);
});

test("what cannot be set up is listed", () => {
  const { steps } = migrated({
    "user.ts": BEFORE,
    "nest-cli.json": '{ "compilerOptions": { "builder": "swc" } }',
    "package.json": '{ "devDependencies": { "jest": "*" } }',
  });
  expect(steps).toEqual([
    expect.stringMatching(/^Add inlaid to the dependencies/),
    expect.stringMatching(/change the builder from swc/),
    expect.stringContaining("inlaid/jest"),
  ]);
});

const LIBRARY = {
  "tsconfig.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
  "lib/user.ts": BEFORE,
  "lib/login.ts":
    'import { IsString } from "class-validator";\nexport class Login { @IsString() name: string }',
  "lib/index.ts": 'export * from "./user";\nexport * from "./login";',
};

test("each application that loads a moved class gets the CLI plugin, wherever the class lies", () => {
  const { texts, again } = migrated({
    ...LIBRARY,
    "api/nest-cli.json": "{}",
    "api/routes.ts": 'import { User } from "@lib/index";',
    "mailer/nest-cli.json": "{}",
    "mailer/send.ts": 'import type { User } from "@lib/index";',
  });
  expect(Object.keys(texts).filter((path) => path.endsWith(".json"))).toEqual(["api/nest-cli.json"]);
  expect(again()).toEqual([]);
});

test("a package that loads a moved class along with one that stays is told to weave", () => {
  const { steps } = migrated({
    ...LIBRARY,
    "web/package.json": "{}",
    "web/form.ts": 'import { Login } from "@lib/index";\nresolverFor(Login);',
    "admin/package.json": "{}",
    "admin/form.ts": 'import { Login } from "@lib/login";\nresolverFor(Login);',
  });
  expect(steps).toContainEqual(expect.stringMatching(/^If web has a build of its own/));
  expect(steps.join()).not.toContain("admin");
});

test("a package in which only the pipe is swapped is told to install inlaid", () => {
  const { steps } = migrated({
    "api/package.json": '{ "dependencies": { "class-validator": "*" } }',
    "api/user.ts": BEFORE,
    "worker/package.json": '{ "dependencies": { "@nestjs/common": "*" } }',
    "worker/main.ts": MAIN,
  });
  expect(steps.flatMap((step) => /^Add inlaid to the dependencies of (\S+),/.exec(step)?.[1] ?? [])).toEqual([
    "api/package.json",
    "worker/package.json",
  ]);
});

test("code that reads the rules of all classes is listed", () => {
  const { steps } = migrated({
    "user.ts": BEFORE,
    "schemas.ts":
      'import { validationMetadatasToSchemas } from "class-validator-jsonschema";\nvalidationMetadatasToSchemas();',
  });
  expect(steps.at(-1)).toMatch(/^schemas\.ts reads class-validator's record/);
});

test("the report says where class-validator's function is called", () => {
  const { texts, report } = migrated({
    "link.ts": 'import { IsUrl } from "class-validator";\nexport class Link { @IsUrl() url: string }\n',
  });
  expect(texts["link.ts"]).toContain("@Is((value) => isURL(value)");
  expect(report).toMatch(/@Is calls class-validator's function.*\n +link\.ts: Link\.url\n/);
});

const FIELDS = `import { applyDecorators } from "@nestjs/common";
import { ApiProperty } from "@nestjs/swagger";
import { Expose } from "class-transformer";
import { IsOptional, IsString, MaxLength, MinLength } from "class-validator";

export function Text({ optional, ...options } = {}) {
  const decorators = [IsString(), MinLength(options.min ?? 1), Expose()];
  if (options.max !== undefined) decorators.push(MaxLength(options.max));
  if (optional) {
    decorators.push(IsOptional());
  }
  return applyDecorators(...decorators, ApiProperty({ type: String, maxLength: options?.max }));
}
`;
const withText = (call) =>
  migrated({
    "fields.ts": FIELDS,
    "user.ts": `import { Text } from "./fields";\nexport class User { ${call} name: string }`,
  });

test.each([
  ["@Text()", "@ApiProperty({ type: String, maxLength: undefined }) @Expose() @MinLength(1)"],
  [
    "@Text({ optional: true, min: 2, max: 9 })",
    "@ApiProperty({ type: String, maxLength: 9 }) @Expose() @Optional @MaxLength(9) @MinLength(2)",
  ],
])("a decorator that is put together from options is written out: %s", (call, expected) => {
  const { texts, again } = withText(call);
  expect(texts["user.ts"]).toContain(`{ ${expected} name: string }`);
  expect(texts["user.ts"]).toContain('import { ApiProperty } from "@nestjs/swagger";');
  expect(again()).toEqual([]);
});

test("a list that is passed as a function, from one decorator to the next, is written out", () => {
  const { texts } = migrated({
    "user.ts": `import { IsEnum } from "class-validator";
enum Role { Admin = "admin" }
const Choice = (get) => IsEnum(get());
const Field = (get) => Choice(get);
export class User { @Field(() => Role) role: string }`,
  });
  expect(texts["user.ts"]).toContain("{ @OneOf(Role) role: string }");
});

test("an option that is only known at run time keeps the class", () => {
  expect(withText("@Text({ optional: process.env.LAX })").left.User).toMatch(
    /what @Text does cannot be read/,
  );
});
