import type * as t from "@babel/types";
import { plainKey } from "../../code/syntax-tree.ts";
import {
  isCollection,
  lazy,
  literalsIn,
  typeOf,
  union,
  UNTYPED,
  type Field,
  type Guess,
  type Literal,
  type Type,
} from "../../model/types.ts";
import { foldInType, isConstAssertion, isFreeze } from "../constants.ts";
import { open, wholeOf } from "../names/exports.ts";
import { memberOf, resolve, type Resolution } from "../names/resolve.ts";
import { namesOf, typeParametersOf, type Declaration } from "../names/scope.ts";
import { casesOf, isLiteralValue, literalType, NULL, someFunction, STRING, SYMBOL } from "./basics.ts";
import { isEnum, readEnum } from "./enums.ts";
import { indexed } from "./keys.ts";
import { keyOf, membersOf, SYMBOL_KEY } from "./objects.ts";
import { importedFrom, typeArgumentsOf, type Place } from "./place.ts";
import { asReadonly, tupleFrom, type TuplePart } from "./tuples.ts";

// The types that TypeScript gives to expressions, in the plain cases. Any other is `UNTYPED`.

const EMPTY_ARRAY: Guess = {
  message: "has no type for its elements, so any pass.",
  fix: "Give it an annotation, such as `string[]` or `unknown[]`.",
};

/** The type of a member or variable with no annotation. Only one that cannot change keeps a literal type. */
export function inferType(initial: t.Node, place: Place, isReadonly: boolean): Type {
  const type = typeOfValue(initial, place, false);
  // Without `strictNullChecks` it would be `any`, and with it nothing else could ever be assigned.
  if (type.shapes.length === 0) return UNTYPED;
  return isReadonly ? type : widen(type);
}

/** What a type holds when it is written as `typeof x` or `as const`, and so does not widen again. */
export function settled(type: Type): Type {
  if (!type.shapes.some((shape) => shape.kind === "literal" && shape.widened)) return type;
  const shapes = type.shapes.map((one) => (one.kind === "literal" ? { ...one, widened: undefined } : one));
  return { ...type, shapes };
}

/** `typeof name`. */
export function readQuery(node: t.TSTypeQuery, place: Place): Type {
  const { exprName } = node;
  if (exprName.type === "TSImportType") {
    const module = wholeOf(open(importedFrom(exprName), place.scope));
    return settled(typeOfNamed(module, exprName.qualifier ? namesOf(exprName.qualifier)! : [], node, place));
  }
  const [first, ...rest] = namesOf(exprName) ?? [];
  if (first === undefined) return settled(typeOfValue(node.exprName, place, false));
  const found = resolve([first], "value", place.scope);
  const type = settled(typeOfNamed(found, rest, node, place));
  // TypeScript narrows a variable of a union type to what it was last given, where it can follow that.
  const mayNarrow = found.parts.some(
    ({ node: declared, statement }) =>
      declared.type === "VariableDeclarator" &&
      declared.init &&
      ((declared.id as t.Identifier).typeAnnotation || (statement as t.VariableDeclaration).kind !== "const"),
  );
  return mayNarrow && rest.length === 0 && casesOf(type).length > 1 ? place.unseen(node) : type;
}

/** The type of a dotted name's value. */
function typeOfNamed(found: Resolution, names: readonly string[], node: t.Node, place: Place): Type {
  const [name, ...rest] = names;
  if (found.parts.length === 0) return place.unseenFor(node, { isOutside: true, reason: found.reason });
  if (name === undefined) return typeOfDeclared(found.parts, place) ?? place.unseen(node);
  const exported = memberOf(found, name, "value");
  if (exported.parts.length > 0 || exported.isOutside) return typeOfNamed(exported, rest, node, place);
  const owner = found.parts.find((part) => part.node.type.startsWith("Class"));
  let type = owner ? typeOfStatic(owner, name, place) : typeOfDeclared(found.parts, place);
  for (const key of owner ? rest : names) type &&= indexed(type, literalType(key));
  return type ?? place.unseen(node);
}

