import type * as t from "@babel/types";
import globals from "globals";
import { lazy, type Type } from "../../model/types.ts";
import { isImport, isTypeOnlyImport, lookUp, resolve } from "../names/resolve.ts";
import { namesOf, type Declaration } from "../names/scope.ts";
import { classIn, instanceType } from "./classes.ts";
import { isEnum, readEnum } from "./enums.ts";
import { inside, openParameter, type Arguments } from "./instances.ts";
import { libraryType } from "./library.ts";
import { extend, structureOf } from "./objects.ts";
import { typeArgumentsOf, type Place } from "./place.ts";
import { settled } from "./values.ts";

const GLOBAL_VALUES = [globals.builtin, globals.browser, globals.node, globals.worker];

/** A type that is written as a name, perhaps with arguments. */
export function readReference(typeName: t.Node, node: t.Node, place: Place): Type {
  const names = namesOf(typeName);
  if (!names) return place.unseen(node);
  const bound = names.length === 1 && place.bound.get(names[0]!);
  if (bound) return bound();

  const { parts, isOutside } = resolve(names, "type", place.scope);
  if (parts.length > 0) return readDeclared(parts, node, place) ?? place.unseen(node);
  if (isOutside) return outside(names, node, place);
  const owner = names.length > 1 ? resolve(names.slice(0, -1), "namespace", place.scope).parts : [];
  if (isEnum(owner)) {
    const member = readEnum(owner)?.members.find(({ name }) => name === names.at(-1));
    return member ? settled(member.type) : place.unseen(node);
  }
  if (owner.length > 0) return place.unseen(node);

  const args = typeArgumentsOf(node).map((argument) => lazy(() => place.read(argument)));
  const known = names.length === 1 && libraryType(names[0]!, args);
  if (known) return known;
  // TypeScript wants `InstanceType<typeof X>` for these, but Babel takes the plain name.
  const constant = classIn(resolve(names, "value", place.scope).parts);
  return constant ? instanceType([constant], [], node, place) : outside(names, node, place, args);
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
function outside(names: readonly string[], node: t.Node, place: Place, args?: Arguments): Type {
  const [root, ...rest] = names as [string, ...string[]];
  const { site, referenced } = place.reading;
  const [written] = lookUp(root, "value", place.scope);
  const [meant] = lookUp(root, "value", site);
  const isValue = written
    ? !(isImport(written) && isTypeOnlyImport(written))
    : GLOBAL_VALUES.some((table) => Object.hasOwn(table, root));
  if (!isValue && args?.length) return place.unseen(node, ...args.map((argument) => argument()));
  if (!isValue || written?.node !== meant?.node) return place.unseenFor(node, { isOutside: true });
  referenced.add(root);
  const reference = rest.reduce(
    (object: t.Expression, name): t.Expression => ({
      type: "MemberExpression",
      object,
      property: { type: "Identifier", name },
      computed: false,
    }),
    { type: "Identifier", name: root },
  );
  return place.unseenFor(node, { isOutside: true, reference });
}
