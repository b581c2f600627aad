import { expect, test } from "vitest";
import { MAIN, migrated } from "./support.js";

const IMPORTS = `import { Body, Injectable, SetMetadata, UsePipes, ValidationPipe } from "@nestjs/common";
import { InputType } from "@nestjs/graphql";
import { ApiBody, PartialType } from "@nestjs/swagger";
import { plainToInstance, Transform, Type } from "class-transformer";
import { IsOptional, IsString, Validate, ValidateNested, ValidatorConstraint } from "class-validator";
import { Column, Entity } from "typeorm";
`;
const USER = "export class User { @IsString() name: string }\n";
const validated = (body) =>
  `@ValidatorConstraint() class Free { ${body} }\nexport class User { @Validate(Free) name: string }`;

test.each([
  ["an entity", `@Entity() ${USER}`, /entity of typeorm/],
  ["a class with a column", "export class User { @Column() @IsString() name: string }", /typeorm stores it/],
  ["a GraphQL input", `@InputType() ${USER}`, /GraphQL makes an empty one/],
  [
    "a class that is made empty",
    `${USER}const user = new User(); user.name = "a";`,
    /made with `new`.*user\.ts:8/,
  ],
  [
    "a class that class-transformer makes",
    `${USER}plainToInstance(User, {});`,
    /handed to `plainToInstance`/,
  ],
  ["a class that is kept as a value", `${USER}export const all = [User];`, /used as a value/],
  [
    "a class with a constructor",
    "export class User { @IsString() name: string; constructor() {} }",
    /constructor/,
  ],
  [
    "a rule on a getter",
    "export class User { @IsString() get name() { return 1; } }",
    /other than a public field/,
  ],
  ["a class in a list that a call works on", `${USER}[User].forEach(use);`, /used as a value/],
  [
    "a class among the data that inlaid is given",
    `import { parse } from "inlaid";\n${USER}parse(Other, { type: User });`,
    /handed to `parse`/,
  ],
  ["a field whose name is computed", "export class User { @IsString() [key()]: string }", /name of a field/],
  [
    "a decorator in the place of a validator",
    "export class User { @Validate(IsString) name: string }",
    /does not run today; write @IsString\(\)/,
  ],
  ["an asynchronous validator", validated("async validate() { return true; }"), /Free is asynchronous/],
  [
    "a validator that returns a promise",
    validated("validate() { return find().then(Boolean); }"),
    /Free is asynchronous/,
  ],
  [
    "an injected validator",
    validated("constructor(private db: Db) {} validate() { return true; }"),
    /Free is injected/,
  ],
  [
    "a transform that reads another field",
    "export class User { @Transform(({ obj }) => obj.other) @IsString() name: string }",
    /reads more than the value/,
  ],
  [
    "a decorator of another package",
    'import { Trim } from "sanitizer";\nexport class User { @Trim() @IsString() name: string }',
    /@Trim is from sanitizer/,
  ],
  [
    "a class whose routes check different groups",
    `export class User { @IsString({ groups: ["a"] }) name: string }
     class Users {
       one(@Body(new ValidationPipe({ groups: ["a"] })) user: User) {}
       two(@Body(new ValidationPipe({ groups: ["b"] })) user: User) {}
     }`,
    /different groups/,
    "",
  ],
  [
    "a class under a pipe with computed options",
    USER,
    /options that cannot be read/,
    MAIN.replace(/\{ tr.*\}/, "options"),
  ],
])("%s stays, with the reason", (_, source, reason, main = MAIN) => {
  const { moved, left, texts, report } = migrated({ "user.ts": IMPORTS + source, "main.ts": main });
  expect(moved).toEqual([]);
  expect(left.User).toMatch(reason);
  expect(report).toContain(left.User);
  expect(texts).toEqual({});
});

test("classes that extend or nest each other stay together, and their neighbour moves", () => {
  const { moved, left, texts } = migrated({
    "user.ts": IMPORTS + USER,
    "others.ts": `${IMPORTS}import { User } from "./user";
export class Patch extends PartialType(User) {}
export class Team { @ValidateNested() @Type(() => User) lead: User }
export class Tag { @IsString() text: string }
new Team();`,
  });
  expect(moved).toEqual(["Tag"]);
  expect(left).toEqual({
    Team: expect.stringMatching(/made with `new`/),
    User: "Team, which stays, nests it",
    Patch: "it extends User, which stays (see Team)",
  });
  expect(texts["user.ts"]).toBeUndefined();
  expect(texts["others.ts"]).toContain("@ValidateNested() @Type(() => User) lead");
});

