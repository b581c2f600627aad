// A field's decorators into rules.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { applicationOf } from "../../plugin/read/decorators/uses.ts";
import { CATALOGUE, SHIFTING_OPTIONS } from "../catalogue.ts";
import { isReplaced, type Rule, type RuleOptions } from "../model.ts";
import { elementsOf, enter, spread } from "../project/calls.ts";
import {
  constantOf,
  follow,
  functionOf,
  isUndefined,
  onlyResult,
  part,
  propertiesOf,
  textOf,
  type Expr,
} from "../project/expressions.ts";
import { originOf, packagesBehind, TRANSFORMER, VALIDATOR, type Origin } from "../project/origins.ts";
import { Refusal } from "../refusal.ts";
import { readValidator } from "./validators.ts";

/** Their decorators describe a field, and neither check nor change its input. */
const DESCRIBING =
  /^(?:@nestjs\/(?:swagger|graphql|common)|@automapper\/|nest-winston|reflect-metadata|lodash)/;
const OPTION_NAMES = ["each", "message", "groups", "always", "context"];
const MOST_NESTED = 10;

export const isOfEitherLibrary = (from: string | undefined): boolean =>
  from === VALIDATOR || from === TRANSFORMER;

/** Whether a decorator may be, or hold, one of class-validator's. */
export function mayValidate({ from, declaration }: Origin): boolean {
  return declaration ? packagesBehind(declaration).has(VALIDATOR) : from === VALIDATOR;
}

/** The rules of a decorator on the field `key`. There are none for one that has nothing to do with input, and stays. */
export function readRules(decorator: Expr, key: string, depth = 0): Rule[] {
  const { callee, args: nodes } = applicationOf(decorator.node);
  const args = spread(nodes.map((node) => part(decorator, node)));
  const origin = originOf(callee, decorator.scope);
  const { name, from, declaration } = origin;
  const unread = new Refusal(`what @${name || textOf(callee, decorator.scope)} does cannot be read`);

  if (declaration && ![...packagesBehind(declaration)].some(mayHoldRules)) return [];
  if (from && DESCRIBING.test(from) && !CATALOGUE.has(name) && name !== "applyDecorators") return [];
  if (!args || depth > MOST_NESTED) throw unread;
  if (from === VALIDATOR) return [validation(name, args, key)];
  if (from === TRANSFORMER) return transformation(name, args);
  if (from === "@nestjs/common" && name === "applyDecorators") return joined(args, key, depth + 1);
  if (from !== undefined) throw new Refusal(`@${name} is from ${from}, and may check or change its input`);

  const isCalled =
    (decorator.node.type === "Decorator" ? decorator.node.expression : decorator.node) !== callee;
  const factory = isCalled ? functionOf(part(decorator, callee)) : undefined;
  const made = isCalled ? factory && enter(factory, args) : follow(part(decorator, callee));
  if (!made) throw unread;
  const applied = functionOf(made);
  if (!applied) {
    if (follow(made).node.type !== "CallExpression") throw unread;
    return readRules(follow(made), key, depth + 1).map((rule) => named(rule, name));
  }
  const target = part(applied, types.identifier("undefined"));
  const call = enter(applied, [target, part(applied, types.stringLiteral(key))]);
  if (call?.node.type !== "CallExpression") throw unread;
  const inner = call.node.callee;
  // `(target, key) => IsString()(target, key)`
  if (inner.type === "CallExpression") return readRules(part(call, inner), key, depth + 1);
  const registered = originOf(inner, call.scope);
  if (registered.from !== VALIDATOR || registered.name !== "registerDecorator") throw unread;
  const definition = part(call, call.node.arguments[0]!);
  return [named(custom(definition, propertiesOf(definition)?.get("options")), name)];
}

/** The parts of `applyDecorators`. Where it has rules and so must go, the other parts are to be written out. */
function joined(decorators: readonly Expr[], key: string, depth: number): Rule[] {
  const parts = decorators.map((one) => {
    const source = follow(one);
    return { source, rules: readRules(source, key, depth) };
  });
  const isKept = parts.every(({ rules }) => !rules.some(isReplaced));
  // They are applied in this order, where stacked decorators are applied from the last.
  return parts.toReversed().flatMap(({ source, rules }) => {
    if (isKept || rules.some(isReplaced)) return rules;
    if (!canStandAlone(source))
      throw new Refusal("one of its decorators joins rules and other decorators, which cannot be parted");
    return [...rules, { kind: "other", source }];
  });
}

/** `applyDecorators` ignores what a part returns, and takes one that is typed for methods. */
function canStandAlone({ node, scope }: Expr): boolean {
  if (node.type !== "CallExpression") return false;
  const { from, declaration } = originOf(node.callee, scope);
  const packages = declaration ? [...packagesBehind(declaration)] : [from];
  return packages.some(
    (one) => one === TRANSFORMER || one === "@nestjs/swagger" || one === "@nestjs/graphql",
  );
}

