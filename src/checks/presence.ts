import { check } from "./check.ts";
import { hasText } from "./helpers.generated.ts";
import { hasSize, SIZED, sizeKeywords } from "./size.ts";

export const presence = {
  Null: check({
    accepts: "any",
    allowsAbsence: true,
    passes: (_value, _args, { js }) => js`false`,
    schema: () => ({ not: {} }),
  }),

  NotBlank: check({
    accepts: ["string"],
    wordsAbsence: true,
    passes: (value, _args, { js }) => js`${hasText}(${value})`,
    schema: () => ({ pattern: "[^\\s\\x85]" }),
    bounds: () => ({ measure: "size", min: 1 }),
    instead: Object.fromEntries(SIZED.filter((kind) => kind !== "string").map((kind) => [kind, "NotEmpty"])),
  }),

  NotEmpty: check({
    accepts: SIZED,
    wordsAbsence: true,
    passes: (value, _args, context) => hasSize(value, { min: 1 }, context),
    schema: (_args, kind, context) => sizeKeywords({ min: 1 }, kind, context),
    bounds: () => ({ measure: "size", min: 1 }),
  }),
};
