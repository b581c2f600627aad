import type * as t from "@babel/types";
import { lazy, typeOf, UNKNOWN, type Type } from "../../model/types.ts";
import { typeParameterName, typeParametersOf, type Declaration } from "../names/scope.ts";
import { isSame } from "./basics.ts";
import type { Place } from "./place.ts";

/** A generic type that keeps growing, like `Nest<T[]>` in `Nest<T>`, is cut off at one of these. */
const MAX_DEPTH = 24;
const MAX_DEEP_INSTANCES = 2000;
const SHALLOW = 4;

/** Type arguments, which are read on first use. */
export type Arguments = readonly (() => Type)[];

/** Gives each declaration one `Type` per list of arguments, so that recursion shows as identity. */
export class Instances {
  private readonly known = new Map<t.Node, { args: Type[]; type?: Type }[]>();
  private circles = 0;
  private deepInstances = 0;

  /** Nothing, if the type is defined by nothing but itself, or has no end. */
  of(
    node: t.Node,
    given: readonly t.Node[] | Arguments,
    from: Place,
    define: (args: Arguments, depth: number) => Type | undefined,
  ): Type | undefined {
    const read = (argument: t.Node | (() => Type)): Type =>
      typeof argument === "function" ? argument() : from.read(argument);
    const depth = given.length > 0 ? from.depth + 1 : 0;
    const circlesBefore = this.circles;
    const args = given.map(read);
    const instances = this.known.get(node) ?? [];
    const known = instances.find(
      (other) => other.args.length === args.length && other.args.every((one, i) => isSame(one, args[i]!)),
    );
    if (known && !known.type) this.circles++;
    if (known) return known.type;
    if (depth > MAX_DEPTH || (depth > SHALLOW && ++this.deepInstances > MAX_DEEP_INSTANCES)) return undefined;
    // In `type Tree = Node<Tree>`, the argument can be read once the type is complete.
    if (this.circles > circlesBefore)
      return define(
        given.map((argument) => lazy(() => read(argument))),
        depth,
      );

    const instance: (typeof instances)[number] = { args };
    this.known.set(node, [...instances, instance]);
    instance.type = define(
      args.map((type) => () => type),
      depth,
    );
    return instance.type;
  }
}

/** The place inside a generic declaration. A parameter with no argument has its default, or else its bound. */
export function inside({ node, scope }: Declaration, args: Arguments, depth: number, from: Place): Place {
  let place = from.movedTo(scope.child(node), depth);
  for (const [index, parameter] of typeParametersOf(node).entries()) {
    const before = place;
    const fallback = parameter.default ?? parameter.constraint;
    const otherwise = lazy(() => (fallback ? before.read(fallback) : UNKNOWN));
    place = place.with([[typeParameterName(parameter), args[index] ?? otherwise]]);
  }
  return place;
}

/** A type parameter of the class or function around, for which no argument is known. */
export function openParameter(declaration: Declaration, from: Place): Type | undefined {
  const { name, scope } = declaration;
  const node = declaration.node as t.TSTypeParameter;
  return from.reading.instances.of(node, [], from, () => {
    const isParameter =
      scope.node.type.startsWith("Class") &&
      (scope.block === from.reading.site || scope.file.ast !== undefined);
    const parameter = { kind: "unseen", text: name, isParameter } as const;
    return {
      ...(node.constraint ? from.movedTo(scope).read(node.constraint) : typeOf(parameter)),
      parameter,
    };
  });
}
