import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, rootName } from "../code/syntax-tree.ts";
import { lazy, typeOf, union, UNKNOWN, UNTYPED, type Field, type Type } from "../model/types.ts";
import { builtInType, intersect, joinObjects, literalsOf, recordOf } from "./built-in-types.ts";
import { fold, foldEnum } from "./constants.ts";
import {
  classNamedBy,
  expressionOf,
  findDeclaration,
  findInNamespace,
  importsTypeOnly,
  typeArgumentsOf,
  typeParameterName,
  typeParametersOf,
  type Declaration,
} from "./declarations.ts";

/** Where a type is written, and what the type parameters around it stand for. */
interface Place {
  at: NodePath;
  bound: ReadonlyMap<string, Type>;
  /** How many generic types led here. One that keeps growing, like `Nest<T[]>` in `Nest<T>`, is cut off. */
  depth: number;
}

const MAX_GENERIC_DEPTH = 8;

const KEYWORDS: Partial<Record<t.Node["type"], Type>> = {
  TSStringKeyword: typeOf({ kind: "string" }),
  TSTemplateLiteralType: typeOf({ kind: "string" }),
  TSNumberKeyword: typeOf({ kind: "number" }),
  TSBigIntKeyword: typeOf({ kind: "bigint" }),
  TSBooleanKeyword: typeOf({ kind: "boolean" }),
  TSSymbolKeyword: typeOf({ kind: "symbol" }),
  TSFunctionType: typeOf({ kind: "function" }),
  TSConstructorType: typeOf({ kind: "function" }),
  TSObjectKeyword: typeOf({ kind: "object", name: "object" }),
  TSUndefinedKeyword: { ...typeOf(), optional: true },
  TSVoidKeyword: { ...typeOf(), optional: true },
  TSNullKeyword: { ...typeOf(), nullable: true },
  TSNeverKeyword: typeOf(),
  TSUnknownKeyword: UNKNOWN,
  TSAnyKeyword: typeOf({ kind: "unseen", text: "any" }),
};

/** Reads type annotations, following the declarations of the same file. */
export class TypeReader {
  /** Gives each declaration one `Type` per list of arguments, so that recursion shows as identity. */
  private readonly instances = new Map<t.Node, { args: Type[]; type: Type }[]>();

  constructor(
    private readonly source: string,
    private readonly referenced: Set<string>,
  ) {}

  /** `owner` is a method, whose type parameters are in scope as well. */
  read(annotation: t.Node | null | undefined, at: NodePath, owner?: t.Node): Type {
    const place: Place = { at, bound: new Map(), depth: 0 };
    return annotation ? this.type(annotation, owner ? this.bind(owner, [], place) : place) : UNTYPED;
  }

  private type(node: t.Node, place: Place, name = "object"): Type {
    const keyword = KEYWORDS[node.type];
    if (keyword) return keyword;
    switch (node.type) {
      case "TypeAnnotation":
      case "TSTypeAnnotation":
      case "TSParenthesizedType":
        return this.type(node.typeAnnotation, place, name);
      case "TSOptionalType":
        return { ...this.type(node.typeAnnotation, place), optional: true };
      case "NullableTypeAnnotation":
        return { ...this.unseen(node), optional: true, nullable: true };
      case "TSNamedTupleMember":
        return { ...this.type(node.elementType, place), ...(node.optional && { optional: true }) };
      case "TSUnionType":
        return union(node.types.map((member) => this.type(member, place, name)));
      case "TSIntersectionType":
        return (
          combine(
            node.types.map((member) => this.type(member, place, name)),
            intersect,
          ) ?? this.unseen(node)
        );
      case "TSLiteralType":
        return literalsOf([fold(node.literal, place.at)]) ?? KEYWORDS.TSStringKeyword!;
      case "TSArrayType":
        return typeOf({ kind: "array", element: lazy(() => this.type(node.elementType, place)) });
      case "TSTupleType":
        return this.tuple(node, place);
      case "TSTypeLiteral":
        return this.structure(node.members, place, name) ?? this.unseen(node);
      case "TSMappedType":
        return this.mapped(node, place) ?? this.unseen(node);
      case "TSTypeOperator":
        if (node.operator === "readonly") return this.type(node.typeAnnotation, place);
        return this.keysOf(node, place) ?? this.unseen(node);
      case "TSIndexedAccessType":
        return this.indexed(node, place) ?? this.unseen(node);
      case "TSTypeReference":
        return this.reference(node.typeName, node, place);
      default:
        return this.unseen(node);
    }
  }

