import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import {
  lazy,
  literalsIn,
  typeOf,
  union,
  UNKNOWN,
  UNTYPED,
  type Field,
  type Type,
} from "../../model/types.ts";
import { pinsDown } from "../../model/expectation.ts";
import { flatten, type Use } from "../../model/uses.ts";
import { foldInType } from "../constants.ts";
import { scopeAt, type Scope } from "../names/scope.ts";
import * as basic from "./basics.ts";
import { membersOf, mergedMembers, type Classes } from "./classes.ts";
import { inferredName, readConditional } from "./conditional.ts";
import { Instances } from "./instances.ts";
import { intersect } from "./intersections.ts";
import { hasNoKeys, indexed, keysOf } from "./keys.ts";
import { readMapped } from "./mapped.ts";
import { structureOf } from "./objects.ts";
import { Place, type Reading } from "./place.ts";
import { readImportType, readReference } from "./references.ts";
import { templateOf } from "./strings.ts";
import { asReadonly, readTuple } from "./tuples.ts";
import { inferType, readQuery, settled } from "./values.ts";

const KEYWORDS: Partial<Record<string, Type>> = {
  TSStringKeyword: basic.STRING,
  TSNumberKeyword: basic.NUMBER,
  TSBigIntKeyword: typeOf({ kind: "bigint" }),
  TSBooleanKeyword: basic.BOOLEAN,
  TSSymbolKeyword: basic.SYMBOL,
  TSObjectKeyword: typeOf({ kind: "object", name: "object" }),
  TSUndefinedKeyword: basic.UNDEFINED,
  TSVoidKeyword: basic.UNDEFINED,
  TSNullKeyword: basic.NULL,
  TSNeverKeyword: basic.NEVER,
  TSUnknownKeyword: UNKNOWN,
  TSAnyKeyword: basic.ANY,
};

/** Reads annotations into types. What cannot be read exactly is `unseen`. */
export class TypeReader {
  constructor(
    private readonly referenced: Set<string>,
    private readonly classes: Classes,
    private readonly readings = new Map<Scope, [strict: Reading, tolerant: Reading]>(),
    /** The places inside the generic classes whose type arguments are known. */
    private readonly instantiated: ReadonlyMap<t.Node, Place> = new Map(),
  ) {}

  /** `method` has type parameters that are in scope as well. `uses` are the member's. */
  read(
    annotation: t.Node | null | undefined,
    at: NodePath,
    { method, uses = [] }: { method?: t.Node; uses?: readonly Use[] } = {},
  ): Type {
    if (!annotation) return UNTYPED;
    const { reading, scope, bound, depth } = this.placeAt(at);
    const isTolerant = flatten(uses).some((use) => pinsDown(use) && use.kind !== "unchecked");
    const chosen = this.readings.get(reading.site)![isTolerant ? 1 : 0];
    return new Place(chosen, method ? scope.child(method) : scope, bound, depth).read(annotation);
  }

  /** The type that a member has from its initial value. */
  infer(initial: t.Node, at: NodePath, isReadonly: boolean): Type {
    return inferType(initial, this.placeAt(at), isReadonly);
  }

  /** The members that interfaces of a class's name add to it, as far as they can be seen. */
  mergedInto(path: NodePath<t.Class>): Field[] {
    const parts = scopeAt(path.parentPath).own(path.node.id?.name ?? "");
    const interfaces = parts.filter(({ node }) => node.type === "TSInterfaceDeclaration");
    return (path.isClassDeclaration() && mergedMembers(interfaces, this.placeAt(path))) || [];
  }

  /** The public members of a class that can have one value only. */
  constantsOf(path: NodePath<t.Class>): Field[] {
    const members = membersOf(path.node, path.node.body.body, [], this.placeAt(path)) ?? [];
    return members.filter(({ type }) => literalsIn(type)?.length === 1);
  }

  /** A reader that sees a class's members at `place`, where its type parameters have arguments. */
  within(node: t.Class, place: Place): TypeReader {
    const instantiated = new Map(this.instantiated).set(node, place);
    return new TypeReader(this.referenced, this.classes, this.readings, instantiated);
  }

  placeAt(at: NodePath): Place {
    return this.instantiated.get(at.node) ?? this.placeIn(scopeAt(at));
  }

