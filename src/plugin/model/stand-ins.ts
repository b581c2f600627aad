import { elementsOf, expect, keysOf, pinsDown, type Expectation } from "./expectation.ts";
import { isCollection, type Shape, type Type } from "./types.ts";
import { allowsAbsence, type Use } from "./uses.ts";

// A user's test may rely on its value's type. Where the type itself is not checked, constraints stand in for it.

export interface Sequence {
  /** No test comes before a constraint that it relies on. */
  uses: readonly Use[];
  /** A value that fails one of these is malformed, as if it had failed its type. */
  standIns: readonly Use[];
}

export function sequenceOf(type: Type, written: readonly Use[], expectation: Expectation): Sequence {
  const isUnseen = expectation.shapes.some((shape) => shape.kind === "unseen");
  const isVague = isUnseen || type.shapes.some(leavesDoubt);
  const checks = isVague ? written.filter(saysWhatItIs) : [];
  if (checks.length > 0 || !isUnseen) return inOrder(written, checks);

  const uses = written.filter(runsInPlace).length > 1 ? written.flatMap(byForm) : written;
  const tests = uses.filter(runsInPlace);
  // With nothing else to go by, the first test is taken for the type's guard.
  const guard = type.shapes.some(isNamed) ? tests.find((use) => !mayBeComposed(use)) : undefined;
  return inOrder(
    uses,
    tests.filter((use) => use === guard || mayBeComposed(use)),
  );
}

/** Whether a constraint under `Each` or `Keys` stands in for the type of what the value holds. */
export function holdsStandIns({ shapes }: Expectation, uses: readonly Use[]): boolean {
  if (!uses.some((use) => "uses" in use)) return false;
  return shapes
    .filter(isCollection)
    .flatMap((shape) => [elementsOf(shape, uses), keysOf(shape, uses)])
    .some((part) => {
      const expectation = expect(part.type, part.uses, false);
      const { standIns } = sequenceOf(part.type, part.uses, expectation);
      return standIns.length > 0 || holdsStandIns(expectation, part.uses);
    });
}

function inOrder(uses: readonly Use[], standIns: readonly Use[]): Sequence {
  const end = uses.findLastIndex((use) => standIns.includes(use)) + 1;
  const rank = (use: Use): number =>
    use.kind !== "test" ? 0 : standIns.includes(use) && mayBeComposed(use) ? 1 : 2;
  return {
    uses: [...uses.slice(0, end).toSorted((a, b) => rank(a) - rank(b)), ...uses.slice(end)],
    standIns,
  };
}

/** Only the run tells what a value from elsewhere is, so it gets a place for each thing that it may be. */
function byForm(use: Use): Use[] {
  if (use.kind !== "test" || use.form !== "either") return [use];
  return [
    { ...use, onlyAs: "composed" },
    { ...use, onlyAs: "function" },
  ];
}

function leavesDoubt(shape: Shape): boolean {
  if (shape.kind === "literal") return shape.ofEnum !== undefined;
  return shape.kind === "unseen" || shape.kind === "object" || shape.kind === "function";
}

function isNamed(shape: Shape): boolean {
  return shape.kind === "unseen" && !["", "any", "unknown"].includes(shape.text);
}

function saysWhatItIs(use: Use): boolean {
  return use.kind === "check" && use.check.accepts === "any" && pinsDown(use) && !allowsAbsence(use);
}

function runsInPlace(use: Use): boolean {
  return use.kind === "test" && !use.isPutOff;
}

function mayBeComposed(use: Use): boolean {
  return use.kind === "test" && (use.onlyAs ?? use.form) !== "function";
}
