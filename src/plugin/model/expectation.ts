import { KINDS, type Kind } from "../../checks/kinds.ts";
import {
  depthOf,
  isCollection,
  isUntyped,
  kindsOf,
  lazy,
  typeOf,
  union,
  UNTYPED,
  type Collection,
  type Shape,
  type Structure,
  type Type,
} from "./types.ts";
import { allowsAbsence, type Use, type ValidUse } from "./uses.ts";

/** What a present value must be, given both its declared type and its constraints. */
export interface Expectation {
  /** An `unseen` shape among them means any value. Empty where the constraints fit no declared shape. */
  shapes: readonly Shape[];
  kinds: readonly Kind[];
  /** The shapes that come from constraints alone. Data is not converted to them. */
  inferred: ReadonlySet<Shape>;
  /** Whether classes and interfaces are descended into, and elements checked against their type. */
  deep: boolean;
}

const ELEMENT_HOLDERS: readonly Kind[] = ["array", "typedArray", "set", "map", "record"];

const HOLDERS_OF_OBJECTS: readonly Kind[] = ["array", "set", "map"];

export function acceptedKinds(use: Use): readonly Kind[] {
  if (use.kind === "each") return ELEMENT_HOLDERS;
  if (use.kind === "keys") return ["map", "record"];
  return use.kind === "check" && use.check.accepts !== "any" ? use.check.accepts : KINDS;
}

/** Whether a use leaves no doubt about what a value of an unseen type is. */
export function pinsDown(use: Use): boolean {
  return use.kind === "test" || use.kind === "unchecked" || (use.kind === "check" && !use.check.onlyExcludes);
}

export function expect(type: Type, uses: readonly Use[], followsTypes: boolean): Expectation {
  const valid = uses.find((use): use is ValidUse => use.kind === "valid");
  const unchecked = uses.some((use) => use.kind === "unchecked");
  const deep = valid !== undefined || (followsTypes && !unchecked);
  const allowed = uses.reduce(stillAllowed, KINDS);
  const isRestricted = allowed.length < KINDS.length;
  const inferred = new Set<Shape>();
  const says = (name: string): boolean => !valid && uses.some((use) => use.name === name && !use.groups);

  const narrow = (shape: Shape): readonly Shape[] => {
    // `@InstanceOf` says it in the user's own words, where the class has no validator to say more.
    if (shape.kind === "class" && shape.takesLookalikes && says("InstanceOf") && !shape.isValidated)
      return narrow({ kind: "unseen", text: shape.name });
    // These two ask for the very object, which a copy is not.
    if (shape.kind === "object" && shape.fields && says("OneOf"))
      return narrow({ kind: "unseen", text: shape.name });
    if (shape.kind === "object" && shape.fields && says("InstanceOf") && !shape.keepsInstances)
      return narrow(keepingInstances(shape));
    // A class whose members cannot all be seen may be of any kind, as `Buffer` is.
    if (shape.kind === "class" && !allowed.includes("object") && !shape.declaration && !shape.members?.())
      return narrow({ kind: "unseen", text: shape.name });
    // With no type to say which, `@Valid(() => C)` takes one of the class or a collection of it.
    const isOneOrMany = valid?.target && !valid.isOnElement && !valid.target.depth;
    if (shape.kind === "unseen" && (isRestricted || isOneOrMany)) {
      // Only a declaration makes a plain object a record.
      const guesses = allowed
        .filter((kind) => (valid ? HOLDERS_OF_OBJECTS.includes(kind) : kind !== "record"))
        .map(shapeOfKind);
      for (const guess of guesses) inferred.add(guess);
      return isRestricted ? guesses : [...guesses, valid!.target!];
    }
    if (!kindsOf(shape).some((kind) => allowed.includes(kind))) return [];
    if (valid) return [descentTarget(shape, valid)];
    const isBeyondConstructor = ["class", "object", "function"].includes(shape.kind);
    if (shape.kind === "literal" && shape.ofEnum && !deep) {
      return isRestricted ? [{ kind: typeof shape.value as "string" | "number" }] : UNTYPED.shapes;
    }
    return isBeyondConstructor && !deep && !isRestricted ? UNTYPED.shapes : [shape];
  };

  // A bare `@Valid` needs the type to find its class.
  const shapes = mergeAlike((unchecked && (!valid || valid.target) ? UNTYPED : type).shapes.flatMap(narrow));
  const kinds = shapes.length === 1 ? kindsOf(shapes[0]!) : [...new Set(shapes.flatMap(kindsOf))];
  return { shapes, kinds, inferred, deep };
}

const keeping = new WeakMap<Structure, Structure>();

function keepingInstances(shape: Structure): Structure {
  if (!keeping.has(shape)) keeping.set(shape, { ...shape, keepsInstances: true });
  return keeping.get(shape)!;
}

function stillAllowed(kinds: readonly Kind[], use: Use): readonly Kind[] {
  const accepted = acceptedKinds(use);
  return accepted === KINDS ? kinds : kinds.filter((kind) => accepted.includes(kind));
}