  private unseen(node: t.Node, reference?: t.Expression): Type {
    const text = this.source.slice(node.start ?? 0, node.end ?? 0) || "this type";
    return typeOf({ kind: "unseen", text, reference });
  }

  private reference(typeName: t.Node, node: t.Node, place: Place): Type {
    const reference = expressionOf(typeName);
    const name = rootName(reference) ?? "";
    const isQualified = reference.type !== "Identifier";
    if (!isQualified && place.bound.has(name)) return place.bound.get(name)!;
    const args = typeArgumentsOf(node).map((argument) => lazy(() => this.type(argument, place)));
    const exported = isQualified && findInNamespace(reference, place.at);
    if (exported) return this.instantiate(exported, name, args, place.depth) ?? this.unseen(node);
    const declaration = findDeclaration(name, place.at);
    const declared =
      declaration?.nodes.find((other) => other.type === "ClassDeclaration") ?? declaration?.nodes[0];

    const builtIn = !declared && !isQualified && builtInType(name, args);
    if (builtIn) return builtIn;
    switch (declared?.type) {
      case "TSEnumDeclaration": {
        const members = foldEnum(declaration!.nodes, declaration!.at);
        const member = reference.type === "MemberExpression" && plainKey(reference.property, false);
        const values = members && (member ? [members.get(member)] : [...members.values()]);
        return (values && literalsOf(values, true)) ?? this.unseen(node);
      }
      case "TSTypeParameter":
      case "TSTypeAliasDeclaration":
      case "TSInterfaceDeclaration": {
        const type = !isQualified && this.instantiate(declaration!, name, args, place.depth);
        return type || this.unseen(node);
      }
    }
    if (declared?.type === "ImportDeclaration" && importsTypeOnly(declared, name)) return this.unseen(node);
    this.referenced.add(name);
    const local = classNamedBy(reference, place.at);
    // A class that extends `Array` or the like may be of any kind.
    const extendsBuiltIn = local?.superClass?.type === "Identifier" && builtInType(local.superClass.name, []);
    if (!local || extendsBuiltIn) return this.unseen(node, reference);
    return typeOf({ kind: "class", name, reference, declaration: local });
  }

  private instantiate(
    { nodes, at }: Declaration,
    name: string,
    given: (() => Type)[],
    depth: number,
  ): Type | undefined {
    const [node] = nodes as [t.Node];
    const args = given.map((argument) => argument());
    const instances = this.instances.get(node) ?? [];
    const known = instances.find(
      (other) => other.args.length === args.length && other.args.every((a, i) => a === args[i]),
    );
    if (known) return known.type;
    if (depth > MAX_GENERIC_DEPTH) return undefined;

    // What a type that is defined by nothing but itself comes to.
    const instance = { args, type: typeOf({ kind: "unseen", text: name }) };
    this.instances.set(node, [...instances, instance]);
    const place = this.bind(node, args, { at, bound: new Map(), depth: args.length > 0 ? depth + 1 : 0 });
    if (node.type === "TSTypeAliasDeclaration") instance.type = this.type(node.typeAnnotation, place, name);
    else if (node.type !== "TSTypeParameter")
      instance.type = this.interface(nodes, place, name) ?? instance.type;
    else if (node.constraint) instance.type = this.type(node.constraint, place);
    return instance.type;
  }

  private bind(declaration: t.Node, args: Type[], place: Place): Place {
    const bound = new Map(place.bound);
    typeParametersOf(declaration).forEach((parameter, index) => {
      const name = typeParameterName(parameter);
      const fallback = (declaration.type.startsWith("TS") && parameter.default) || parameter.constraint;
      bound.set(name, typeOf({ kind: "unseen", text: name }));
      bound.set(
        name,
        args[index] ?? (fallback ? this.type(fallback, { ...place, bound }) : bound.get(name)!),
      );
    });
    return { ...place, bound };
  }

  private interface(nodes: readonly t.Node[], place: Place, name: string): Type | undefined {
    const parts = nodes.filter((node) => node.type === "TSInterfaceDeclaration");
    const bases = parts
      .flatMap((part) => part.extends ?? [])
      .map((base) => this.reference(base.expression, base, place));
    const members = parts.flatMap((part) => part.body.body);
    if (members.length === 0 && bases.length === 1) return bases[0];
    const own = this.structure(members, place, name);
    if (!own || bases.length === 0) return own;
    return combine([...bases, own], (base, heir) =>
      joinObjects(base, heir, (_inherited, redeclared) => redeclared),
    );
  }

