import { enumeration } from "./constants.js";
import { quote } from "./text.js";

const LITERALS = ['"a"', "`b`", "1", "-1", "true", "false"];
const NO_INPUTS = [
  "describe(): string { return ''; }",
  "get label(): string { return ''; }",
  "private secret = 1;",
  "protected shared = 1;",
  "static count = 0;",
  "#own = 1;",
];

const plain = (w, keys) => w.model(` { ${w.fields(keys)} }`);
const base = (w, rest, keyword = "class") =>
  w.declareValue("Base", (name) => `${w.pick(["", "@Validated "])}${keyword} ${name}${rest}`);
const initialized = (w, member) => w.model(` { ${member}; ${w.fields(w.keys(0, 1))} }`);

/** A generic class, and an argument that says more than its bound. */
function page(w, declare) {
  const row = w.declareType("Row", (name) => `interface ${name} { key: string | number }`);
  const members = `key${w.pick(["!: string", "!: number"])}; ${w.fields(w.keys(1))}`;
  const [bound, argument] = w.oneIn(2) ? [` extends ${row}`, w.model(` { ${members} }`)] : ["", w.type()];
  const body = w.pick(["items!: T[];", "item!: T; next?: T | null;", "byName!: Record<string, T>;"]);
  return [declare(`<T${bound}> { ${body} }`), argument, bound];
}

/** Ways to write the tags of a union, as expressions. */
const tags = (w) =>
  w.pick([
    () => w.words(2, 3).map(quote),
    () => enumeration(w).members,
    () => w.words(2).map((word) => w.constant(quote(word))),
    () => {
      const table = w.constant('{ cash: "a", card: "b" } as const');
      return [`${table}.cash`, `${table}.card`];
    },
    () => ["true", "false"],
  ])();

function tagged(w, values, write) {
  const [shared] = w.keys(1);
  return values
    .map((tag) => w.model(write(tag, `${shared}!: ${w.leaf()}; ${w.fields(w.keys(0, 1))}`)))
    .join(" | ");
}

const everyday = {
  class: (w) => plain(w),
  "class with members that are no inputs": (w) =>
    w.model(` { ${w.fields()} ${w.some(NO_INPUTS, 1, 2).join(" ")} }`),
  "constructor parameters": (w) =>
    w.model(
      ` { constructor(readonly first: ${w.type()}, public second${w.pick([`?: ${w.leaf()}`, " = 1", ': "a" | "b" = "a"'])}) {} }`,
    ),
  "inferred literal": (w) => initialized(w, `field = ${w.pick(LITERALS)}`),
  "readonly literal": (w) => initialized(w, `readonly field = ${w.pick(LITERALS)}`),
  "literal as const": (w) => initialized(w, `field = ${w.pick(LITERALS)} as const`),
  "inferred from an assertion": (w) =>
    initialized(w, `field = ${w.pick(['"a" as "a" | "b"', "[] as number[]", "null as string | null"])}`),
  "inferred from an enum": (w) =>
    initialized(w, `${w.pick(["", "readonly "])}field = ${w.pick(enumeration(w).members)}`),
  "inferred from a constant": (w) =>
    initialized(
      w,
      `${w.pick(["", "readonly "])}field = ${w.constant(w.pick(LITERALS) + w.pick(["", " as const"]))}`,
    ),
  "annotated default": (w) =>
    initialized(
      w,
      w.pick([
        'field: "a" | "b" = "a"',
        "field: string[] = []",
        "readonly field: number = 1",
        "field: string | null = null",
      ]),
    ),
  subclass: (w) => w.model(` extends ${base(w, ` { ${w.fields()} }`)} { ${w.fields()} }`),
  "redeclared field": (w) =>
    w.model(
      ` extends ${base(w, " { sort?: string; }")} { ${w.pick(['sort = "name"', 'readonly sort = "name"', 'declare sort: "a" | "b"', 'sort: "a" | "b" = "a"'])}; }`,
    ),
  "abstract base": (w) => {
    const parent = base(
      w,
      ` { abstract state: string | number; ${w.fields()} abstract run(): void; }`,
      "abstract class",
    );
    return w.model(
      ` extends ${parent} { ${w.pick(["state!: string", "state = 1", 'readonly state = "a"'])}; run() {} }`,
    );
  },
  "recursive class": (w) =>
    w.declareValue(
      "Model",
      (name) =>
        `@Validated class ${name} { ${w.fields(w.keys(1))} ${w.pick([`next?: ${name}`, `children: ${name}[] = []`])}; }`,
    ),
  "generic base": (w) => {
    const [parent, argument] = page(w, (rest) => base(w, rest, w.pick(["class", "abstract class"])));
    return w.model(` extends ${parent}<${argument}> { ${w.fields(w.keys(0, 1))} }`);
  },
  "generic base of a generic base": (w) => {
    const [parent, argument, bound] = page(w, (rest) => base(w, rest));
    return w.model(` extends ${base(w, `<U${bound}> extends ${parent}<U> { last?: U; }`)}<${argument}> {}`);
  },
  "generic class": (w) => {
    const [name, argument] = page(w, w.model);
    return `${name}<${argument}>`;
  },
  "generic class used twice": (w) => {
    const name = w.model(w.pick(["<T> { item!: T; }", "<T> { constructor(readonly item: T) {} }"]));
    return `{ one: ${name}<string>; other: ${name}<${w.type()}> }`;
  },
  "classes with declared tags": (w) =>
    tagged(
      w,
      w.oneIn(2) ? w.words(2, 3).map(quote) : enumeration(w).members,
      (tag, rest) => ` { kind!: ${tag}; ${rest} }`,
    ),
  "classes with readonly tags": (w) =>
    tagged(w, tags(w), (tag, rest) => ` { readonly kind = ${tag}; ${rest} }`),
  "classes with tags as const": (w) =>
    tagged(w, w.words(2, 3).map(quote), (tag, rest) => ` { kind = ${tag} as const; ${rest} }`),
  "tagged subclasses": (w) => {
    const parent = base(w, ` { abstract readonly kind: string; ${w.fields(w.keys(1))} }`, "abstract class");
    return tagged(
      w,
      w.words(2, 3).map(quote),
      (tag, rest) => ` extends ${parent} { readonly kind = ${tag}; ${rest} }`,
    );
  },
  "tagged classes with constructors": (w) =>
    tags(w)
      .map((tag, index) =>
        w.model(
          ` { readonly kind = ${tag}; constructor(readonly key: string${index ? `, readonly more${index}: ${w.leaf()}` : ""}) {} }`,
        ),
      )
      .join(" | "),
  "untagged classes": (w) => `${plain(w)} | ${plain(w)}`,
};

