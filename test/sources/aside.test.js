import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { classForms, printForm } from "../properties/forms/classes.js";
import { print } from "../properties/model/print.js";
import { programs } from "../properties/model/programs.js";
import { runs, timeout } from "../properties/support.js";
import { babel7, babel8 } from "../support/babel.js";
import { compile, weave } from "../support/weave.js";

/** Changes nothing, but inlaid cannot know that, and so leaves its functions in the tree. */
const watcher =
  (visitor = { Program() {} }) =>
  () => ({ visitor });

const ORDER = `
  import { Min, Valid, Validated } from "inlaid";
  import { Line, type Note, Unused, path } from "./line";
  import * as people from "./people";
  import Address = people.Address;
  const enum Level { Low, High }
  export namespace report {
    @Validated export class Order {
      @Valid lines!: Line[];
      @Valid(() => people.Customer as any) customer: unknown;
      @Valid address!: Address;
      @Min(Level.High) level!: Level;
      #note?: Note | Unused | path;
    }
  }`;

describe.each([babel7, babel8()].map((babel) => [babel.major, babel]))("Babel %i", (_major, babel) => {
  const env = (modules) => [[babel.load("preset-env"), { targets: "node 16", modules }]];

  /** Gives the code that TypeScript's transform alone leaves. */
  function expectSame(source, settings) {
    const [code] = [[], env("commonjs"), env(false)].map((presets) => {
      const [aside, inTree] = [[], [watcher()]].map((after) => {
        const { code, map } = compile(source, { babel, after, presets, sourceMaps: true, ...settings });
        return { code, map };
      });
      expect(aside).toEqual(inTree);
      return aside.code;
    });
    return code;
  }

  test("beside preset-env for a recent engine, Babel walks few of the generated statements", () => {
    const source = `import { Min, Validated } from "inlaid";
      export class A { constructor(@Min(0) x: number) {} }
      @Validated export class B { @Min(0) x!: number; }`;
    const seen = (key) => {
      let count = 0;
      const counter = () => ({ name: key, visitor: { IfStatement: () => void count++ } });
      weave(source, { babel, presets: env("commonjs"), after: [counter] });
      return count;
    };
    expect(seen("transform-numeric-separator")).toBe(0);
    expect(seen("unknown")).toBeGreaterThan(10);
  });

  test.each([
    `import { Line as Symbol, people } from "./line";
      @Validated export class Object { @Valid a!: Symbol; @Valid b!: people.Person; }`,
    `@Validated export class module { @Min(0) exports!: number; next?: module; }
      export class A { constructor(@Min(0) require: number, @Valid Line: module) {} }`,
    `import { IsEven, Line } from "./line";
      export class A { constructor(@Is(IsEven) Line: number, @Valid(() => Line) line) {} }`,
    `using lock = open();
      @Validated export class A { constructor(@Min(0) readonly x: number) { using held = open(); } }`,
    `export class A { #a = 1; @Min(0) accessor b = 1; @Min(0) #c = 2; static #m(@Min(0) x) { x ||= 1_000; } }`,
    `import invalid from "./invalid";
      import { report } from "./report";
      @Validated export class A { @Min(0) x!: number; @Min(0) y!: number; m() { return invalid(report); } }`,
    `import { Only, Type } from "./types"; // Goes with its import.
      /** Stays with its class. */
      export class A {
        constructor(@Min(0) x: number) { // Opens the body.
          type Local = Only<Type>; // Goes with its type.
        }
      }`,
    `import { A as Base, LIMIT } from "./base";
      export default class extends Base { @Min(0) x = 1; }
      export class B extends Base { constructor(@Min(LIMIT) readonly x: number) { super(); } }`,
    `import { type Issue, NotBlank } from "inlaid";
      export class A { constructor(@NotBlank x: string, readonly issue: Issue) {} }
      export { Issue };`,
  ])("nor code whose names other transforms rewrite: %s", (source) => {
    const code = expectSame(`import { Is, Min, Valid, Validated } from "inlaid"; ${source}`);
    expect(code).not.toContain("_aside");
  });

  test("setting statements aside changes neither a validator nor its source map", { timeout }, () => {
    const property = fc.property(programs(), (program) => {
      const files = print(program, { validated: { jsonSchema: true } });
      for (const [filename, source] of Object.entries(files)) expectSame(source, { filename });
    });
    fc.assert(property, runs(5));
  });

  test("nor a class", { timeout }, () => {
    fc.assert(
      fc.property(classForms, (form) => void expectSame(printForm(form).woven)),
      runs(15),
    );
  });

  test("nor which imports TypeScript's transform keeps", () => {
    const code = expectSame(ORDER, { options: { errorClass: { from: "./errors", name: "Refusal" } } });
    expect(code).toMatch(/import \{ Line\b/);
    expect(code).toContain('from "./errors"');
    expect(code).toContain("Address = people.Address");
  });

  test.each([
    ["in the same pass", (plugin) => ({ after: [plugin] })],
    ["in a later pass", (plugin) => ({ presets: [() => ({ plugins: [plugin] })], passPerPreset: true })],
  ])("another plugin %s gets to see generated code, and its bindings", (_where, settingsFor) => {
    const bound = [];
    const visitor = {
      Identifier: ({ node, scope }) => void (node.name === "judge" && bound.push(scope.hasBinding("judge"))),
    };
    weave(ORDER, { babel, ...settingsFor(watcher(visitor)) });
    expect(new Set(bound)).toEqual(new Set([true]));
  });
});