function typeOfValue(node: t.Node, place: Place, isConst: boolean): Type {
  switch (node.type) {
    case "ParenthesizedExpression":
      return typeOfValue(node.expression, place, isConst);
    case "TSNonNullExpression":
      return typeOf(...typeOfValue(node.expression, place, isConst).shapes);
    case "TSAsExpression":
    case "TSTypeAssertion":
      return isConstAssertion(node)
        ? settled(typeOfValue(node.expression, place, true))
        : place.read(node.typeAnnotation);
    case "TSSatisfiesExpression": {
      // The other type decides which literals inside stay literal.
      const isShaped = ["ObjectExpression", "ArrayExpression"].includes(node.expression.type);
      return isShaped && !isConst
        ? keysOnly(node.expression, place)
        : typeOfValue(node.expression, place, isConst);
    }
    case "NullLiteral":
      return NULL;
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return someFunction();
    case "ConditionalExpression":
      return union([node.consequent, node.alternate].map((branch) => typeOfValue(branch, place, isConst)));
    case "ArrayExpression":
      return (isConst ? constantList(node, place) : list(node, place)) ?? UNTYPED;
    case "ObjectExpression":
      return object(node, place, (value) => held(value, place, isConst)) ?? UNTYPED;
    case "NewExpression":
      return constructed(node, place);
    case "CallExpression":
      if (namesOf(node.callee)?.[0] === "Symbol") return SYMBOL;
      return isFreeze(node, place.scope) ? frozen(node.arguments[0]!, place) : UNTYPED;
    case "Identifier":
    case "MemberExpression":
      return named(node, place);
    default:
      return computed(node, place);
  }
}

function widen(type: Type): Type {
  if (!type.shapes.some((shape) => shape.kind === "literal" && shape.widened)) return type;
  const shapes = type.shapes.flatMap((shape) => (shape.kind === "literal" && shape.widened?.shapes) || shape);
  return { ...type, shapes: [...new Set(shapes)] };
}

function held(node: t.Node, place: Place, isConst: boolean): Type {
  const type = typeOfValue(node, place, isConst);
  return isConst ? settled(type) : widen(type);
}

function fresh(value: Literal["value"]): Type {
  return typeOf({ kind: "literal", value, widened: primitiveOf(value) });
}

function primitiveOf(value: Literal["value"]): Type {
  return typeof value === "string" ? STRING : typeOf({ kind: typeof value as "number" });
}

function computed(node: t.Node, place: Place): Type {
  const value = foldInType(node, place.scope);
  if (!isLiteralValue(value)) return node.type === "TemplateLiteral" ? STRING : UNTYPED;
  if (node.type === "UnaryExpression" && node.operator === "!") return UNTYPED;
  const isSigned =
    node.type === "UnaryExpression" &&
    node.operator !== "~" &&
    /^(?:Numeric|BigInt)Literal$/.test(node.argument.type) &&
    !node.argument.extra?.parenthesized;
  return isSigned || node.type.endsWith("Literal") ? fresh(value) : primitiveOf(value);
}

function named(node: t.Identifier | t.MemberExpression, place: Place): Type {
  const [first, ...rest] = namesOf(node) ?? [];
  if (first !== undefined) {
    const found = resolve([first], "value", place.scope);
    // `Infinity`, `Number.MAX_VALUE` and the like.
    if (found.parts.length === 0 && !found.isOutside) return computed(node, place);
    const type = typeOfNamed(found, rest, node, place);
    return type.shapes.some((shape) => shape.kind === "unseen" && shape.text === place.textOf(node))
      ? typeOf({ ...type.shapes[0]!, kind: "unseen", text: "" })
      : type;
  }
  const { object: whole, property, computed: isComputed } = node as t.MemberExpression;
  const name = plainKey(property, isComputed);
  const key = name === undefined ? typeOfValue(property, place, false) : literalType(name);
  return (literalsIn(key) && indexed(typeOfValue(whole, place, false), key)) ?? UNTYPED;
}

