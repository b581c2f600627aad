import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { Constant } from "../../checks/check.ts";
import { plainKey, rootName, unwrap } from "../code/syntax-tree.ts";
import { PACKAGE } from "../mentions.ts";
import { isImport, lookUp, memberOf, resolve, type Resolution } from "./names/resolve.ts";
import { namesOf, scopeAt, type Declaration, type Scope } from "./names/scope.ts";

/** Objects and enums are maps, so that no key can be mistaken for an inherited one. */
export type Folded = Constant | ReadonlyMap<string, Folded>;

export const NOT_CONSTANT = Symbol("not constant");
type Result = Folded | typeof NOT_CONSTANT;

const GLOBAL_CONSTANTS = new Map<string, Folded>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

// The operands are primitives, on which the operators do just what they do at run time.
const OPERATORS: Record<string, ((a: number, b: number) => number) | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "^": (a, b) => a ^ b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
};

/**
 * The value of an expression, if it is the same on every run. Babel's own `evaluate` needs a path in the
 * right scope, and knows neither enums, regexes nor bigints.
 */
export function fold(node: t.Node, at: NodePath): Result {
  const scope = scopeAt(at);
  // What another file imports cannot be named here, so its value is taken.
  return attempt(() => new Folder(scope.file.ast !== undefined).fold(node, scope));
}

/** The same where a type depends on the value, so that what is only declared counts too. */
export function foldInType(node: t.Node, at: Scope): Result {
  return attempt(() => new Folder(true).fold(node, at));
}

export function foldEnum(parts: readonly Declaration[]): ReadonlyMap<string, Folded> | undefined {
  const members = attempt(() => new Folder(true).enumMembers(parts));
  return members instanceof Map ? members : undefined;
}

function attempt(compute: () => Folded): Result {
  try {
    return compute();
  } catch (error) {
    // An operator may refuse its operands, as `>>>` does bigints.
    const isRefusal = [RangeError, SyntaxError, TypeError].some((kind) => error instanceof kind);
    if (error === NOT_CONSTANT || isRefusal) return NOT_CONSTANT;
    throw error;
  }
}

class Folder {
  private readonly open = new Set<t.Node>();
  /** Earlier members of the enum being read, which later ones may name. */
  private siblings?: { name: string; members: ReadonlyMap<string, Folded> };

  constructor(private readonly trustsDeclarations: boolean) {}

