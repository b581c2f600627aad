// Seeded class-validator classes, in which types, `?` and rules agree only as often as they do in real code.
import fc from "fast-check";

export const SHARED = `import { applyDecorators } from "@nestjs/common";
import { Expose, Transform, type TransformFnParams } from "class-transformer";
import { IsInt, IsOptional, IsString, Max, MaxLength, Min, NotEquals, registerDecorator, ValidatorConstraint } from "class-validator";
import type { ValidationArguments, ValidationOptions } from "class-validator";

export enum Colour { Red = "red", Blue = "blue" }
export enum Level { Low = 1, High }
export const SIZES = ["a", "ab"];
export interface Point { z: number }

export const lowered = ({ value }: TransformFnParams) => (typeof value === "string" ? value.toLowerCase() + "" : value);

const YES = ["true", true];
export const ToBoolean = () => Transform(({ value }) => YES.includes(value));

export function Short(max = 3) {
  return applyDecorators(IsString(), MaxLength(max));
}

export function Whole({ optional, ...bounds }: { optional?: boolean; min?: number; max?: number } = {}) {
  const decorators: PropertyDecorator[] = [optional ? IsOptional() : NotEquals(null), IsInt(), Min(bounds.min ?? 0)];
  if (typeof bounds.max === "number") decorators.push(Max(bounds.max));
  return applyDecorators(...decorators, Expose());
}

@ValidatorConstraint({ name: "even" })
export class Even {
  validate(value: number): boolean {
    return value % 2 === 0;
  }
  defaultMessage() {
    return "$property must be even";
  }
}

const forbidden = /b/;
export function NoB(options?: ValidationOptions) {
  return (target: object, propertyName: string) => {
    registerDecorator({
      target: target.constructor,
      propertyName,
      options: { message: "$property holds a b", ...options },
      validator: { validate: (value) => typeof value !== "string" || !forbidden.test(value) },
    });
  };
}

export function Differs(other: string, options?: ValidationOptions) {
  return function (target: object, propertyName: string) {
    registerDecorator({
      target: target.constructor,
      propertyName,
      constraints: [other],
      options,
      validator: {
        validate(value: unknown, args: ValidationArguments) {
          return typeof value === "object" || value !== (args.object as Record<string, unknown>)[args.constraints[0]];
        },
        defaultMessage: () => \`\${propertyName} must differ from \${other}\`,
      },
    });
  };
}
`;

// prettier-ignore
const TEXT = [
  "IsString()", "IsString()", "IsString()", "IsNotEmpty()", "IsNotEmpty()", "MinLength(2)", "MaxLength(4)", "Length(1, 3)", "Matches(/b/)",
  "Matches(/^[a-z]+$/i)", "Matches(/^(a+)+b?$/)", "IsEmail()", "IsUUID()", 'IsUUID("4")', "IsUrl()", "IsIn(SIZES)", "IsMongoId()", "IsDateString()",
  'Contains("a")', "IsNumberString()", 'NotEquals("a")', "IsNotIn(SIZES)", "NoB()", "Short()", 'Differs("fa")', 'MaxLength(3, { groups: ["x"] })',
  'MinLength(2, { message: "$property is under $constraint1" })', "MaxLength(3, { message: ({ property }) => `${property} is long` })",
];
const NUMBER = [
  "IsNumber()",
  "IsInt()",
  "IsInt()",
  "Min(1)",
  "Max(7)",
  "IsPositive()",
  "IsNotEmpty()",
  "IsIn([1, 2])",
  "Validate(Even)",
  "IsDivisibleBy(2)",
  "Whole()",
  "Whole({ optional: true, min: 1, max: 2 })",
];
const EACH = ["IsString", "IsNotEmpty", "IsInt", "NoB", "IsDefined"].map((name) => `${name}({ each: true })`);
const LIST = [
  "IsArray()",
  "IsArray()",
  "IsArray()",
  "ArrayNotEmpty()",
  "ArrayMaxSize(1)",
  "ArrayUnique()",
  "MinLength(2, { each: true })",
  ...EACH,
];
const TEXT_CHANGES = [
  "Transform(({ value }) => value?.trim())",
  'Transform(({ value }) => (typeof value === "string" ? value.trim().toUpperCase() : value))',
  "Transform(lowered)",
  'Transform((params) => (params.value === "" ? undefined : params.value))',
  'Transform((params) => { const value = params.value; return value === "a" ? "ab" : value; })',
  "Type(() => String)",
];

const THEMES = [
  {
    types: ["string", "string", "string", "string | null", "string | number", "any", "Date"],
    rules: TEXT,
    changes: TEXT_CHANGES,
    initial: '"ab"',
  },
  {
    types: ["string"],
    rules: ["IsString()", "IsNotEmpty()", "MaxLength(4)"],
    changes: TEXT_CHANGES,
    initial: '"ab"',
  },
  {
    types: ["number", "number", "number | null", "string"],
    rules: NUMBER,
    changes: ["Type(() => Number)", "Transform(({ value }) => parseInt(value, 10))"],
    initial: "2",
  },
  {
    types: ["boolean"],
    rules: ["IsBoolean()", "IsBoolean()", "Equals(true)", "IsEmpty()"],
    changes: ["ToBoolean()", "Type(() => Boolean)", 'Transform(({ obj, key }) => obj[key] === "true")'],
    initial: "true",
  },
  {
    types: ["Colour", "string", '"red" | "blue"'],
    rules: ["IsEnum(Colour)", 'IsIn(["red"])', "IsString()"],
    changes: ["Transform(lowered)"],
  },
  { types: ["Level", "number"], rules: ["IsEnum(Level)", "IsInt()"], changes: ["Type(() => Number)"] },
  {
    types: ["Date"],
    rules: ["IsDate()", 'MinDate(new Date("2000-01-01"))'],
    changes: ["Type(() => Date)", "Transform(({ value }) => new Date(value))"],
  },
  {
    types: ["string[]", "string[]", "number[]", "any[]", "Colour[]"],
    rules: [...LIST, "IsEnum(Colour, { each: true })"],
    changes: [
      'Transform(({ value }) => (typeof value === "string" ? value.split(",") : value))',
      "Type(() => Number)",
    ],
  },
  {
    types: ["Point", "object", "Record<string, unknown>", "Record<string, string>"],
    rules: ["IsObject()", "IsNotEmptyObject()", "Allow()"],
    changes: ["Expose()"],
  },
];

