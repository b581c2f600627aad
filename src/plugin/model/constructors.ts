import { isKnown } from "../../checks/check.ts";
import { elementsOf, expect, pinsDown } from "./expectation.ts";
import { isConstrained, type ClassModel, type Member } from "./module.ts";
import { holdsItself, isCollection, type Type } from "./types.ts";
import { flatten, type Use } from "./uses.ts";

// What is true of the constructor of a `@Validated` class.

/**
 * Whether a constructor of our making can leave its checks to the class's validator. That asks more, so each
 * constrained field must be one that it checks in the same way, but for elements that no constraint is about.
 */
export function checksInValidator(model: ClassModel): boolean {
  const { layout, validated, fields } = model;
  const isPlain = (field: Member): boolean =>
    field.isPublic &&
    field.placement === "field" &&
    flatten(field.uses).every((use) => !("test" in use) && use.groups === undefined) &&
    isAskedAlike(field.type, field.uses);
  const constrained = fields.filter(isConstrained);
  return (
    validated?.scalar === false &&
    !model.constructorMethod &&
    !model.path.node.superClass &&
    !model.hasOtherDecorators &&
    layout!.tests.length === 0 &&
    model.openInputs!.size === 0 &&
    fields.every((field) => !field.hasOtherDecorators) &&
    constrained.length > 0 &&
    constrained.every(isPlain)
  );
}

function isAskedAlike(type: Type, uses: readonly Use[]): boolean {
  const [deep, shallow] = [expect(type, uses, true), expect(type, uses, false)];
  // A constraint that says what the value is takes the place of an enum's members.
  const isSaid = uses.some((use) => use.kind === "check" && use.check.accepts === "any" && pinsDown(use));
  if (isSaid && deep.shapes.every((shape) => shape.kind === "literal" && shape.ofEnum))
    return uses.length === 1;
  if (deep.shapes.length !== shallow.shapes.length) return false;
  const looksInside = uses.some((use) => use.kind === "valid" || "uses" in use);
  return deep.shapes.every((shape, index) => {
    if (shape !== shallow.shapes[index] && !deep.inferred.has(shape)) return false;
    if (shape.kind === "class" || shape.kind === "object") return shallow.deep && deep.shapes.length === 1;
    if (!isCollection(shape) || !looksInside) return true;
    const elements = elementsOf(shape, uses);
    return (
      shape.kind === "array" &&
      !shape.tuple &&
      !holdsItself(shape) &&
      isAskedAlike(elements.type, elements.uses)
    );
  });
}

/** Whether the build has tried the default on every constraint. */
export function hasVerifiedDefault({ literalDefault, uses }: Member): boolean {
  const isTried = (use: Use): boolean =>
    use.kind === "check"
      ? !use.check.readsClock?.(use.args) && Object.values(use.args).every(isKnown)
      : use.kind !== "valid";
  return literalDefault !== undefined && flatten(uses).every(isTried);
}

/** Whether it has no code of its own, and nothing left to check once `parse` has seen the inputs. */
export function cannotRefuse({
  layout,
  constructorMethod,
  fields,
  tests,
  hasOtherDecorators,
}: ClassModel): boolean {
  const members = [...(constructorMethod?.parameters ?? []), ...fields];
  const isInert = (member: Member): boolean =>
    (!isConstrained(member) || layout!.proven.has(member)) &&
    (!member.hasDefault || member.literalDefault !== undefined) &&
    !member.hasOtherDecorators;
  return layout!.onlyCopies && tests.length === 0 && !hasOtherDecorators && members.every(isInert);
}
