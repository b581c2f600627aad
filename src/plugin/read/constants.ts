import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { Constant } from "../../checks/check.ts";
import { plainKey, rootName, unwrap } from "../code/syntax-tree.ts";
import { PACKAGE } from "../mentions.ts";
import { definitionOf, findDeclaration } from "./declarations.ts";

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
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
};

/**
 * The value of an expression, if it is the same on every run. Babel's own `evaluate` needs a path in the
 * right scope, and knows neither enums, regexes nor bigints.
 */
export function fold(node: t.Node, at: NodePath): Result {
  try {
    return new Folder().fold(node, at);
  } catch (error) {
    if (error === NOT_CONSTANT || error instanceof RangeError || error instanceof SyntaxError)
      return NOT_CONSTANT;
    throw error;
  }
}

export function foldEnum(
  declarations: readonly t.Node[],
  at: NodePath,
): ReadonlyMap<string, Folded> | undefined {
  try {
    return new Folder().enumMembers(declarations, at);
  } catch (error) {
    if (error === NOT_CONSTANT) return undefined;
    throw error;
  }
}

class Folder {
  private readonly open = new Set<t.Node>();
  /** Earlier members of the enum being read, which later ones may name. */
  private siblings?: { name: string; members: ReadonlyMap<string, Folded> };

  fold(expression: t.Node, at: NodePath): Folded {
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

  enumMembers(declarations: readonly t.Node[], at: NodePath): ReadonlyMap<string, Folded> {
    const members = new Map<string, Folded>();
    const outer = this.siblings;
    for (const declaration of declarations) {
      if (declaration.type !== "TSEnumDeclaration" || declaration.declare || this.open.has(declaration)) {
        throw NOT_CONSTANT;
      }
      this.open.add(declaration);
      this.siblings = { name: declaration.id.name, members };
      let previous: Folded = -1;
      // Babel 8 puts the members in a body.
      for (const member of (declaration.body ?? declaration).members) {
        previous = member.initializer ? this.primitive(member.initializer, at) : Number(previous) + 1;
        members.set(plainKey(member.id, false)!, previous);
      }
      this.open.delete(declaration);
    }
    this.siblings = outer;
    return members;
  }

  private primitive(node: t.Node, at: NodePath): Folded {
    const value = this.fold(node, at);
    if (typeof value === "object" && value !== null) throw NOT_CONSTANT;
    return value;
  }

  private unary(node: t.UnaryExpression, at: NodePath): Folded {
    const value = this.primitive(node.argument, at);
    if (node.operator === "-") return -(value as number);
    if (node.operator === "+" && typeof value === "number") return value;
    if (node.operator === "!") return !value;
    if (node.operator === "void") return undefined;
    throw NOT_CONSTANT;
  }

  private items(element: t.Node | null, at: NodePath): Constant[] {
    if (!element) throw NOT_CONSTANT;
    const items =
      element.type === "SpreadElement" ? this.fold(element.argument, at) : [this.fold(element, at)];
    // An object in a list has an identity, which a copy would lose.
    if (!Array.isArray(items) || items.some((item) => item instanceof Map)) throw NOT_CONSTANT;
    return items as Constant[];
  }

  private entries(property: t.ObjectExpression["properties"][number], at: NodePath): [string, Folded][] {
    if (property.type === "ObjectProperty") {
      const key = plainKey(property.key, property.computed) ?? String(this.primitive(property.key, at));
      return [[key, this.fold(property.value, at)]];
    }
    const spread = property.type === "SpreadElement" && this.fold(property.argument, at);
    if (!(spread instanceof Map)) throw NOT_CONSTANT;
    return [...(spread as Map<string, Folded>)];
  }

  private variable(node: t.Identifier, at: NodePath): Folded {
    if (this.siblings?.members.has(node.name)) return this.siblings.members.get(node.name);
    if (this.siblings?.name === node.name) return this.siblings.members;
    const binding = at.scope.getBinding(node.name);
    const declared = findDeclaration(node.name, at);
    if (declared?.nodes[0]?.type === "TSEnumDeclaration") {
      const isHidden = binding && binding.scope.path.isDescendant(declared.at);
      if (!isHidden) return this.enumMembers(declared.nodes, declared.at);
    }
    if (!binding && GLOBAL_CONSTANTS.has(node.name)) return GLOBAL_CONSTANTS.get(node.name);

    const definition = definitionOf(node, at);
    if (!binding || !definition || this.open.has(definition.node)) throw NOT_CONSTANT;
    this.open.add(definition.node);
    const value = this.fold(definition.node, definition);
    this.open.delete(definition.node);
    if (!Array.isArray(value) && !(value instanceof Map)) return value;
    // Other code could change an array or object before the class is defined.
    const isFlat = [...value.values()].every((held) => !Array.isArray(held) && !(held instanceof Map));
    const isReadonly = isConstAssertion(definition.parent) || (definition.isCallExpression() && isFlat);
    const isOursAlone = binding.referencePaths.every(isArgumentOfOurs);
    if (!isReadonly && !isOursAlone) throw NOT_CONSTANT;
    return value;
  }

  private member(node: t.MemberExpression, at: NodePath): Folded {
    const key = plainKey(node.property, node.computed) ?? String(this.primitive(node.property, at));
    if (isGlobal(node.object, "Number", at) && /^[A-Z_]+$/.test(key) && key in Number) {
      return Number[key as "MAX_VALUE"];
    }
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

function isGlobal(node: t.Node, name: string, at: NodePath): boolean {
  return (
    node.type === "Identifier" &&
    node.name === name &&
    !at.scope.getBinding(name) &&
    !findDeclaration(name, at)
  );
}

function isFreeze({ callee, arguments: args }: t.CallExpression, at: NodePath): boolean {
  return (
    callee.type === "MemberExpression" &&
    isGlobal(callee.object, "Object", at) &&
    plainKey(callee.property, callee.computed) === "freeze" &&
    args.length === 1
  );
}

export function isConstAssertion(node: t.Node): boolean {
  if (node.type !== "TSAsExpression" || node.typeAnnotation.type !== "TSTypeReference") return false;
  return plainKey(node.typeAnnotation.typeName, false) === "const";
}
