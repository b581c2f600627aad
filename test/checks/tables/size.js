// Model-labelled.
const mapOf = (size) => new Map(Array.from({ length: size }, (_, key) => [key, key]));

export default [
  {
    decorator: "Size({ min: 1, max: 3 })",
    type: "string",
    good: ["a", "abc", "😀😀😀", "\ud800\ud800\ud800"],
    bad: ["", "abcd", "😀😀😀a", "e\u0301e\u0301", "\ud800\ud800\ud800\ud800"],
  },
  {
    decorator: "Size({ min: 1, max: 3 })",
    type: "number[]",
    good: [[1], [1, 2, 3]],
    bad: [[], [1, 2, 3, 4]],
  },
  {
    decorator: "Size({ min: 2, max: 2 })",
    good: ["𠮷田", [1, 2], new Set([1, 2]), mapOf(2), new Float64Array(2)],
    bad: ["𠮷", "abc", [1], new Set([1]), mapOf(3), new Uint8Array(16)],
  },
  { decorator: "Size({ max: 4 })", type: "string", good: ["", "abcd"], bad: ["abcde"] },
  { decorator: "Size({ max: 0 })", type: "string", good: [""], bad: ["a", "😀"] },
  {
    decorator: "Size({ min: 2 })",
    type: "Map<number, number>",
    good: [mapOf(2), mapOf(9)],
    bad: [mapOf(0), mapOf(1)],
  },
  {
    decorator: "Size({ min: 0, max: 1 })",
    type: "string | number[]",
    good: ["", "😀", [], [1]],
    bad: ["ab", [1, 2]],
  },
  {
    decorator: "MinLength(3)",
    type: "string",
    good: ["abc", "😀😀a", "abcdefg"],
    bad: ["", "ab", "😀😀", "😀a"],
  },
  { decorator: "MinLength(1)", type: "Uint8Array", good: [new Uint8Array(1)], bad: [new Uint8Array(0)] },
  {
    decorator: "MaxLength(2)",
    type: "string",
    good: ["", "ab", "𠮷田", "😀😀"],
    bad: ["abc", "😀ab", "😀😀😀"],
  },
  { decorator: "MaxLength(1)", type: "Set<number>", good: [new Set(), new Set([1])], bad: [new Set([1, 2])] },

  {
    decorator: "Size({ min: 1, max: 2 })",
    type: "Record<string, number>",
    good: [{ a: 1 }, { length: 9, size: 9 }, Object.assign(Object.create(null), { a: 1 })],
    bad: [{}, { a: 1, b: 2, length: 1 }, Object.create({ a: 1 }), { [Symbol.iterator]: 1 }],
  },
  {
    decorator: "MinLength(2)",
    type: "string | number[] | Set<number> | Record<string, number>",
    good: ["ab", [1, 2], new Set([1, 2]), { a: 1, b: 2 }],
    bad: ["😀", [1], new Set([1]), { length: 2 }, { size: 2 }],
  },
  {
    decorator: "MaxLength(1)",
    type: "{ [key: string]: string }",
    good: [{}, { a: "" }],
    bad: [{ a: "", b: "" }],
  },
];
