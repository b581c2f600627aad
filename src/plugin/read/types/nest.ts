import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import { foldInType } from "../constants.ts";
import { importOf } from "../names/packages.ts";
import { resolve } from "../names/resolve.ts";
import { namesOf, type Declaration, type Scope } from "../names/scope.ts";

// Nest's `PartialType`, `PickType`, `OmitType` and `IntersectionType`, as the base of a class.

/** One of the classes that a mapped type is made of, and what becomes of its members. */
export interface MappedPart {
  written: t.Node;
  text: string;
  /** What the name stands for. Nothing, if it or what is done to it cannot be read. */
  declarations: readonly Declaration[];
  keeps(name: string): boolean;
  isOptional?: boolean;
  isNullable?: boolean;
  /** Swagger's `DeepPartialType`, which is known only so that it is not taken for a base without inputs. */
  isDeep?: boolean;
}

const PACKAGES = /^@nestjs\/(?:mapped-types|swagger|graphql)(?:\/|$)/;
export const MAPPED_TYPES = ["PartialType", "PickType", "OmitType", "IntersectionType", "DeepPartialType"];

/** Nothing, if the expression is no mapped type. */
export function mappedParts(
  expression: t.Node,
  at: Scope,
  passed: readonly t.Node[] = [],
): MappedPart[] | undefined {
  const node = unwrap(expression);
  if (passed.includes(node)) return undefined;
  if (node.type !== "CallExpression") {
    const [constant] = valuesNamed(node, at);
    const value = constant?.node.type === "VariableDeclarator" ? constant.node.init : undefined;
    return value ? mappedParts(value, constant!.scope, [...passed, node]) : undefined;
  }
  const operator = operatorOf(node.callee, at);
  if (!operator) return undefined;
  const whole = (written: t.Node, declarations: readonly Declaration[]): MappedPart[] => [
    { written, text: at.file.code.slice(written.start!, written.end!), declarations, keeps: () => true },
  ];
  const unreadable = (written: t.Node): MappedPart[] => whole(written, []);
  const partsOf = (source: t.Node): MappedPart[] =>
    mappedParts(source, at, [...passed, node]) ?? whole(source, valuesNamed(unwrap(source), at));
  const [source, option] = node.arguments;
  if (!source) return unreadable(node);
  if (operator === "DeepPartialType") return unreadable(node).map((part) => ({ ...part, isDeep: true }));

  // GraphQL's helpers take one of its decorators last.
  if (operator === "IntersectionType")
    return node.arguments.filter((one) => !isFromNest(one, at)).flatMap(partsOf);
  if (operator === "PartialType") {
    const skipsNull = option && !isFromNest(option, at) ? skipNullProperties(option, at) : true;
    if (skipsNull === undefined) return unreadable(option!);
    return partsOf(source).map((part) => ({
      ...part,
      isOptional: true,
      isNullable: part.isNullable || skipsNull,
    }));
  }
  const keys = option && foldInType(option, at);
  if (!Array.isArray(keys)) return unreadable(option ?? node);
  const isKept = (name: string): boolean => keys.map(String).includes(name) === (operator === "PickType");
  return partsOf(source).map((part) => ({ ...part, keeps: (name) => part.keeps(name) && isKept(name) }));
}

function valuesNamed(node: t.Node, at: Scope): readonly Declaration[] {
  const names = namesOf(node);
  return names ? resolve(names, "value", at).parts : [];
}

function isFromNest(node: t.Node, at: Scope): boolean {
  return PACKAGES.test(importOf(node, at)?.specifier ?? "");
}

/** The helper may also come through a barrel of the application's. */
function operatorOf(callee: t.Node, at: Scope): string | undefined {
  const name = importOf(callee, at)?.name;
  if (!name || !MAPPED_TYPES.includes(name)) return undefined;
  const isInPackage = ({ scope }: Declaration): boolean =>
    PACKAGES.test(scope.file.path?.replaceAll("\\", "/").split("/node_modules/").at(-1) ?? "");
  return isFromNest(callee, at) || valuesNamed(unwrap(callee), at).some(isInPackage) ? name : undefined;
}

/** Only that option has to be constant. Nothing, if it is not. */
function skipNullProperties(options: t.Node, at: Scope): boolean | undefined {
  const node = unwrap(options);
  if (node.type !== "ObjectExpression" || node.properties.some(({ type }) => type === "SpreadElement")) {
    const all = foldInType(node, at);
    return all instanceof Map ? all.get("skipNullProperties") !== false : undefined;
  }
  const given = (node.properties as t.ObjectProperty[]).find(
    ({ key, computed }) => plainKey(key, computed) === "skipNullProperties",
  );
  const value = given ? foldInType(given.value, at) : true;
  return typeof value === "boolean" ? value : undefined;
}
