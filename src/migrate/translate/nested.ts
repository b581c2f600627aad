// What `@Type` and `@ValidateNested` make of a field.
import { isUnseen, type Type } from "../../plugin/model/types.ts";
import type { Kind } from "../catalogue.ts";
import { rulesOf, type Dto, type Rule, type Settings } from "../model.ts";
import { follow, textOf, type Expr } from "../project/expressions.ts";
import { projectOf } from "../project/origins.ts";
import { Refusal } from "../refusal.ts";
import type { Constraint } from "./constraints.ts";
import { printCall, type Context } from "./context.ts";
import { elementOf, mentions } from "./declared.ts";
import type { Conversion } from "./transforms.ts";

/** What class-transformer turns the value into. */
export interface Target {
  conversion?: Conversion;
  dto?: Dto;
  /** How `@Type` names the class. Absent where the annotation does. */
  named?: Expr;
  rule?: Rule;
}

const CONVERSIONS: Partial<Record<string, Conversion>> = {
  string: "String",
  number: "Number",
  boolean: "Boolean",
  date: "Date",
};

export function targetOf(rules: readonly Rule[], context: Context): Target {
  const rule = rulesOf(rules, "type").at(-1);
  if (!rule) return context.settings.convertsImplicitly ? implicitTarget(context) : {};
  if (context.type.shapes.some(({ kind }) => kind === "map" || kind === "set"))
    throw new Refusal("@Type builds a Map or a Set, in a way of its own");
  const dto = context.classes.named(rule.target);
  if (dto) return { dto, named: rule.target, rule };
  const { node, scope } = follow(rule.target);
  const name = node.type === "Identifier" ? node.name : "";
  const conversion = Object.values(CONVERSIONS).find((one) => one === name);
  if (conversion || name === "Object") return { conversion, rule };
  throw new Refusal(
    `@Type names \`${textOf(node, scope).split(/\s/)[0]}\`, which is no class of this project`,
  );
}

/** By the type that TypeScript emits as metadata, which it does only for a field with a decorator. */
function implicitTarget({ field: { node, dto }, type, classes, notes }: Context): Target {
  if (!node.decorators?.length || !node.typeAnnotation) return {};
  const isUnion =
    node.typeAnnotation.type === "TSTypeAnnotation" &&
    node.typeAnnotation.typeAnnotation.type === "TSUnionType";
  if (isUnion && (type.optional || type.nullable) && projectOf(dto.scope).hasStrictNullChecks(dto.scope))
    return {};
  const nested = classes.annotated(node, dto.scope);
  if (nested) return { dto: nested };
  const kinds = new Set(
    type.shapes.map((shape) => (shape.kind === "literal" ? typeof shape.value : shape.kind)),
  );
  if (kinds.size === 1 && kinds.has("array")) notes.add("objectInList");
  return kinds.size === 1 ? { conversion: CONVERSIONS[[...kinds][0]!] } : {};
}

/** Whether an instance of the class is no different from the plain object that it was made from. */
export function isInert(dto: Dto, settings: Settings): boolean {
  const isPlainField = (member: Dto["node"]["body"]["body"][number]): boolean =>
    "static" in member && (member.static || (member.type === "ClassProperty" && !member.value));
  const changes = ({ kind }: Rule): boolean => kind === "transform" || kind === "type" || kind === "exclude";
  return (
    dto.node.body.body.every(isPlainField) &&
    !dto.fields.some(({ rules }) => rules.some(changes)) &&
    !(settings.convertsImplicitly && dto.fields.some(({ node }) => node.decorators?.length)) &&
    dto.bases.every((base) => isInert(base.dto, settings))
  );
}

/** How a field descends into its class. `kind` is what its other rules make it. */
export function descent(
  { dto, named, rule }: Target,
  kind: Kind | undefined,
  mayBeTyped: boolean,
  context: Context,
): { isTyped: boolean; constraints: Constraint[] } {
  const { type, out, notes } = context;
  if (kind !== "object") notes.add("nestedShape");
  const element = elementOf(type);
  const isTheClass = ({ shapes: [only, more] }: Type): boolean =>
    only?.kind === "class" &&
    !more &&
    only.name === dto!.name &&
    !only.typedInputs &&
    (!named || mentions(context, named));
  const isList = element !== undefined && !element.optional && !element.nullable && isTheClass(element);
  if (
    mayBeTyped &&
    (kind === undefined || kind === (isList ? "array" : "object")) &&
    (isList || isTheClass(type))
  )
    return { isTyped: true, constraints: [] };
  const holdsObjects = type.shapes.some(
    (shape) => isUnseen(shape) || !/^(?:string|number|boolean|literal)$/.test(shape.kind),
  );
  if (!named || !holdsObjects || (kind !== undefined && kind !== "array" && kind !== "object"))
    throw new Refusal("its type does not fit the class that it nests");
  const valid = { name: "Valid", args: [`() => ${out.print(named)}`] };
  return {
    isTyped: false,
    constraints: [{ call: kind === "array" ? { name: "Each", args: [printCall(valid, out)] } : valid, rule }],
  };
}
