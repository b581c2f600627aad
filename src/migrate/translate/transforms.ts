// What class-transformer did to a value before it was checked.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, plainKey, unwrap, visit } from "../../plugin/code/syntax-tree.ts";
import type { Dto, RuleOf } from "../model.ts";
import { functionOf, onlyResult, part, textOf, type Expr } from "../project/expressions.ts";
import { freeNames, isExportOf, TRANSFORMER } from "../project/origins.ts";
import { Refusal } from "../refusal.ts";
import type { Constraint } from "./constraints.ts";
import type { Context } from "./context.ts";

export type Conversion = "String" | "Number" | "Boolean" | "Date";

const CHANGES: Partial<Record<string, string>> = {
  trim: "Trim",
  toLowerCase: "ToLowerCase",
  toUpperCase: "ToUpperCase",
};
const BUILDERS = /^plainTo(?:Instance|Class)$/;

/** `@Type(() => Number)` and its like. `isOneValue` says that a list is refused, whatever it holds. */
export function conversionOf(to: Conversion, isOneValue: boolean, { notes }: Context): Constraint["call"] {
  if (!isOneValue) notes.add("conversion");
  const convert = (value: string): string => (to === "Date" ? `new Date(${value})` : `${to}(${value})`);
  const list = isOneValue ? "value" : `value.map(${to === "Date" ? `(item) => ${convert("item")}` : to})`;
  return { name: "Transform", args: [`(value) => (Array.isArray(value) ? ${list} : ${convert("value")})`] };
}

/**
 * `mayChange` says that `@Trim` and its like would do: the value must be a string, and no transform follows.
 * A transform that builds the `nested` class leaves that to `parse`.
 */
export function transformOf(
  rule: RuleOf<"transform">,
  mayChange: boolean,
  nested: Dto | undefined,
  context: Context,
): Constraint[] {
  const change = functionOf(rule.change);
  if (!change) throw new Refusal("the function of @Transform cannot be read");
  const { names, reads, input } = parametersOf(change, context.field.name);
  const result = onlyResult(change.node);
  const guarded = result && withoutGuard(result, reads, change);
  if (!guarded) context.notes.add("transform");
  const methods = result && methodsOf(guarded ?? result, reads);
  if (mayChange && methods?.length) return methods.map((name) => ({ call: { name }, rule }));

  const replacements = new Map<t.Node, string | t.Node>([...reads].map((node) => [node, input]));
  if (nested) for (const [call, plain] of buildersIn(change, nested, context)) replacements.set(call, plain);
  const isInPlace = change.node === unwrap(rule.change.node);
  const isCalled = !isInPlace && !nested && names.every((name) => name === "value");
  const body = (): string => context.out.print(part(change, change.node.body), replacements);
  const text = isCalled
    ? // Its type asks for more than it reads.
      `${context.out.operand(rule.change)}({ value } as never)`
    : /^(?:Object|Sequence)Expression$/.test(change.node.body.type)
      ? `(${body()})`
      : body();
  const isMultiline =
    !isCalled &&
    change.node.body.type !== "BlockStatement" &&
    /\n\s*$/.test(change.scope.file.code.slice(change.node.start!, change.node.body.start!));
  const gap =
    isMultiline && isInPlace
      ? /\r?\n\s*$/.exec(change.scope.file.code.slice(change.node.start!, change.node.body.start!))![0]
      : " ";
  return [{ call: { name: "Transform", args: [`(${isCalled ? "value" : input}) =>${gap}${text}`] }, rule }];
}

/**
 * The expressions in a transform that stand for the value, and which of its parameter's properties they use. `input`
 * is a name for the value that the function does not use otherwise.
 */
