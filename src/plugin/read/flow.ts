import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, isMemberAccess, isVariable, plainKey, unwrap, visit } from "../code/syntax-tree.ts";
import type { Key } from "../model/module.ts";

// What can be told about a function's parameters from its source. When in doubt, these say "unknown".

/** The name or pattern of a parameter, without its modifiers and default. */
export function targetOf(parameter: t.Node): t.Node {
  if (parameter.type === "TSParameterProperty") return targetOf(parameter.parameter);
  return parameter.type === "AssignmentPattern" ? parameter.left : parameter;
}

export function realParameters(fn: t.Function | t.TSDeclareMethod): t.Node[] {
  return fn.params.filter((parameter) => !(parameter.type === "Identifier" && parameter.name === "this"));
}

export function usesArguments(types: typeof Types, fn: t.Function): boolean {
  const isArguments = (node: t.Node, parent?: t.Node): boolean =>
    isVariable(node, parent) && node.name === "arguments";
  return fn.params.at(-1)?.type === "RestElement" || contains(types, fn, isArguments);
}

/** The properties that a function reads from one parameter, unless it also uses the parameter whole. */
export function membersRead(types: typeof Types, fn: t.Function, index: number): string[] | undefined {
  if (usesArguments(types, fn)) return undefined;
  const parameter = realParameters(fn)[index];
  if (!parameter) return [];
  const target = targetOf(parameter);
  const names = target.type === "Identifier" ? [] : keysOfPattern(target);
  visit(types, fn.body, (node, parent) => {
    if (target.type !== "Identifier" || !isVariable(node, parent) || node.name !== target.name) return;
    if (parent && isMemberAccess(parent) && parent.object === node) names.push(keyOf(parent)?.name);
    else names.push(...(parent?.type === "VariableDeclarator" ? keysOfPattern(parent.id) : [undefined]));
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}

function keysOfPattern(pattern: t.Node): (string | undefined)[] {
  if (pattern.type !== "ObjectPattern") return [undefined];
  return pattern.properties.map((part) =>
    part.type === "RestElement" ? undefined : plainKey(part.key, part.computed),
  );
}

function keyOf({ property, computed }: t.MemberExpression | t.OptionalMemberExpression): Key | undefined {
  if (property.type === "PrivateName") return { name: property.id.name, isPrivateName: true };
  const name = plainKey(property, computed);
  return name === undefined ? undefined : { name, isPrivateName: false };
}

/** Whether a constructor names a field, calls a method, or lets `this` go where it cannot be followed. */
export function maySet(types: typeof Types, constructor: t.Function, name: string): boolean {
  return contains(types, constructor.body, (node, parent) => {
    if (!isMemberAccess(node) || node.object.type !== "ThisExpression") {
      return node.type === "ThisExpression" && !(parent && isMemberAccess(parent));
    }
    return (keyOf(node)?.name ?? name) === name || parent?.type === "CallExpression";
  });
}

/** Follows inputs through one constructor. */
export class ConstructorFlow {
  /** The one parameter that holds the inputs, if the constructor has that form. */
  private readonly props?: t.Node;
  /** The variables that hold one input each, unchanged, with the input's name. */
  private readonly variables = new Map<string, string>();
  /** The inputs that the constructor itself has a default for. */
  readonly defaulted = new Set<string>();

  constructor(
    private readonly t: typeof Types,
    private readonly node: t.ClassMethod,
    takesProps: boolean,
  ) {
    const targets = node.params.map(targetOf);
    if (takesProps) this.props = targets[0];
    if (this.props?.type === "ObjectPattern") this.readPattern(this.props);
    for (const target of takesProps ? [] : targets) {
      if (target.type === "Identifier") this.variables.set(target.name, target.name);
    }
    visit(t, node.body, (inner) => {
      const changed =
        inner.type === "AssignmentExpression" ? inner.left : t.isUpdateExpression(inner) && inner.argument;
      if (changed)
        for (const name of Object.keys(t.getBindingIdentifiers(changed))) this.variables.delete(name);
      if (inner.type === "LogicalExpression" && inner.operator !== "&&") {
        const input = this.inputIn(inner.left);
        if (input !== undefined && takesProps) this.defaulted.add(input);
      }
    });
  }

  /** The input that an expression is, unchanged. */
  inputIn(expression: t.Node): string | undefined {
    const node = unwrap(expression);
    if (node.type === "Identifier") return this.variables.get(node.name);
    return isMemberAccess(node) && this.isProps(node.object)
      ? plainKey(node.property, node.computed)
      : undefined;
  }

  isProps(expression: t.Node): boolean {
    const node = unwrap(expression);
    if (node.type !== "Identifier") return false;
    const last = this.props?.type === "ObjectPattern" ? this.props.properties.at(-1) : undefined;
    return this.t.isIdentifier(last?.type === "RestElement" ? last.argument : this.props, {
      name: node.name,
    });
  }

  /** The statements `this.key = input` at the top level. */
  copies(): { key: Key; input: string }[] {
    return this.node.body.body.flatMap((statement) => this.copyIn(statement) ?? []);
  }

  /** Whether it says `Object.assign(this, props)`. */
  assignsProps(): boolean {
    return this.node.body.body.some((statement) => this.isAssignOfProps(statement));
  }

  /** Whether, copies aside, it can touch neither the instance nor an input. */
  onlyCopies(): boolean {
    const names = new Set(
      this.node.params.flatMap((p) => Object.keys(this.t.getBindingIdentifiers(targetOf(p)))),
    );
    const matters = (node: t.Node, parent?: t.Node): boolean =>
      ["ThisExpression", "Super", "ReturnStatement"].includes(node.type) ||
      (isVariable(node, parent) && names.has(node.name));
    return this.node.body.body.every(
      (statement) =>
        this.copyIn(statement) || this.isAssignOfProps(statement) || !contains(this.t, statement, matters),
    );
  }

  /** The arguments of `super(...)`, if there is exactly one such call. */
  superArguments(): readonly t.Node[] {
    const calls: t.CallExpression[] = [];
    visit(this.t, this.node.body, (node) => {
      if (node.type === "CallExpression" && node.callee.type === "Super") calls.push(node);
      return !this.t.isClass(node);
    });
    return calls.length === 1 ? calls[0]!.arguments : [];
  }

  private readPattern(pattern: t.ObjectPattern): void {
    for (const property of pattern.properties) {
      const name = property.type === "ObjectProperty" ? plainKey(property.key, property.computed) : undefined;
      if (name === undefined || property.type !== "ObjectProperty") continue;
      if (property.value.type === "AssignmentPattern") this.defaulted.add(name);
      const variable = targetOf(property.value);
      if (variable.type === "Identifier") this.variables.set(variable.name, name);
    }
  }

  private copyIn(statement: t.Statement): { key: Key; input: string } | undefined {
    const assignment = statement.type === "ExpressionStatement" && statement.expression;
    if (!assignment || assignment.type !== "AssignmentExpression" || assignment.operator !== "=")
      return undefined;
    const { left, right } = assignment;
    const key =
      left.type === "MemberExpression" && left.object.type === "ThisExpression" ? keyOf(left) : undefined;
    const input = this.inputIn(right);
    return key && input !== undefined ? { key, input } : undefined;
  }

  private isAssignOfProps(statement: t.Statement): boolean {
    const call = statement.type === "ExpressionStatement" && statement.expression;
    if (!call || call.type !== "CallExpression" || !this.t.matchesPattern(call.callee, "Object.assign"))
      return false;
    const [target, source, more] = call.arguments;
    const isWhole = this.props?.type === "Identifier" && source !== undefined && this.isProps(source);
    return target?.type === "ThisExpression" && isWhole && !more;
  }
}
