import { check } from "./check.ts";
import { helper } from "./code.ts";
import { hasSize, SIZED, sizeKeywords } from "./size.ts";

// `\s` is Unicode's White_Space with U+FEFF added and U+0085 left out.
const notSpace = helper("notSpace")`/[^\s\x85]/`;

// Most text starts with a visible ASCII character, which is far cheaper to see than to search for.
const hasText = helper("hasText")`function (text) {
  return (text.length > 0 && (text.charCodeAt(0) - 33) >>> 0 < 94) || ${notSpace}.test(text);
}`;

export const presence = {
  Null: check({
    accepts: "any",
    allowsAbsence: true,
    passes: (_value, _args, { js }) => js`false`,
    schema: () => ({ not: {} }),
  }),

  NotBlank: check({
    accepts: ["string"],
    passes: (value, _args, { js }) => js`${hasText}(${value})`,
    schema: () => ({ pattern: "[^\\s\\x85]" }),
    bounds: () => ({ measure: "size", min: 1 }),
    instead: Object.fromEntries(SIZED.filter((kind) => kind !== "string").map((kind) => [kind, "NotEmpty"])),
  }),

  NotEmpty: check({
    accepts: SIZED,
    passes: (value, _args, context) => hasSize(value, { min: 1 }, context),
    schema: (_args, kind, context) => sizeKeywords({ min: 1 }, kind, context),
    bounds: () => ({ measure: "size", min: 1 }),
  }),
};
