import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { migrate } from "../../../src/migrate/index.ts";
import { compare, outcome } from "./compare.js";
import { family, print, SHARED } from "./programs.js";
import { importing, main, migrated } from "./support.js";

const SEED = Number(process.env.PROPERTY_SEED ?? 19);
const FAMILIES = Number(process.env.PROPERTY_RUNS ?? 20);

/** One project holds them all, so each class must also find the pipe of its own application. */
const APPLICATIONS = {
  keeping: { transform: true },
  stripping: { transform: true, whitelist: true },
  refusing: { transform: true, whitelist: true, forbidNonWhitelisted: true },
  converting: { transform: true, whitelist: true, transformOptions: { enableImplicitConversion: true } },
  grouping: { transform: true, groups: ["x"], always: true },
  skipping: { transform: true, whitelist: true, skipMissingProperties: true, strictGroups: true },
};

const programs = Object.keys(APPLICATIONS).flatMap((application, index) =>
  fc
    .sample(family, { seed: SEED + index, numRuns: FAMILIES, unbiased: true })
    .map((one, number) => ({ application, name: `${application}/dto${number}`, ...print(one) })),
);

const WORDED = importing(`import { Differs, Even, NoB } from "../shared";
const LIMIT = 3;
export class Worded {
  @IsOptional() @MinLength(2, { message: "$property of $target is under $constraint1: $value" }) tokens: string;
  @IsOptional() @MaxLength(LIMIT, { message: ({ property, constraints }) => property + " > " + constraints[0] }) made: string;
  @IsOptional() @IsIn(["a", "b"], { message: "{one} of them" }) braces: string;
  @IsOptional() @IsArray() @IsInt({ each: true, message: "whole numbers" }) each: number[];
  @IsOptional() @Validate(Even) even: number;
  @IsOptional() @NoB() noB: string;
  @IsOptional() @Differs("noB") other: string;
  @IsString() @IsNotEmpty({ message: "give a name" }) name: string;
}`);

const KEYED = importing(`enum Channel { Mail = "mail", InApp = "in-app" }
const COUNT = "count";
export class Keyed {
  @IsBoolean() [Channel.Mail]: boolean;
  @IsOptional() @MinLength(2) [Channel.InApp]: string;
  @ValidateIf((self) => self.mail) @Min(2) [COUNT]?: number;
}`);

let result;
beforeAll(async () => {
  result = await migrated({
    "src/shared.ts": SHARED,
    "src/stripping/worded.ts": WORDED,
    "src/stripping/keyed.ts": KEYED,
    ...Object.fromEntries(
      Object.entries(APPLICATIONS).map(([name, options]) => [`src/${name}/main.ts`, main(options)]),
    ),
    ...Object.fromEntries(programs.map(({ name, text }) => [`src/${name}.ts`, text])),
  });
});

test("all that moves compiles, with its types checked", () => {
  expect(result.build.output).toBe("");
  expect(result.build.status).toBe(0);
});

test("most classes move", () => {
  const { moved, left } = result.migration;
  expect(moved.length / (moved.length + left.length)).toBeGreaterThan(0.75);
});

test.each(Object.keys(APPLICATIONS))(
  "under a %s pipe, verdicts and values differ only as the report says",
  async (application) => {
    const total = { bodies: 0, accepted: 0, excused: 0 };
    const faults = [];
    for (const { name, text, shapes } of programs.filter((one) => one.application === application)) {
      const moved = result.migration.moved.filter(({ file }) => file === `src/${name}.ts`);
      const notes = moved.flatMap((one) => one.notes);
      for (const [key, field] of Object.values(shapes).flatMap(Object.entries))
        field.notes = notes.filter((one) => one.field === key).map(({ note }) => note);
      const [before, after] = [result.before, result.after].map((load) => ({
        pipe: load(`${application}/main`).pipe,
        classes: load(name),
      }));
      const classNotes = notes.filter(({ field }) => !field).map(({ note }) => note);
      // Those that stay are compared too: they must not suffer from the new pipe or from their neighbours.
      for (const one of Object.keys(shapes)) {
        const found = await compare({ name: one, shapes, before, after, classNotes, seed: SEED, runs: 20 });
        for (const key of Object.keys(total)) total[key] += found[key];
        if (found.differences.length === 0) continue;
        const sources = [text, result.project.read(`src/${name}.ts`)].map((source) =>
          source.replace(/^import [^;]*;\n|^\n/gm, ""),
        );
        faults.push(
          [...sources, ...found.differences.slice(0, 2).map((each) => JSON.stringify(each))].join("\n"),
        );
        break;
      }
    }
    expect(faults.length, faults.join("\n\n")).toBe(0);
    expect(total.accepted).toBeGreaterThan(total.bodies / 8);
    expect(total.excused).toBeLessThan(total.bodies / 20);
  },
);

test.each([
  [{ tokens: "a" }, "tokens of Worded is under 2: a"],
  [{ made: "abcd" }, "made > 3"],
  [{ braces: "c" }, "{one} of them"],
  [{ each: [1.5] }, "whole numbers"],
  [{ even: 1 }, "even must be even"],
  [{ noB: "b" }, "noB holds a b"],
  [{ noB: "a", other: "a" }, "other must differ from noB"],
  [{ name: "" }, "give a name"],
  [{ name: undefined }, "give a name"],
])("the message for %j is kept", async (body, message) => {
  expect(result.migration.moved.map(({ name }) => name)).toContain("Worded");
  for (const load of [result.before, result.after]) {
    const { messages } = await outcome(load("stripping/main").pipe, load("stripping/worded").Worded, {
      name: "a",
      ...body,
    });
    expect(messages).toContain(message);
  }
});

test("fields that constants name are checked as before", async () => {
  expect(result.migration.moved.map(({ name }) => name)).toContain("Keyed");
  const [before, after] = [result.before, result.after].map((load) => ({
    pipe: load("stripping/main").pipe,
    classes: load("stripping/keyed"),
  }));
  const shapes = { Keyed: { mail: { notes: [] }, "in-app": { notes: ["length"] }, count: { notes: [] } } };
  const found = await compare({ name: "Keyed", shapes, before, after, classNotes: [], seed: SEED, runs: 20 });
  expect(found.differences).toEqual([]);
  expect(found.accepted).toBeGreaterThan(0);
});

test("a second run changes nothing", () => {
  const { directory } = result.project;
  expect([...migrate(directory, [directory]).texts.keys()]).toEqual([]);
});
