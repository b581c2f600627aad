import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { brief, load, loadFiles, verdict } from "../support/weave.js";
import { argumentsFor, print } from "./model/print.js";
import { programs } from "./model/programs.js";
import { samples } from "./model/values.js";
import { about, listing, runs, show, timeout } from "./support.js";

const refuse = () => {
  throw new Error("This value cannot be converted.");
};
const holdingItself = (holder, add) => (add(holder), holder);
const BUILT_INS = [Date, Set, Map, Array, RegExp, String, Number, Uint8Array, Error, Promise, Function];

const ODDITIES = [
  () => Symbol("odd"),
  () => Symbol.iterator,
  () => 10n ** 400n,
  () => -(2n ** 1024n),
  () => Number.MAX_VALUE,
  () => Number.MIN_VALUE,
  () => "\ud800",
  () => "9".repeat(400),
  () => "{name} {received} $& ${x}",
  () => Object(Symbol("boxed")),
  () => Object(1n),
  () => Object.create(null),
  () => [Object.create(null), Symbol("item")],
  () => Object.setPrototypeOf([1, "a"], null),
  () => Object.assign([], { length: 3 }),
  () => ({ toString: refuse, valueOf: refuse, toJSON: refuse, [Symbol.toPrimitive]: refuse }),
  () => ({ toString: 1, constructor: null, hasOwnProperty: null, length: 2, size: 2 }),
  () => ({ getTime: () => 0, [Symbol.toStringTag]: "Date" }),
  () => ({ size: 1, has: () => true, [Symbol.toStringTag]: "Set" }),
  () => JSON.parse('{ "__proto__": { "a": 1 } }'),
  () => new Date(8.64e15),
  () => new Date(NaN),
  () => Object.setPrototypeOf(new Date(0), null),
  () => new Proxy(new Date(0), {}),
  () => new Proxy(new Map([["a", 1]]), {}),
  () => new Proxy([1], {}),
  () =>
    new Map([
      [Symbol("key"), null],
      [Object.create(null), Symbol("value")],
      [1n, NaN],
    ]),
  () => new Set([Symbol("item"), undefined, Object.create(null)]),
  () => new BigInt64Array([1n, -1n]),
  () => new Float64Array([NaN, 1]),
  () => new DataView(new ArrayBuffer(1)),
  () => new WeakMap(),
  () => class {},
  () => [1].values(),
  () => holdingItself([], (list) => list.push(list, list)),
  () => holdingItself({}, (object) => Object.assign(object, { a: object, next: object })),
  () => holdingItself(new Set(), (set) => set.add(set)),
  ...BUILT_INS.flatMap(({ prototype }) => [() => Object.create(prototype), () => prototype]),
  ...["new Date(0)", "new Set([1])", "new Map([['a', 1]])", "[1]", "({})"].map(
    (code) => () => runInNewContext(code),
  ),
];

const FEATURES =
  "BigInt BoxedValues Date Map Set NullPrototype ObjectString SparseArray TypedArray UnicodeString".split(
    " ",
  );
const anyValue = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...ODDITIES).map((make) => make()) },
  {
    weight: 1,
    arbitrary: fc.anything({
      maxDepth: 2,
      ...Object.fromEntries(FEATURES.map((name) => [`with${name}`, true])),
    }),
  },
);

/** Every entry point gives a verdict, they agree, and each issue is well formed. */
function checkVerdicts(api, value) {
  const issues = api.validate(value);
  assert.equal(api.is(value), issues.length === 0);
  assert.equal(
    verdict(() => api.check(value)),
    brief(issues)[0] ?? "ok",
  );
  for (const { path, message } of [...issues, ...(api.safeParse(value).issues ?? [])]) {
    assert.equal(typeof message, "string");
    assert.ok(path.every((key) => typeof key === "string" || typeof key === "number"));
  }
}

const ARGUMENTS = {
  1: ["Min", "Max", "MinLength", "MaxLength"],
  0.01: ["MultipleOf"],
  "0, 1": ["Range"],
  '"0.5"': ["DecimalMin", "DecimalMax", "Contains", "StartsWith", "EndsWith"],
  '["a", 1]': ["OneOf", "NoneOf"],
  "/a+/": ["Pattern"],
  Date: ["InstanceOf"],
  "Min(0)": ["Each"],
  NotBlank: ["Keys"],
  "(value) => value === 1": ["Is"],
};
const OPTIONS = {
  Size: "min: 1, max: 2,",
  Digits: "integer: 2, fraction: 1,",
  DateRange: 'min: "2000-01-01",',
};
const NAMES = [...Object.keys(catalogue), "NotNull", "Each", "Keys", "Is"];

test.for(NAMES)("any value gets a verdict from @%s", { timeout }, (name) => {
  const given = Object.keys(ARGUMENTS).filter((code) => ARGUMENTS[code].includes(name));
  const decorator = `@${name}(${[...given, `{ ${OPTIONS[name] ?? ""} message: "got {received}" }`].join(", ")})`;
  const { Subject, api } = load(`
    import { ${[...new Set([name, "Min", "NotBlank"])]}, Validated, check, is, safeParse, validate } from "inlaid";
    @Validated export class Subject { constructor(${decorator} public x: unknown) {} }
    export const api = {
      validate: (value) => validate(Subject, value),
      check: (value) => check(Subject, value),
      is: (value) => is(Subject, value),
      safeParse: (value) => safeParse(Subject, value),
    };`);
  const holds = (x) =>
    about(
      () => `Value: ${show(x)}`,
      () => {
        checkVerdicts(api, { x });
        expect(verdict(() => new Subject(x))).toBe(verdict(() => api.check({ x })));
      },
    );
  for (const make of ODDITIES) holds(make());
  fc.assert(fc.property(anyValue, holds), runs(20));
});

test("any value, anywhere in any data, gets a verdict", { timeout }, () => {
  const property = fc.property(programs(), fc.boolean(), (program, coerce) => {
    const files = print(program, { message: "{name} got {received}", validated: { coerce } });
    const { api, Subject, carriers } = about(
      () => listing(files),
      () => loadFiles(files),
    );
    for (const data of samples(program, { strays: anyValue })) {
      about(
        () => `${listing(files)}\n\nData: ${show(data)}`,
        () => {
          checkVerdicts(api, data);
          if (data?.constructor !== Object) return;
          verdict(() => new Subject(...argumentsFor(program.model, data)));
          program.model.members.forEach(({ name }, index) => verdict(() => carriers[index](data[name])));
        },
      );
    }
  });
  fc.assert(property, runs(15));
});
