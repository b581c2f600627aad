import type * as t from "@babel/types";
import { dottedName } from "../../code/syntax-tree.ts";
import type { ClassModel, Slot } from "../../model/module.ts";
import {
  lazy,
  typeOf,
  UNTYPED,
  type Field,
  type Instance,
  type Source,
  type Type,
} from "../../model/types.ts";
import { namesOurs } from "../decorators/composed-imports.ts";
import { lookUp, namespaceOf } from "../names/resolve.ts";
import { namesOf, type Declaration, type Scope } from "../names/scope.ts";
import { allOrNothing, someFunction } from "./basics.ts";
import {
  baseOf,
  classIn,
  extendsBuiltIn,
  hasHiddenMembers,
  isPublic,
  lineageOf,
  needsSubclass,
} from "./class-syntax.ts";
import { declaredField, listed } from "./fields.ts";
import { inside, type Arguments } from "./instances.ts";
import { mappedParts, type MappedPart } from "./nest.ts";
import { keyOf, structureOf, SYMBOL_KEY, withOptionality } from "./objects.ts";
import { baseArgumentsOf, type Place } from "./place.ts";
import { inferType } from "./values.ts";

/** What the reading of types needs to know of classes beyond their syntax. */
export interface Classes {
  /** The inputs that depend on the class's type parameters, with the types that they have at `place`. */
  typedInputs(declaration: Declaration, place: Place): readonly Slot[];
  /** The class that `reference` names, with the type arguments that it has at `place`. */
  sourceOf(declaration: Declaration, place: Place, reference: t.Expression): Source;
  /** Whether a decorator of this file is `Validated`. */
  isValidated(decorator: t.Node, at: Scope): boolean;
  modelOf(declaration: Declaration): ClassModel | undefined;
  /** What code at `site` can call a class or namespace of another file. */
  nameOf(declaration: Declaration, site: Scope): Named;
}

/** A name in the file that is compiled, or a member of the namespace of that name; or why there is neither. */
export type Named = { name: string; member?: string } | { reason: string };

type Element = t.ClassBody["body"][number];

/** The type of a class's instances. `parts` are the class, and the interfaces that merge with it. */
export function instanceType(
  parts: readonly Declaration[],
  given: readonly t.Node[],
  written: t.Node,
  from: Place,
): Type {
  const declaration = parts.find(({ node }) => node.type !== "TSInterfaceDeclaration")!;
  const node = declaration.node as t.Class;
  const reference = referenceTo(declaration, from);
  if ("reason" in reference) return from.unseenFor(written, reference);
  // A class that extends `Array` or the like may be of any kind.
  if (extendsBuiltIn(declaration)) return from.unseenFor(written, { reference });

  const define = (args: Arguments, depth: number): Type => {
    const place = inside(declaration, args, depth, from);
    const elements = [...node.body.body];
    const merged = parts.filter((part) => part !== declaration);
    const shape: Instance = {
      kind: "class",
      name: declaration.name,
      reference,
      declaration: declaration.scope.file.ast ? undefined : node,
      model: lazy(() => from.reading.classes.modelOf(declaration)),
      isValidated: isValidated(declaration, from),
      isNominal: lineageOf(declaration).some((one) => hasHiddenMembers(one.node as t.Class)),
      members: listed(() => membersOf(node, elements, merged, place)),
      isAbstract: needsSubclass(declaration),
    };
    if (isReadWhole(declaration, from))
      shape.source = from.reading.classes.sourceOf(declaration, place, reference);
    if (place.bound.size > 0)
      shape.typedInputs = lazy(() => from.reading.classes.typedInputs(declaration, place));
    return typeOf(shape);
  };
  return from.reading.instances.of(node, given, from, define) ?? from.unseen(written);
}

/** Whether all its members and their decorators can be seen. Their types may name the class, so none is read. */
function isReadWhole(declaration: Declaration, from: Place): boolean {
  const lineage = lineageOf(declaration);
  const { node: top, scope: around } = lineage.at(-1)!;
  const { superClass } = top as t.Class;
  // A validator stops the build unless it can read the whole of a mapped type.
  const hasKnownTop =
    !superClass ||
    (lineage.some((one) => isValidated(one, from)) && mappedParts(superClass, around) !== undefined);
  const isPlain = (element: Element): boolean =>
    element.type !== "TSIndexSignature" &&
    !("computed" in element && element.computed && !element.static && namesOf(element.key)?.[0] !== "Symbol");
  return (
    hasKnownTop &&
    lineage.every(
      ({ name, node, scope }) =>
        !scope.isAmbient &&
        !("declare" in node && node.declare) &&
        (node as t.Class).body.body.every(isPlain) &&
        !scope.own(name).some((part) => part.node.type === "TSInterfaceDeclaration"),
    )
  );
}

/** How generated code can name a class or namespace, which need not be how the type names it. */
function referenceTo(declaration: Declaration, from: Place): t.Expression | { reason: string } {
  const { name, node, scope } = declaration;
  const { site, referenced, classes } = from.reading;
  const isMeant = (part: Declaration): boolean => part.node === node || classIn([part])?.node === node;
  const isOwnName = node.type === "ClassExpression" && node.id?.name === name && !scope.file.ast;
  if (isOwnName || lookUp(name, "value", site).some(isMeant)) {
    referenced.add(name);
    return { type: "Identifier", name };
  }
  if (scope.file.ast && scope === scope.root) {
    const named = classes.nameOf(declaration, site);
    if ("reason" in named) return named;
    return dottedName(named.name, named.member ? [named.member] : []);
  }
  const namespace = namespaceOf(declaration);
  const object = namespace
    ? referenceTo(namespace, from)
    : { reason: `the class ${name} cannot be named here` };
  return "reason" in object ? object : dottedName(object, [name]);
}

