// What compilers before, beside and behind the plugin can do to a check.
import esbuild from "esbuild";
import ts from "typescript";
import { transformWithOxc } from "vite";
import { describe, expect, test } from "vitest";
import { weavingFor } from "../../src/hosts/typescript.ts";
import { createWeaver } from "../../src/hosts/weaver.ts";
import { babel7, babel8 } from "../support/babel.js";
import { inlaid, buildErrors, evaluate, load, verdict, weave } from "../support/weave.js";

const BABELS = [babel7, babel8()].map((babel) => [babel.major, babel]);

const tsc = (code, options) =>
  ts.transpileModule(code, { compilerOptions: { target: "ES2022", module: "ESNext", ...options } })
    .outputText;

const weaveOnly = async (source, extra) => (await createWeaver({})(source, "input.ts", () => {}, extra)).code;

describe.each([
  ["tsc", (code) => tsc(code)],
  ["tsc, assigning fields", (code) => tsc(code, { target: "ES2020" })],
  ["Vite", async (code) => (await transformWithOxc(code, "input.ts")).code],
  ["esbuild", (code) => esbuild.transformSync(code, { loader: "ts" }).code],
])("super() stays at the top level for %s", (_name, compile) => {
  test.each([
    "super(); const twice = (n) => 2 * n; if (early) return; const late = twice(size); this.n = late;",
    "super(); const read = () => late; if (early) return; const late = 2 * size; this.n = read();",
    "super(twice(1)); if (early) return; this.n = twice(size); function twice(n) { return 2 * n; }",
    "if (size === 99) return {}; super(); if (early) return; this.n = 2 * size;",
    "if (size === 99) return {}; super(); try { if (early) return; } finally { this.n = 2 * size; }",
    '"use strict"; super(); if (early) return this; const late = 2 * size; this.n = late;',
  ])("%s", async (body) => {
    const source = `import { Max, Min } from "inlaid";
      class Base {}
      export class A extends Base {
        @Min(0) n = 1;
        constructor(@Max(99) readonly size: number, early: boolean) { ${body} }
      }`;
    const { A } = evaluate(await compile(await weaveOnly(source)));
    expect({ ...new A(2, false) }).toEqual({ size: 2, n: 4 });
    expect(new A(2, true).size).toBe(2);
    expect([verdict(() => new A(-1, false)), verdict(() => new A(100, true))]).toEqual(["n Min", "size Max"]);
  });
});

test("tsc can read another library's decorated class as the body of an arrow function", async () => {
  const source = `import { Min } from "inlaid";
    export const make = (mark) => (@mark class { constructor(@Min(0) n: number) {} });`;
  const Made = evaluate(tsc(await weaveOnly(source))).make(() => {});
  expect([verdict(() => new Made(0)), verdict(() => new Made(-1))]).toEqual(["ok", "n Min"]);
});

describe("a composed constraint that is taken for another library's parameter decorator", () => {
  const rules = load(`import { constraint, MinLength, NotBlank } from "inlaid";
    export const Username = constraint(NotBlank);
    export const AtLeast = (n) => constraint(MinLength(n));`);
  const user = (decorator) => `import { Min } from "inlaid";
    import { AtLeast, Inject, Username } from "rules";
    import * as all from "rules";
    export class User { constructor(@${decorator} readonly name: string, @Min(0) readonly age: number) {} }`;
  const FORMS = ["Username", "all.Username", "AtLeast(2)", 'Username({ message: "No" })'];
  const FIX = "Write @Is(TheConstraint), or list its module in the option constraintsFrom.";

  describe.each(BABELS)("Babel %i with legacy decorators", (_major, babel) => {
    const after = [[babel.load("plugin-proposal-decorators"), { version: "legacy" }]];
    const run = (decorator, more, options) =>
      load(user(decorator), { babel, after, options, modules: { rules: { ...rules, ...more } } });

    test.each(FORMS)("@%s throws where the class is defined", (decorator) => {
      expect(() => run(decorator)).toThrow(FIX);
    });

    test("each fix works", () => {
      const source = user("Is(Username)").replace("{ Min }", "{ Is, Min }");
      const fixed = [
        load(source, { babel, after, modules: { rules } }),
        run("Username", {}, { constraintsFrom: ["rules"] }),
      ];
      for (const { User } of fixed) expect(verdict(() => new User("", 1))).toBe("name NotBlank");
    });

    test.each(["Inject", 'Inject("token")'])("@%s of another library is no fault", (decorator) => {
      const { User } = run(decorator, { Inject: () => () => {} });
      expect([verdict(() => new User("", 1)), verdict(() => new User("", -1))]).toEqual(["ok", "age Min"]);
    });
  });

  describe.each([true, false])("tsc with experimentalDecorators %s", (experimentalDecorators) => {
    const options = { experimentalDecorators };
    const run = async (decorator, more) =>
      evaluate(tsc(await weaveOnly(user(decorator), weavingFor(options)), options), () => ({
        ...rules,
        ...more,
      }));

    test.each(FORMS)("@%s throws where the class is defined", async (decorator) => {
      await expect(run(decorator)).rejects.toThrow(FIX);
    });

    test("another library's factory is called once", async () => {
      const tokens = [];
      await run('Inject("token")', { Inject: (token) => (tokens.push(token), () => {}) });
      expect(tokens).toEqual(["token"]);
    });
  });
});

