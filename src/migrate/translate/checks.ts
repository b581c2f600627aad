// One check of class-validator's, as inlaid's own constraint where there is an equal one, and always as a test.
import { isUnseen } from "../../plugin/model/types.ts";
import { CATALOGUE, functionFor, type Kind } from "../catalogue.ts";
import type { Rule, RuleOf } from "../model.ts";
import { constantOf, follow, part, propertiesOf, textOf, type Expr } from "../project/expressions.ts";
import { VALIDATOR } from "../project/origins.ts";
import type { Call, Context } from "./context.ts";
import { elementOf, mentions } from "./declared.ts";
import type { Note } from "./notes.ts";

export interface Check {
  rule: Rule;
  each: boolean;
  kind?: Kind;
  /** It says nothing beyond its kind. */
  isKindOnly?: boolean;
  choice?: Choice;
  /** The equal constraint, for a value of its kind. */
  native?: Call;
  /** The constraint also takes values of other kinds, as `MinLength` does. */
  isLoose?: boolean;
  /** How the constraint differs. */
  note?: Note;
  /** An expression that says whether `value` passes. It may use `self`. */
  test(value: string): string;
  /** What using the test calls for in the report. */
  testNotes?: Note[];
  /** The message where none is given, for a test. */
  message?: string | Expr;
  /** What `$constraint1` and its like stand for. */
  args: readonly Expr[];
  /** Whether `undefined` and `null` pass. Absent where only running it tells. */
  takesEmpty?: readonly [boolean, boolean];
}

export interface Choice {
  values?: readonly unknown[];
  /** The list is the enum that the annotation names. */
  isTheType: boolean;
}

type Native = Pick<Check, "native" | "isLoose" | "note" | "isKindOnly">;

const KIND_TESTS: Partial<Record<string, (value: string, quote: (text: string) => string) => string>> = {
  IsString: (value, quote) => `typeof ${value} === ${quote("string")}`,
  IsBoolean: (value, quote) => `typeof ${value} === ${quote("boolean")}`,
  IsArray: (value) => `Array.isArray(${value})`,
  IsObject: (value, quote) =>
    `typeof ${value} === ${quote("object")} && ${value} !== null && !Array.isArray(${value})`,
  IsNotEmpty: (value, quote) => `${value} !== ${quote("")}`,
};

export function checkOf(rule: RuleOf<"check">, context: Context): Check {
  const { name, args } = rule;
  const { out } = context;
  const { kind, demand } = CATALOGUE.get(name)!;
  const printed = args.map((one) => out.print(one));
  const inline = KIND_TESTS[name];
  const isSureOfNull = name !== "IsNotEmpty" || !rule.each;
  const choice = name === "IsEnum" || name === "IsIn" ? choiceOf(rule, context) : undefined;
  const equal = nativeOf(rule, printed, context);
  return {
    rule,
    each: rule.each === true,
    kind,
    choice,
    args,
    ...(context.isCautious ? { isKindOnly: equal.isKindOnly } : equal),
    test: (value) =>
      inline && isSureOfNull
        ? inline(value, (text) => out.quote(text))
        : `${out.imported(VALIDATOR, functionFor(name))}(${[value, ...printed].join(", ")})`,
    testNotes: inline && isSureOfNull ? [] : ["calls"],
    message: `$property must ${demand}`,
    takesEmpty: takesEmpty(rule, choice),
  };
}

