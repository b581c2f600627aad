import { parse } from "acorn";
import { SourceMap } from "node:module";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { babel7, babel8 } from "../support/babel.js";
import { inlaid, brief, compile, evaluate, verdict, weave } from "../support/weave.js";

const SOURCE = `
  import { Each, Email, Min, NotBlank, Validated, safeParse } from "inlaid";
  import { LIMIT } from "limits";
  @Validated
  export class Customer {
    @Email readonly email: string;
    @Min(0) #visits = 0;
    constructor(@NotBlank readonly name: string, @Min(LIMIT) private age: number, email: string) {
      this.email = email;
    }
    tag(@Each(NotBlank) tags: string[]) { return tags.length; }
  }
  export @Validated class Adult extends Customer { @Min(18) accessor level: number = 20; }
  export const read = (data) => safeParse(Customer, data);`;

const WITH_OTHERS = `
  import { Min } from "inlaid";
  export const log = [];
  const note = (name) => () => void log.push(name);
  @note("class") export class A { @note("outer") @Min(0) @note("inner") n: number = 1; constructor(n) { this.n = n; } }`;

describe.each([babel7, babel8()].map((babel) => [babel.major, babel]))("Babel %i", (_major, babel) => {
  const plugin = (name, options) => [babel.load(`plugin-${name}`), options];
  const typescript = plugin("transform-typescript", babel.typescriptOptions);
  const fields = [
    plugin("transform-class-properties"),
    plugin("transform-private-methods"),
    plugin("transform-class-static-block"),
  ];
  const decorators = (version) => plugin("proposal-decorators", { version });
  const env = [babel.load("preset-env"), { targets: "ie 11", modules: false }];
  const neighbours = {
    "the TypeScript transform": [typescript],
    "the class-properties transforms": [typescript, ...fields],
    "legacy decorators": [typescript, decorators("legacy"), ...fields],
    "2023-11 decorators": [typescript, decorators("2023-11")],
  };
  const configs = Object.entries(neighbours).flatMap(([name, plugins]) => [
    [`before ${name}`, { after: plugins }],
    [`after ${name}`, { before: plugins }],
  ]);
  const ours = () => ({ plugins: [inlaid] });
  const presetTypescript = [babel.load("preset-typescript"), babel.typescriptOptions];

  function expectWoven(code) {
    const { Customer, Adult, read } = evaluate(code, () => ({ LIMIT: 1 }));
    const customer = new Customer("Ada", 36, "ada@example.org");
    expect({ ...customer }).toEqual({ name: "Ada", age: 36, email: "ada@example.org" });
    expect(Customer.length).toBe(3);
    expect(verdict(() => new Customer(" ", 36, "ada@example.org"))).toBe("name NotBlank");
    expect(verdict(() => new Adult("Ada", 0, "ada@example.org"))).toBe("age Min");
    expect(verdict(() => new Customer("Ada", 36, "ada"))).toBe("email Email");
    expect(verdict(() => customer.tag([""]))).toBe("tags.0 NotBlank");
    expect(verdict(() => (new Adult("Ada", 36, "ada@example.org").level = 1))).toBe("level Min");
    expect(read({ ...customer }).data).toBeInstanceOf(Customer);
    expect(brief(read({ name: "", age: 0 }).issues)).toEqual(["name NotBlank", "age Min", "email NotNull"]);
  }

  test.each([["alone", {}], ["with preset-env", { presets: [env] }], ...configs])("%s", (_name, config) => {
    expectWoven(weave(SOURCE, { babel, ...config }));
  });

  test.each([
    ["before", [env, presetTypescript, ours]],
    ["after", [ours, env, presetTypescript]],
  ])("in a preset that runs %s preset-typescript and preset-env", (_order, presets) => {
    expectWoven(babel.core.transformSync(SOURCE, { filename: "a.ts", configFile: false, presets }).code);
  });

  test.each(Object.keys(neighbours))("the output is the same on either side of %s", (name) => {
    expect(weave(SOURCE, { babel, before: neighbours[name] })).toBe(
      weave(SOURCE, { babel, after: neighbours[name] }),
    );
  });

  test.each(configs.filter(([name]) => name.includes("decorators")))(
    "others' decorators stay, in order, %s",
    (_name, config) => {
      const { A, log } = evaluate(weave(WITH_OTHERS, { babel, ...config }));
      expect([...log, verdict(() => new A(1)), verdict(() => new A(-1))]).toEqual([
        "inner",
        "outer",
        "class",
        "ok",
        "n Min",
      ]);
    },
  );

  test("an accessor that another decorator needs stays one, and is checked", () => {
    const source = `import { Min } from "inlaid";
      const doubled = ({ get }) => ({ get() { return 2 * get.call(this); } });
      export class A { @doubled @Min(0) accessor n = 1; }`;
    const a = new (evaluate(weave(source, { babel, after: neighbours["2023-11 decorators"] })).A)();
    expect([verdict(() => (a.n = -1)), verdict(() => (a.n = 2)), a.n]).toEqual(["n Min", "ok", 4]);
  });

  test.each(["legacy", "2023-11"])("a class that a %s decorator replaces is still parsed", (version) => {
    const source = `import { Min, Validated, parse } from "inlaid";
      const tagged = (Class) => class extends Class { tag = "yes"; };
      @tagged @Validated export class A { constructor(@Min(0) readonly n: number) {} }
      export const read = (data) => parse(A, data);`;
    const { read } = evaluate(weave(source, { babel, after: [typescript, decorators(version), ...fields] }));
    expect([{ ...read({ n: 1 }) }, verdict(() => read({ n: -1 }))]).toEqual([{ n: 1, tag: "yes" }, "n Min"]);
  });

  test("parsing leaves the depth of stack traces as it was, after a syntax error too", () => {
    const depth = Error.stackTraceLimit;
    const source = `import { Min } from "inlaid"; class A { constructor(@Min(0) x) {} }`;
    weave(source, { babel });
    expect(() => weave(`${source} )`, { babel })).toThrow("Unexpected token");
    expect([depth > 0, Error.stackTraceLimit]).toEqual([true, depth]);
  });

  test("a file that does not import inlaid is left to the host", () => {
    const source = `// not "inlaid"\nclass A { constructor(@Min(0) n) {} }`;
    expect(() => weave(source, { babel })).toThrow(/decorators/);
    const plain = `const name = "inlaid";\nexport class A {}`;
    expect(weave(plain, { babel })).toBe(plain);
  });

  test.each([
    ["inline", "@Min(0) n: number"],
    ["shared", "@Min(0) readonly n: number, @Min(0) readonly o: number, @Min(0) readonly p: number"],
  ])("the stack starts at the decorator: %s checks", (_form, parameters) => {
    const source = `import { Min, Validated } from "inlaid";\n@Validated\nclass A {\n  constructor(\n    ${parameters}) {}\n}\nnew A(-1);`;
    const { code, map } = compile(source, { babel, sourceMaps: true });
    let stack;
    try {
      runInNewContext(code.replace("export {};", ""), {}, { filename: "woven.js", displayErrors: false });
    } catch (error) {
      stack = error.stack;
    }
    const [, line, column] = /woven\.js:(\d+):(\d+)/.exec(stack.split("\n")[1]);
    expect(new SourceMap(map).findEntry(line - 1, column - 1)).toMatchObject({
      originalLine: 4,
      originalColumn: 4,
    });
  });
});

test("the output is ES2020 where the source is", () => {
  const code = weave(
    `import { Each, Iban, Past, Valid, Validated, jsonSchema, parse, schema } from "inlaid";
     import { Base, Far } from "far";
     @Validated({ coerce: true, jsonSchema: true, unknown: "reject" })
     export class A extends Base { constructor(@Iban a, @Past b, @Each(Valid(() => Far)) c) { super(a); } }
     export default [parse(A, {}), schema(A), jsonSchema(A)];`,
    { filename: "a.js", options: { locales: ["en", "zh"] } },
  );
  expect(parse(code, { ecmaVersion: 2020, sourceType: "module" }).type).toBe("Program");
});
