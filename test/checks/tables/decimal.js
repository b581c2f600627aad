// Model-labelled.
const NOT_DECIMAL = [
  "",
  "abc",
  "1e1",
  "1e+1",
  "1e-1",
  " 1",
  "1\n",
  "1,5",
  "1_0",
  ".5",
  "5.",
  "+",
  "--1",
  "0x1",
  "Infinity",
  "-Infinity",
  "NaN",
  "１",
];

export default [
  {
    decorator: 'DecimalMin("0.5")',
    good: ["0.5", "+00.500", 0.5, 1n, "0.50000000000000000001", 1e21, Infinity],
    bad: ["0.49999999999999999999", 0.4, 0n, "-1", 1e-7, -Infinity, ...NOT_DECIMAL],
  },
  {
    decorator: 'DecimalMin("0", { inclusive: false })',
    good: ["0.001", 5e-324, `0.${"0".repeat(400)}1`, 1n],
    bad: ["0", "-0.0", -0, 0n],
  },
  {
    decorator: 'DecimalMin("0.10000000000000000001")',
    type: "number",
    good: [0.10000000000000002],
    bad: [0.1],
  },
  { decorator: 'DecimalMin("-1.5")', type: "bigint", good: [-1n], bad: [-2n] },
  {
    decorator: 'DecimalMax("99.99")',
    good: ["99.99", "99.990", 99.99, 99n, "-1000", -Infinity],
    bad: ["99.99000000000000000001", "100", 100n, Infinity, ...NOT_DECIMAL],
  },
  {
    decorator: 'DecimalMax("-0.0000001", { inclusive: false })',
    good: [-2e-7, "-0.00000011"],
    bad: [-1e-7, "-0.0000001", "0"],
  },
  {
    decorator: 'DecimalMax("9007199254740993")',
    type: "number | bigint",
    good: [9007199254740993n, 2 ** 53],
    bad: [9007199254740994n, 2 ** 53 + 2],
  },
  {
    decorator: "Digits({ integer: 3, fraction: 2 })",
    good: ["999.99", -19.99, "0007.500", 999n, 0, "-0", 4.35],
    bad: ["1000", "0.001", 3e-8, 1000n, 1e21, 0.1 + 0.2, -1000, -1000n, Infinity, ...NOT_DECIMAL],
  },
  {
    decorator: "Digits({ integer: 0, fraction: 1 })",
    good: ["0.5", 0.5, 0, 0n, "00.0"],
    bad: ["1", 1, 1n, "0.05"],
  },
  { decorator: "Digits({ integer: 2, fraction: 0 })", type: "number", good: [99, -99], bad: [100, 1.5] },
  {
    decorator: "Digits({ integer: 22, fraction: 8 })",
    good: [1e21, 3e-8, 10n ** 22n - 1n],
    bad: [1e22, 3e-9, 10n ** 22n],
  },
];
