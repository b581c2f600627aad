import { variants } from "./structures.js";
import { quote, unionOf } from "./text.js";

const generic = (w, rest) =>
  w.declareType("Generic", (name) => `type ${name}${rest.replaceAll("Self", name)};`);

/** A construct over a named object type and one of its keys. */
const over = (write) => (w) => {
  const { type, keys } = w.object();
  return write(type, quote(w.pick(keys)), w);
};

const everyday = {
  Partial: over((type) => `Partial<${type}>`),
  Required: over((type) => `Required<${type}>`),
  Readonly: (w) => `Readonly<${w.oneIn(2) ? w.object().type : `${w.operand()}[]`}>`,
  Pick: over((type, key) => `Pick<${type}, ${key}>`),
  Omit: over((type, key) => `Omit<${type}, ${key}>`),
  NonNullable: (w) => `NonNullable<${w.operand()} | null | undefined>`,
  "Extract and Exclude": (w) =>
    `${w.pick(["Extract", "Exclude"])}<"a" | "b" | 1 | boolean | null, ${w.pick(["string", '"a" | 1', "true", "number | null"])}>`,
  "members of a tagged union": (w) =>
    `${w.pick(["Extract", "Exclude"])}<${variants(w, ['"a"', '"b"', '"c"']).join(" | ")}, { kind: ${unionOf(w.some(["a", "b", "c"], 1, 2))} }>`,
  "combined utilities": over((type, key, w) =>
    w.pick([
      `Omit<${type}, ${key}> & Partial<Pick<${type}, ${key}>>`,
      `${type} & Required<Pick<${type}, ${key}>>`,
      `Partial<Omit<${type}, ${key}>>`,
      `Required<Partial<${type}>>`,
      `Pick<${type}, Exclude<keyof ${type}, ${key}>>`,
    ]),
  ),
  "interface that extends a utility": over((type, key, w) =>
    w.declareType(
      "Shape",
      (name) => `interface ${name} extends Omit<${type}, ${key}> { ${key}: ${w.leaf()} }`,
    ),
  ),
  keyof: over((type, _, w) => w.pick([`keyof ${type}`, `Record<keyof ${type}, boolean>`])),
  "indexed access": over((type, key, w) => `${type}[${w.pick([key, key, `keyof ${type}`])}]`),
  "deep indexed access": (w) =>
    `${w.alias(`{ rows: { cell: ${w.type()} }[] }`)}["rows"][number]${w.pick(["", '["cell"]'])}`,
  "item of a tuple": (w) => `${w.alias(`[${w.type()}, ${w.operand()}?]`)}[${w.pick(["0", "1", "number"])}]`,
  "infer from a nullable object": (w) =>
    `${generic(w, "<T extends unknown[]> = T[0] extends { data: infer U } | null ? U : 0")}<[{ data: ${w.leaf()} }${w.pick(["", " | null", " | undefined"])}]>`,
  "infer with a bound": (w) =>
    `${generic(w, "<T> = T extends { data: infer U extends string } ? U[] : 0")}<{ data: ${w.leaf()} }>`,
  "test for any": (w) => `${generic(w, "<T> = 0 extends 1 & T ? null : T")}<${w.object().type}>`,
  "test for equality": over((type, key, w) => {
    const isEqual =
      "[A] extends [B] ? ((<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? never : A) : A";
    return `{ [K in keyof ${type} as ${generic(w, `<A, B> = ${isEqual}`)}<K, ${key}>]: ${type}[K] }`;
  }),
  "keys of a member that an argument lacks": over(
    (type, _, w) =>
      `${generic(w, `<T extends Record<string, object>> = Omit<${type}, keyof T["left"]>`)}<{}>`,
  ),
  "tags of a union": (w) => `(${variants(w).join(" | ")})["kind"]`,
  "mapped keys": (w) => `{ [K in ${unionOf(w.words(1, 3))}]${w.pick(["", "?", "+?"])}: ${w.type()} }`,
  "mapped values that depend on the key": (w) =>
    `{ [K in ${unionOf(w.words(2))}]: ${w.pick(["K", "{ kind: K }", "K[]", "[K, number]"])} }`,
  "mapped members": over((type, _, w) => {
    const value = w.pick(["T[K]", "T[K] | null", "T[K][]", "boolean"]);
    const body = `{ ${w.pick(["", "readonly ", "-readonly "])}[K in keyof T]${w.pick(["", "?", "-?"])}: ${value} }`;
    return w.oneIn(2) ? body.replace(/\bT\b/g, type) : `${generic(w, `<T> = ${body}`)}<${type}>`;
  }),
  "generic utility": over(
    (type, key, w) =>
      `${generic(w, `<T, K extends keyof T> = ${w.pick(["Omit<T, K> & Partial<Pick<T, K>>", "{ [P in K]: T[P] }", "T[K][]"])}`)}<${type}, ${key}>`,
  ),
};