/** A package that builds on class-validator usually says so in its name. */
const mayHoldRules = (from: string): boolean => /class-|validat|^\./.test(from) && from !== "validator";

function named(rule: Rule, name: string): Rule {
  return rule.kind === "custom"
    ? { ...rule, validator: { ...rule.validator, name: rule.validator.name || name } }
    : rule;
}

function validation(name: string, args: readonly Expr[], key: string): Rule {
  const [first, second, third] = args;
  switch (name) {
    case "IsOptional":
      return { kind: "optional", allowsNull: true, ...readOptions(first) };
    case "IsDefined":
      return { kind: "defined", ...readOptions(first) };
    case "Allow":
      return { kind: "allow", ...readOptions(first) };
    case "ValidateNested":
      return { kind: "nested", ...readOptions(first) };
    case "ValidateIf":
      if (!first) break;
      return { kind: "condition", test: first, ...readOptions(second) };
    case "ValidateBy":
      if (!first) break;
      return custom(first, second);
    case "Validate": {
      if (!first) break;
      const hasList = second !== undefined && follow(second).node.type === "ArrayExpression";
      const options = readOptions(hasList || isUndefined(second) ? third : second);
      return {
        kind: "custom",
        validator: readValidator(first),
        args: hasList ? itemsOf(second) : [],
        ...options,
      };
    }
  }
  const entry = CATALOGUE.get(name);
  if (!entry) throw new Refusal(`@${name} on ${key} has no counterpart`);
  const last = args[entry.arity - 1];
  const keys = SHIFTING_OPTIONS.includes(name) && args.length === entry.arity && propertiesOf(last)?.keys();
  const arity = entry.arity - Number(keys ? [...keys].every((one) => OPTION_NAMES.includes(one)) : false);
  const given = args.slice(0, arity);
  while (given.length > 0 && isUndefined(given.at(-1))) given.pop();
  return { kind: "check", name, args: given, ...readOptions(args[arity]) };
}

/** What `registerDecorator` and `ValidateBy` take. */
function custom(definition: Expr, options: Expr | undefined): Rule {
  const properties = propertiesOf(definition);
  const validator = properties?.get("validator");
  if (!properties || !validator) throw new Refusal("the definition of a custom validator cannot be read");
  if (constantOf(properties.get("async"))) throw new Refusal("a custom validator is asynchronous");
  const args = itemsOf(properties.get("constraints"));
  return { kind: "custom", validator: readValidator(validator), args, ...readOptions(options) };
}

function itemsOf(list: Expr | undefined): Expr[] {
  if (isUndefined(list)) return [];
  const items = elementsOf(list!);
  if (!items) throw new Refusal("the constraints of a custom validator cannot be read");
  return items;
}

function readOptions(options: Expr | undefined): RuleOptions {
  const properties = propertiesOf(options);
  if (!properties)
    throw new Refusal(`the options \`${textOf(options!.node, options!.scope)}\` cannot be read`);
  if (properties.has("validateIf")) throw new Refusal("the option `validateIf` has no counterpart");
  const [each, always, groups] = ["each", "always", "groups"].map((name) => {
    const value = constantOf(properties.get(name));
    if (typeof value === "symbol") throw new Refusal(`the option \`${name}\` is not a constant`);
    return value;
  });
  const message = properties.get("message");
  return {
    each: Boolean(each),
    always: always === undefined ? undefined : Boolean(always),
    groups: Array.isArray(groups) && groups.length > 0 ? groups.map(String) : undefined,
    message: isUndefined(message) ? undefined : message,
  };
}

function transformation(name: string, [first, second]: readonly Expr[]): Rule[] {
  const options = propertiesOf(name === "Transform" || name === "Type" ? second : first);
  if (!options) throw new Refusal(`the options of @${name} cannot be read`);
  if (constantOf(options.get("toPlainOnly")) === true && !options.has("toClassOnly")) return [];
  const [other] =
    [...options].find(([one, value]) => !/^to(?:Class|Plain)Only$/.test(one) && !isUndefined(value)) ?? [];
  if (other) throw new Refusal(`the option \`${other}\` of @${name} has no counterpart`);
  if (name === "Expose" || name === "Exclude") return [{ kind: name === "Expose" ? "expose" : "exclude" }];
  if (name === "Transform" && first) return [{ kind: "transform", change: first }];
  const naming = name === "Type" && first ? functionOf(first) : undefined;
  const target = naming && (onlyResult(naming.node) as t.Node | undefined);
  if (!target) throw new Refusal(`what @${name} stands for cannot be read`);
  return [{ kind: "type", target: part(naming, target) }];
}