const PRESENCE = [
  ...Array.from({ length: 6 }, () => []),
  ...Array.from({ length: 4 }, () => ["IsOptional()"]),
  ["IsDefined()"],
  ["IsDefined()", "IsOptional()"],
  ["ValidateIf((_, value) => value !== null)"],
  ["ValidateIf((_, value) => value !== undefined)"],
  ['ValidateIf((self) => typeof self.fa === "string")'],
  ["ValidateIf((_, value) => value !== 1)", "IsOptional()"],
];

const pick = (list) => fc.constantFrom(...list);
const rarely = (arbitrary, odds) =>
  fc.nat(odds - 1).chain((n) => (n === 0 ? arbitrary : fc.constant(undefined)));

const decoratorsOf = (theme) =>
  fc
    .tuple(
      pick(PRESENCE),
      fc.uniqueArray(pick(theme.rules), { maxLength: 3 }),
      rarely(pick(theme.changes), 3),
    )
    .map(([presence, rules, change]) => [...presence, ...rules, ...(change ? [change] : [])]);

const field = pick(THEMES).chain((theme) =>
  fc.record({
    type: pick(theme.types),
    mark: pick(["", "?"]),
    initial: rarely(fc.constant(theme.initial), 4),
    decorators: decoratorsOf(theme),
    again: decoratorsOf(theme),
  }),
);

const nesting = fc
  .record({
    type: pick(["Inner", "Inner", "Inner[]", "Inner[]", "Inner | null", "Point", "any"]),
    mark: pick(["", "?"]),
    presence: pick(PRESENCE.slice(0, -2)),
    kind: pick([true, false]),
    core: pick([
      ...Array.from({ length: 5 }, () => ["ValidateNested()", "Type(() => Inner)"]),
      ["ValidateNested()"],
      ["Type(() => Inner)"],
    ]),
  })
  .map(({ type, mark, presence, kind, core }) => {
    const decorators = [
      ...presence,
      ...(kind ? [type.endsWith("[]") ? "IsArray()" : "IsObject()"] : []),
      ...core,
    ];
    return { type, mark, decorators, nests: "Inner" };
  });

const BASES = [
  ["Inner", ["fa", "fb"]],
  ["PartialType(Inner)", ["fa", "fb"]],
  ["PartialType(Inner, { skipNullProperties: false })", ["fa", "fb"]],
  ['OmitType(Inner, ["fb"])', ["fa"]],
  ['PartialType(PickType(Inner, ["fa"] as const))', ["fa"]],
];

export const family = fc.record({
  fa: field,
  fb: field,
  own: field,
  nesting,
  base: pick(BASES),
  form: pick(["alone", "nests", "nests", "extends", "extends", "restates"]),
});

const HEADER = `import { OmitType, PartialType, PickType } from "@nestjs/mapped-types";
import { Expose, Transform, Type } from "class-transformer";
import { Colour, Differs, Even, Level, lowered, NoB, type Point, Short, SIZES, ToBoolean, Whole } from "../shared";
`;
const OURS = /^(?:Expose|Transform|Type|Differs|NoB|Short|ToBoolean|Whole)$/;

function printField(name, { type, mark, initial, decorators }) {
  const value = initial && type.includes(typeof JSON.parse(initial)) ? ` = ${initial}` : "";
  return `${decorators.map((one) => `  @${one}\n`).join("")}  ${name}${mark}: ${type}${value};\n`;
}

/** The text of a family's file, and its classes with their fields. */
export function print({ fa, fb, own, nesting: nested, base: [base, kept], form }) {
  const inner = { fa, fb };
  const outer = {
    nests: { fc: nested },
    extends: { fc: own },
    restates: { fa: { ...fa, initial: undefined, decorators: fa.again } },
  }[form];
  const printClass = (head, fields) =>
    `\nexport class ${head} {\n${Object.entries(fields)
      .map(([name, one]) => printField(name, one))
      .join("\n")}}\n`;
  const body =
    printClass("Inner", inner) +
    (outer ? printClass(form === "nests" ? "Outer" : `Outer extends ${base}`, outer) : "");
  const used = new Set(
    [...body.matchAll(/@(\w+)/g)].map(([, name]) => name).filter((name) => !OURS.test(name)),
  );
  const inherited = form === "nests" ? {} : Object.fromEntries(kept.map((name) => [name, inner[name]]));
  const shapeOf = (fields) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, { type, nests }]) => [
        name,
        { isList: type.endsWith("[]"), hasDefault: Boolean((inner[name] ?? own).initial), nests },
      ]),
    );
  return {
    text: `${HEADER}import { ${[...used].join(", ")} } from "class-validator";\n${body}`,
    shapes: { Inner: shapeOf(inner), ...(outer && { Outer: shapeOf({ ...inherited, ...outer }) }) },
  };
}
