/**
 * A key is a constraint's name, or its name and a variant. The `expected.*` entries are the words that
 * `{expected}` is made of in a `Type` message.
 */
export const en = {
  NotNull: "{name} is required",
  Type: "{name} must be {expected}",
  Is: "{name} is not valid",
  Unknown: "{name} is not allowed",
  Depth: "{name} is nested too deeply",
  "expected.string": "a string",
  "expected.number": "a number",
  "expected.bigint": "a bigint",
  "expected.boolean": "a boolean",
  "expected.symbol": "a symbol",
  "expected.function": "a function",
  "expected.array": "an array",
  "expected.typedArray": "a typed array",
  "expected.date": "a valid date",
  "expected.set": "a Set",
  "expected.map": "a Map",
  "expected.object": "an object",
  "expected.literals": "one of {values}",
  "expected.tuple": "an array of length {length}",
  "expected.instance": "an instance of {class}",
  "expected.alternative": "one of the allowed types",
  "expected.or": "{first} or {second}",

  AssertTrue: "{name} must be true",
  AssertFalse: "{name} must be false",
};

export type Templates = Record<keyof typeof en, string>;
