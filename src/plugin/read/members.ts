import type * as t from "@babel/types";
import type { Constant } from "../../checks/check.ts";
import { plainKey, unwrap } from "../code/syntax-tree.ts";
import { nearest } from "../diagnostics.ts";
import type { Key, Member, Method } from "../model/module.ts";
import { UNTYPED } from "../model/types.ts";
import { mapUses, type Use } from "../model/uses.ts";
import { fold, foldInType, NOT_CONSTANT } from "./constants.ts";
import { realParameters, targetOf } from "./constructors/flow.ts";
import { DECORATORS } from "./imports.ts";
import { lookUp } from "./names/resolve.ts";
import { scopeAt } from "./names/scope.ts";
import type { Owner, Reader } from "./reader.ts";
import { readTrait, type MemberTraits } from "./decorators/traits.ts";
import { applicationOf, readUses } from "./decorators/uses.ts";

export type FieldNode = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;
export type MethodNode = t.ClassMethod | t.ClassPrivateMethod | t.TSDeclareMethod;

interface Decorated {
  uses: Use[];
  traits: MemberTraits;
  /** The first of our decorators, even if it is faulty. */
  ours?: t.Decorator;
  others: t.Decorator[];
}

/** Reads the members of one class. */
export class MemberReader {
  constructor(
    private readonly reader: Reader,
    private readonly owner: Owner,
  ) {}

  field(node: FieldNode): Member | undefined {
    const decorated = this.decorators(node);
    if (node.static)
      return this.refuse(decorated, "a static field", "Check the value in a static method or setter.");
    const isAbstract = "abstract" in node && node.abstract === true;
    if (isAbstract && decorated.ours)
      return this.refuse(decorated, "an abstract field", "Move it to the field that implements this one.");
    const key = this.keyOf(node, decorated);
    if (!key) return undefined;
    const isMethod = node.value && this.reader.t.isFunction(unwrap(node.value));
    return {
      ...this.value(node, node.typeAnnotation, node.value, decorated, node),
      name: key.name,
      key,
      placement: node.type === "ClassAccessorProperty" ? "accessor" : "field",
      isPublic: isPublic(node) && !isMethod && !decorated.traits.notInput,
      isAbstract,
    };
  }

  getter(node: MethodNode): Member | undefined {
    const decorated = this.decorators(node);
    if (node.static) return this.refuse(decorated, "a static getter", "Check the value in a static setter.");
    if (node.type === "TSDeclareMethod")
      return this.refuse(decorated, "an abstract getter", "Move it to the implementation.");
    const key = this.keyOf(node, decorated);
    const value = this.value(node, node.returnType, undefined, decorated, node);
    return key && { ...value, name: key.name, key, placement: "getter", isPublic: isPublic(node) };
  }

  /** `paired` is the type of a setter's getter, which stands in for a missing annotation. */
  method(node: MethodNode, paired?: t.Node | null): Method | undefined {
    const own = this.decorators(node);
    const parameters = realParameters(node).flatMap((parameter) => {
      const member = this.parameter(parameter, node, node.kind === "set" ? own : undefined, paired);
      return member ? [member] : [];
    });
    if (node.kind !== "set") this.refuse(own, "a method", "Put it on a parameter, a field or a getter.");
    return node.type === "TSDeclareMethod" ? undefined : { node, parameters };
  }

  decorators(...holders: t.Node[]): Decorated {
    const decorated: Decorated = { uses: [], traits: {}, others: [] };
    const { path, computed } = this.owner;
    const owner = { path, computed, member: holders[0] };
    for (const decorator of new Set(
      holders.flatMap((holder) => ("decorators" in holder && holder.decorators) || []),
    )) {
      const uses = readTrait(this.reader, owner, decorator, decorated.traits)
        ? []
        : readUses(this.reader, owner, decorator);
      if (uses) {
        this.reader.decorators.add(decorator);
        decorated.ours ??= decorator;
        decorated.uses.push(...uses);
      } else if (!this.reportIfUnbound(decorator)) decorated.others.push(decorator);
    }
    return decorated;
  }

