import type { types as Types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, isVariable, unwrap, visit } from "../../code/syntax-tree.ts";
import type { Key } from "../../model/module.ts";
import { keyOf, mayChange, spell, Usage, type Effects, type Instance } from "./effects.ts";
import { targetOf } from "./flow.ts";
import { InputNames } from "./input-names.ts";

/** `this.key = input`. One that `isIfGiven` puts something else there for an absent input, as `??` does. */
export interface Copy {
  key: Key;
  input: string;
  isIfGiven: boolean;
}

/** What last puts an input into a member. */
export interface Arrival {
  input: string;
  /** `assign` is `Object.assign`, which leaves the member's initial value where the input is absent. */
  by: "copy" | "assign" | "ifGiven";
  /** The constructor assigns the member again, on some path at least. */
  isOverwritten: boolean;
  isSure: boolean;
}

interface Step {
  copy?: Copy;
  /** For `Object.assign(this, props)`: the inputs that the object lacks, and whether other sources come first. */
  assign?: { except: readonly string[]; hasDefaults: boolean };
  effects: Effects;
  mayReturn?: boolean;
}

/** Follows inputs through one constructor. */
export class ConstructorFlow extends InputNames {
  private readonly steps: Step[];
  /** The inputs whose absence the body provides for. */
  readonly defaulted = new Set<string>();

  constructor(
    t: typeof Types,
    node: t.ClassMethod,
    takesProps: boolean,
    private readonly instance: Instance,
  ) {
    super(t, node, takesProps);
    const usage = new Usage(t, node);
    const mentions = this.mentions();
    for (const mention of mentions) if (usage.of(mention) === "assigned") this.variables.delete(mention.name);
    this.steps = this.readSteps();
    for (const mention of mentions) this.readMention(mention, usage);
  }

  /** The copies at the top level, parameter properties among them. */
  copies(): Copy[] {
    return this.steps.flatMap((step) => step.copy ?? []);
  }

  /** `isInput` says that there is an input of the member's name, which `Object.assign` would bring. */
  arrivalAt(key: Key, isInput: boolean, isMutable: boolean): Arrival | undefined {
    const index = this.steps.findLastIndex(({ copy, assign }) =>
      copy
        ? spell(copy.key) === spell(key)
        : isInput && !key.isPrivateName && assign?.except.includes(key.name) === false,
    );
    if (index < 0) return undefined;
    const { copy, assign } = this.steps[index]!;
    const [before, after] = [this.steps.slice(0, index), this.steps.slice(index + 1)];
    const input = copy?.input ?? key.name;
    const changes = ({ effects }: Step): boolean => mayChange(effects, key, isMutable);
    const isIfGiven = copy ? copy.isIfGiven : assign!.hasDefaults || before.some(changes);
    return {
      input,
      by: isIfGiven ? "ifGiven" : copy ? "copy" : "assign",
      isOverwritten: after.some(({ effects }) => effects.assigned.has(spell(key))),
      isSure:
        this.keeps(input, isMutable) &&
        !this.instance.hasAccessor(key) &&
        !before.some((step) => step.mayReturn) &&
        !after.some(changes),
    };
  }

  /** Whether a member stays as a base or its initial value has left it, if no input arrives there. */
  leaves(key: Key, isMutable: boolean): boolean {
    return (
      !this.instance.hasAccessor(key) && !this.steps.some(({ effects }) => mayChange(effects, key, isMutable))
    );
  }

  /** Whether it may give its caller another object than `this`. */
  mayReturnOther(): boolean {
    const isValue = (node: t.Node): boolean => node.type === "ReturnStatement" && Boolean(node.argument);
    return contains(this.t, this.node.body, isValue, (node) => this.t.isFunction(node));
  }

  /** Whether, but for storing inputs and handing them to `super`, it can touch neither the instance nor an input. */
  onlyCopies(): boolean {
    const names = new Set([
      ...this.node.params.flatMap((p) => Object.keys(this.t.getBindingIdentifiers(targetOf(p)))),
      ...this.variables.keys(),
      ...this.objects.keys(),
    ]);
    const matters = (node: t.Node, parent?: t.Node): boolean =>
      ["ThisExpression", "Super", "ReturnStatement"].includes(node.type) ||
      (isVariable(node, parent) && (names.has(node.name) || node.name === "arguments"));
    return this.node.body.body.every(
      (statement) => this.isStoring(statement) || !contains(this.t, statement, matters),
    );
  }

  /** Whether it has no other statement at all. */
  isBare(): boolean {
    return this.node.body.body.every((statement) => this.isStoring(statement));
  }

  /** The arguments of `super(...)`, if there is exactly one such call. */
  superArguments(): readonly t.Node[] | undefined {
    const calls: t.CallExpression[] = [];
    visit(this.t, this.node.body, (node) => {
      if (node.type === "CallExpression" && node.callee.type === "Super") calls.push(node);
      return !this.t.isClass(node);
    });
    return calls.length === 1 ? calls[0]!.arguments : undefined;
  }

