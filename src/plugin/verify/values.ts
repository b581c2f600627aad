import { isKnown, type Bounds } from "../../checks/check.ts";
import { KINDS, type Kind } from "../../checks/kinds.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { acceptedKinds, elementsOf, expect, keysOf } from "../model/expectation.ts";
import type { Constrained } from "../model/module.ts";
import { isCollection, isUntyped, kindsOf, type Shape } from "../model/types.ts";
import { flatten, openOption, type Use } from "../model/uses.ts";

/** Checks that a value's constraints fit its type and each other, down through its elements. */
export function verifyValue(
  value: Constrained,
  diagnostics: Diagnostics,
  onUse: (use: Use, kinds: readonly Kind[]) => void,
): void {
  const { name, type, uses } = value;
  if (uses.length === 0) return;
  const { shapes, kinds } = expect(type, uses, false);
  for (const use of uses) {
    const problem =
      use.kind === "check" && openOption(use) === undefined && use.check.problem?.(use.args, kinds);
    if (problem) diagnostics.add(use.node, problem.message, problem.fix);
    else onUse(use, kinds);
  }
  if (shapes.length === 0) return verifyFit(value, diagnostics);
  verifyAgreement(value, diagnostics);
  for (const use of uses) {
    if (use.kind === "change" && !kinds.includes("string")) {
      const fix = shapes.some(isCollection)
        ? `To change the elements, write @Each(${use.name}).`
        : "Remove it.";
      diagnostics.add(use.node, `@${use.name} changes a string, but ${name} is ${describe(kinds)}.`, fix);
    }
    if (use.kind !== "when") continue;
    const always = uses.filter((other) => other.kind === "check" && !other.check.allowsAbsence);
    verifyValue({ ...value, uses: [...always, ...use.guarded] }, diagnostics, onUse);
  }

  const valid = uses.find((use) => use.kind === "valid");
  if (valid) verifyDescent(value, valid, shapes, diagnostics);
  const isHandedWhole = shapes.some((shape) => shape.kind === "class" && shape.depth);
  const rival = isHandedWhole && flatten(uses).find((use) => acceptedKinds(use).length < KINDS.length);
  if (rival)
    diagnostics.add(
      rival.node,
      `@${rival.name} cannot be checked: @Valid hands all of ${name} to another validator.`,
      "Write a bare @Valid, which follows the declared type.",
    );
  for (const shape of shapes.filter((other) => isCollection(other) || other.kind === "typedArray")) {
    const elements = elementsOf(shape, uses);
    // A bare @Valid may lead round a type that holds itself.
    const isOnlyValid = !uses.some((use) => use.kind === "each");
    if (!isOnlyValid)
      verifyValue({ ...value, ...elements, name: `each element of ${name}` }, diagnostics, onUse);
    if (isCollection(shape))
      verifyValue({ ...value, ...keysOf(shape, uses), name: `each key of ${name}` }, diagnostics, onUse);
  }
}

function verifyFit({ name, type, uses }: Constrained, diagnostics: Diagnostics): void {
  let kinds = type.shapes.flatMap(kindsOf);
  let narrowedBy: Use | undefined;
  for (const use of uses) {
    const accepted = acceptedKinds(use);
    const left = kinds.filter((kind) => accepted.includes(kind));
    const fitsType = type.shapes.flatMap(kindsOf).some((kind) => accepted.includes(kind));
    if (left.length > 0) {
      if (left.length < kinds.length) narrowedBy = use;
      kinds = left;
    } else if (fitsType && narrowedBy) {
      const message = `@${use.name} contradicts @${narrowedBy.name}: no type of value suits both.`;
      diagnostics.add(use.node, message, insteadOf(use, kinds) ?? "Remove one of the two.");
    } else if (type.shapes.length > 0 || (use.kind === "check" && use.check.accepts !== "any")) {
      const message = `@${use.name} takes ${describe(accepted)}, but ${name} is ${describe(kinds) || "always empty"}.`;
      const isForElements =
        !accepted.includes("array") &&
        type.shapes.some(
          (shape) =>
            isCollection(shape) &&
            shape
              .element()
              .shapes.flatMap(kindsOf)
              .some((kind) => accepted.includes(kind)),
        );
      const each = isForElements ? `To check the elements, write @Each(${use.name}...).` : undefined;
      diagnostics.add(
        use.node,
        message,
        [insteadOf(use, kinds), each].filter(Boolean).join(" ") || "Remove it, or change the type.",
      );
    }
  }
  const valid = uses.find((use) => use.kind === "valid");
  if (valid && kinds.length > 0 && type.shapes.some((shape) => shape.kind === "unseen")) {
    diagnostics.add(
      valid.node,
      `@Valid descends into objects, but the other constraints make ${name} something else.`,
      "Remove it.",
    );
  }
}