const rare = {
  "inferred collection": (w) =>
    initialized(
      w,
      `${w.pick(["", "readonly "])}field = ${w.pick(['["a"]', '[1, "a"]', "{ a: 1 }", '{ a: "x" } as const', "[1, 2] as const", "[{ a: 1 }]"])}`,
    ),
  "inferred from an expression": (w) =>
    initialized(
      w,
      `${w.pick(["", "readonly "])}field = ${w.pick(["1 + 2", '"a" + "b"', "`a${1}`", "!0", "Date.now()", '"a" satisfies string', '("a")', 'Math.random() < 2 ? "a" : 1'])}`,
    ),
  "readonly parameter with a default": (w) =>
    w.model(` { constructor(readonly field = ${w.pick(LITERALS)}) {} }`),
  "class with computed and numeric keys": (w) =>
    plain(w, [
      w.pick([
        () => "404",
        () => '"a-b"',
        () => `[${w.constant('"key"')}]`,
        () => `[${enumeration(w, "string").members[0]}]`,
      ])(),
    ]),
  "utility over a class": (w) => {
    const keys = w.keys(2);
    const name = plain(w, keys);
    const key = quote(keys[0]);
    return w.pick([
      `Partial<${name}>`,
      `Required<${name}>`,
      `Readonly<${name}>`,
      `Pick<${name}, ${key}>`,
      `Omit<${name}, ${key}>`,
      `${name}[${key}]`,
      `keyof ${name}`,
      `${name} & { more: number }`,
    ]);
  },
  "interface that extends a class": (w) =>
    w.declareType("Shape", (name) => `interface ${name} extends ${plain(w)} { ${w.members()} }`),
  "class merged with an interface": (w) =>
    w.declareValue("Model", (name) => [
      `@Validated class ${name} { ${w.fields()} }`,
      `interface ${name} { ${w.members()} }`,
    ]),
  "class merged with a namespace": (w) =>
    w.declareValue("Model", (name) => [
      `@Validated class ${name} { part!: ${name}.Part; }`,
      `namespace ${name} { export type Part = ${w.leaf()}; }`,
    ]),
  "generic class with a default": (w) => w.model(`<T = ${w.leaf()}> { item!: T; }`),
  "generic class with derived members": (w) =>
    `${w.model(`<T> { item!: ${w.pick(["Partial<T>", "keyof T", "T[keyof T]"])}; }`)}<${w.object().type}>`,
  "class and interface in a tagged union": (w) =>
    `${w.model(` { kind!: "a"; ${w.fields()} }`)} | { kind: "b"; ${w.members()} }`,
};

export const CLASSES = { everyday, rare };
