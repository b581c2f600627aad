import type * as t from "@babel/types";
import { resolve } from "../names/resolve.ts";
import { namesOf, type Declaration } from "../names/scope.ts";
import { libraryType } from "./library.ts";

// What a class's declaration shows, without reading any type.

/** The class that a name stands for, also as the value of a `const`. */
export function classIn(parts: readonly Declaration[]): Declaration | undefined {
  for (const part of parts) {
    const { node, statement } = part;
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") return part;
    const isConstant = statement?.type === "VariableDeclaration" && statement.kind === "const";
    if (isConstant && node.type === "VariableDeclarator" && node.init?.type === "ClassExpression")
      return { ...part, node: node.init };
  }
  return undefined;
}

export function baseOf({ node, scope }: Declaration): Declaration | undefined {
  const { superClass } = node as t.Class;
  const names = superClass && namesOf(superClass);
  return names ? classIn(resolve(names, "value", scope).parts) : undefined;
}

/** The class and its bases, as far as they can be seen. */
export function lineageOf(declaration: Declaration): Declaration[] {
  const lineage = [declaration];
  for (let base = baseOf(declaration); base; base = baseOf(base)) {
    const { node } = base;
    if (lineage.some((one) => one.node === node)) break;
    lineage.push(base);
  }
  return lineage;
}

export function extendsBuiltIn(declaration: Declaration): boolean {
  const { superClass } = lineageOf(declaration).at(-1)!.node as t.Class;
  return superClass?.type === "Identifier" && libraryType(superClass.name, []) !== undefined;
}

/** Whether it has an abstract member that no data can supply. Its own fields are inputs, unless it has a constructor. */
export function needsSubclass(declaration: Declaration): boolean {
  if (!("abstract" in declaration.node) || !declaration.node.abstract) return false;
  const isMissing = new Map<string | undefined, boolean>();
  for (const { node } of lineageOf(declaration).toReversed()) {
    const { body } = (node as t.Class).body;
    const takesFields =
      node === declaration.node && !body.some((one) => "kind" in one && one.kind === "constructor");
    for (const member of body) {
      if (!("key" in member)) continue;
      const isInput = takesFields && member.type === "ClassProperty" && isPublic(member);
      isMissing.set(
        namesOf(member.key)?.join(),
        "abstract" in member && member.abstract === true && !isInput,
      );
    }
  }
  return [...isMissing.values()].includes(true);
}

export function hasHiddenMembers({ body }: t.Class): boolean {
  const members = body.body.flatMap((one): t.Node[] =>
    "params" in one && one.kind === "constructor" ? one.params : "static" in one && one.static ? [] : [one],
  );
  return members.some((one) => !isPublic(one) || ("key" in one && one.key.type === "PrivateName"));
}

export function isPublic(node: t.Node): boolean {
  return (("accessibility" in node && node.accessibility) || "public") === "public";
}
