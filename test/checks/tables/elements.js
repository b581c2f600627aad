// Model-labelled.
const shared = {};
const MANY = Array.from({ length: 20 }, (_, index) => `filler ${index}`);
const DISTINCT = [
  [],
  [1, "1"],
  [{}, {}],
  [new Date(1), new Date(2)],
  [1, 1n, new Date(1)],
  [null, undefined],
  [new Date(NaN), new Date(NaN), NaN],
  ["a", 10n],
];
const REPEATED = [
  [1, 2, 1],
  [NaN, NaN],
  [0, -0],
  [new Date(1), new Date(1)],
  [shared, shared],
  [1n, 1n],
  [null, null],
];
const alsoLong = (lists) => [...lists, ...lists.map((list) => [...MANY, ...list])];

export default [
  { decorator: "Unique", good: alsoLong(DISTINCT), bad: alsoLong(REPEATED) },
  {
    decorator: "Unique",
    good: [
      Uint8Array.of(1, 2),
      new Set([1, 2]),
      new Map([
        [1, 2],
        [2, 1],
      ]),
    ],
    bad: [
      Float64Array.of(NaN, NaN),
      new Set([new Date(1), new Date(1)]),
      new Map([
        [1, 1],
        [2, 1],
      ]),
    ],
  },
  {
    decorator: "Unique",
    type: "Record<string, number>",
    good: [{}, { a: 1, b: 2 }, { size: 1, length: 2, values: 3 }],
    bad: [{ a: 1, b: 1 }],
  },
];
