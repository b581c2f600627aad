import type { Expression } from "@babel/types";
import { helper, type Code, type Piece } from "./code.ts";

/** A template literal type, with one more of `texts` than of `holes`, or one such as `Uppercase<string>`. */
export type TextFormat = { text: string } & (
  { texts: readonly string[]; holes: readonly ("string" | "number" | "bigint")[] } | { casing: Casing }
);

export type Casing = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

// TypeScript's own way: a hole ends where the next text first occurs, so nothing is tried twice.
const fitsTemplate = helper("fitsTemplate")`function (text, texts, holes) {
  const end = text.length - texts[holes.length].length;
  let at = texts[0].length;
  if (at > end || !text.startsWith(texts[0]) || !text.endsWith(texts[holes.length])) return false;
  return holes.every((hole, i) => {
    const next = i + 1 < holes.length ? texts[i + 1] : undefined;
    const stop = next === undefined ? end : next ? text.slice(0, end).indexOf(next, at) : at + 1;
    if (stop < 0 || stop > end) return false;
    const part = text.slice(at, stop);
    at = stop + (next ?? "").length;
    if (hole === "number") return part !== "" && Number.isFinite(Number(part));
    return hole === "string" || /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(part);
  });
}`;

/** The condition that a string is of a type that says more than `string`. */
export function hasFormat(value: Expression, format: TextFormat, { js, once }: Code): Expression {
  if ("texts" in format)
    return js`${fitsTemplate}(${value}, ${once("texts", format.texts)}, ${once("holes", format.holes)})`;
  const part = format.casing.endsWith("case") ? value : js`${value}.charAt(0)`;
  const isUpper = format.casing === "Uppercase" || format.casing === "Capitalize";
  return isUpper ? js`${part} === ${part}.toUpperCase()` : js`${part} === ${part}.toLowerCase()`;
}

/** A schema says what a template starts and ends with. */
export function formatKeywords(format: TextFormat): Record<string, Piece> {
  if (!("texts" in format)) return {};
  const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  const [first, last] = [format.texts[0]!, format.texts.at(-1)!];
  return first || last ? { pattern: `^${escape(first)}[\\s\\S]*${escape(last)}$` } : {};
}