function parametersOf(
  { node, scope }: Expr<t.Function>,
  key: string,
): { names: string[]; reads: Set<t.Node>; input: string } {
  if (node.async || node.generator) throw new Refusal("the function of @Transform is asynchronous");
  const [parameter] = node.params;
  const refusal = new Refusal("the function of @Transform reads more than the value");
  const locals = new Map<string, string>();
  for (const property of parameter?.type === "ObjectPattern" ? parameter.properties : []) {
    if (property.type !== "ObjectProperty" || property.value.type !== "Identifier") throw refusal;
    locals.set(property.value.name, plainKey(property.key, property.computed) ?? "");
  }
  if (parameter && parameter.type !== "ObjectPattern" && parameter.type !== "Identifier") throw refusal;
  const whole = parameter?.type === "Identifier" ? parameter.name : undefined;
  const propertyOf = (one: t.Node): string | undefined => {
    if (one.type === "Identifier") return locals.get(one.name);
    const isOfWhole =
      one.type === "MemberExpression" && types.isIdentifier(one.object, { name: whole ?? "" });
    return isOfWhole ? plainKey(one.property, one.computed) : undefined;
  };

  const free = new Set<t.Node>(freeNames(node.body));
  const names = new Set<string>();
  const reads = new Set<t.Node>();
  visit(types, node.body, (one) => {
    const isOwnKey =
      one.type === "MemberExpression" &&
      propertyOf(one.object) === "obj" &&
      (plainKey(one.property, one.computed) === key || (one.computed && propertyOf(one.property) === "key"));
    const isName = one.type === "Identifier";
    if (isName && !free.has(one)) return false;
    const name = isOwnKey ? "obj" : propertyOf(one);
    if (isOwnKey || name === "value") {
      names.add(name!);
      reads.add(one);
      return false;
    }
    if (name !== undefined || (isName && one.name === whole)) throw refusal;
    return true;
  });
  // A name that is declared again inside is not free, so its uses were not seen.
  const outer = [whole, ...locals.keys()].filter((name) => name !== "value" || locals.get(name) !== "value");
  const isSeen = (name: string): boolean => [...free].some((one) => (one as t.Identifier).name === name);
  const occurs = (name: string): boolean =>
    new RegExp(`(?<![.\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`).test(textOf(node.body, scope));
  if (outer.some((name) => name !== undefined && occurs(name) && !isSeen(name))) throw refusal;
  let input = "value";
  while (locals.get(input) !== "value" && occurs(input)) input = `_${input}`;
  return { names: [...names], reads, input };
}

/** Whether a transform reads the value as it came, and not as `@Type` or an earlier transform left it. */
export function readsRaw({ change }: RuleOf<"transform">, key: string): { raw: boolean; converted: boolean } {
  const found = functionOf(change);
  const names = found ? parametersOf(found, key).names : [];
  return { raw: names.includes("obj"), converted: names.includes("value") };
}

/** The `x` of `typeof value === "string" ? x : value`, which leaves `null` alone. */
function withoutGuard(result: t.Node, reads: ReadonlySet<t.Node>, { scope }: Expr): t.Node | undefined {
  const node = unwrap(result);
  if (node.type !== "ConditionalExpression" || !reads.has(unwrap(node.alternate))) return undefined;
  const value = textOf(unwrap(node.alternate), scope);
  const test = textOf(node.test, scope).replace(value, "_");
  return /^(?:typeof _ ===? ["']string["']|isString\(_\))$/.test(test) ? node.consequent : undefined;
}

/** The decorators for `value.trim().toLowerCase()` and the like. */
function methodsOf(expression: t.Node, reads: ReadonlySet<t.Node>): string[] | undefined {
  const node = unwrap(expression);
  if (reads.has(node)) return [];
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const { callee } = node;
  if (node.arguments.length > 0 || !("property" in callee) || !("object" in callee)) return undefined;
  const name = CHANGES[plainKey(callee.property, callee.computed) ?? ""];
  const before = name && methodsOf(callee.object, reads);
  return before ? [...before, name] : undefined;
}

/** Each `plainToInstance(Nested, plain)`, with its `plain`. */
function buildersIn(change: Expr<t.Function>, nested: Dto, { classes }: Context): [t.Node, t.Node][] {
  const found: [t.Node, t.Node][] = [];
  visit(types, change.node.body, (node) => {
    if (node.type !== "CallExpression" || !isExportOf(TRANSFORMER, BUILDERS, node.callee, change.scope))
      return;
    const [type, plain, options] = node.arguments;
    if (!type || !plain || options || classes.named(part(change, type)) !== nested)
      throw new Refusal("its @Transform builds another class than its @Type");
    found.push([node, plain]);
  });
  const onlyWraps = !contains(
    types,
    change.node.body,
    (node) => node.type === "CallExpression" && textOf(node.callee, change.scope) !== "Array.isArray",
  );
  if (found.length === 0 && !onlyWraps)
    throw new Refusal("its @Transform works on the instance that @Type has made");
  return found;
}
