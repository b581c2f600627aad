import type * as t from "@babel/types";
import { isUnseen, typeOf, type Type, type Unseen } from "../../model/types.ts";
import type { Scope } from "../names/scope.ts";
import type { Instances } from "./instances.ts";
import type { Classes } from "./classes.ts";

/** What all the types that are read for one block of the file share. */
export interface Reading {
  /** Where generated code will stand, and so where a class must be named from. */
  site: Scope;
  /** The member has a constraint that would do without its imported types. */
  isTolerant: boolean;
  instances: Instances;
  classes: Classes;
  /** The user's names that generated code refers to. */
  referenced: Set<string>;
  evaluate(node: t.Node, place: Place, name: string): Type;
}

export type Bindings = ReadonlyMap<string, () => Type>;

/** Where a type is written, and what the type parameters around it stand for. */
export class Place {
  constructor(
    readonly reading: Reading,
    readonly scope: Scope,
    readonly bound: Bindings = new Map(),
    /** How many generic types led here. */
    readonly depth = 0,
  ) {}

  /** `name` is what an object type there is called. */
  read(node: t.Node, name = "object"): Type {
    return this.reading.evaluate(node, this, name);
  }

  with(bindings: Iterable<readonly [string, () => Type]>): Place {
    return new Place(this.reading, this.scope, new Map([...this.bound, ...bindings]), this.depth);
  }

  /** Where another declaration stands, which sees none of the type parameters here. */
  movedTo(scope: Scope, depth = 0): Place {
    return new Place(this.reading, scope, new Map(), depth);
  }

  textOf(node: t.Node): string {
    return this.scope.file.code.slice(node.start ?? 0, node.end ?? 0) || "this type";
  }

  /** A type that cannot be read. Where that is because of one of its `operands`, it takes over the cause. */
  unseen(node: t.Node, ...operands: readonly Type[]): Type {
    const cause = operands.flatMap((type) => type.parameter ?? type.shapes.filter(isUnseen))[0];
    const { isOutside, isParameter, reason } = cause ?? {};
    return this.unseenFor(node, { isOutside, isParameter, reason });
  }

  unseenFor(node: t.Node, details: Partial<Unseen>): Type {
    const { file } = this.scope;
    const text = this.textOf(node);
    if (!file.ast) return typeOf({ ...details, kind: "unseen", text });
    const reason =
      details.reason ??
      `\`${text}\` in ${file.modules!.nameOf(file)}, line ${node.loc?.start.line}, cannot be read`;
    return typeOf({ ...details, isOutside: true, reason, kind: "unseen", text });
  }
}

export function typeArgumentsOf(node: t.Node): t.TSType[] {
  // Babel 8 renamed `typeParameters`.
  const { typeArguments, typeParameters } = node as { typeArguments?: t.Node; typeParameters?: t.Node };
  return listOf(typeArguments ?? typeParameters);
}

export function baseArgumentsOf(node: t.Class): t.TSType[] {
  return listOf((node as { superTypeArguments?: t.Node }).superTypeArguments ?? node.superTypeParameters);
}

function listOf(given: t.Node | null | undefined): t.TSType[] {
  return given?.type === "TSTypeParameterInstantiation" ? given.params : [];
}

export function withoutParentheses(node: t.Node): t.Node {
  const isWrapper = node.type === "TSParenthesizedType" || node.type === "TSTypeAnnotation";
  return isWrapper ? withoutParentheses(node.typeAnnotation) : node;
}

/** The name, if a type is just a type parameter that is bound here. Operators on one spread over a union. */
export function bareParameter(node: t.Node, place: Place): string | undefined {
  const inner = withoutParentheses(node);
  const name =
    inner.type === "TSTypeReference" && inner.typeName.type === "Identifier" && inner.typeName.name;
  return name && place.bound.has(name) ? name : undefined;
}

export function importedFrom(node: t.TSImportType): string {
  // Babel 8 calls it `source`.
  return ((node as { source?: t.StringLiteral }).source ?? node.argument).value;
}
