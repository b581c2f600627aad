import type { Casing, TextFormat } from "../../../checks/typed-text.ts";
import { typeOf, union, type Shape, type Simple, type Type } from "../../model/types.ts";
import { allOrNothing, casesOf, isTop, literalType, STRING } from "./basics.ts";

type Template = Omit<Extract<TextFormat, { texts: unknown }>, "text">;

const MAX_COMBINATIONS = 10_000;

export const NUMBER_TEXT: Simple = {
  kind: "string",
  format: { text: "${number}", texts: ["", ""], holes: ["number"] },
};

const CASINGS: Record<Casing, (text: string) => string> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  Uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
};

/** A template literal type: the union of all that its holes can be filled with. */
export function templateOf(texts: readonly string[], holes: readonly Type[]): Type | undefined {
  let templates: Template[] = [{ texts: [texts[0]!], holes: [] }];
  for (const [index, hole] of holes.entries()) {
    const fillings = allOrNothing(casesOf(hole).map(asTemplate));
    if (!fillings || templates.length * fillings.length > MAX_COMBINATIONS) return undefined;
    const after = { texts: [texts[index + 1]!], holes: [] };
    templates = templates.flatMap((before) => fillings.map((one) => concat(concat(before, one), after)));
  }
  return union(templates.map(typeOfTemplate));
}

export function withCasing(casing: Casing, type: Type): Type | undefined {
  const shapes = allOrNothing(
    type.shapes.map((shape): Shape | undefined => {
      if (shape.kind === "literal") return { kind: "literal", value: CASINGS[casing](String(shape.value)) };
      if (shape.kind !== "string" || shape.format) return undefined;
      return { kind: "string", format: { text: `${casing}<string>`, casing } };
    }),
  );
  return shapes && typeOf(...shapes);
}

function asTemplate({ shapes: [shape], nullable }: Type): Template | undefined {
  if (!shape) return { texts: [nullable ? "null" : "undefined"], holes: [] };
  if (shape.kind === "literal") return { texts: [String(shape.value)], holes: [] };
  if (shape.kind === "string" && shape.format) return "texts" in shape.format ? shape.format : undefined;
  const kind = isTop(shape, ["any"]) ? "string" : shape.kind;
  return kind === "string" || kind === "number" || kind === "bigint"
    ? { texts: ["", ""], holes: [kind] }
    : undefined;
}

function concat(a: Template, b: Template): Template {
  return {
    texts: [...a.texts.slice(0, -1), a.texts.at(-1)! + b.texts[0]!, ...b.texts.slice(1)],
    holes: [...a.holes, ...b.holes],
  };
}

function typeOfTemplate({ texts, holes }: Template): Type {
  if (holes.length === 0) return literalType(texts[0]!);
  if (texts.every((text) => text === "") && holes.every((hole) => hole === "string")) return STRING;
  const text = texts.map((part, index) => (index > 0 ? `\${${holes[index - 1]}}` : "") + part).join("");
  return typeOf({ kind: "string", format: { text, texts, holes } });
}