describe.each(BABELS)("passPerPreset in Babel %i", (_major, babel) => {
  const typescript = [babel.load("preset-typescript"), babel.typescriptOptions];
  const ours = () => ({ plugins: [inlaid] });
  // Presets run from last to first, but as passes of their own from first to last.
  const build = (source, config, filename = "a.ts") =>
    babel.core.transformSync(source, { filename, configFile: false, passPerPreset: true, ...config }).code;
  const STOCK = 'import { Min } from "inlaid"; export class A { constructor(@Min(0) readonly n: number) {} }';

  test.each([
    STOCK,
    'import { Min } from "inlaid"; export class A { @Min(0) n: number = 1; }',
    'import * as v from "inlaid"; @v.Validated export class A { n!: number; }',
    'import { constraint, Min } from "inlaid"; const N = constraint(Min(0)); export class A { constructor(@N readonly n) {} }',
    'import { Min, rules } from "inlaid"; export const R = rules<{ n: number; s: string }>({ n: [Min(0)] });',
  ])("behind TypeScript, the error names the order: %s", (source) => {
    expect(() => build(source, { presets: [typescript, ours] })).toThrow(/passPerPreset.* before inlaid/);
  });

  test.each([
    ["the fix", { plugins: [inlaid], presets: [typescript] }],
    ["the fix, with the preset kept", { plugins: [inlaid], presets: [typescript, ours] }],
    ["our preset first", { presets: [ours, typescript] }],
    [
      "a harmless pass first",
      { presets: [() => ({ plugins: [() => ({ visitor: {} })] }), ours, typescript] },
    ],
  ])("%s works", (_name, config) => {
    const { A } = evaluate(build(STOCK, config));
    expect([verdict(() => new A(0)), verdict(() => new A(-1))]).toEqual(["ok", "n Min"]);
  });

  test("a file that only calls a validator has lost nothing", () => {
    const source =
      'import { is } from "inlaid"; export const passes = (type: any, x: unknown) => is(type, x);';
    const { passes } = evaluate(build(source, { presets: [typescript, ours] }));
    const { A } = load('import { Validated } from "inlaid"; @Validated export class A { n!: number; }');
    expect([passes(A, { n: 1 }), passes(A, {})]).toEqual([true, false]);
  });
});

describe("a file that another compiler has been through", () => {
  const source = `import { Min, parse } from "inlaid";
    export class A { @Min(0) n: number = 1; }
    export const read = (data: unknown) => parse(A, data);`;
  const legacy = { experimentalDecorators: true };
  const byEsbuild = (compilerOptions) =>
    esbuild.transformSync(source, { loader: "ts", target: "es2022", tsconfigRaw: { compilerOptions } }).code;
  const byBabel = (version) =>
    babel7.core.transformSync(source, {
      filename: "a.ts",
      configFile: false,
      plugins: [
        babel7.load("plugin-transform-typescript"),
        [babel7.load("plugin-proposal-decorators"), { version }],
        babel7.load("plugin-transform-class-properties"),
        babel7.load("plugin-transform-class-static-block"),
      ],
    }).code;

  test.each([
    ["tsc, legacy", () => tsc(source, legacy)],
    ["tsc, standard", () => tsc(source)],
    ["tsc, CommonJS", () => tsc(source, { ...legacy, module: "CommonJS" })],
    ["tsc, with tslib", () => tsc(source, { ...legacy, importHelpers: true })],
    ["esbuild, legacy", () => byEsbuild(legacy)],
    ["esbuild, standard", () => byEsbuild({})],
    ["Vite", async () => (await transformWithOxc(source, "a.ts", { decorator: { legacy: true } })).code],
    ["Babel, legacy", () => byBabel("legacy")],
    ["Babel, standard", () => byBabel("2023-11")],
  ])("gets one error, which names the order: %s", async (_name, compile) => {
    expect(buildErrors(await compile(), { filename: "a.js" })).toEqual([
      expect.stringMatching(/^Another compiler .* before inlaid.* Run inlaid first/),
    ]);
  });

  test("the fix works", async () => {
    const { A } = evaluate(tsc(await weaveOnly(source.replace("= 1", "= Number(-1)")), legacy));
    expect(verdict(() => new A())).toBe("n Min");
  });

  test("a slip in a file as it was written keeps its own error", () => {
    expect(() => weave('import { Min } from "inlaid"; export const all = [Min];')).toThrow("as a value");
  });
});