  fold(expression: t.Node, at: Scope): Folded {
    const node = unwrap(expression);
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NullLiteral":
        return null;
      case "BigIntLiteral":
        return BigInt(node.value);
      case "RegExpLiteral":
        return new RegExp(node.pattern, node.flags);
      case "TemplateLiteral":
        return node.quasis
          .map(
            (quasi, i) =>
              quasi.value.cooked + (quasi.tail ? "" : String(this.primitive(node.expressions[i]!, at))),
          )
          .join("");
      case "UnaryExpression":
        return this.unary(node, at);
      case "BinaryExpression": {
        const [left, right] = [this.primitive(node.left, at), this.primitive(node.right, at)];
        const operate = OPERATORS[node.operator];
        if (!operate || (typeof left === "bigint") !== (typeof right === "bigint")) throw NOT_CONSTANT;
        return operate(left as number, right as number);
      }
      case "ArrayExpression":
        return node.elements.flatMap((element) => this.items(element, at));
      case "ObjectExpression":
        return new Map(node.properties.flatMap((property) => this.entries(property, at)));
      case "Identifier":
        return this.variable(node, at);
      case "MemberExpression":
        return this.member(node, at);
      case "CallExpression":
        if (isFreeze(node, at)) return this.fold(node.arguments[0]!, at);
    }
    throw NOT_CONSTANT;
  }

  enumMembers(parts: readonly Declaration[]): ReadonlyMap<string, Folded> {
    const members = new Map<string, Folded>();
    const outer = this.siblings;
    for (const { node, name, scope } of parts) {
      if (node.type === "TSModuleDeclaration" && this.trustsDeclarations) continue;
      if (node.type !== "TSEnumDeclaration" || this.open.has(node)) throw NOT_CONSTANT;
      const isDeclared = node.declare === true || scope.isAmbient;
      if (isDeclared && !this.trustsDeclarations) throw NOT_CONSTANT;
      this.open.add(node);
      this.siblings = { name, members };
      let previous: Folded = -1;
      // Babel 8 puts the members in a body.
      for (const { id, initializer } of (node.body ?? node).members) {
        // A declared enum does not say what its members count from.
        if (!initializer && (typeof previous !== "number" || (isDeclared && !node.const))) throw NOT_CONSTANT;
        previous = initializer ? this.primitive(initializer, scope) : Number(previous) + 1;
        members.set(plainKey(id, false)!, previous);
      }
      this.open.delete(node);
    }
    this.siblings = outer;
    return members;
  }

  private primitive(node: t.Node, at: Scope): Folded {
    const value = this.fold(node, at);
    if (typeof value === "object" && value !== null) throw NOT_CONSTANT;
    return value;
  }

  private unary(node: t.UnaryExpression, at: Scope): Folded {
    const value = this.primitive(node.argument, at);
    if (node.operator === "-") return -(value as number);
    if (node.operator === "+" && typeof value === "number") return value;
    if (node.operator === "~") return ~(value as number);
    if (node.operator === "!") return !value;
    if (node.operator === "void") return undefined;
    throw NOT_CONSTANT;
  }

  private items(element: t.Node | null, at: Scope): Constant[] {
    if (!element) throw NOT_CONSTANT;
    const items =
      element.type === "SpreadElement" ? this.fold(element.argument, at) : [this.fold(element, at)];
    // An object in a list has an identity, which a copy would lose.
    if (!Array.isArray(items) || items.some((item) => item instanceof Map)) throw NOT_CONSTANT;
    return items as Constant[];
  }

  private entries(property: t.ObjectExpression["properties"][number], at: Scope): [string, Folded][] {
    if (property.type === "ObjectProperty") {
      const key = plainKey(property.key, property.computed) ?? String(this.primitive(property.key, at));
      if (key === "__proto__") throw NOT_CONSTANT;
      return [[key, this.fold(property.value, at)]];
    }
    const spread = property.type === "SpreadElement" && this.fold(property.argument, at);
    if (!(spread instanceof Map)) throw NOT_CONSTANT;
    return [...(spread as Map<string, Folded>)];
  }

  private variable(node: t.Identifier, at: Scope): Folded {
    if (this.siblings?.members.has(node.name)) return this.siblings.members.get(node.name);
    if (this.siblings?.name === node.name) return this.siblings.members;
    if (lookUp(node.name, "value", at).length > 0) return this.declared(this.find(node.name, at));
    if (GLOBAL_CONSTANTS.has(node.name)) return GLOBAL_CONSTANTS.get(node.name);
    throw NOT_CONSTANT;
  }

  /** An argument that is imported stays a reference, so that it is the value of the day that counts. */
  private find(name: string, at: Scope): Resolution {
    if (!this.trustsDeclarations && lookUp(name, "value", at).some(isImport)) throw NOT_CONSTANT;
    return resolve([name], "value", at);
  }

  private declared({ parts }: Resolution): Folded {
    if (parts.some(({ node }) => node.type === "TSEnumDeclaration")) return this.enumMembers(parts);
    const [{ node, statement, scope, name } = {} as Partial<Declaration>] = parts;
    if (name === "default" && node && !node.type.startsWith("Class") && !this.open.has(node))
      return this.primitive(node, scope!);
    const isConstant = statement?.type === "VariableDeclaration" && statement.kind === "const";
    if (!isConstant || node?.type !== "VariableDeclarator" || node.id.type !== "Identifier")
      throw NOT_CONSTANT;
    const annotation =
      node.id.typeAnnotation?.type === "TSTypeAnnotation" && node.id.typeAnnotation.typeAnnotation;
    if (!node.init && this.trustsDeclarations && annotation && annotation.type === "TSLiteralType")
      return this.fold(annotation.literal, scope!);
    if (!node.init || this.open.has(node)) throw NOT_CONSTANT;
    const outer = this.siblings;
    this.siblings = undefined;
    this.open.add(node);
    const value = this.fold(node.init, scope!);
    this.open.delete(node);
    this.siblings = outer;
    if (!Array.isArray(value) && !(value instanceof Map)) return value;
    // Other code could change an array or object before the class is defined.
    const isFlat = [...value.values()].every((held) => !Array.isArray(held) && !(held instanceof Map));
    const init = node.init.type === "TSSatisfiesExpression" ? node.init.expression : node.init;
    const isReadonly = isConstAssertion(init) || (unwrap(init).type === "CallExpression" && isFlat);
    const binding =
      scope!.parent?.node.type === "TSModuleDeclaration" ? undefined : scope!.path?.scope.getBinding(name!);
    if (!isReadonly && !binding?.referencePaths.every(isArgumentOfOurs)) throw NOT_CONSTANT;
    return value;
  }

  /** What a dotted name stands for, if a namespace exports it. */
  private exported(node: t.Node, at: Scope): Resolution | undefined {
    const [first, ...rest] = namesOf(node) ?? [];
    if (first === undefined || this.siblings?.name === first) return undefined;
    const found = rest.reduce((outer, name) => memberOf(outer, name, "value"), this.find(first, at));
    return found.parts.length > 0 ? found : undefined;
  }

  private member(node: t.MemberExpression, at: Scope): Folded {
    const key = plainKey(node.property, node.computed) ?? String(this.primitive(node.property, at));
    if (isGlobal(node.object, "Number", at) && /^[A-Z_]+$/.test(key) && key in Number) {
      return Number[key as "MAX_VALUE"];
    }
    const exported = this.exported(node, at);
    if (exported) return this.declared(exported);
    const object = this.fold(node.object, at);
    if (object instanceof Map && object.has(key)) return object.get(key) as Folded;
    if (Array.isArray(object) && Object.hasOwn(object, key)) return object[key as "length"];
    throw NOT_CONSTANT;
  }
}

function isArgumentOfOurs(reference: NodePath): boolean {
  const call = reference.findParent(
    (outer) => outer.isCallExpression() || outer.isFunction() || outer.isStatement(),
  );
  const name = call?.isCallExpression() ? rootName(call.node.callee) : undefined;
  const origin = name === undefined ? undefined : call!.scope.getBinding(name)?.path.parent;
  return origin?.type === "ImportDeclaration" && origin.source.value === PACKAGE;
}

function isGlobal(node: t.Node, name: string, at: Scope): boolean {
  return node.type === "Identifier" && node.name === name && lookUp(name, "value", at).length === 0;
}

export function isFreeze({ callee, arguments: args }: t.CallExpression, at: Scope): boolean {
  return (
    callee.type === "MemberExpression" &&
    isGlobal(callee.object, "Object", at) &&
    plainKey(callee.property, callee.computed) === "freeze" &&
    args.length === 1
  );
}

export function isConstAssertion(node: t.Node): boolean {
  if (node.type !== "TSAsExpression" && node.type !== "TSTypeAssertion") return false;
  return (
    node.typeAnnotation.type === "TSTypeReference" &&
    plainKey(node.typeAnnotation.typeName, false) === "const"
  );
}
