import { expect, presenceOf } from "../../model/expectation.ts";
import { isCollection, lazy, type Shape, type Type } from "../../model/types.ts";
import { validIn, type ChangeUse, type Use } from "../../model/uses.ts";

// Constraints are checked after `Trim` and its like, so most say nothing of the string that data holds.

interface Value {
  type: Type;
  uses: readonly Use[];
}

/** Trimming never lengthens a string, and a change of case never shortens one. */
const HOLD_BEFORE: Record<ChangeUse["method"], readonly string[]> = {
  trim: ["NotBlank", "NotEmpty", "MinLength"],
  toLowerCase: ["NotBlank", "NotEmpty", "MaxLength"],
  toUpperCase: ["NotBlank", "NotEmpty", "MaxLength"],
};

/** What is asked of a value before the changes among its uses. */
export function beforeChanges(type: Type, uses: readonly Use[]): Value {
  const methods = uses.flatMap((use) => (use.kind === "change" ? use.method : []));
  if (methods.length === 0) return { type, uses };
  const holds = ({ name }: Use): boolean => methods.every((method) => HOLD_BEFORE[method].includes(name));
  return {
    type: retyped(type, uses, asAnyText),
    uses: uses.filter((use) => (use.kind !== "check" && use.kind !== "test") || holds(use)),
  };
}

/** The same before changes that cannot be seen, which may reach the elements too. */
export function beforeAnyChange(type: Type, uses: readonly Use[]): Value {
  const open = (shape: Shape): Shape => {
    if (!isCollection(shape)) return asAnyText(shape);
    const inner = (one: Type): Type => ({
      ...one,
      shapes: one.shapes.map((each) => (isCollection(each) ? each : asAnyText(each))),
    });
    return { ...shape, element: lazy(() => inner(shape.element())) };
  };
  const valid = validIn(uses);
  return { type: retyped(type, uses, open), uses: valid ? [valid] : [] };
}

/** The type keeps what the constraints have said of its kinds and of presence. */
function retyped(type: Type, uses: readonly Use[], change: (shape: Shape) => Shape): Type {
  const { optional, nullable } = presenceOf(type, uses);
  const { shapes, inferred } = expect(type, uses, true);
  const own = shapes.filter(
    (shape) =>
      !inferred.has(shape) || shape.kind === "string" || shape.kind === "array" || shape.kind === "number",
  );
  return { ...type, shapes: own.map(change), optional, nullable };
}

function asAnyText(shape: Shape): Shape {
  const isText = shape.kind === "string" || (shape.kind === "literal" && typeof shape.value === "string");
  return isText ? { kind: "string" } : shape;
}
