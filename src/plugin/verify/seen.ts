import type { Diagnostics } from "../diagnostics.ts";
import { elementsOf, expect, keysOf, pinsDown } from "../model/expectation.ts";
import type { Constrained } from "../model/module.ts";
import { isCollection, typeOf, type Field, type Shape, type Type, type Unseen } from "../model/types.ts";
import type { Use } from "../model/uses.ts";
import { slotsOf } from "../model/views.ts";

const FIX_ALONE = "Write that type out, or write `unknown` in its place to let it through.";

interface Part {
  type: Type;
  uses: readonly Use[];
  /** What messages call it. */
  place: string;
  /** The decorators that lead a constraint to it, the outermost first. Absent where none can. */
  via?: readonly string[];
}

/**
 * Every part of an input must have a type that can be checked, or a constraint that stands in for one. A type that
 * `standsAlone`, as that of `validated`, has no decorators, and no one to give it type arguments.
 */
export function verifySeen(input: Constrained, diagnostics: Diagnostics, standsAlone = false): void {
  const visited = new Set<Shape>();
  const find = (part: Part): [Unseen, Part] | undefined => {
    const { type, uses, place } = part;
    if (uses.some((use) => use.kind === "unchecked" || use.kind === "test")) return undefined;
    if (standsAlone && type.parameter) return [type.parameter, part];
    const { shapes, inferred } = expect(type, uses, true);
    const isPinned = uses.some((use) => pinsDown(use) || use.kind === "valid");
    for (const shape of shapes) {
      if ("guess" in shape && shape.guess && !isPinned)
        diagnostics.warn(input.node, `The input ${input.name} ${shape.guess.message}`, shape.guess.fix);
      if (shape.kind === "unseen") {
        const isMeant =
          (shape.isParameter && !standsAlone) ||
          shape.text === "unknown" ||
          (shape.text === "any" && place !== input.name);
        // What @Valid cannot see has an error of its own.
        if (!isMeant && !isPinned) return [shape, part];
      }
      if (visited.has(shape) || inferred.has(shape)) continue;
      if (uses.every((use) => use.kind === "valid")) visited.add(shape);
      for (const inner of partsOf(shape, part)) {
        const found = find(inner);
        if (found) return found;
      }
    }
    return undefined;
  };

  const [unseen, part] = find({ ...input, place: input.name, via: [] }) ?? [];
  if (!unseen || !part) return;
  const why =
    unseen.text === ""
      ? "has no type"
      : `is of the type \`${unseen.text}\`, which cannot be seen${unseen.reason ? ` (${unseen.reason})` : ""}`;
  const message = `The input ${part.place} ${why}, so it would go unchecked.`;
  diagnostics.add(input.node, message, standsAlone ? FIX_ALONE : fixFor(unseen, part, input.name));
}

function partsOf(shape: Shape, { uses, place, via }: Part): Part[] {
  const fields = (all: readonly (Field & Partial<Constrained>)[] = []): Part[] =>
    all.map(({ name, type, uses: own = [] }) => ({ type, uses: own, place: `${place}.${name}` }));
  const whole = (one: Shape): Part => ({ type: typeOf(one), uses: [], place });
  if (shape.kind === "class") return fields(shape.typedInputs?.());
  if (shape.kind === "object") return [...fields(slotsOf(shape)), ...(shape.rest ? [whole(shape.rest)] : [])];
  if (!isCollection(shape)) return [];
  if (shape.alternatives?.[0]?.kind === "object" && !uses.some((use) => "uses" in use))
    return shape.alternatives.map(whole);
  const elements = { ...elementsOf(shape, uses), place: `${place}[]`, via: via && [...via, "Each"] };
  if (shape.kind !== "map" && shape.kind !== "record") return [elements];
  return [elements, { ...keysOf(shape, uses), place: `${place}.keys()`, via: via && [...via, "Keys"] }];
}

function fixFor({ reference }: Unseen, { via }: Part, input: string): string {
  if (!via) return `Write that type out, check ${input} with @Is, or add @Unchecked to let it through.`;
  const decorator = (inner: string): string => `@${via.reduceRight((all, name) => `${name}(${all})`, inner)}`;
  const valid = via.includes("Keys") ? decorator("Valid") : "@Valid";
  const ways = reference
    ? `Add ${valid} if it is a class, or ${decorator("OneOf(...)")} if it is an enum. Else write`
    : "Write";
  const constraint = via.length > 0 ? `a constraint in ${decorator("...")}` : "a constraint";
  return `${ways} the type out, add ${constraint} that says what it is, or add @Unchecked to let it through.`;
}
