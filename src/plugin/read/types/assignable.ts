import { isCollection, isUnseen, type Collection, type Shape, type Type } from "../../model/types.ts";
import { casesOf, isPrimitive, isTop } from "./basics.ts";
import { readableMembers } from "./keys.ts";
import { membersOf } from "./objects.ts";

/** `undefined` where it cannot be told. */
export type Answer = boolean | undefined;

const MAX_DEPTH = 8;

/** The names that some primitive, array or other built-in object has, so that its lacking them is not certain. */
const BUILT_IN_MEMBERS = new Set(
  [String, Number, Array, Date, Set, Map, Function, Object].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
  ),
);

/** Whether TypeScript lets a `source` stand for a `target`, in the cases where that is plain. */
export function isAssignable(source: Type, target: Type, depth = 0): Answer {
  if (target.shapes.some((shape) => isTop(shape)) || source === target) return true;
  if (source.parameter || target.parameter || depth > MAX_DEPTH) return undefined;
  const isOpen = target.shapes.some(isUnseen);
  const targets = casesOf(target).flatMap(({ shapes }) => shapes);
  return every(casesOf(source), ({ shapes: [shape], optional }) => {
    if (!shape) return (optional ? target.optional : target.nullable) || (isOpen ? undefined : false);
    const answer = some(targets, (other) => fits(shape, other, depth + 1));
    // An object whose tag is a union may fit several members of a union together.
    const isTagged = !isPrimitive(shape) && targets.filter((other) => !isPrimitive(other)).length > 1;
    const hasUnion = () =>
      readableMembers(shape)
        ?.fields()
        .some(({ type }) => casesOf(type).length > 1);
    return answer === false && isTagged && isDoubtful(shape, targets, depth) && hasUnion()
      ? undefined
      : answer;
  });
}

/** Whether some case of each of the object's fields fits one of the targets. */
function isDoubtful(shape: Shape, targets: readonly Shape[], depth: number): boolean {
  const fields = readableMembers(shape)?.fields() ?? [];
  return targets.some((target) =>
    membersOf(target)
      ?.fields()
      .every(({ name, type, isOptional }) => {
        const own = fields.find((field) => field.name === name);
        return own
          ? casesOf(own.type).some((one) => isAssignable(one, type, depth + 1) !== false)
          : isOptional;
      }),
  );
}

function fits(source: Shape, target: Shape, depth: number): Answer {
  if (source === target) return true;
  if (isUnseen(source) || isUnseen(target)) return undefined;
  if (isPrimitive(target)) return isPrimitive(source) && fitsPrimitive(source, target);
  if (target.kind === "object" && !target.fields) return isPrimitive(source) ? fitsNoObject(source) : true;
  if (target.kind === "object" || target.kind === "record") return fitsMembers(source, target, depth);
  if (isPrimitive(source)) return fitsNoObject(source);
  if (target.kind === "class") return source.kind === "class" || membersOf(source) ? undefined : false;
  if (source.kind !== target.kind) return false;
  if (isCollection(source) && isCollection(target)) return fitsCollection(source, target, depth);
  if (target.kind === "function") return target.isNarrower ? undefined : true;
  return target.kind !== "typedArray" || target.name === (source as typeof target).name;
}

/** A brand is an object type too. */
function fitsNoObject(primitive: Shape): Answer {
  return "isNarrower" in primitive && primitive.isNarrower ? undefined : false;
}

function fitsPrimitive(source: Shape, target: Shape): Answer {
  const kindOf = (shape: Shape): string => (shape.kind === "literal" ? typeof shape.value : shape.kind);
  if (kindOf(source) !== kindOf(target)) return false;
  if (source.kind === "literal" && target.kind === "literal" && source.value !== target.value) return false;
  if (("isNarrower" in target && target.isNarrower) || ("format" in target && target.format))
    return undefined;
  if (target.kind !== "literal") return true;
  if (source.kind !== "literal") return source.kind === "number" && target.ofEnum ? undefined : false;
  if (!target.ofEnum || source.ofEnum === target.ofEnum) return true;
  return !source.ofEnum && typeof source.value === "number";
}

function fitsCollection(source: Collection, target: Collection, depth: number): Answer {
  if (source.isReadonly && !target.isReadonly) return false;
  if (source.kind === "map")
    return every(["key", "element"] as const, (part) =>
      isAssignable(source[part]!(), target[part]!(), depth),
    );
  if (!target.tuple) return isAssignable(source.element(), target.element(), depth);
  const [from, to] = [source.tuple, target.tuple];
  if (!from) return to.required > 0 || !to.rest ? false : undefined;
  if (from.required < to.required || (!to.rest && (from.rest || from.items().length > to.items().length)))
    return false;
  if (from.rest) return undefined;
  return every([...from.items().entries()], ([index, item]) =>
    isAssignable(item, to.items()[index] ?? to.rest!(), depth),
  );
}

function fitsMembers(source: Shape, target: Shape, depth: number): Answer {
  const { fields, rest } = membersOf(target)!;
  if (target.kind === "object" && target.isNarrower) return undefined;
  if (fields().length === 0 && !rest) return true;
  const own = readableMembers(source);
  if (!own) {
    if (source.kind === "class" || (isPrimitive(source) && fitsNoObject(source) === undefined))
      return undefined;
    const lacksOne = fields().some(({ name, isOptional }) => !isOptional && !BUILT_IN_MEMBERS.has(name));
    return lacksOne || (rest && isPrimitive(source)) ? false : undefined;
  }
  const answer = every(fields(), ({ name, type, isOptional }) => {
    const given = own.fields().find((field) => field.name === name);
    if (!given) return isOptional || (BUILT_IN_MEMBERS.has(name) && name in {} ? undefined : false);
    return given.isOptional && !isOptional ? false : isAssignable(given.type, type, depth);
  });
  if (answer === false) return false;
  // An alias fits an index signature where an interface does not, and a type of only optional members has a rule of its own.
  if (rest) return rest.element().shapes.some((shape) => isTop(shape, ["any"])) ? answer : undefined;
  const sharesNone = !fields().some(({ name }) => own.fields().some((field) => field.name === name));
  return sharesNone ? undefined : answer;
}

function every<T>(items: readonly T[], ask: (item: T) => Answer): Answer {
  let result: Answer = true;
  for (const item of items) {
    const answer = ask(item);
    if (answer === false) return false;
    if (answer === undefined) result = undefined;
  }
  return result;
}

function some<T>(items: readonly T[], ask: (item: T) => Answer): Answer {
  const none = every(items, (item) => negate(ask(item)));
  return negate(none);
}

function negate(answer: Answer): Answer {
  return answer === undefined ? undefined : !answer;
}