function insteadOf(use: Use, kinds: readonly Kind[]): string | undefined {
  const other = use.kind === "check" && kinds.map((kind) => use.check.instead?.[kind]).find(Boolean);
  return other ? `Did you mean @${other}?` : undefined;
}

function describe(kinds: readonly Kind[]): string {
  const words = {
    array: "an array",
    object: "an object",
    typedArray: "a typed array",
    date: "a Date",
    set: "a Set",
    map: "a Map",
    record: "a Record",
  };
  return [...new Set(kinds)].map((kind) => words[kind as "array"] ?? `a ${kind}`).join(" or ");
}

function verifyAgreement({ name, uses }: Constrained, diagnostics: Diagnostics): void {
  uses.forEach((use, index) => {
    const other = uses
      .slice(0, index)
      .find((earlier) => shareGroup(earlier, use) && contradict(earlier, use));
    if (!other) return;
    const message = `@${use.name} contradicts @${other.name}: no value of ${name} can pass both.`;
    diagnostics.add(use.node, message, "Change or remove one of the two.");
  });
}

function shareGroup(a: Use, b: Use): boolean {
  const [first, second] = [a.groups ?? ["default"], b.groups ?? ["default"]];
  return isKnown(first) && isKnown(second) && first.some((group) => second.includes(group));
}

function contradict(a: Use, b: Use): boolean {
  const opposes = (x: Use, y: Use): boolean =>
    x.kind === "notNull" &&
    (y.kind === "check"
      ? y.check.allowsAbsence === true
      : y.kind === "optional" && !x.borrowed && !y.borrowed);
  if (a.kind === "change" && b.kind === "change")
    return a.method !== b.method && ![a.method, b.method].includes("trim");
  if (opposes(a, b) || opposes(b, a)) return true;
  const [first, second] = [a, b].map((use) =>
    use.kind === "check" && openOption(use) === undefined ? use.check.bounds?.(use.args) : undefined,
  );
  return (
    first !== undefined &&
    first.measure === second?.measure &&
    (isAbove(first, second) || isAbove(second, first))
  );
}

function isAbove({ min, excludesMin }: Bounds, { max, excludesMax }: Bounds): boolean {
  if (min === undefined || max === undefined) return false;
  return excludesMin || excludesMax ? min >= max : min > max;
}

/** `@Valid` must lead to a class or an object type. */
function verifyDescent(
  { name, type }: Constrained,
  valid: Use,
  shapes: readonly Shape[],
  diagnostics: Diagnostics,
): void {
  const leaves = new Set(shapes);
  for (const shape of leaves) {
    if (isCollection(shape))
      for (const inner of expect(shape.element(), elementsOf(shape, [valid]).uses, true).shapes)
        leaves.add(inner);
  }
  const unseen = [...leaves].find((shape) => shape.kind === "unseen");
  if (unseen) {
    const why =
      isUntyped(type) || unseen.text === ""
        ? "has no type annotation"
        : `is of the type \`${unseen.text}\`, which names no class at run time`;
    const fix =
      "Write @Valid(() => TheClass). If the class is imported with `import type`, use a plain import.";
    diagnostics.add(valid.node, `@Valid cannot tell what to descend into: ${name} ${why}.`, fix);
  } else if (![...leaves].some((shape) => shape.kind === "class" || shape.kind === "object")) {
    diagnostics.add(
      valid.node,
      `@Valid descends into objects, but ${name} holds none.`,
      "Remove it, or change the type.",
    );
  }
}
