import { variants } from "./structures.js";
import { capital, quote } from "./text.js";

const INITIALIZERS = {
  string: (word) => ` = ${quote(word)}`,
  counted: () => "",
  numbered: (_, index) => [" = 5", "", " = -1"][index],
  flags: (_, index) => ` = 1 << ${index}`,
  mixed: (word, index) => ` = ${quote(index === 0 ? 0 : word)}`,
};

/** An enum, and its members as they are written outside it. */
export function enumeration(w, kind = w.pick(Object.keys(INITIALIZERS)), keyword = "enum") {
  const words = w.words(2, 3);
  const body = words.map((word, index) => capital(word) + INITIALIZERS[kind](word, index)).join(", ");
  const type = w.declareValue("Enum", (name) => `${keyword} ${name} { ${body} }`);
  return { type, members: words.map((word) => `${type}.${capital(word)}`) };
}

const scalars = (w, min, max) => w.some(['"a"', '"b"', "`c`", "0", "7", "-1", "true", "false"], min, max);
const entries = (w, keys = w.keys(2, 3)) => {
  const values = scalars(w, keys.length);
  return keys.map((key, index) => `${key}: ${values[index]}`).join(", ");
};
const list = (w) => w.constant(`[${scalars(w, 2, 3).join(", ")}] as const`);
const table = (w, keys) => w.constant(`{ ${entries(w, keys)} } as const`);
const valuesOf = (name) => `(typeof ${name})[keyof typeof ${name}]`;

const everyday = {
  "string enum": (w) => enumeration(w, "string").type,
  "numeric enum": (w) => enumeration(w, w.pick(["counted", "numbered", "flags", "mixed"])).type,
  "const enum": (w) => enumeration(w, undefined, "const enum").type,
  "enum members": (w) => w.some(enumeration(w).members, 1, 2).join(" | "),
  "merged enums": (w) =>
    w.declareValue("Enum", (name) => [`enum ${name} { A, B }`, `enum ${name} { C = ${2 + w.below(3)}, D }`]),
  "enum of expressions": (w) =>
    w.declareValue("Enum", (name) => {
      const body = w.pick([
        () => `A = 1, B = A * 2, C = A | B, D = ~${name}.A`,
        () => 'A = "a", B = A + "b", C = `${B}c`',
        () => `A = ${w.constant("4")}, B`,
        () => `A = ${enumeration(w).members[1]}, "b-c" = 9`,
      ])();
      return `enum ${name} { ${body} }`;
    }),
  "enum as keys": (w) => {
    const { type } = enumeration(w);
    const value = w.type();
    return w.pick([
      `Record<${type}, ${value}>`,
      `Partial<Record<${type}, ${value}>>`,
      `{ [K in ${type}]: ${value} }`,
    ]);
  },
  "names of an enum": (w) => `keyof typeof ${enumeration(w).type}`,
  "enum without a member": (w) => {
    const { type, members } = enumeration(w);
    return `Exclude<${type}, ${w.pick(members)}>`;
  },
  "interfaces tagged by an enum": (w) => variants(w, enumeration(w).members).join(" | "),
  "computed keys": (w) => {
    const key = w.pick([
      () => w.pick(enumeration(w).members),
      () => w.constant(w.pick(['"key"', "3", '"a-b" as const'])),
      () => `${w.constant('{ first: "key" } as const')}.first`,
      () => '"key"',
    ])();
    return w.object([`[${key}]`, ...w.keys(0, 1)]).type;
  },
  "typeof a constant": (w) => `typeof ${w.constant(scalars(w, 1)[0] + w.pick(["", " as const"]))}`,
  "typeof an annotated variable": (w) => {
    const annotation = w.pick(["string[]", '("a" | "b")[]']);
    return `typeof ${w.declareValue("VALUE", (name) => `const ${name}: ${annotation} = ["a"];`)}`;
  },
  "typeof a constant object": (w) => `typeof ${w.oneIn(2) ? table(w) : list(w)}`,
  "typeof a widened object": (w) =>
    `typeof ${w.constant(`{ ${entries(w)}, ${w.pick(["inner: { n: 1 }", 'fixed: "a" as const', 'list: ["a"]'])} }`)}`,
  "typeof a member": (w) =>
    `typeof ${w.constant(`{ ${entries(w, ["a", "b"])} }${w.pick(["", " as const"])}`)}.a`,
  "items of a constant": (w) => `(typeof ${list(w)})[${w.pick(["number", "number", "0", "1"])}]`,
  "items of a widened list": (w) =>
    `(typeof ${w.constant(w.pick(['["a", "b"]', "[1, 2]", '["a", 1]']))})[number]`,
  "fields of constant items": (w) =>
    `(typeof ${w.constant(`[{ ${entries(w, ["a", "b"])} }, { ${entries(w, ["a", "b"])} }] as const`)})[number]["a"]`,
  "keys of a constant": (w) =>
    `keyof typeof ${w.constant(`{ ${entries(w, w.some(["a", '"b-c"', "1", '"2"', "z"], 2, 3))} }${w.pick(["", " as const"])}`)}`,
  "values of a constant": (w) => valuesOf(w.oneIn(3) ? w.constant(`{ ${entries(w)} }`) : table(w)),
  "constant and type of one name": (w) =>
    w.declareValue("Kind", (name) => [
      `const ${name} = { ${entries(w)} } as const;`,
      `type ${name} = ${valuesOf(name)};`,
    ]),
  "spread constants": (w) =>
    w.oneIn(2)
      ? `(typeof ${w.constant(`[...${list(w)}, "more"] as const`)})[number]`
      : valuesOf(w.constant(`{ ...${table(w, ["a", "b"])}, b: "other" } as const`)),
  "constant that satisfies a type": (w) =>
    `(typeof ${w.constant(`["a", "b"] as const satisfies readonly string[]`)})[number]`,
};