function typeOfDeclared(parts: readonly Declaration[], from: Place): Type | undefined {
  const [{ node, statement, scope, name }] = parts as [Declaration];
  const place = from.movedTo(scope);
  if (isEnum(parts)) {
    const fields = parts.every((part) => isEnum([part])) ? readEnum(parts)?.members : undefined;
    if (fields) return typeOf({ kind: "object", name, fields: () => fields });
    // A namespace of the same name adds members, so only those of the enum can be named.
    const members = readEnum(parts)?.members;
    return (
      members &&
      typeOf({ kind: "class", name, reference: { type: "Identifier", name }, members: () => members })
    );
  }
  if (node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction") return someFunction();
  // What follows `export default`.
  if (name === "default" && !node.type.startsWith("Class")) return inferType(node, place, true);
  if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return undefined;
  const { id, init } = node;
  const isConst = (statement as t.VariableDeclaration).kind === "const";
  return from.reading.instances.of(node, [], from, () => {
    if (id.typeAnnotation) return place.read(id.typeAnnotation, name);
    return init ? inferType(init, place, isConst) : undefined;
  });
}

function typeOfStatic({ node, scope }: Declaration, name: string, from: Place): Type | undefined {
  const field = (node as t.Class).body.body.find(
    (member): member is t.ClassProperty =>
      member.type === "ClassProperty" && member.static && plainKey(member.key, member.computed) === name,
  );
  const place = from.movedTo(scope);
  return (
    field &&
    from.reading.instances.of(field, [], from, () => {
      if (field.typeAnnotation) return place.read(field.typeAnnotation);
      return field.value ? inferType(field.value, place, field.readonly === true) : undefined;
    })
  );
}

function constructed(node: t.NewExpression, place: Place): Type {
  const names = namesOf(node.callee);
  if (!names) return UNTYPED;
  const type = place.read({ ...node, type: "TSTypeReference", typeName: node.callee } as t.TSTypeReference);
  const [shape] = type.shapes;
  if (!shape || node.arguments.length === 0 || typeArgumentsOf(node).length > 0) return type;
  // TypeScript would infer type arguments from what is passed. That is left to an annotation.
  if (isCollection(shape)) return typeOf({ ...shape, key: () => UNTYPED, element: () => UNTYPED });
  const isGeneric = resolve(names, "type", place.scope).parts.some(
    (one) => typeParametersOf(one.node).length > 0,
  );
  return isGeneric ? UNTYPED : type;
}

function constantList({ elements }: t.ArrayExpression, place: Place): Type | undefined {
  if (elements.includes(null)) return undefined;
  const tuple = tupleFrom(
    elements.map((element): TuplePart =>
      element!.type === "SpreadElement"
        ? { spread: typeOfValue(element!.argument, place, true) }
        : { item: lazy(() => held(element!, place, true)) },
    ),
  );
  return tuple && asReadonly(tuple);
}

function list({ elements }: t.ArrayExpression, place: Place): Type {
  const element = lazy(() => {
    if (elements.length === 0) return typeOf({ kind: "unseen", text: "unknown", guess: EMPTY_ARRAY });
    const items = union(
      elements.map((item) => {
        if (item?.type !== "SpreadElement") return item ? held(item, place, false) : UNTYPED;
        const [spread, other] = typeOfValue(item.argument, place, false).shapes;
        return spread?.kind === "array" && !other ? spread.element() : UNTYPED;
      }),
    );
    // TypeScript gives each of several objects the others' keys too.
    const keys = items.shapes.flatMap(
      (shape) =>
        membersOf(shape)
          ?.fields()
          .map(({ name }) => name)
          .join() ?? [],
    );
    return new Set(keys).size > 1 ? UNTYPED : items;
  });
  return typeOf({ kind: "array", element });
}

function object(
  { properties }: t.ObjectExpression,
  place: Place,
  read: (value: t.Node) => Type,
): Type | undefined {
  const fields = new Map<string, () => Field>();
  for (const node of properties) {
    if (node.type === "SpreadElement") {
      const { shapes, optional, nullable } = typeOfValue(node.argument, place, false);
      const members = shapes.length === 1 && !optional && !nullable ? membersOf(shapes[0]!) : undefined;
      if (!members || members.rest || members.fields().some((field) => field.isOptional)) return undefined;
      for (const field of members.fields())
        fields.set(field.name, () => ({ ...field, type: settled(field.type) }));
      continue;
    }
    const key = keyOf(node, place);
    if (!key) return undefined;
    const type = (): Type =>
      node.type === "ObjectProperty" ? read(node.value) : node.kind === "method" ? someFunction() : UNTYPED;
    if (key !== SYMBOL_KEY) fields.set(key.name, () => ({ ...key, node, type: type() }));
  }
  return typeOf({
    kind: "object",
    name: "object",
    fields: lazy(() => [...fields.values()].map((one) => one())),
  });
}

function keysOnly(node: t.Node, place: Place): Type {
  return (node.type === "ObjectExpression" ? object(node, place, () => UNTYPED) : undefined) ?? UNTYPED;
}

/** `Object.freeze` keeps the literals of an object whose values are all primitive. */
function frozen(argument: t.Node, place: Place): Type {
  const isFlat =
    argument.type === "ObjectExpression" &&
    argument.properties.every(
      (one) => one.type === "ObjectProperty" && literalsIn(held(one.value, place, true)),
    );
  const holdsLiterals = ["ObjectExpression", "ArrayExpression"].includes(argument.type);
  if (!isFlat && holdsLiterals && argument.type === "ObjectExpression") return keysOnly(argument, place);
  return asReadonly(typeOfValue(argument, place, isFlat));
}
