import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import { PACKAGE, specifierOf } from "../../mentions.ts";
import { memberOf, resolve } from "../names/resolve.ts";
import { namesOf, type Declaration, type Scope } from "../names/scope.ts";
import { importedFrom, withoutParentheses } from "../types/place.ts";

// What a name from another file stands for, where it is used as a decorator or as a test.

export type Imported =
  /** `source` is its call of `constraint`, where that is all there is to it. */
  | { kind: "composed"; source?: { node: t.CallExpression; scope: Scope } }
  /** A function, which `makesComposed` if it returns a composed constraint. */
  | { kind: "function"; node: t.Node; makesComposed: boolean };

const MAX_ALIASES = 16;

export function importedValue(expression: t.Node, at: Scope): Imported | undefined {
  const declaration = declarationOf(expression, at);
  return declaration && declaration.scope.file !== at.file ? valueOf(declaration, 0) : undefined;
}

export function isComposedImport(expression: t.Node, at: Scope): boolean {
  const value = at.file.modules?.quietly(() => importedValue(expression, at));
  const isComposed = value !== undefined && (value.kind === "composed" || value.makesComposed);
  // Only now does the output depend on the files.
  return isComposed && importedValue(expression, at) !== undefined;
}

export function declarationOf(expression: t.Node, at: Scope): Declaration | undefined {
  const [first, ...rest] = namesOf(unwrap(expression)) ?? [];
  if (first === undefined) return undefined;
  return rest
    .reduce((outer, name) => memberOf(outer, name, "value"), resolve([first], "value", at))
    .parts.at(-1);
}

function valueOf({ node, scope }: Declaration, aliases: number): Imported | undefined {
  if (node.type !== "VariableDeclarator") return classify(node, scope, aliases);
  const { typeAnnotation } = node.id as t.Identifier;
  if (node.id.type !== "Identifier") return undefined;
  return node.init
    ? classify(unwrap(node.init), scope, aliases)
    : typeAnnotation
      ? declared(typeAnnotation, scope)
      : undefined;
}

function classify(node: t.Node, scope: Scope, aliases: number): Imported | undefined {
  if (node.type === "CallExpression") {
    if (namesOurs(node.callee, "constraint", scope)) return { kind: "composed", source: { node, scope } };
    const maker = aliases < MAX_ALIASES ? classify(unwrap(node.callee), scope, aliases + 1) : undefined;
    return maker?.kind === "function" && maker.makesComposed ? { kind: "composed" } : undefined;
  }
  if (node.type === "TSDeclareFunction")
    return {
      kind: "function",
      node,
      makesComposed: !!node.returnType && declared(node.returnType, scope)?.kind === "composed",
    };
  if (/^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type)) {
    const { body } = node as t.Function;
    const last = body.type === "BlockStatement" ? body.body.at(-1) : undefined;
    const result = unwrap((last?.type === "ReturnStatement" && last.argument) || body);
    const makesComposed =
      result.type === "CallExpression" &&
      aliases < MAX_ALIASES &&
      classify(result, scope, aliases + 1)?.kind === "composed";
    return { kind: "function", node, makesComposed };
  }
  const alias = aliases < MAX_ALIASES ? declarationOf(node, scope) : undefined;
  return alias && valueOf(alias, aliases + 1);
}

/** A package's declarations spell a composed constraint as `Constraint<T> & (...)`. */
function declared(annotation: t.Node, scope: Scope): Imported | undefined {
  const node = withoutParentheses(annotation);
  if (node.type === "TSIntersectionType") return declared(node.types[0]!, scope);
  if (node.type === "TSFunctionType") {
    const result = (node as { returnType?: t.Node }).returnType ?? node.typeAnnotation;
    return {
      kind: "function",
      node,
      makesComposed: !!result && declared(result, scope)?.kind === "composed",
    };
  }
  const isOurs =
    node.type === "TSImportType"
      ? importedFrom(node) === PACKAGE && namesOf(node.qualifier ?? node)?.[0] === "Constraint"
      : node.type === "TSTypeReference" && namesOurs(node.typeName, "Constraint", scope);
  return isOurs ? { kind: "composed" } : undefined;
}

export function namesOurs(expression: t.Node, exported: string, scope: Scope): boolean {
  const [first = "", member] = namesOf(unwrap(expression)) ?? [];
  const [{ node, statement } = {} as Partial<Declaration>] = scope.root.own(first);
  if (!node || !statement || specifierOf(statement) !== PACKAGE) return false;
  return (node.type === "ImportSpecifier" ? plainKey(node.imported, false) : member) === exported;
}