  /** A decorator that nothing declares, with a name like one of ours, is a slip and would check nothing. */
  reportIfUnbound(decorator: t.Decorator): boolean {
    const { callee } = applicationOf(decorator);
    const { path } = this.owner;
    if (
      callee.type !== "Identifier" ||
      path.scope.getBinding(callee.name) ||
      lookUp(callee.name, "value", scopeAt(path)).length > 0
    )
      return false;
    const meant = /^[A-Z]/.test(callee.name) && callee.name.length > 2 && nearest(callee.name, DECORATORS);
    if (!meant) return false;
    const fix = `${meant === callee.name ? "" : `Did you mean \`${meant}\`? `}Import \`${meant}\` from "inlaid".`;
    this.reader.diagnostics.add(decorator, `@${callee.name} is not defined.`, fix);
    return true;
  }

  private parameter(
    node: t.Node,
    method: MethodNode,
    setter?: Decorated,
    paired?: t.Node | null,
  ): Member | undefined {
    const inner = node.type === "TSParameterProperty" ? node.parameter : node;
    const target = targetOf(node);
    const own = this.decorators(node, inner, target);
    if (own.others[0] && !this.reader.hostTakesParameterDecorators) {
      this.reader.diagnostics.add(
        own.others[0],
        "This parameter decorator is not inlaid's, and nothing in this Babel config compiles it.",
        "If it is a composed constraint, write @Is(TheConstraint) or list its module in `constraintsFrom`. If it is another library's, add legacy decorators and babel-plugin-transform-typescript-metadata.",
      );
    }
    const decorated = {
      ...own,
      ours: setter?.ours ?? own.ours,
      traits: { ...setter?.traits, ...own.traits },
      uses: [...(setter?.uses ?? []), ...withoutSelf(own.uses)],
    };
    if (method.type === "TSDeclareMethod")
      return this.refuse(decorated, "a signature", "Move it to the implementation.");
    if (target.type !== "Identifier") {
      return this.refuse(
        decorated,
        "a destructured parameter",
        "Give the parameter a name, or decorate the fields that it sets.",
      );
    }
    const initial = inner.type === "AssignmentPattern" ? inner.right : undefined;
    const name = setter?.ours ? this.keyOf(method, decorated)?.name : target.name;
    if (name === undefined) return undefined;
    return {
      ...this.value(node, target.typeAnnotation ?? paired, initial, decorated, target, method),
      name,
      variable: target.name,
      key: node.type === "TSParameterProperty" ? { name, isPrivateName: false } : undefined,
      placement: setter ? "setter" : "parameter",
      isPublic: isPublic(node),
    };
  }

  private value(
    node: t.Node,
    annotation: t.Node | null | undefined,
    initial: t.Expression | null | undefined,
    { uses, traits, others }: Decorated,
    modified: t.Node,
    method?: t.Node,
  ): Omit<Member, "name" | "placement" | "isPublic"> {
    const { reader, owner } = this;
    // A type that nothing will check is not read, so that the output does not depend on its file.
    const isInput =
      reader.needsTypes(owner.path.node as t.Class) &&
      (method as t.ClassMethod | undefined)?.kind !== "method";
    const isRead = isInput || uses.length > 0;
    let type = isRead ? reader.types.read(annotation, owner.path, { method, uses }) : UNTYPED;
    // In JavaScript an initial value says nothing about later ones, unless there is nothing else to go by.
    if (isRead && !annotation && initial && (reader.isTypeScript || uses.length === 0)) {
      type = reader.types.infer(initial, owner.path, "readonly" in modified && modified.readonly === true);
    }
    // A parameter's default may name another parameter, which is not in the class's scope.
    const defaultNamesParameter = Boolean(
      initial && method && this.namesParameter(initial, method as t.Function),
    );
    const value = initial && !defaultNamesParameter ? fold(initial, owner.path) : NOT_CONSTANT;
    return {
      node,
      uses,
      ...traits,
      type: "optional" in modified && modified.optional ? { ...type, optional: true } : type,
      hasDefault: Boolean(initial),
      defaultNamesParameter,
      literalDefault:
        value === NOT_CONSTANT || value instanceof Map
          ? undefined
          : { value: value as Constant, node: initial! },
      hasOtherDecorators: others.length > 0,
    };
  }

  private namesParameter(initial: t.Expression, method: t.Function): boolean {
    const { t } = this.reader;
    const names = method.params.flatMap((parameter) =>
      Object.keys(t.getBindingIdentifiers(targetOf(parameter))),
    );
    let found = false;
    t.traverseFast(
      initial,
      (node) => void (found ||= node.type === "Identifier" && names.includes(node.name)),
    );
    return found;
  }

  private keyOf(node: FieldNode | MethodNode, decorated: Decorated): Key | undefined {
    if (node.key.type === "PrivateName") return { name: node.key.id.name, isPrivateName: true };
    const name =
      plainKey(node.key, "computed" in node && node.computed) ??
      foldInType(node.key, scopeAt(this.owner.path));
    if (typeof name === "string" || typeof name === "number")
      return { name: String(name), isPrivateName: false };
    return this.refuse(decorated, "a member with a computed name", "Give the member a fixed name.");
  }

  private refuse({ ours }: Decorated, place: string, fix: string): undefined {
    return ours && this.reader.diagnostics.add(ours, `A constraint cannot be enforced on ${place}.`, fix);
  }
}

function withoutSelf(uses: readonly Use[]): Use[] {
  return mapUses(uses, (use) => (use.kind === "test" ? { ...use, takesSelf: false } : use));
}

function isPublic(node: t.Node): boolean {
  if ("key" in node && node.key.type === "PrivateName") return false;
  return (("accessibility" in node && node.accessibility) || "public") === "public";
}
