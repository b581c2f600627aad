// Model-labelled.
export default [
  {
    decorator: 'OneOf(["red", "green"])',
    good: ["red", "green"],
    bad: ["Red", "", ["red"], 0, "length", Symbol("red")],
  },
  { decorator: "OneOf([0, 1n, true])", good: [0, -0, 1n, true], bad: [0n, 1, "0", false] },
  { decorator: "OneOf([1, 2, 3, 4, 5, 6, 7, 8, 9])", type: "number", good: [1, 9], bad: [0, 1.5] },
  {
    decorator: "OneOf(Colour)",
    setup: "enum Colour { Red = 1, Green, Crimson = 1, Back = -1.5 }",
    good: [1, 2, -1.5],
    bad: ["Red", "Crimson", "Back", "1", 0],
  },
  {
    decorator: "OneOf(Mixed)",
    setup: 'enum Mixed { A = 1, B = "A", C = "c" }',
    good: [1, "A", "c"],
    bad: ["B", "C"],
  },
  {
    decorator: 'OneOf({ Small: "s", 404: "missing" })',
    good: ["s", "missing"],
    bad: ["Small", 404, "toString"],
  },
  { decorator: 'NoneOf(["admin", "root"])', good: ["ada", "Admin", 0], bad: ["admin", "root"] },
  { decorator: "NoneOf([1, 2, 3, 4, 5, 6, 7, 8, 0])", type: "number", good: [9], bad: [1, -0] },
  {
    decorator: "InstanceOf(Error)",
    good: [new Error("a"), new RangeError("b")],
    bad: [{ name: "Error" }, "Error", Object.create(null), Error],
  },
];
