// Random constructor bodies. They branch on `on(n)`, record what they do with `log`, and may give the
// constrained field `x` a good value or the parameter `late`.
import fc from "fast-check";

const flag = fc.nat(2).map((n) => `on(${n})`);
const block = (statement) => fc.array(statement, { maxLength: 3 }).map((lines) => `{ ${lines.join(" ")} }`);
const shaped = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));

const exit = fc.constantFrom(
  "return;",
  "return;",
  "return this;",
  "return other;",
  "return cached;",
  'return log("returns"), undefined;',
  "throw own;",
);

const simple = fc.oneof(
  fc.nat(9).map((n) => `log(${n});`),
  fc.constantFrom("this.x = late;", "this.x = late;", "this.x = 1;", "log(this.x);"),
  fc.constantFrom(
    "log((() => { return 1; })());",
    "log(new (class { constructor() { return; } })() !== this);",
    "log({ get y() { return 2; } }.y);",
    "log(arguments.length, typeof new.target);",
    "var x = 3; log(x);",
    "{ const self = 4, result = 5; log(self, result); }",
    "_body: { log(6); break _body; }",
  ),
  shaped((test, leave) => `if (${test}) ${leave}`, flag, exit),
  shaped((test, leave) => `if (${test}) { this.x = late; ${leave} }`, flag, exit),
);

function statement(depth) {
  if (depth === 0) return simple;
  const inner = block(statement(depth - 1));
  return fc.oneof(
    { weight: 5, arbitrary: simple },
    shaped((test, yes, no) => `if (${test}) ${yes} else ${no}`, flag, inner, inner),
    shaped((body, last) => `try ${body} finally ${last}`, inner, inner),
    shaped((body, handler) => `try ${body} catch (error) { log(error === own); ${handler} }`, inner, inner),
    shaped((body, leave, last) => `try { ${body} ${leave} } finally ${last}`, inner, exit, inner),
    // The `finally` cancels the exit.
    shaped(
      (leave, test) => `do { try { ${leave} } finally { if (${test}) break; } } while (false);`,
      exit,
      flag,
    ),
    shaped((body) => `for (const item of [0, 1]) { log((() => item)()); ${body} }`, inner),
    shaped((test, one, two) => `switch (${test}) { case true: ${one} default: ${two} }`, flag, inner, inner),
  );
}

/** Pairs of statements, of which the first comes before the random ones and the second after them. */
const AROUND = [
  ["log(hoisted());", "function hoisted() { return 7; }"],
  ["const read = () => later;", "const later = 8; log(read());"],
  ["const make = () => new Later();", "class Later {} log(make() instanceof Later);"],
  ["log(early);", "var early = 9;"],
  ["var twice = 1;", "function twice() {} log(typeof twice);"],
];

const SUPER_CALLS = [
  "super(first);",
  'log("early"); super(first);',
  "if (on(0)) { super(1); } else { super(2); }",
  "if (on(1)) return other; super(first);",
  "if (on(1)) return cached ?? other; super(first);",
  "if (on(2)) throw own; super(first);",
  "try { super(first); } finally { log(0); }",
  "const start = () => super(first); start();",
  "on(2) ? super(1) : super(2);",
  '"use memo"; super(first);',
  "const tell = () => told; super(first);",
  "log(above()); super(first);",
];

/** What ends a body that has begun in a certain way. */
const AFTER_SUPER = {
  "const tell = () => told; super(first);": "const told = 10; log(tell());",
  "log(above()); super(first);": "function above() { return 11; }",
};

export const bodies = fc.record({
  superCall: fc.constantFrom(...SUPER_CALLS),
  around: fc.subarray(AROUND, { maxLength: 2 }),
  statements: fc.array(statement(2), { maxLength: 4 }),
  last: fc.option(exit, { freq: 2, nil: "" }),
});

export function printBody({ superCall, around, statements, last }, isDerived) {
  const [first, second] = [0, 1].map((side) => around.map((pair) => pair[side]));
  const [head, tail] = isDerived ? [superCall, AFTER_SUPER[superCall]] : [];
  return [head, ...first, ...statements, tail, ...second, last].filter(Boolean).join("\n    ");
}
