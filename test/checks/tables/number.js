// Model-labelled.
const TINY = Number.MIN_VALUE;

export default [
  { decorator: "Min(0)", good: [0, 1.5, 0n, Infinity, -0], bad: [-1, -1n, -Infinity, -TINY] },
  {
    decorator: "Min(9007199254740993n)",
    good: [9007199254740993n, 2 ** 53 + 2],
    bad: [9007199254740992n, 2 ** 53],
  },
  { decorator: "Min(0.5)", type: "bigint", good: [1n], bad: [0n] },
  { decorator: "Max(10)", good: [10, 10n, -Infinity], bad: [10.01, 11n, Infinity] },
  { decorator: "Max(-1.5)", type: "number", good: [-1.5, -2], bad: [-1.4, 0] },
  { decorator: "Range(1, 5)", good: [1, 2.5, 5, 5n], bad: [0.99, 5.01, 0n, Infinity] },
  { decorator: "Range(-1n, Infinity)", good: [-1, 10n ** 400n, Infinity], bad: [-2n, -1.5] },
  { decorator: "Positive", good: [0.1, 1n, Infinity, TINY], bad: [0, -0, 0n, -1] },
  { decorator: "PositiveOrZero", good: [0, -0, 0n, 1], bad: [-0.1, -1n, -TINY] },
  { decorator: "Negative", good: [-0.1, -1n, -Infinity, -TINY], bad: [0, -0, 0n, 1] },
  { decorator: "NegativeOrZero", good: [0, -0, 0n, -1], bad: [0.1, 1n, TINY] },
  { decorator: "Integer", good: [0, -3, 1e21, 5n], bad: [0.5, 1e-7, Infinity] },
  { decorator: "Integer", type: "number", good: [-0, 2 ** 53], bad: [1.5, -Infinity] },
  { decorator: "Finite", good: [0, 1.5, 5n, Number.MAX_VALUE, 10n ** 400n], bad: [Infinity, -Infinity] },
  {
    decorator: "MultipleOf(0.01)",
    good: [19.99, -0.07, 0, 1e21, 5n, 4.35, 12345678901234.56],
    bad: [19.999, 1e-7, 0.1 + 0.2, Infinity, 10000000000000.002],
  },
  { decorator: "MultipleOf(0.05)", type: "number", good: [0.15, 1.05, -2.35], bad: [0.16, 0.051, TINY] },
  { decorator: "MultipleOf(1e-7)", type: "number", good: [3e-7, 0.1, 1e21], bad: [1.5e-7, 1e-8] },
  { decorator: "MultipleOf(10)", good: [0, -20, 1e23, 30n], bad: [5, 10.5, 31n, -Infinity] },
  { decorator: "MultipleOf(1e21)", good: [3e21, 10n ** 22n], bad: [1e20, 10n ** 22n + 1n] },
  { decorator: "MultipleOf(3n)", good: [9, 9n, 3e30], bad: [10, 10n, 4.5, 1e30] },
  { decorator: "MultipleOf(3)", type: "bigint", good: [3n * 10n ** 400n], bad: [10n ** 400n] },
  { decorator: "MultipleOf(1.5)", type: "bigint", good: [3n, -6n], bad: [1n, 4n] },
];