/** The type and uses of a collection's elements. `@Valid` on a collection is meant for them. */
export function elementsOf(shape: Shape, uses: readonly Use[]): { type: Type; uses: Use[] } {
  const inner = uses
    .flatMap((use) => (use.kind === "each" ? use.uses : use.kind === "valid" ? [use] : []))
    .map((use) => (use.kind === "valid" ? { ...use, isOnElement: true } : use));
  if (isCollection(shape)) return { type: shape.element(), uses: inner };
  const name = shape.kind === "typedArray" ? shape.name : undefined;
  return {
    type: name ? typeOf({ kind: name.startsWith("Big") ? "bigint" : "number" }) : UNTYPED,
    uses: inner,
  };
}

export function keysOf(shape: Collection, uses: readonly Use[]): { type: Type; uses: Use[] } {
  return {
    type: shape.key?.() ?? UNTYPED,
    uses: uses.flatMap((use) => (use.kind === "keys" ? use.uses : [])),
  };
}

/** Which empty values pass in the default group. */
export function presenceOf(type: Type, uses: readonly Use[]): Pick<Type, "optional" | "nullable"> {
  const ungrouped = uses.filter((use) => use.groups === undefined);
  const says = (among: Use[]): boolean | undefined =>
    among.some((use) => use.kind === "notNull") ? false : among.some(allowsAbsence) || undefined;
  const allowed = says(ungrouped.filter((use) => !use.borrowed)) ?? says(ungrouped);
  if (allowed !== undefined) return { optional: allowed, nullable: allowed };
  const takesAnything = type.shapes.some((shape) => shape.kind === "unseen" && shape.text !== "");
  // Without a type, a member whose constraints are all conditional is of no concern otherwise.
  const isOpen = (use: Use): boolean =>
    use.kind === "unchecked" || (use.kind === "when" && (takesAnything || isUntyped(type)));
  const isFree = uses.length === 0 ? takesAnything : uses.every(isOpen);
  return isFree ? { optional: true, nullable: true } : type;
}

function descentTarget(shape: Shape, { target }: ValidUse): Shape {
  if (target?.depth && depthOf([shape]) === target.depth) return target;
  if (target)
    return ["unseen", "class", "object"].includes(
      (shape.kind === "record" ? (shape.alternatives?.[0] ?? shape) : shape).kind,
    )
      ? target
      : shape;
  if (shape.kind !== "unseen" || !shape.reference) return shape;
  return { kind: "class", name: shape.text, reference: shape.reference };
}

function shapeOfKind(kind: Kind): Shape {
  if (kind === "object") return { kind, name: "object" };
  if (kind === "array" || kind === "set" || kind === "map" || kind === "record") {
    return { kind, element: () => UNTYPED };
  }
  return { kind };
}

function hasFormat(shape: Shape): boolean {
  return shape.kind === "string" && shape.format !== undefined;
}

const recordsAsObjects = new WeakMap<Shape, Shape>();

/** Among objects, only trying tells a record from the others. */
function asObject(shape: Shape): Shape {
  if (shape.kind !== "record") return shape;
  if (!recordsAsObjects.has(shape)) {
    const structure = { kind: "object", name: "record", fields: () => [], rest: shape } as const;
    recordsAsObjects.set(shape, shape.alternatives?.[0] ?? structure);
  }
  return recordsAsObjects.get(shape)!;
}

/** Leaves at most one shape that a test of the value's kind cannot tell from another, objects aside. */
function mergeAlike(shapes: readonly Shape[]): readonly Shape[] {
  if (shapes.length < 2) return shapes;
  const groups = new Map<unknown, Shape[]>();
  const hasObjects = shapes.some(({ kind }) => kind === "class" || kind === "object");
  const hasAll = (kind: string): boolean => shapes.some((other) => other.kind === kind && !hasFormat(other));
  for (const shape of new Set(hasObjects ? shapes.map(asObject) : shapes)) {
    if (shape.kind === "literal" ? hasAll(typeof shape.value) : hasFormat(shape) && hasAll("string"))
      continue;
    const standsAlone = ["class", "object", "typedArray", "unseen"].includes(shape.kind) || hasFormat(shape);
    const key =
      shape.kind === "literal" ? `${typeof shape.value} ${shape.value}` : standsAlone ? shape : shape.kind;
    groups.set(key, [...(groups.get(key) ?? []), shape]);
  }
  return [...groups.values()].map((group) => {
    const alternatives = group.filter(isCollection);
    return alternatives.length < 2 ? group[0]! : merged(alternatives);
  });
}

const mergedByFirst = new WeakMap<Shape, Collection[]>();

/** The same alternatives give the very same shape, which is how a type is seen to hold itself. */
function merged(alternatives: readonly Collection[]): Collection {
  const [first] = alternatives as [Collection];
  const known = mergedByFirst.get(first) ?? [];
  const same = known.find(
    ({ alternatives: own }) =>
      own!.length === alternatives.length && own!.every((shape, index) => shape === alternatives[index]),
  );
  if (same) return same;
  const shape: Collection = {
    kind: first.kind,
    element: lazy(() => union(alternatives.map((one) => one.element()))),
    key: lazy(() => union(alternatives.map((one) => one.key?.() ?? UNTYPED))),
    alternatives,
  };
  mergedByFirst.set(first, [...known, shape]);
  return shape;
}