  private structure(members: readonly t.TSTypeElement[], place: Place, name: string): Type | undefined {
    const [first] = members;
    if (members.length === 1 && first?.type === "TSIndexSignature" && first.typeAnnotation) {
      return recordOf(
        KEYWORDS.TSStringKeyword!,
        lazy(() => this.type(first.typeAnnotation!, place)),
      );
    }
    const named = members.filter(
      (member) => member.type === "TSPropertySignature" || member.type === "TSMethodSignature",
    );
    if (named.length < members.length) return undefined;
    const fields = (): Field[] =>
      named.flatMap((member) => {
        const key = plainKey(member.key, member.computed);
        if (key === undefined) return [];
        let type = member.typeAnnotation ? this.type(member.typeAnnotation, place, key) : UNTYPED;
        if (member.type === "TSMethodSignature") type = KEYWORDS.TSFunctionType!;
        return [{ name: key, node: member, type: member.optional ? { ...type, optional: true } : type }];
      });
    return typeOf({ kind: "object", name, fields: lazy(fields) });
  }

  private tuple(node: t.TSTupleType, place: Place): Type {
    const fixed = node.elementTypes.filter((item) => item.type !== "TSRestType");
    const spreads = node.elementTypes.filter((item) => item.type === "TSRestType");
    if (spreads.some((spread) => spread !== node.elementTypes.at(-1))) return this.unseen(node);
    const items = lazy(() => fixed.map((item) => this.type(item, place)));
    const rest = spreads.map((spread) =>
      lazy(() => {
        const [shape] = this.type(spread.typeAnnotation, place).shapes;
        return shape?.kind === "array" ? shape.element() : this.unseen(spread);
      }),
    )[0];
    const required = fixed.filter(
      (item) => item.type !== "TSOptionalType" && !("optional" in item && item.optional),
    );
    const element = lazy(() => union(rest ? [...items(), rest()] : items()));
    return typeOf({ kind: "array", element, tuple: { items, rest, required: required.length } });
  }

  /** `{ [Key in Keys]: Value }`, which is a record. */
  private mapped(node: t.TSMappedType, place: Place): Type | undefined {
    // Babel 8 has the parameter's name and constraint on the node itself.
    const { constraint, key = node.typeParameter } = { ...node.typeParameter, ...node } as {
      constraint: t.TSType;
      key?: t.Node;
    };
    const keys = this.type(constraint, place);
    const name = key.type === "Identifier" ? key.name : typeParameterName(key as t.TSTypeParameter);
    if (node.nameType || !node.typeAnnotation || keys.shapes.some(({ kind }) => kind === "unseen"))
      return undefined;
    const inner = { ...place, bound: new Map(place.bound).set(name, keys) };
    const record = recordOf(
      keys,
      lazy(() => this.type(node.typeAnnotation!, inner)),
    );
    return node.optional && node.optional !== "-" ? builtInType("Partial", [() => record]) : record;
  }

  /** `keyof typeof CONSTANT`. */
  private keysOf(node: t.TSTypeOperator, place: Place): Type | undefined {
    const object = node.operator === "keyof" && constantBehind(node.typeAnnotation, place.at);
    return object instanceof Map ? literalsOf([...object.keys()]) : undefined;
  }

  /** `(typeof LIST)[number]`, `(typeof OBJECT)[keyof typeof OBJECT]` and `Interface["field"]`. */
  private indexed(node: t.TSIndexedAccessType, place: Place): Type | undefined {
    const constant = constantBehind(node.objectType, place.at);
    const [key, ...more] = this.type(node.indexType, place).shapes;
    if (Array.isArray(constant)) return key?.kind === "number" ? literalsOf(constant) : undefined;
    if (constant instanceof Map) {
      return literalsOf(
        [key, ...more].map((shape) => (shape?.kind === "literal" ? constant.get(shape.value) : undefined)),
      );
    }
    const [object, ...others] = this.type(node.objectType, place).shapes;
    if (object?.kind !== "object" || key?.kind !== "literal" || more.length + others.length > 0)
      return undefined;
    return object.fields?.().find((field) => field.name === key.value)?.type;
  }
}

function combine(types: readonly Type[], join: (a: Type, b: Type) => Type | undefined): Type | undefined {
  return types.slice(1).reduce((all: Type | undefined, type) => all && join(all, type), types[0]);
}

function constantBehind(node: t.TSType, at: NodePath): unknown {
  if (node.type === "TSParenthesizedType") return constantBehind(node.typeAnnotation, at);
  return node.type === "TSTypeQuery" ? fold(expressionOf(node.exprName), at) : undefined;
}
