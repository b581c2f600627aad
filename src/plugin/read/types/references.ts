import type * as t from "@babel/types";
import globals from "globals";
import { dottedName } from "../../code/syntax-tree.ts";
import { lazy, typeOf, type Type, type Unseen } from "../../model/types.ts";
import { withAugmentations } from "../names/augmentations.ts";
import { open, wholeOf } from "../names/exports.ts";
import { isImport, isTypeOnlyImport, lookUp, memberOf, resolve, type Resolution } from "../names/resolve.ts";
import { namesOf, type Declaration } from "../names/scope.ts";
import { classIn } from "./class-syntax.ts";
import { instanceType } from "./classes.ts";
import { isEnum, readEnum } from "./enums.ts";
import { inside, openParameter } from "./instances.ts";
import { libraryType } from "./library.ts";
import { extend, structureOf } from "./objects.ts";
import { importedFrom, typeArgumentsOf, type Place } from "./place.ts";
import { tolerate } from "./tolerant.ts";
import { settled } from "./values.ts";

const GLOBAL_VALUES = [globals.builtin, globals.browser, globals.node, globals.worker];
const NOT_CLASSES =
  "Object String Number Boolean BigInt Symbol JSON Math Reflect Atomics Iterator Proxy".split(" ");

/** A type that is written as a name, perhaps with arguments. */
export function readReference(typeName: t.Node, node: t.Node, place: Place): Type {
  const names = namesOf(typeName);
  if (!names) return place.unseen(node);
  const bound = names.length === 1 && place.bound.get(names[0]!);
  if (bound) return bound();

  const found = resolve(names, "type", place.scope);
  if (found.parts.length > 0) {
    const type = readFound(found, node, place);
    const [only, other] = type.shapes;
    if (only?.kind !== "unseen" || other || only.reference || found.parts[0]!.scope.file === place.scope.file)
      return type;
    // What an imported type is may not be seen, and a value of its name may still be a class.
    const { reference } =
      resolve(names, "value", place.scope).parts.length > 0 ? outside(names, node, place) : {};
    return { ...type, shapes: [{ ...only, reference }] };
  }
  const owner = names.length > 1 ? resolve(names.slice(0, -1), "namespace", place.scope).parts : [];
  if (isEnum(owner)) return enumMember(owner, names.at(-1)!) ?? place.unseen(node);
  const constant = classIn(resolve(names, "value", place.scope).parts);
  // TypeScript wants `InstanceType<typeof X>` for these, but Babel takes the plain name.
  if (constant) return instanceType([constant], [], node, place);
  if (found.isOutside) return typeOf({ ...outside(names, node, place), reason: found.reason });
  if (owner.length > 0) return place.unseen(node);

  const args = typeArgumentsOf(node).map((argument) => lazy(() => place.read(argument)));
  const known = names.length === 1 && libraryType(names[0]!, args);
  if (known) return known;
  const unseen = outside(names, node, place);
  const { reference } = unseen;
  if (!reference)
    return args.length > 0 ? place.unseen(node, ...args.map((one) => one()), typeOf(unseen)) : typeOf(unseen);
  const isClass =
    names.length === 1 &&
    !NOT_CLASSES.includes(names[0]!) &&
    lookUp(names[0]!, "value", place.scope).length === 0;
  const needsInstance = isClass && place.scope.file.modules?.follows && !place.reading.isTolerant;
  return needsInstance ? typeOf({ kind: "class", name: names[0]!, reference }) : typeOf(unseen);
}

/** `import("./a").B`. */
export function readImportType(node: t.TSImportType, place: Place): Type {
  const names = node.qualifier ? namesOf(node.qualifier)! : ["default"];
  const owner = names
    .slice(0, -1)
    .reduce(
      (outer, name) => memberOf(outer, name, "namespace"),
      wholeOf(open(importedFrom(node), place.scope)),
    );
  const found = memberOf(owner, names.at(-1)!, "type");
  if (found.parts.length > 0) return readFound(found, node, place);
  const member = isEnum(owner.parts) ? enumMember(owner.parts, names.at(-1)!) : undefined;
  return member ?? place.unseenFor(node, { isOutside: true, reason: found.reason });
}

function enumMember(parts: readonly Declaration[], name: string): Type | undefined {
  const member = readEnum(parts)?.members.find((one) => one.name === name);
  return member && settled(member.type);
}

function readFound(found: Resolution, written: t.Node, place: Place): Type {
  const parts = withAugmentations(found.parts);
  const type = readDeclared(parts, written, place) ?? place.unseen(written);
  const isImported = parts[0]!.scope.file.ast && !place.scope.file.ast;
  return isImported && place.reading.isTolerant ? tolerate(type) : type;
}

function readDeclared(parts: readonly Declaration[], written: t.Node, place: Place): Type | undefined {
  const [first] = parts as [Declaration];
  const { node, name } = first;
  const { instances } = place.reading;
  const given = typeArgumentsOf(written);
  if (classIn(parts)) return instanceType(parts, given, written, place);
  if (node.type === "TSTypeParameter") return openParameter(first, place);
  if (isEnum(parts)) return instances.of(node, [], place, () => readEnum(parts)?.type);
  return instances.of(node, given, place, (args, depth) =>
    node.type === "TSTypeAliasDeclaration"
      ? inside(first, args, depth, place).read(node.typeAnnotation, name)
      : readInterface(parts, (part) => inside(part, args, depth, place), written, place),
  );
}

function readInterface(
  parts: readonly Declaration[],
  placeIn: (part: Declaration) => Place,
  written: t.Node,
  from: Place,
): Type {
  const { name } = parts[0]!;
  const all = parts.map((part) => ({ node: part.node as t.TSInterfaceDeclaration, place: placeIn(part) }));
  const bases = all.flatMap(({ node, place }) => (node.extends ?? []).map((base) => place.read(base)));
  const members = all.flatMap(({ node, place }) => node.body.body.map((one) => [one, place] as const));
  if (members.length === 0 && bases.length === 1) return bases[0]!;
  const own = structureOf(members, name);
  return (own && bases.length > 0 ? extend(bases, own, name) : own) ?? from.unseen(written, ...bases);
}

/** A name from a file that is not read, or a global. Generated code may name it only if it is a value too. */
function outside(names: readonly string[], node: t.Node, place: Place): Unseen {
  const [root, ...rest] = names as [string, ...string[]];
  const { site, referenced } = place.reading;
  const [unseen] = place.unseenFor(node, { isOutside: true }).shapes as [Unseen];
  const [written] = lookUp(root, "value", place.scope);
  const [meant] = lookUp(root, "value", site);
  const isValue = written
    ? !(isImport(written) && isTypeOnlyImport(written))
    : GLOBAL_VALUES.some((table) => Object.hasOwn(table, root));
  if (!isValue || written?.node !== meant?.node) return unseen;
  referenced.add(root);
  return { ...unseen, reference: dottedName(root, rest) };
}
