import { check, type Check } from "./check.ts";

function exactly(expected: boolean): Check {
  return check({
    accepts: ["boolean"],
    passes: (value, _args, { js }) => (expected ? value : js`!${value}`),
    schema: () => ({ const: expected }),
    bounds: () => ({ measure: "value", min: Number(expected), max: Number(expected) }),
  });
}

export const boolean = { AssertTrue: exactly(true), AssertFalse: exactly(false) };
