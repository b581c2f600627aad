import { chances } from "./chance.js";
import { CLASSES } from "./classes.js";
import { CONSTANTS } from "./constants.js";
import { OPERATORS } from "./operators.js";
import { STRUCTURES } from "./structures.js";

const FAMILIES = [STRUCTURES, CONSTANTS, OPERATORS, CLASSES];

/** A construct takes a `Writer`, declares what it needs, and returns the text of a type. */
export const EVERYDAY = Object.assign({}, ...FAMILIES.map(({ everyday }) => everyday));
/** The build may refuse these. */
export const RARE = Object.assign({}, ...FAMILIES.map(({ rare }) => rare));

const CONSTRUCTS = { ...EVERYDAY, ...RARE };
const KEYS = ["id", "title", "size", "note", "owner", "tags", "rank", "city", "open", "code", "mail", "age"];
const WORDS = ["red", "green", "blue", "new", "paid", "done", "low", "high"];
const LEAVES = ["string", "number", "boolean", "string", "number", '"on" | "off"', "1 | 2", "string | null"];

/** Collects the declarations of one program. */
class Writer {
  declarations = [];
  constructs = new Set();
  #names = 0;
  #keys = [];

  constructor(chance, depth) {
    Object.assign(this, chance);
    this.depth = depth;
  }

  /** `write` gets the new name, and returns one statement, or several that merge. */
  #declare(stem, write, isValue) {
    const name = stem === "Holder" ? stem : `${stem}${++this.#names}`;
    const text = [write(name)]
      .flat()
      .map((statement) => statement.replace(/^(@Validated )?/, "$1export "))
      .join("\n");
    const words = new Set(text.match(/\w+/g));
    const uses = this.declarations.map((other) => other.name).filter((other) => words.has(other));
    this.declarations.push({ name, text, uses, isValue });
    return name;
  }

  declareType = (stem, write) => this.#declare(stem, write, false);
  declareValue = (stem, write) => this.#declare(stem, write, true);
  alias = (type) => this.declareType("Alias", (name) => `type ${name} = ${type};`);
  constant = (value) => this.declareValue("VALUE", (name) => `const ${name} = ${value};`);

  construct(name) {
    this.constructs.add(name);
    this.depth--;
    const type = CONSTRUCTS[name](this);
    this.depth++;
    return type;
  }

  /** Any type. */
  type() {
    if (this.depth <= 0 || this.oneIn(2)) return this.leaf();
    return this.construct(this.pick(Object.keys(this.oneIn(12) ? RARE : EVERYDAY)));
  }

  leaf = () => this.pick(LEAVES);
  /** Any type, fit to stand before `[]` or beside `|`. */
  operand = (type = this.type()) => (/[|&?]|^(keyof|readonly|typeof) /.test(type) ? `(${type})` : type);
  words = (min, max) => this.some(WORDS, min, max);

  /** Keys come round only when all are used, so that they seldom clash by accident. */
  keys(min, max = min) {
    if (this.#keys.length < max) this.#keys = this.some(KEYS, KEYS.length);
    return this.#keys.splice(0, min + this.below(max - min + 1));
  }

  /** The members of an interface. */
  members(keys = this.keys(1, 2)) {
    const member = (key) => `${this.oneIn(6) ? "readonly " : ""}${key}${this.oneIn(3) ? "?" : ""}`;
    return keys.map((key) => `${member(key)}: ${this.type()};`).join(" ");
  }

  /** The members of a class. */
  fields(keys = this.keys(1, 2)) {
    return keys.map((key) => `${key}${this.oneIn(3) ? "?" : "!"}: ${this.type()};`).join(" ");
  }

  /** A named object type. */
  object(keys = this.keys(2, 3)) {
    const members = this.members(keys);
    const type = this.oneIn(3)
      ? this.alias(`{ ${members} }`)
      : this.declareType("Shape", (name) => `interface ${name} { ${members} }`);
    return { type, keys };
  }

  /** A class with a validator. `rest` is all that follows its name. */
  model = (rest) => this.declareValue("Model", (name) => `@Validated class ${name}${rest}`);
}

/**
 * Programs that take each construct in turn as the type of `Holder`'s one member. `declarations` is a list
 * of `{ name, text, uses, isValue }`, each after those that it uses; all are exported. The first round
 * nests nothing, so that a fault shows in a small program.
 */
export function programs(seed, count) {
  const names = Object.keys(CONSTRUCTS);
  return chances(seed, count).map((chance, index) => {
    const construct = names[index % names.length];
    const writer = new Writer(chance, index < names.length ? 1 : chance.pick([1, 2, 2, 3]));
    const type = writer.construct(construct);
    const member = chance.pick([
      `value!: ${type};`,
      `value!: ${type};`,
      `value?: ${type};`,
      `constructor(readonly value: ${type}) {}`,
    ]);
    writer.declareValue("Holder", (name) => `@Validated class ${name} { ${member} }`);
    const isEveryday = [...writer.constructs].every((name) => name in EVERYDAY);
    return { construct, isEveryday, declarations: writer.declarations, chance };
  });
}

/** The source of a file that holds all the declarations, and exports `Holder` and `verdicts`. */
export function inOneFile(declarations, { exportsAll = true } = {}) {
  const texts = declarations.map(({ name, text }) =>
    exportsAll || name === "Holder" ? text : text.replace(/^(@Validated )?export /gm, "$1"),
  );
  return [
    'import { is, safeParse, Validated } from "inlaid";',
    ...texts,
    "export const verdicts = (data: unknown) => [is(Holder, data), safeParse(Holder, data).success];",
  ].join("\n");
}