function nativeOf({ name, args }: RuleOf<"check">, printed: string[], context: Context): Native {
  const as = (ours: string, more?: Native): Native => ({ native: { name: ours, args: printed }, ...more });
  const length = { isLoose: true, note: "length" } as const;
  const isPlain = propertiesOf(args[0])?.size === 0;
  const first = args[0] && follow(args[0]).node;
  switch (name) {
    case "IsString":
    case "IsBoolean":
    case "IsDate":
    case "IsArray":
    case "IsObject":
      return { isKindOnly: true };
    case "IsNumber":
      return isPlain ? { native: { name: "Finite" } } : {};
    case "IsInt":
      return as("Integer");
    case "IsPositive":
    case "IsNegative":
      return as(name.slice(2));
    case "Min":
    case "Max":
    case "Contains":
      return args.length === 1 ? as(name) : {};
    case "MinLength":
    case "MaxLength":
      return as(name, length);
    case "Length":
      if (args.length === 1) return as("MinLength", length);
      return { native: { name: "Size", options: [`min: ${printed[0]}`, `max: ${printed[1]}`] }, ...length };
    case "ArrayMinSize":
      return as("MinLength", { isLoose: true });
    case "ArrayMaxSize":
      return as("MaxLength", { isLoose: true });
    case "ArrayNotEmpty":
      return as("NotEmpty", { isLoose: true });
    case "ArrayUnique":
      return args.length === 0 && !elementOf(context.type)?.shapes.some(({ kind }) => kind === "date")
        ? as("Unique")
        : {};
    case "Matches":
      if (args.length > 1 || first?.type !== "RegExpLiteral" || first.flags.includes("y")) return {};
      return as(
        /^\^[^|]*(?<!\\)\$$/.test(first.pattern) && !first.flags.includes("m") ? "Pattern" : "Contains",
      );
    case "IsIn":
    case "IsEnum":
      return as("OneOf", { note: name === "IsEnum" && mayBeNumeric(args[0]!) ? "enumNames" : undefined });
    case "IsEmail":
      return isPlain ? { native: { name: "Email", options: ["unicode: true"] }, note: "email" } : {};
    case "IsMongoId":
      return as("ObjectId", { note: "objectId" });
    case "IsUUID": {
      const version = constantOf(args[0]) ?? "all";
      if (version === "all") return { native: { name: "Uuid" }, note: "uuid" };
      const isOne = typeof version !== "symbol" && !Array.isArray(version) && /^[1-8]$/.test(String(version));
      return isOne ? { native: { name: "Uuid", options: [`version: ${String(version)}`] } } : {};
    }
    default:
      return {};
  }
}

function valuesOf(list: Expr): unknown[] | undefined {
  const found = follow(list);
  const { node } = found;
  const isValues = node.type === "CallExpression" && textOf(node.callee, found.scope) === "Object.values";
  const folded = constantOf(isValues ? part(found, node.arguments[0]!) : found);
  return Array.isArray(folded) || folded instanceof Map ? [...folded.values()] : undefined;
}

function mayBeNumeric(list: Expr): boolean {
  const { node, scope } = follow(list);
  if (node.type === "TSEnumDeclaration")
    return valuesOf(list)?.some((value) => typeof value === "number") ?? true;
  // An enum of a package is not followed.
  const isForeign = node.type === "Identifier" || node.type === "MemberExpression";
  const folded = isForeign ? constantOf({ node, scope }) : undefined;
  return folded instanceof Map && [...folded.values()].some((value) => typeof value === "number");
}

function choiceOf({ name, args: [list] }: RuleOf<"check">, context: Context): Choice | undefined {
  if (!list) return undefined;
  const values = valuesOf(list);
  const type = elementOf(context.type) ?? context.type;
  const isEnum =
    name === "IsEnum" && type.shapes.every((shape) => shape.kind === "literal" || isUnseen(shape));
  return { values, isTheType: !values && isEnum && mentions(context, list) };
}

function takesEmpty({ name, args }: RuleOf<"check">, choice: Choice | undefined): Check["takesEmpty"] {
  const each = (passes: (empty: unknown) => boolean): [boolean, boolean] => [passes(undefined), passes(null)];
  if (choice) return each((empty) => choice.values?.includes(empty) === true);
  if (name === "IsNotIn") return each((empty) => !valuesOf(args[0]!)?.includes(empty));
  if (name === "Equals") return each((empty) => constantOf(args[0]) === empty);
  if (name === "NotEquals") return each((empty) => constantOf(args[0]) !== empty);
  // `Intl` takes `undefined` for the zone of the machine.
  return [name === "IsEmpty" || name === "IsTimeZone", name === "IsEmpty"];
}