  placeIn(scope: Scope): Place {
    // What is read from another file is named from the top of this one.
    const site = scope.file.ast ? scope.file.modules!.top : scope.block;
    if (!this.readings.has(site)) {
      const { referenced, classes } = this;
      const shared = { site, referenced, classes, evaluate };
      this.readings.set(site, [
        { ...shared, isTolerant: false, instances: new Instances() },
        { ...shared, isTolerant: true, instances: new Instances() },
      ]);
    }
    return new Place(this.readings.get(site)![0], scope);
  }
}

function evaluate(node: t.Node, place: Place, name: string): Type {
  const keyword = KEYWORDS[node.type];
  if (keyword) return keyword;
  switch (node.type) {
    case "TypeAnnotation":
    case "TSTypeAnnotation":
    case "TSParenthesizedType":
      return place.read(node.typeAnnotation, name);
    case "TSOptionalType":
      return { ...place.read(node.typeAnnotation), optional: true };
    case "NullableTypeAnnotation":
      return { ...place.unseen(node), optional: true, nullable: true };
    case "TSNamedTupleMember":
      return { ...place.read(node.elementType), ...(node.optional && { optional: true }) };
    case "TSConstructorType":
      return basic.someFunction();
    case "TSFunctionType":
      return takesAnyFunction(place.textOf(node)) ? basic.FUNCTION : basic.someFunction();
    case "TSUnionType":
      return union(node.types.map((member) => place.read(member, name)));
    case "TSIntersectionType": {
      const types = node.types.map((member) => place.read(member, name));
      const all = types.reduce(
        (first: Type | undefined, second) => first && intersect(first, second),
        UNKNOWN,
      );
      return all ?? place.unseen(node, ...types);
    }
    case "TSLiteralType": {
      if (node.literal.type === "TemplateLiteral")
        return template(node.literal, node.literal.expressions, place);
      const value = foldInType(node.literal, place.scope);
      return basic.isLiteralValue(value) ? basic.literalType(value) : place.unseen(node);
    }
    case "TSTemplateLiteralType":
      return template(node, node.types, place);
    case "TSArrayType":
      return typeOf({ kind: "array", element: lazy(() => place.read(node.elementType)) });
    case "TSTupleType":
      return readTuple(node, place) ?? place.unseen(node);
    case "TSTypeLiteral":
      return (
        structureOf(
          node.members.map((member) => [member, place]),
          name,
        ) ?? place.unseen(node)
      );
    case "TSMappedType":
      return readMapped(node, place, name);
    case "TSConditionalType":
      return readConditional(node, place, name);
    case "TSInferType":
      return place.bound.get(inferredName(node))?.() ?? place.unseen(node);
    case "TSTypeOperator": {
      const operand = place.read(node.typeAnnotation);
      if (node.operator === "keyof") return keysOf(operand) ?? place.unseen(node, operand);
      return node.operator === "readonly" ? asReadonly(operand) : operand;
    }
    case "TSIndexedAccessType": {
      const [object, key] = [place.read(node.objectType), place.read(node.indexType)];
      const type = indexed(object, key);
      if (type) return settled(type);
      return hasNoKeys(object) ? place.unseenFor(node, { isMissing: true }) : place.unseen(node, object, key);
    }
    case "TSTypeQuery":
      return readQuery(node, place);
    case "TSImportType":
      return readImportType(node, place);
    case "TSTypeReference":
      return readReference(node.typeName, node, place);
    default:
      // What an interface extends has one name in Babel 7 and another in Babel 8.
      return /^TS(?:ExpressionWithTypeArguments|InterfaceHeritage)$/.test(node.type)
        ? readReference((node as t.TSExpressionWithTypeArguments).expression, node, place)
        : place.unseen(node);
  }
}

function template(
  node: t.Node & { quasis: t.TemplateElement[] },
  holes: readonly t.Node[],
  place: Place,
): Type {
  const types = holes.map((hole) => place.read(hole));
  const texts = node.quasis.map(({ value }) => value.cooked!);
  return templateOf(texts, types) ?? place.unseen(node, ...types);
}

function takesAnyFunction(signature: string): boolean {
  return /^\(\s*\.\.\.\w+\s*:\s*(?:any|never)(?:\[\])?\s*\)\s*=>\s*(?:any|unknown|void)$/.test(signature);
}
