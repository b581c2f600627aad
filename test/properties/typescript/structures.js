import { capital, quote, unionOf } from "./text.js";

const shape = (w, rest) => w.declareType("Shape", (name) => `interface ${name}${rest}`);
const generic = (w, rest) => w.declareType("Generic", (name) => `type ${name}${rest};`);

/** The members of a union that `kind` tells apart. They share a key, with a type for each. */
export function variants(w, tags = w.words(2, 3).map(quote)) {
  const [shared] = w.keys(1);
  return tags.map((tag) => shape(w, ` { kind: ${tag}; ${shared}: ${w.leaf()}; ${w.members(w.keys(0, 1))} }`));
}

const everyday = {
  literals: (w) => unionOf(w.some(["a", "b", "", "1", 0, 1, -1, 1.5, true, false, null], 2, 4)),
  union: (w) => `${w.operand()} | ${w.operand()}`,
  nullable: (w) => `${w.operand()} | ${w.pick(["null", "undefined", "null | undefined"])}`,
  array: (w) =>
    w.pick([
      () => `${w.operand()}[]`,
      () => `readonly ${w.operand()}[]`,
      () => `${w.pick(["Array", "ReadonlyArray"])}<${w.type()}>`,
    ])(),
  tuple: (w) => `${w.pick(["", "readonly "])}[${w.type()}, ${w.operand()}${w.pick(["", "?"])}]`,
  "open tuple": (w) => `[${w.type()}, ...${w.operand()}[]]`,
  "named tuple": (w) =>
    `[first: ${w.type()}, ${w.pick(["second: ", "second?: ", "...rest: "])}${w.operand()}[]]`,
  "object literal": (w) => `{ ${w.members()} }`,
  interface: (w) => w.object().type,
  "interface with bases": (w) => {
    const bases = Array.from({ length: 1 + w.below(2) }, () => w.object(w.keys(1, 2)).type);
    return shape(w, ` extends ${bases.join(", ")} { ${w.members(w.keys(0, 1))} }`);
  },
  "narrowed member": (w) =>
    shape(w, ` extends ${shape(w, " { state?: string | number }")} { state: ${unionOf(w.words(1, 2))} }`),
  "recursive interface": (w) =>
    w.declareType("Tree", (name) => {
      const link = w.pick([`next?: ${name}`, `next: ${name} | null`, `children: ${name}[]`]);
      return `interface ${name} { ${w.members(w.keys(1))} ${link} }`;
    }),
  "recursive alias": (w) =>
    w.declareType("Tree", (name) => `type ${name} = ${w.leaf()} | ${name}[] | { [key: string]: ${name} };`),
  "numeric and quoted keys": (w) =>
    `{ ${w.members(w.some(["0", "404", "1.5", "0x10", "1e3", '"a-b"', '"7"', '""'], 1, 3))} }`,
  "accessors in an interface": (w) => {
    const [key] = w.keys(1);
    const type = w.type();
    const [getter, setter] = [`get ${key}(): ${type};`, `set ${key}(value: ${type});`];
    const wider = `set ${key}(value: ${w.operand(type)} | boolean);`;
    const members = w.pick([getter, `${getter} ${setter}`, `${wider} ${getter}`]);
    return shape(w, ` { ${members} ${w.members(w.keys(0, 1))} }`);
  },
  "index signature": (w) =>
    w.pick([(body) => body, (body) => shape(w, ` ${body}`)])(`{ [key: string]: ${w.type()} }`),
  record: (w) => `Record<${w.pick(["string", "number", unionOf(w.words(1, 3)), "1 | 2"])}, ${w.type()}>`,
  "merged interfaces": (w) =>
    w.declareType("Shape", (name) => [
      `interface ${name} { ${w.members()} }`,
      `interface ${name}${w.oneIn(3) ? ` extends ${w.object().type}` : ""} { ${w.members()} }`,
    ]),
  namespace: (w) => {
    // The inner name hides an outer one.
    const hidden = w.alias("boolean[]");
    const body = `export type ${hidden} = ${w.leaf()}; export interface Item { inner: ${hidden}; ${w.members()} }`;
    return `${w.declareType("Space", (name) => `namespace ${name} { ${body} }`)}.Item`;
  },
  "nested namespaces": (w) => {
    const item = `export interface Item { ${w.members()} }`;
    const body = w.pick([`.Inner { ${item} }`, ` { export namespace Inner { ${item} } }`]);
    return `${w.declareType("Space", (name) => `namespace ${name}${body}`)}.Inner.Item`;
  },
  "merged namespaces": (w) => {
    const space = w.declareType("Space", (name) => [
      `namespace ${name} { export type Part = ${w.leaf()}; export interface Item { ${w.members()} } }`,
      `namespace ${name} { export interface Item { part: Part } }`,
    ]);
    return `${space}.Item`;
  },
  "interface and namespace": (w) =>
    w.declareType("Shape", (name) => [
      `interface ${name} { part: ${name}.Part }`,
      `namespace ${name} { export type Part = ${w.type()}; }`,
    ]),
  intersection: (w) => `${w.object().type} & { ${w.members()} }`,
  "intersection with a shared key": (w) => {
    const [one, other] = w.pick([
      ["?: string", ": string"],
      [": string | number", "?: number | boolean"],
      [': "a" | "b"', ': "b" | "c"'],
      [": { x: number }", ": { y: string }"],
      ["?: string | null", '?: "a" | null'],
    ]);
    return `{ both${one} } & { both${other}; ${w.members(w.keys(0, 1))} }`;
  },
  "generic alias": (w) => {
    const body = w.pick(["T | null", "T[]", "{ data: T }", "[T, T]", "Record<string, T>", "T | T[]"]);
    const name = generic(w, `<T> = ${body}`);
    return w.oneIn(3) ? `${name}<${name}<${w.leaf()}>>` : `${name}<${w.type()}>`;
  },
  "generic interface": (w) => {
    const name = shape(w, `<T, U = ${w.pick(["T", "T[]", "number"])}> { first: T; second?: U }`);
    return w.pick([
      () => `${name}<${w.type()}>`,
      () => `${name}<${w.type()}, ${w.leaf()}>`,
      () => `[${name}<string>, ${name}<number>]`,
      () => `${shape(w, `<U> extends ${name}<U[]> { third: U }`)}<${w.type()}>`,
    ])();
  },
  "recursive generic": (w) =>
    `${w.declareType("Tree", (name) => `interface ${name}<T> { item: T; rest?: ${name}<T> }`)}<${w.type()}>`,
  "tagged interfaces": (w) =>
    w.alias(variants(w, w.pick([undefined, ["true", "false"], ["1", "2", '"1"']])).join(" | ")),
  "loosely tagged interfaces": (w) =>
    variants(
      w,
      w.pick([
        ['"a" | "b"', '"c"'],
        ['"a" | "b"', '"b" | "c"'],
        ['"a"', "string"],
        ['"a" | undefined', '"b"'],
        ['"a"', "null"],
        ['"a"', '"a"', '"b"'],
      ]),
    ).join(" | "),
  "tagged generics": (w) =>
    `${generic(w, "<T, E = string> = { ok: true; data: T } | { ok: false; error: E }")}<${w.type()}>`,
  "tagged union with a common part": (w) => `${w.object().type} & (${variants(w).join(" | ")})`,
  "untagged objects": (w) => `${w.object().type} | ${w.object().type}`,
  "exclusive keys": (w) => `{ left: ${w.type()}; right?: never } | { left?: never; right: ${w.type()} }`,
  "union of collections": (w) =>
    w.pick([
      "string[] | number[]",
      "[string] | [number, number]",
      '["a", string] | ["b", number]',
      "Record<string, string> | Record<string, number>",
      "string[] | Record<string, number>",
    ]),
};

