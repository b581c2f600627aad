import type { types as Types } from "@babel/core";
import type { Piece } from "../../checks/code.ts";

/** The expression for a build-time value that is not a global's name, as `NaN` is. `inner` converts what an array or object holds. */
export function literal(
  t: typeof Types,
  value: Piece,
  inner: (piece: Piece) => Types.Expression,
): Types.Expression {
  switch (typeof value) {
    case "string":
      return text(value);
    case "boolean":
      return t.booleanLiteral(value);
    case "number":
      if (value < 0 || Object.is(value, -0)) return t.unaryExpression("-", inner(-value));
      return t.numericLiteral(value);
    case "bigint":
      if (value < 0n) return t.unaryExpression("-", inner(-value));
      // Babel 7 holds the value as text and Babel 8 as a bigint; the builder converts in recent releases only.
      return {
        type: "BigIntLiteral",
        value: String(value),
        extra: { raw: `${value}n`, rawValue: String(value) },
      };
  }
  if (value === null) return t.nullLiteral();
  if (value instanceof RegExp) return t.regExpLiteral(value.source, value.flags);
  if (Array.isArray(value)) return { type: "ArrayExpression", elements: value.map(inner) };
  return t.objectExpression(
    Object.entries(value as Record<string, Piece>).map(([key, piece]) => {
      const held = inner(piece);
      // Only a computed `__proto__` makes a property; a plain one sets the prototype.
      if (key === "__proto__") return t.objectProperty(text(key), held, true);
      return t.objectProperty(propertyKey(t, key), held, false, t.isIdentifier(held, { name: key }));
    }),
  );
}

export function propertyKey(t: typeof Types, key: string): Types.Identifier | Types.StringLiteral {
  return t.isValidIdentifier(key, false) ? t.identifier(key) : text(key);
}

/** Keeps the letters of other languages readable, where Babel 7 would print escapes. */
function text(value: string): Types.StringLiteral {
  if (/^[ -;=-~]*$/.test(value)) return { type: "StringLiteral", value };
  const raw = JSON.stringify(value).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|<(?=\/script|!--)/giu,
    (unsafe) => `\\u{${unsafe.codePointAt(0)!.toString(16)}}`,
  );
  return { type: "StringLiteral", value, extra: { raw, rawValue: value } };
}
