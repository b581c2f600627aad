// Model-labelled.
export default [
  { decorator: "AssertTrue", type: "boolean", good: [true], bad: [false] },
  { decorator: "AssertFalse", type: "boolean", good: [false], bad: [true] },
];