function isValidated({ node, scope }: Declaration, from: Place): boolean {
  const isOurs = ({ expression }: t.Decorator): boolean => {
    const callee = expression.type === "CallExpression" ? expression.callee : expression;
    return scope.file.ast
      ? namesOurs(callee, "Validated", scope)
      : from.reading.classes.isValidated(callee, scope);
  };
  return (node as t.Class).decorators?.some(isOurs) === true;
}

export function membersOf(
  node: t.Class,
  elements: readonly Element[],
  interfaces: readonly Declaration[],
  place: Place,
): Field[] | undefined {
  const fields = new Map<string, Field>();
  const add = (all: readonly Field[] | undefined): boolean => {
    for (const field of all ?? []) fields.set(field.name, field);
    return all !== undefined;
  };
  if (node.superClass && !add(inheritedMembers(node, place))) return undefined;
  if (!add(mergedMembers(interfaces, place))) return undefined;

  for (const element of elements) {
    if (element.type === "TSIndexSignature") return undefined;
    if (element.type === "StaticBlock" || element.static || element.key.type === "PrivateName") continue;
    if ("params" in element && element.kind === "constructor") {
      add(element.params.flatMap((parameter) => parameterProperty(parameter, place)));
      continue;
    }
    const key = keyOf(element as t.ClassProperty, place);
    if (!key) return undefined;
    if (key === SYMBOL_KEY || !isPublic(element)) continue;
    if ("params" in element && element.kind === "set" && fields.has(key.name)) continue;
    add([declaredField(key, element, place, () => typeOfElement(element, place))]);
  }
  return [...fields.values()];
}

/** What interfaces of the same name add to a class. */
export function mergedMembers(interfaces: readonly Declaration[], place: Place): Field[] | undefined {
  const types = interfaces.flatMap(({ node }) => {
    const { body, extends: bases } = node as t.TSInterfaceDeclaration;
    const own = structureOf(
      body.body.map((member) => [member, place] as const),
      "object",
    );
    return [...(bases ?? []).map((base) => place.read(base)), own];
  });
  const lists = types.map((type) => {
    const [shape] = type?.shapes ?? [];
    return shape?.kind === "class"
      ? shape.members?.()
      : shape?.kind === "object"
        ? shape.fields?.()
        : undefined;
  });
  return lists.includes(undefined) ? undefined : (lists as Field[][]).flat();
}

function inheritedMembers(node: t.Class, place: Place): Field[] | undefined {
  const base = baseOf({ name: "", node, scope: place.scope.parent! });
  if (!base) return mappedMembers(node, place);
  if (lineageOf(base).some((one) => one.node === node)) return undefined;
  const args = baseArgumentsOf(node).map((argument) => lazy(() => place.read(argument)));
  const own = base.node as t.Class;
  const interfaces = base.scope.own(base.name).filter((part) => part.node.type === "TSInterfaceDeclaration");
  return membersOf(own, own.body.body, interfaces, inside(base, args, place.depth, place));
}

/** The class of one part of a mapped type. */
export function classOfPart({ declarations, written }: MappedPart, place: Place): Instance | undefined {
  const declaration = classIn(declarations);
  const [shape] = declaration ? instanceType([declaration], [], written, place).shapes : [];
  return shape?.kind === "class" ? shape : undefined;
}

/** The classes whose mapped bases are being read, to end a circle of them. */
const mapping = new Set<t.Class>();

function mappedMembers(node: t.Class, place: Place): Field[] | undefined {
  if (mapping.has(node)) return undefined;
  const membersIn = (part: MappedPart): Field[] | undefined =>
    classOfPart(part, place)
      ?.members?.()
      ?.filter(({ name }) => part.keeps(name))
      .map((field) => (part.isOptional ? withOptionality(field, true) : field));
  try {
    mapping.add(node);
    const lists = mappedParts(node.superClass!, place.scope.parent!)?.map(membersIn);
    return lists && allOrNothing(lists)?.flat();
  } finally {
    mapping.delete(node);
  }
}

function parameterProperty(node: t.Node, place: Place): Field[] {
  if (node.type !== "TSParameterProperty" || !isPublic(node)) return [];
  const { parameter } = node;
  const target = (parameter.type === "AssignmentPattern" ? parameter.left : parameter) as t.Identifier;
  const inferred = (): Type =>
    parameter.type === "AssignmentPattern" ? inferType(parameter.right, place, false) : UNTYPED;
  const read = (): Type => (target.typeAnnotation ? place.read(target.typeAnnotation) : inferred());
  return [Object.assign(declaredField({ name: target.name }, target, place, read), { node })];
}

function typeOfElement(element: Exclude<Element, t.StaticBlock | t.TSIndexSignature>, place: Place): Type {
  if (!("params" in element)) {
    if (element.typeAnnotation) return place.read(element.typeAnnotation);
    return element.value ? inferType(element.value, place, element.readonly === true) : UNTYPED;
  }
  if (element.kind === "method") return someFunction();
  const annotation =
    element.kind === "get" ? element.returnType : (element.params[0] as t.Identifier).typeAnnotation;
  if (annotation) return place.read(annotation);
  const [only, more] = "body" in element && element.kind === "get" ? element.body.body : [];
  return only?.type === "ReturnStatement" && only.argument && !more
    ? inferType(only.argument, place, false)
    : UNTYPED;
}
