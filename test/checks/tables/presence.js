// Model-labelled.
const SPACES = [..."\t\n\v\f\r \u0085\u00a0\u1680\u2000\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"];

export default [
  { decorator: "Null", good: [null, undefined], bad: ["", 0, false, "null", [], {}] },
  {
    decorator: "NotBlank",
    type: "string",
    good: ["a", " a ", "\u3000田", "é", "\u200b", "\0", "\x7f"],
    bad: ["", " \t\n", ...SPACES, SPACES.join("")],
  },
  {
    decorator: "NotEmpty",
    good: [" ", [0], new Set([1]), new Map([[1, 2]]), new Uint8Array(1)],
    bad: ["", [], new Set(), new Map(), new Uint8Array(0)],
  },
  { decorator: "NotEmpty", type: "string", good: [" ", "😀"], bad: [""] },
  { decorator: "NotEmpty", type: "Set<number>", good: [new Set([0])], bad: [new Set()] },

  {
    decorator: "NotEmpty",
    type: "string | Record<string, number>",
    good: ["a", { length: 0 }],
    bad: ["", {}],
  },
  { decorator: "NotEmpty", type: 'Partial<Record<"a" | "b", number>>', good: [{ a: 1 }], bad: [{}] },
];