  private isStoring(statement: t.Statement): boolean {
    const { copy, assign } = this.storingIn(statement);
    if (copy || assign) return !copy?.isIfGiven && !assign?.hasDefaults;
    const isHanded = (node: t.Node | null): boolean => {
      if (!node || node.type === "SpreadElement") return node !== null && isHanded(node.argument);
      if (node.type === "ObjectProperty") return !node.computed && isHanded(node.value);
      if (node.type === "ObjectExpression") return node.properties.every(isHanded);
      return (
        this.inputIn(node) !== undefined || this.propsIn(node) !== undefined || node.type === "StringLiteral"
      );
    };
    const call = callIn(statement);
    return this.namings.has(statement) || (call?.callee.type === "Super" && call.arguments.every(isHanded));
  }

  private readMention(mention: t.Identifier, usage: Usage): void {
    const statement = this.node.body.body.find(
      (one) => one.start! <= mention.start! && mention.end! <= one.end!,
    );
    const { copy, assign } = statement ? this.storingIn(statement) : {};
    const isHanded = statement !== undefined && callIn(statement)?.callee.type === "Super";
    const isStored =
      assign !== undefined || ((copy !== undefined || isHanded) && !usage.isArgumentBelow(mention));
    const access = this.objects.has(mention.name) ? usage.accessOn(mention) : undefined;
    const node = access ?? mention;
    const [input, use] = [this.inputIn(node), usage.of(node)];
    if (input === undefined) {
      const isObject = this.objects.has(mention.name);
      this.mayReplaceAny ||= isObject && (use === "assigned" || (!access && use === "passed" && !isStored));
      return;
    }
    if (access) this.named.set(input, access);
    if (use === "assigned") this.replaced.add(input);
    else if (!isStored && usage.mayAlter(node) && !usage.isOnlyShown(node)) this.altered.add(input);
    if (usage.hasFallback(node) || (copy?.isIfGiven && copy.input === input)) this.defaulted.add(input);
  }

  private readSteps(): Step[] {
    const { t, node, instance } = this;
    const properties = node.params.flatMap((parameter): Step[] => {
      const target = targetOf(parameter);
      if (parameter.type !== "TSParameterProperty" || target.type !== "Identifier") return [];
      const key = { name: target.name, isPrivateName: false };
      return [{ copy: { key, input: key.name, isIfGiven: false }, effects: instance.effectsOf([]) }];
    });
    const closures: t.Node[] = [];
    const statements = node.body.body.map((statement): Step => {
      const storing = this.storingIn(statement);
      visit(t, statement, (inner) => void (inner.type === "ArrowFunctionExpression" && closures.push(inner)));
      const isExit = (inner: t.Node): boolean => inner.type === "ReturnStatement";
      return {
        ...storing,
        effects: instance.effectsOf(storing.assign ? [] : [statement]),
        mayReturn: contains(t, statement, isExit, (inner) => t.isFunction(inner)),
      };
    });
    // A closure may be called at any later point.
    const [first, last] = [instance.initialValues(), closures].map((code) => ({
      effects: instance.effectsOf(code),
    }));
    return [...properties, first!, ...statements, last!];
  }

  private storingIn(statement: t.Statement): Pick<Step, "copy" | "assign"> {
    if (statement.type === "IfStatement" && !statement.alternate) {
      const { consequent, test } = statement;
      const [inner, more] = consequent.type === "BlockStatement" ? consequent.body : [consequent];
      const copy = inner && !more ? this.storingIn(inner).copy : undefined;
      const asksIfGiven =
        test.type === "BinaryExpression" &&
        (test.operator === "!==" || test.operator === "!=") &&
        (test.right.type === "NullLiteral" || this.t.isIdentifier(test.right, { name: "undefined" }));
      return copy && asksIfGiven && this.inputIn(test.left) === copy.input
        ? { copy: { ...copy, isIfGiven: true } }
        : {};
    }
    const call = callIn(statement);
    if (
      call &&
      this.t.matchesPattern(call.callee, "Object.assign") &&
      call.arguments[0]?.type === "ThisExpression"
    ) {
      const except = this.propsIn(call.arguments.at(-1)!);
      return except ? { assign: { except, hasDefaults: call.arguments.length > 2 } } : {};
    }
    const assignment = statement.type === "ExpressionStatement" && statement.expression;
    if (!assignment || assignment.type !== "AssignmentExpression" || assignment.operator !== "=") return {};
    const [left, right] = [unwrap(assignment.left), unwrap(assignment.right)];
    const key =
      left.type === "MemberExpression" && unwrap(left.object).type === "ThisExpression" && keyOf(left);
    const isIfGiven = right.type === "LogicalExpression" && right.operator === "??";
    const input = this.inputIn(isIfGiven ? right.left : right);
    return key && input !== undefined ? { copy: { key, input, isIfGiven } } : {};
  }
}

function callIn(statement: t.Statement): t.CallExpression | undefined {
  const isCall = statement.type === "ExpressionStatement" && statement.expression.type === "CallExpression";
  return isCall ? (statement.expression as t.CallExpression) : undefined;
}
