// Classes that extend or nest each other move together or not at all.
import { rulesOf, type Dto, type Route } from "./model.ts";
import type { Classes } from "./read/classes.ts";
import { declaredIn } from "./read/nesting.ts";
import { DEFAULT_PIPE, type Pipes } from "./read/pipes.ts";

export interface Family {
  members: Dto[];
  /** The distinct routes that lead to a member, or else the one that a new route would have. */
  routes: Route[];
}

/** The families in which some class has rules. */
export function familiesOf(classes: Classes, pipes: Pipes): Family[] {
  const all = [...classes.all.values()];
  tieImplicitly(all, classes, pipes);
  const relatives = new Map(all.map((dto) => [dto, [...dto.ties.keys()]]));
  for (const dto of all) for (const other of dto.ties.keys()) relatives.get(other)!.push(dto);

  const families: Family[] = [];
  const placed = new Set<Dto>();
  for (const first of all) {
    if (!first.hasRules || placed.has(first)) continue;
    const found = new Set([first]);
    for (const dto of found) for (const other of relatives.get(dto)!) found.add(other);
    const members = [...found];
    for (const dto of members) placed.add(dto);
    const routes = members.flatMap((dto) => dto.routes).filter((route) => route.length > 0);
    const assumed = members.flatMap(({ scope }) => pipes.globalFor(scope.file.path!)).map((pipe) => [pipe]);
    const chosen = [routes, assumed, [[DEFAULT_PIPE]]].find((one) => one.length > 0)!;
    const distinct = new Map(chosen.map((route) => [route.map(({ place }) => place).join(), route]));
    families.push({ members, routes: [...distinct.values()] });
  }
  holdInstances(families, classes);
  return families;
}

/** Under `enableImplicitConversion`, an annotation does what `@Type` does. */
function tieImplicitly(all: readonly Dto[], classes: Classes, pipes: Pipes): void {
  const isUsedAnywhere = all.some(({ routes }) => routes.flat().some((pipe) => pipe.convertsImplicitly));
  for (const dto of all.filter(({ hasRules }) => hasRules)) {
    if (!isUsedAnywhere && !pipes.globalFor(dto.scope.file.path!).some((pipe) => pipe.convertsImplicitly))
      continue;
    for (const field of dto.fields) {
      const other = field.node.decorators?.length ? classes.annotated(field.node, dto.scope) : undefined;
      if (!other || rulesOf(field.rules, "type").length > 0) continue;
      dto.holds.add(other);
      if (rulesOf(field.rules, "nested").length > 0) dto.ties.set(other, dto.ties.get(other) ?? "nests");
    }
  }
}

/**
 * A class that no route takes may be filled from what a handler got. class-transformer then copies each instance
 * in its fields, by making an empty one.
 */
function holdInstances(families: readonly Family[], classes: Classes): void {
  const built = requestClasses(families);
  for (const dto of families.flatMap(({ members }) => members.filter((one) => !built.has(one))))
    for (const other of dto.fields.flatMap((field) => declaredIn(field, classes)))
      if (built.has(other)) dto.holds.add(other);
}

/** The classes that a route takes, with their bases and those that they nest. */
export function requestClasses(families: readonly Family[]): Set<Dto> {
  const found = new Set(families.flatMap(({ members }) => members.filter(({ routes }) => routes.length > 0)));
  for (const dto of found) for (const other of dto.ties.keys()) found.add(other);
  return found;
}

/** Why each class stays: for a reason of its own, or for that of the nearest class that keeps it. */
export function whyLeft(families: readonly Family[], classes: Classes): Map<Dto, string> {
  const members = new Set(families.flatMap((family) => family.members));
  const keeps = new Map<Dto, [kept: Dto, how: string][]>();
  const add = (keeper: Dto, kept: Dto, how: string): void =>
    void (keeps.get(keeper) ?? keeps.set(keeper, []).get(keeper)!).push([kept, how]);
  for (const dto of classes.all.values()) {
    for (const [other, how] of dto.ties) {
      add(other, dto, `it ${how} ${other.name}, which stays`);
      add(dto, other, `${dto.name}, which stays, ${how} it`);
    }
    for (const other of dto.holds) add(dto, other, `${dto.name}, which stays, holds it in a field`);
  }

  const left = new Map<Dto, string>();
  const causes = new Map<Dto, Dto>();
  for (const dto of classes.all.values()) {
    if (dto.reasons.length > 0 || !members.has(dto)) causes.set(dto, dto);
    if (dto.reasons.length > 0 && members.has(dto)) left.set(dto, dto.reasons[0]!);
  }
  for (const [keeper, cause] of causes)
    for (const [kept, how] of keeps.get(keeper) ?? []) {
      if (causes.has(kept)) continue;
      causes.set(kept, cause);
      left.set(kept, cause === keeper ? how : `${how} (see ${cause.name})`);
    }
  return left;
}
