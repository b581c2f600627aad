import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { isMemberAccess, plainKey, unwrap, visit } from "../../code/syntax-tree.ts";
import type { Key } from "../../model/module.ts";

// What a piece of code may do to a value that it names, and to `this`.

const MUTATOR = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set.*)$/;
const KEEPS_MEMBERS = /^(?:freeze|seal|preventExtensions|captureStackTrace|bind)$/;
const ONLY_READS =
  /^(?:(?:Binary|Unary|Member|OptionalMember)Expression|TemplateLiteral|SpreadElement|\w+Statement|TS\w+)$/;

export function keyOf({
  property,
  computed,
}: t.MemberExpression | t.OptionalMemberExpression): Key | undefined {
  if (property.type === "PrivateName") return { name: property.id.name, isPrivateName: true };
  const name = plainKey(property, computed);
  return name === undefined ? undefined : { name, isPrivateName: false };
}

/** A key as it is written: `name` or `#name`. */
export function spell({ name, isPrivateName }: Key): string {
  return isPrivateName ? `#${name}` : name;
}

/** Tells how each expression below a node is used. */
export class Usage {
  private readonly parents = new Map<t.Node, t.Node | undefined>();

  constructor(types: typeof Types, root: t.Node) {
    visit(types, root, (node, parent) => void this.parents.set(node, parent));
  }

  /** `passed` is any use that hands the value on, to where it cannot be followed. */
  of(expression: t.Node): "assigned" | "called" | "read" | "passed" {
    const [node, parent] = this.placeOf(expression);
    if (!parent) return "read";
    if (this.isTarget(node, parent)) return "assigned";
    if ("callee" in parent && parent.callee === node) return "called";
    if ("test" in parent && parent.test === node) return "read";
    if (parent.type === "LogicalExpression") return this.of(parent);
    if (parent.type === "VariableDeclarator") return parent.id.type === "Identifier" ? "passed" : "read";
    return ONLY_READS.test(parent.type) ? "read" : "passed";
  }

  /** The `node.key` that an expression is the object of. */
  accessOn(expression: t.Node): t.MemberExpression | t.OptionalMemberExpression | undefined {
    const [node, parent] = this.placeOf(expression);
    return parent && isMemberAccess(parent) && parent.object === node ? parent : undefined;
  }

  /** Whether an object here may be altered in place. */
  mayAlter(node: t.Node): boolean {
    const access = this.accessOn(node);
    if (!access) return this.of(node) === "passed";
    const use = this.of(access);
    if (use === "called") return MUTATOR.test(keyOf(access)?.name ?? "set");
    return use === "assigned" || (use === "read" && this.mayAlter(access));
  }

  /** Whether it is handed to a function such as `Object.freeze`. */
  isOnlyShown(expression: t.Node): boolean {
    const [, call] = this.placeOf(expression);
    const callee = call?.type === "CallExpression" && call.callee;
    return callee && isMemberAccess(callee) ? KEEPS_MEMBERS.test(keyOf(callee)?.name ?? "") : false;
  }

  /** Whether it is handed to a call, other than `super(...)`. */
  isArgumentBelow(expression: t.Node): boolean {
    const parent = this.parents.get(expression);
    if (!parent) return false;
    return "callee" in parent ? parent.callee.type !== "Super" : this.isArgumentBelow(parent);
  }

  /** Whether it stands before `??` or `||`. */
  hasFallback(expression: t.Node): boolean {
    const [node, parent] = this.placeOf(expression);
    return parent?.type === "LogicalExpression" && parent.operator !== "&&" && parent.left === node;
  }

  private placeOf(node: t.Node): [node: t.Node, parent: t.Node | undefined] {
    const parent = this.parents.get(node);
    return parent && unwrap(parent) === unwrap(node) ? this.placeOf(parent) : [node, parent];
  }

  private isTarget(node: t.Node, parent: t.Node): boolean {
    switch (parent.type) {
      case "AssignmentExpression":
      case "AssignmentPattern":
      case "ForInStatement":
      case "ForOfStatement":
        return parent.left === node;
      case "UnaryExpression":
        return parent.operator === "delete";
      case "ObjectProperty":
        return parent.value === node && this.parents.get(parent)?.type === "ObjectPattern";
      default:
        return ["UpdateExpression", "ArrayPattern", "RestElement"].includes(parent.type);
    }
  }
}