const rare = {
  "utility over a union": (w) => {
    const union = variants(w).join(" | ");
    return w.pick([
      `Partial<${union}>`,
      `Omit<${union}, "kind">`,
      `Pick<${union}, "kind">`,
      `keyof (${union})`,
      `Required<${union} | null>`,
    ]);
  },
  "utility over a collection": (w) =>
    w.pick([
      "Partial<[string, number]>",
      "Required<[string, number?]>",
      "Partial<string[]>",
      "Partial<Record<string, number>>",
      'Omit<Record<string, number>, "a">',
      'Pick<Record<string, number>, "a">',
      "keyof Record<string, number>",
      "keyof { [key: string]: 1 }",
      'Record<string, number>["a"]',
      '[1, 2]["length"]',
    ]),
  "Required of undefined": (w) =>
    `Required<{ a: string | undefined; b?: ${w.pick(["number | undefined", "number | null"])} }>`,
  "numeric keyof": (w) => `keyof { ${w.members(["1", '"2"', "a"])} }`,
  "mapped collection": (w) =>
    `${generic(w, "<T> = { [K in keyof T]: T[K] | null }")}<${w.pick(["string[]", "[string, number]", "string", "{ a: 1 } | { b: 2 }", "Record<string, number>"])}>`,
  "mapped with as": over((type, key, w) => {
    const renamed = w.pick([
      `Exclude<K, ${key}>`,
      "`x-${K}`",
      "`get${Capitalize<K>}`",
      "Uppercase<K>",
      `K extends ${key} ? "renamed" : K`,
    ]);
    return `{ [K in keyof ${type} as ${renamed}]: ${type}[K] }`;
  }),
  "mapped over a union with as": (w) => `{ [V in ${variants(w).join(" | ")} as V["kind"]]: V }`,
  "union from a map": over(
    (type) => `{ [K in keyof ${type}]-?: { kind: K; data: ${type}[K] } }[keyof ${type}]`,
  ),
  conditional: (w) => {
    const test = w.pick([
      "T extends string",
      "[T] extends [string]",
      "T extends true | 1",
      "T extends object",
      "T extends { a: number }",
      "null extends T",
      "T extends unknown[]",
    ]);
    const argument = w.pick([
      '"a"',
      '"a" | 1',
      "boolean",
      "string | null",
      "{ a: 1; b: 2 }",
      "{ a?: number }",
      "number[]",
      "number",
    ]);
    return `${generic(w, `<T> = ${test} ? { yes: T } : T[]`)}<${argument}>`;
  },
  infer: (w) =>
    w.pick([
      () => `${generic(w, "<T> = T extends readonly (infer U)[] ? U : T")}<${w.operand()}[]>`,
      () => `${generic(w, "<T> = T extends { data: infer U } ? U : null")}<{ data: ${w.type()} } | 1>`,
    ])(),
  "comparison of signatures": (w) =>
    `((a: string) => 1) extends ((a: string) => ${w.pick(["2", "string"])}) ? string : number`,
  "deep Partial": (w) =>
    `${generic(w, `<T> = ${w.pick(["T extends object ? { [K in keyof T]?: Self<T[K]> } : T", "{ [K in keyof T]?: Self<T[K]> }"])}`)}<{ inner: ${w.object().type}; list: { n: number }[] }>`,
  "keys by their value": over(
    (type) => `{ [K in keyof ${type}]-?: ${type}[K] extends string ? K : never }[keyof ${type}] | 0`,
  ),
  "Exclude by shape": (w) =>
    `${w.pick(["Extract", "Exclude"])}<string | number[] | { a: 1 } | { a: string; b: 2 }, ${w.pick(["object", "unknown[]", "{ a: number }", "{ b?: 2 }", '"a" | number[]'])}>`,
  "finite template": (w) =>
    `\`\${${unionOf(w.words(1, 2))}}-\${${w.pick(["1 | 2", "boolean", '"x"', "null"])}}\``,
  "open template": (w) =>
    w.pick([
      "`id-${string}`",
      "`${number}px`",
      "`${string}@${string}`",
      "`${number}`",
      '`${"a" | "b"}.${string}`',
    ]),
  "changed case": (w) => `${w.pick(["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"])}<"ab" | "Cd">`,
  "types of a function": (w) => {
    const name = w.declareValue(
      "make",
      (name) => `function ${name}(a: string, b?: number) { return { a, b }; }`,
    );
    return w.pick([`ReturnType<typeof ${name}>`, `Parameters<typeof ${name}>`]);
  },
  "transparent utilities": (w) => `${w.pick(["Awaited", "NoInfer"])}<${w.leaf()}>`,
};

export const OPERATORS = { everyday, rare };
