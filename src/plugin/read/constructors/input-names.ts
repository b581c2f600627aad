import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { isMemberAccess, isVariable, plainKey, unwrap, visit } from "../../code/syntax-tree.ts";
import { targetOf } from "./flow.ts";

/** Which expressions in a constructor name its inputs. */
export class InputNames {
  /** The variables that hold the object of inputs, each with the inputs that a pattern has taken out of it. */
  protected readonly objects = new Map<string, string[]>();
  /** The variables that hold one input each, with the input's name. */
  protected readonly variables = new Map<string, string>();
  /** The statements that only give inputs other names. */
  protected readonly namings = new Set<t.Node>();
  /** The inputs that may be replaced, and those that may be altered in place, before or after they are stored. */
  protected readonly replaced = new Set<string>();
  protected readonly altered = new Set<string>();
  /** The object of inputs may itself be changed. */
  mayReplaceAny = false;
  /** The inputs that a pattern has a default for. */
  readonly defaults = new Map<string, t.Node>();
  /** The inputs that are read by name from the object. */
  readonly named = new Map<string, t.Node>();

  constructor(
    protected readonly t: typeof Types,
    protected readonly node: t.ClassMethod,
    takesProps: boolean,
  ) {
    const targets = node.params.map(targetOf);
    if (takesProps) this.bind(targets[0]!, []);
    else for (const one of targets) if (one.type === "Identifier") this.variables.set(one.name, one.name);
    for (const statement of node.body.body) this.readNaming(statement);
  }

  /** The input that an expression names. */
  inputIn(expression: t.Node): string | undefined {
    const node = unwrap(expression);
    if (node.type === "Identifier") return this.variables.get(node.name);
    if (!isMemberAccess(node)) return undefined;
    const name = plainKey(node.property, node.computed);
    return name !== undefined && this.propsIn(node.object)?.includes(name) === false ? name : undefined;
  }

  /** If an expression is the object of inputs: those that it lacks. */
  propsIn(expression: t.Node): readonly string[] | undefined {
    const node = unwrap(expression);
    if (node.type === "Identifier") return this.objects.get(node.name);
    const isOrEmpty =
      node.type === "LogicalExpression" && node.operator !== "&&" && this.t.isObjectExpression(node.right);
    return isOrEmpty ? this.propsIn(node.left) : undefined;
  }

  /** Whether what names the input is, all through the constructor, the value that was given. */
  keeps(input: string, isMutable: boolean): boolean {
    return !this.mayReplaceAny && !this.replaced.has(input) && !(isMutable && this.altered.has(input));
  }

  /** Gives the object of inputs a name, or takes it apart. */
  private bind(target: t.Node, lacking: readonly string[]): void {
    if (target.type === "Identifier") this.objects.set(target.name, [...lacking]);
    if (target.type !== "ObjectPattern") return;
    const taken = [...lacking];
    for (const property of target.properties) {
      if (property.type === "RestElement") return this.bind(property.argument, taken);
      const name = plainKey(property.key, property.computed);
      this.mayReplaceAny ||= name === undefined;
      if (name === undefined || lacking.includes(name)) continue;
      taken.push(name);
      this.named.set(name, property);
      if (property.value.type === "AssignmentPattern") this.defaults.set(name, property.value.right);
      const variable = targetOf(property.value);
      if (variable.type === "Identifier") this.variables.set(variable.name, name);
    }
  }

  /** Reads `const { a, b } = props`. */
  private readNaming(statement: t.Statement): void {
    if (statement.type !== "VariableDeclaration" || statement.kind === "var") return;
    const [{ id, init }, more] = statement.declarations as [t.VariableDeclarator, t.Node?];
    const lacking = init && !more && this.propsIn(init);
    if (!lacking) return;
    this.bind(id, lacking);
    this.namings.add(statement);
  }

  /** Where the body names an input or their object. An inner variable of the same name counts, to be safe. */
  protected mentions(): t.Identifier[] {
    const found: t.Identifier[] = [];
    const isOurs = (name: string): boolean => this.variables.has(name) || this.objects.has(name);
    const initials = this.node.params.flatMap((one) => {
      const inner = one.type === "TSParameterProperty" ? one.parameter : one;
      return inner.type === "AssignmentPattern" ? [inner.right] : [];
    });
    for (const root of [...initials, this.node.body]) {
      visit(this.t, root, (node, parent) => {
        if (this.namings.has(node)) return false;
        if (isVariable(node, parent) && isOurs(node.name)) found.push(node);
        if (isVariable(node, parent) && node.name === "arguments")
          this.mayReplaceAny ||= this.objects.size > 0;
        const isDeclared = node.type === "VariableDeclaration" || node.type === "FunctionDeclaration";
        for (const name of isDeclared ? Object.keys(this.t.getOuterBindingIdentifiers(node)) : []) {
          if (this.variables.has(name)) this.replaced.add(this.variables.get(name)!);
          this.mayReplaceAny ||= this.objects.has(name);
        }
        return true;
      });
    }
    return found;
  }
}