test("a class stays if one that stays has @ValidateNested without @Type on it", () => {
  const team =
    "class Team { @ValidateNested() lead: User }\nclass Routes { add(@Body() team: Team, @Body() user: User) {} }";
  expect(migrated({ "user.ts": IMPORTS + USER + team }).left).toEqual({
    Team: expect.stringMatching(/add @Type/),
    User: "Team, which stays, holds it in a field",
  });
});

const handing = (call) =>
  migrated({
    "user.ts": `${IMPORTS}import { instanceToInstance, instanceToPlain } from "class-transformer";
import { validateOrReject } from "class-validator";
${USER}export class Team { @ValidateNested() @Type(() => User) lead: User }
export class Club extends Team {}
export class Tag { @IsString() text: string }
export const save = (club: Club, tag: Tag) => ${call};`,
  });

test.each([
  ["validateOrReject(tag)", "Tag", /reaches `validateOrReject`, which would find no rules/],
  ["instanceToInstance(tag)", "Tag", /reaches `instanceToInstance`, which copies it/],
  ["plainToInstance(Row, club)", "User", /reaches `plainToInstance`, which copies it.*user\.ts:13/],
  ["plainToInstance(Row, { ...club, id: 1 })", "User", /reaches `plainToInstance`/],
])("a class stays if its instance is harmed by %s", (call, name, reason) => {
  expect(handing(call).left[name]).toMatch(reason);
});

test.each(["plainToInstance(Row, tag)", "instanceToPlain(club)", "validateOrReject(rowOf(tag.text))"])(
  "no instance is harmed by %s",
  (call) => {
    expect(handing(call).left).toEqual({});
  },
);

test("a class outside the given paths keeps its family", () => {
  const { moved, left } = migrated(
    {
      "a/user.ts": IMPORTS + USER,
      "a/tag.ts": `${IMPORTS}export class Tag { @IsString() text: string }`,
      "b/admin.ts": 'import { User } from "../a/user";\nexport class Admin extends User {}',
    },
    ["a"],
  );
  expect(moved).toEqual(["Tag"]);
  expect(left).toEqual({ User: "Admin, which stays, extends it" });
});

test("a file that cannot be parsed is reported and left whole, and keeps the classes that it names", () => {
  const { moved, left, texts, report } = migrated({
    "broken.ts": `${IMPORTS}import { User } from "./user";\nexport class Broken { @IsString() name: string`,
    "user.ts": IMPORTS + USER,
    "tag.ts": `${IMPORTS}export class Tag { @IsString() text: string }`,
  });
  expect(report).toMatch(/Not read:\n {2}broken\.ts cannot be parsed/);
  expect(Object.keys(texts)).toEqual(["tag.ts", "main.ts"]);
  expect(moved).toEqual(["Tag"]);
  expect(left.User).toMatch(/broken\.ts names it/);
});

test.each([
  ["Swagger", "ApiBody({ type: User });"],
  [
    "a function that only hands it to Swagger",
    "const Doc = (type) => ApiBody({ type });\nexport const doc = () => Doc(User);",
  ],
  ["instanceof", "value instanceof User;"],
  [
    "inlaid's own functions",
    'import { parse, safeParse } from "inlaid";\nparse(User, {}); safeParse(User, {});',
  ],
])("a class that is named for %s moves", (_, use) => {
  expect(migrated({ "user.ts": IMPORTS + USER + use }).moved).toEqual(["User"]);
});

test.each([
  "const Doc = (type) => ApiBody({ type, example: new type() });",
  'const Doc = (type) => [ApiBody({ type }), SetMetadata("type", type)];',
])("a class stays if a function may do more than describe it: %s", (helper) => {
  const { left } = migrated({ "user.ts": `${IMPORTS}${USER}${helper}\nDoc(User);` });
  expect(left.User).toMatch(/handed to `Doc`/);
});