const rare = {
  "tuple with a leading rest": (w) => `[${w.pick(["", "boolean, "])}...${w.operand()}[], ${w.type()}]`,
  "spread tuple": (w) => `[${w.type()}, ...${w.alias(`[${w.leaf()}, ${w.operand()}${w.pick(["", "?"])}]`)}]`,
  "index signature with members": (w) =>
    w.pick([
      () => "{ [key: string]: string | number; id: number }",
      () => `{ [key: string]: unknown; ${w.members()} }`,
      () => shape(w, " extends Record<string, string | number> { id: number }"),
      () => "Record<string, string | number> & { id: number }",
    ])(),
  "patterned index signature": (w) => `{ [key: \`x-\${string}\`]: ${w.leaf()} }`,
  "setter in an interface": (w) => shape(w, ` { set only(value: ${w.type()}); }`),
  "interface that extends an array": (w) => shape(w, ` extends Array<${w.type()}> {}`),
  "intersection of other kinds": (w) =>
    w.pick([
      '(string | number) & ("a" | 1 | true)',
      '"a" | (string & {})',
      "{ x: number }[] & { y: string }[]",
      "(string | null) & {}",
      "unknown & number",
    ]),
  "growing generic": (w) =>
    `${w.declareType("Tree", (name) => `interface ${name}<T> { item: T; rest?: ${name}<T[]> }`)}<${w.leaf()}>`,
  "hidden built-in name": (w) => {
    const hidden = capital(w.pick(["partial", "array", "date", "set"]));
    const body = `export type ${hidden}<T> = { own: T }; export type Item = ${hidden}<${w.leaf()}>;`;
    return `${w.declareType("Space", (name) => `namespace ${name} { ${body} }`)}.Item`;
  },
  "top types": (w) =>
    w.pick(["object", "{}", "{ any: unknown }", "unknown[]", "Record<string, never>", "never[]"]),
};

export const STRUCTURES = { everyday, rare };
