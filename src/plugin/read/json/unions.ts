import { inputsOf } from "../../model/inputs.ts";
import { discriminant, tagsOf } from "../../model/tags.ts";
import type { Shape } from "../../model/types.ts";

/** What a value of a shape is in JSON. */
function jsonKindsOf(shape: Shape, open: readonly Shape[] = []): string[] {
  switch (shape.kind) {
    case "literal":
      if (typeof shape.value === "bigint") return ["string"];
      // No other string can be taken for a date or a bigint.
      return typeof shape.value === "string" && !/^[-+]?\d/.test(shape.value)
        ? ["word"]
        : [typeof shape.value];
    case "string":
      return ["string", "word"];
    case "date":
    case "bigint":
      return ["string"];
    case "set":
      return ["array"];
    case "map":
    case "record":
      return ["object"];
    case "class": {
      const model = shape.model?.();
      if (!model?.validated?.scalar || open.includes(shape)) return ["object"];
      const shapes = inputsOf(model.layout!).flatMap(({ type }) => type.shapes);
      return shapes.flatMap((inner) => jsonKindsOf(inner, [...open, shape]));
    }
    default:
      return [shape.kind];
  }
}

export function isConverted(shape: Shape): boolean {
  const kind = shape.kind === "literal" ? typeof shape.value : shape.kind;
  return ["date", "bigint", "set", "map", "class"].includes(kind);
}

/** Two shapes of a union that have the same form in JSON, so that `parse` may make the one of the other. */
export function lookalikesIn(shapes: readonly Shape[]): [Shape, Shape] | undefined {
  const isObject = (shape: Shape): boolean => jsonKindsOf(shape).includes("object");
  const areTagged = (): boolean => discriminant(shapes.filter(isObject).map(tagsOf)) !== undefined;
  const isBigInt = (shape: Shape): boolean => shape.kind === "literal" && typeof shape.value === "bigint";
  for (const first of shapes.filter(isConverted)) {
    const kinds = jsonKindsOf(first);
    const second = shapes.find(
      (other) =>
        other !== first &&
        !(isBigInt(first) && isBigInt(other)) &&
        jsonKindsOf(other).some((kind) => kinds.includes(kind) && !(kind === "object" && areTagged())),
    );
    if (second) return [first, second];
  }
  return undefined;
}
