import { describe, expect, test } from "vitest";
import { brief, loadFiles, verdict } from "../support/weave.js";

const LIBRARY = `
  import { constraint, InstanceOf, Is } from "inlaid";
  export class Dec { constructor(readonly n: number) {} gte(other: number) { return this.n >= other; } }
  export enum Colour { Red = "red" }
  export const isDec = (value: unknown) => value instanceof Dec;
  export const notNegative = (d: Dec) => d.gte(0);
  export const Decimal = constraint(InstanceOf(Dec));
  export const Amount = constraint(Is((d: Dec) => d.gte(0)), InstanceOf(Dec));`;

function compile(members, onClass = "") {
  const main = `
    import { constraint, Each, InstanceOf, Is, is, Keys, MinLength, OneOf, safeParse, validate, Validated } from "inlaid";
    import { Amount, Colour, Dec, Decimal, isDec, notNegative } from "./library";
    enum Size { Small = "small" }
    const Local = constraint(Is((d: Dec) => d.gte(0)), InstanceOf(Dec));
    ${onClass} @Validated export class C { ${members} }
    ${onClass} @Validated class Data { ${members} }
    export { Dec };
    export const listed = (data) => validate(Data, data);
    export const issues = (data, options) => validate(C, data, options);
    export const parsed = (data) => safeParse(C, data).issues ?? [];
    export const passes = (data) => is(C, data);`;
  return loadFiles({ "main.ts": main, "library.ts": LIBRARY }, { options: { followImports: false } });
}

function expectEverywhere({ C, listed, issues, parsed, passes }, data, expected) {
  for (const find of [listed, issues, parsed]) expect(brief(find(data))).toEqual(expected);
  expect(passes(data)).toBe(expected.length === 0);
  expect(verdict(() => new C(data))).toBe(expected[0] ?? "ok");
}

const TEST = "Is((d: Dec) => d.gte(0))";

describe("a test does not run on a value that fails what stands in for its type", () => {
  test.each([
    [`@InstanceOf(Dec) @${TEST} x!: Dec`, "x InstanceOf"],
    [`@${TEST} @InstanceOf(Dec) x!: Dec`, "x InstanceOf"],
    [`@${TEST} @InstanceOf(Dec) x`, "x InstanceOf"],
    [`@Is(notNegative) @InstanceOf(Dec) x?: Dec`, "x InstanceOf"],
    [`@Is((d: Dec, self) => d.gte(self.y ?? 0)) @InstanceOf(Dec) x!: Dec; y?: number`, "x InstanceOf"],
    [`@Local x!: Dec`, "x InstanceOf"],
    [`@Is(Amount) x!: Dec`, "x InstanceOf"],
    [`@Is(Decimal) @${TEST} x!: Dec`, "x InstanceOf"],
    [`@${TEST} @Is(Decimal) x!: Dec`, "x InstanceOf"],
    [`@Is(notNegative) @Is(Decimal) x!: Dec`, "x InstanceOf"],
    [`@Is(isDec) @${TEST} x!: Dec`, "x Is"],
    [`@Is((d) => d instanceof Dec) @Is(notNegative) x!: Dec`, "x Is"],
  ])("%s", (member, issue) => {
    const module = compile(member);
    expectEverywhere(module, { x: "1" }, [issue]);
    expectEverywhere(module, { x: new module.Dec(-1) }, ["x Is"]);
    expectEverywhere(module, { x: new module.Dec(1) }, []);
  });

  test.each([
    [`@Each(${TEST}, InstanceOf(Dec)) x!: Dec[]`, "x.0 Is"],
    [`@Each(InstanceOf(Dec)) @Is((all) => all[0].gte(0)) x!: Dec[]`, "x Is"],
    [`@Is((all) => all[0].gte(0)) @Each(InstanceOf(Dec)) x!: Dec[]`, "x Is"],
    [`@Is((all) => all[0].gte(0)) @Each(Is(Decimal)) x!: Dec[]`, "x Is"],
  ])("%s", (member, issue) => {
    const module = compile(member);
    expectEverywhere(module, { x: ["1"] }, ["x.0 InstanceOf"]);
    expectEverywhere(module, { x: [new module.Dec(-1)] }, [issue]);
    expectEverywhere(module, { x: [new module.Dec(1)] }, []);
  });

  test.each(["Colour", "Size"])("OneOf for the enum %s", (name) => {
    const module = compile(`@Is((x) => x.toUpperCase() !== "") @OneOf(${name}) x!: ${name}`);
    expectEverywhere(module, { x: 1 }, ["x OneOf"]);
    expectEverywhere(module, { x: name === "Size" ? "small" : "red" }, []);
  });

  test.each(["InstanceOf(Dec)", "Is(Decimal)"])("the tests of siblings and the class, with %s", (standIn) => {
    const members = `@${standIn} x!: Dec; @Is((y, self) => self.x.gte(y)) y!: number`;
    const module = compile(members, "@Is((self) => self.x.gte(0))");
    expectEverywhere(module, { x: "1", y: 0 }, ["x InstanceOf"]);
    expectEverywhere(module, { x: new module.Dec(-1), y: 0 }, ["y Is", "Is"]);
  });

  test.each(["InstanceOf(Dec)", "Is(Decimal)"])("%s counts in the groups of the test", (standIn) => {
    const { issues } = compile(`@${standIn} @Is((d: Dec) => d.gte(0), { groups: ["new"] }) x!: Dec`);
    expect(brief(issues({ x: "1" }, { groups: ["new"] }))).toEqual(["x InstanceOf"]);
    expect(issues({ x: "1" }, { groups: ["other"] })).toEqual([]);
  });
});

test.each([
  ["x!: Colour", ["x OneOf"]],
  ["x", []],
])("OneOf counts in the groups of other constraints only for a declared type: %s", (member, expected) => {
  const { issues } = compile(`@OneOf(Colour) @MinLength(1, { groups: ["new"] }) ${member}`);
  expect(brief(issues({ x: "junk" }, { groups: ["new"] }))).toEqual(expected);
});

test.each([
  [`@OneOf(["a"]) @Is((x) => x !== "b") x!: string`, ["x OneOf", "x Is"]],
  [`@Is((x) => x !== "b") @Is((x) => x === "a") x!: unknown`, ["x Is", "x Is"]],
  [`@MinLength(2) @Is((x) => x !== "b") x!: Colour`, ["x MinLength", "x Is"]],
])("a test still runs after a failure that is not about the type: %s", (member, expected) => {
  expectEverywhere(compile(member), { x: "b" }, expected);
});