const rare = {
  "enum in a namespace": (w) =>
    `${w.declareValue("Space", (name) => `namespace ${name} { export enum Inner { A = "a", B = "b" } }`)}.Inner${w.pick(["", ".A"])}`,
  "values of an enum": (w) => w.pick([valuesOf, (name) => `\`\${${name}}\``])(enumeration(w).type),
  "typeof a variable": (w) =>
    `typeof ${w.declareValue("VALUE", (name) => `let ${name} = ${w.oneIn(3) ? enumeration(w).members[0] : scalars(w, 1)[0]};`)}`,
  "typeof an expression": (w) =>
    `typeof ${w.constant(w.pick(["1 + 2", '"a" + "b"', "`a${1}`", "!0", "-(1)", "+1", '"a" as string', '"abc".length', 'Math.random() < 2 ? "a" : "b"']))}`,
  "constant of constants": (w) => {
    const inner = w.pick([
      () => w.constant('"a"'),
      () => w.constant('"a" as const'),
      () => enumeration(w).members[0],
    ])();
    return `typeof ${w.constant(w.pick([inner, `{ a: ${inner} }`, `{ a: ${inner} } as const`, `[${inner}]`, `{ [${inner}]: 1 }`]))}`;
  },
  "frozen constant": (w) =>
    w.oneIn(2)
      ? valuesOf(w.constant(`Object.freeze({ ${entries(w)} })`))
      : `(typeof ${w.constant('Object.freeze(["a", "b"])')})[number]`,
  "constant with a wider type": (w) => {
    const [annotation, value, use] = w.pick([
      ["Record<string, number>", "{ a: 1 }", (name) => `keyof typeof ${name}`],
      ["readonly string[]", '["a", "b"] as const', (name) => `(typeof ${name})[number]`],
      ["{ a: number; b?: string }", "{ a: 1 }", (name) => `typeof ${name}`],
    ]);
    const rest = w.pick([`: ${annotation} = ${value}`, ` = ${value} as ${annotation}`]);
    return use(w.declareValue("VALUE", (name) => `const ${name}${rest};`));
  },
  "widened constant that satisfies a type": (w) =>
    `typeof ${w.constant(`{ a: "x", b: true } satisfies { a: ${w.pick(["string", '"x" | "y"'])}; b: boolean }`)}`,
  "static constant": (w) =>
    `typeof ${w.declareValue("Statics", (name) => `class ${name} { static ${w.pick(["readonly ", ""])}A = "a"; }`)}.A`,
};

export const CONSTANTS = { everyday, rare };
