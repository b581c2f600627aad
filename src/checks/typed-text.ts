import type { Expression } from "@babel/types";
import type { Code, Piece } from "./code.ts";
import { fitsTemplate } from "./helpers.generated.ts";

/** A template literal type, with one more of `texts` than of `holes`, or one such as `Uppercase<string>`. */
export type TextFormat = { text: string } & (
  { texts: readonly string[]; holes: readonly ("string" | "number" | "bigint")[] } | { casing: Casing }
);

export type Casing = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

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