/** The members of `this` that some code may change, each as it is written. */
export interface Effects {
  assigned: Set<string>;
  altered: Set<string>;
  /** `this` gets to code that this file does not show, which may change any. */
  isOpen: boolean;
}

export function mayChange({ assigned, altered, isOpen }: Effects, key: Key, isMutable: boolean): boolean {
  return isOpen || assigned.has(spell(key)) || (isMutable && altered.has(spell(key)));
}

/** Follows `this` through the methods, getters and setters of a class and of its bases in this file. */
export class Instance {
  private readonly elements: t.ClassBody["body"];

  /** `lineage` starts with the class itself. */
  constructor(
    private readonly t: typeof Types,
    private readonly lineage: readonly t.Class[],
  ) {
    this.elements = lineage
      .flatMap(({ body }) => body.body)
      .filter((one) => !("static" in one && one.static));
  }

  /** Whether reading or assigning the member runs code. */
  hasAccessor(key: Key): boolean {
    return this.named(spell(key)).some((one) => "kind" in one && (one.kind === "get" || one.kind === "set"));
  }

  /** Whether it has a setter and no getter, so that what is put there cannot be read back. */
  isWriteOnly(key: Key): boolean {
    return (
      this.hasAccessor(key) && !this.named(spell(key)).some((one) => "kind" in one && one.kind === "get")
    );
  }

  /** The initial values of the class's own fields, but for functions, which only run when they are called. */
  initialValues(): t.Node[] {
    return this.lineage[0]!.body.body.flatMap((one) =>
      "value" in one && !one.static && one.value && !this.t.isFunction(unwrap(one.value)) ? [one.value] : [],
    );
  }

  /** The class's own methods and setters that a base's constructor may run in place of the base's. */
  overrides(): t.Node[] {
    const own = this.lineage[0]!.body.body;
    return own.flatMap((one) => {
      if (one.type !== "ClassMethod" || one.static || one.kind === "constructor") return [];
      return this.named(nameOf(one)).some((other) => !own.includes(other)) ? [one.body] : [];
    });
  }

  effectsOf(code: readonly t.Node[]): Effects {
    const effects: Effects = { assigned: new Set(), altered: new Set(), isOpen: false };
    const reached = new Set(code);
    for (const root of reached) {
      const usage = new Usage(this.t, root);
      visit(this.t, root, (node) => {
        if (node.type === "ThisExpression" || node.type === "Super")
          for (const body of this.note(node, usage, effects)) reached.add(body);
        const hasOwnThis = this.t.isFunction(node) && node.type !== "ArrowFunctionExpression";
        return !hasOwnThis && node.type !== "ClassBody";
      });
    }
    return effects;
  }

  /** Notes one use of `this`, and returns the code that it runs. */
  private note(self: t.Node, usage: Usage, effects: Effects): t.Node[] {
    const access = usage.accessOn(self);
    if (!access) {
      effects.isOpen ||= usage.of(self) === "passed" && !usage.isOnlyShown(self);
      return [];
    }
    const [key, use] = [keyOf(access), usage.of(access)];
    if (!key) {
      effects.isOpen ||= use === "assigned" || use === "called";
      return [];
    }
    if (use === "assigned") effects.assigned.add(spell(key));
    else if (usage.mayAlter(access) && !usage.isOnlyShown(access)) effects.altered.add(spell(key));
    const bodies = this.named(spell(key)).flatMap((one): t.Node[] => {
      const fn = "value" in one && one.value ? unwrap(one.value) : one;
      const isAccessor = "kind" in one && one.kind !== "method";
      return this.t.isFunction(fn) && (use === "called" || isAccessor) ? [fn.body] : [];
    });
    effects.isOpen ||= use === "called" && bodies.length === 0;
    return bodies;
  }

  private named(name: string | undefined): t.ClassBody["body"] {
    return this.elements.filter(
      (one) => name !== undefined && name !== "constructor" && nameOf(one) === name,
    );
  }
}

function nameOf(element: t.ClassBody["body"][number]): string | undefined {
  if (!("key" in element)) return undefined;
  const { key } = element;
  return key.type === "PrivateName"
    ? `#${key.id.name}`
    : plainKey(key, "computed" in element && element.computed);
}
