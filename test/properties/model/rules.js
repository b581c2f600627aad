// The constraints that programs are made of, each with what it means. Lower bounds stay below upper ones,
// so that no two contradict each other.

const NUMERIC = ["number", "bigint"];
const SIZED = ["string", "array", "set", "map"];
export const COLLECTIONS = ["array", "set", "map", "record"];

export const itemsOf = (value) => (value[Symbol.iterator] ? [...value.values()] : Object.values(value));
const size = (value) => [...value].length;
const identity = (item) => (item instanceof Date && !Number.isNaN(+item) ? `date ${+item}` : item);

const rule = (name, kinds, choices, passes, more) => ({ name, kinds, choices, passes, ...more });
const NONE = [[]];

/** `choices` are lists of arguments. `only` limits the members that it is put on. `kinds` null takes any. */
export const RULES = [
  rule("Min", NUMERIC, [[-1], [0], [1], [0.5], [2n]], (value, min) => value >= min),
  rule("Max", NUMERIC, [[2], [3], [2.5], [3n]], (value, max) => value <= max),
  rule(
    "Range",
    NUMERIC,
    [
      [0, 2],
      [1, 3],
    ],
    (value, min, max) => value >= min && value <= max,
  ),
  rule("Positive", NUMERIC, NONE, (value) => value > 0),
  rule("PositiveOrZero", NUMERIC, NONE, (value) => value >= 0),
  rule("Integer", NUMERIC, NONE, (value) => typeof value === "bigint" || Number.isInteger(value)),
  rule("Finite", NUMERIC, NONE, (value) => value !== Infinity && value !== -Infinity),
  rule("MultipleOf", NUMERIC, [[2], [0.5]], (value, step) => Number(value) % step === 0),

  rule("MinLength", SIZED, [[1], [2]], (value, min) => size(value) >= min),
  rule("MaxLength", SIZED, [[2], [3]], (value, max) => size(value) <= max),
  rule("NotEmpty", SIZED, NONE, (value) => size(value) > 0),
  rule(
    "Size",
    SIZED,
    [[{ min: 1, max: 2 }], [{ min: 2, max: 2 }], [{ max: 3 }], [{ min: 2 }]],
    (value, { min = 0, max = Infinity }) => size(value) >= min && size(value) <= max,
  ),

  rule("NotBlank", ["string"], NONE, (value) => value.trim() !== ""),
  rule("Pattern", ["string"], [[/[a-z]+/], [/a|ab/g], [/[ab]{2}/]], (value, { source }) =>
    new RegExp(`^(?:${source})$`).test(value),
  ),
  rule("Contains", ["string"], [["b"], ["."]], (value, text) => value.includes(text)),
  rule("StartsWith", ["string"], [["a"]], (value, text) => value.startsWith(text)),
  rule("EndsWith", ["string"], [["b"]], (value, text) => value.endsWith(text)),
  rule("Email", ["string"], NONE, (value) => /^[a-z]+@[a-z]+\.[a-z]+$/.test(value)),

  rule("AssertTrue", ["boolean"], NONE, (value) => value),
  rule(
    "Past",
    ["date", "string"],
    NONE,
    (value) => (value instanceof Date || /^\d{4}-/.test(value)) && new Date(value) < Date.now(),
    { only: ["date"] },
  ),
  rule(
    "Unique",
    COLLECTIONS,
    NONE,
    (value) => new Set(itemsOf(value).map(identity)).size === itemsOf(value).length,
  ),

  rule("OneOf", null, [[["a", "ab", "abc"]]], (value, list) => list.includes(value), { only: ["string"] }),
  rule("OneOf", null, [[[0, 1, 2]]], (value, list) => list.includes(value), { only: ["number"] }),
  rule("NoneOf", null, [[["a", 1]]], (value, list) => !list.includes(value), { only: ["string", "number"] }),

  rule("Is", null, NONE, (value) => value !== "ab" && value !== 2, {
    only: ["string", "number"],
    test: '(v) => v !== "ab" && v !== 2',
  }),
  rule("Is", null, NONE, (value) => itemsOf(value).length !== 1, {
    only: ["array", "set"],
    test: "(v) => [...v].length !== 1",
    needsType: true,
  }),
];

export const rulesFor = (kind) => RULES.filter(({ only, kinds }) => (only ?? kinds).includes(kind));
