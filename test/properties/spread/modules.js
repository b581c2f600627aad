import { posix } from "node:path";

const FOLDERS = ["", "", "model/", "model/parts/", "shared/"];

/** The files of one program, and the ways from one to what another exports. */
export class Modules {
  all = [];
  #names = 0;

  constructor(chance, extension) {
    this.chance = chance;
    this.extension = extension;
  }

  fresh = (stem) => `${stem}_${++this.#names}`;

  add(path) {
    const module = { path, imports: [], lines: [], hasDefault: false };
    this.all.push(module);
    return module;
  }

  addSomewhere(stem) {
    const { pick } = this.chance;
    return this.add(`${pick(FOLDERS)}${this.fresh(stem)}${pick(["", "", "/index", ".model"])}`);
  }

  /** A quoted specifier. */
  specifier(from, to) {
    const path = posix.relative(posix.dirname(from.path), to.path).replace(/^(?!\.)/, "./");
    const spellings = [path, path.replace(/\/index$/, ""), `${path}.js`, `${path}.${this.extension}`];
    return JSON.stringify(this.chance.pick(spellings));
  }

  /**
   * Puts a barrel before an export. An export is `{ module, path }`: the exported name, then the members
   * that lead on from it. `isType` allows the forms that lose its value.
   */
  throughBarrel({ module, path }, isType) {
    const { pick, oneIn } = this.chance;
    const barrel = this.addSomewhere("barrel");
    const from = this.specifier(barrel, module);
    const [name, ...rest] = path;
    const other = this.fresh("Other");
    const type = isType && oneIn(2) ? "type " : "";
    const forms = [
      [`export ${type}{ ${name} } from ${from};`, name],
      [`export { ${type}${name} as ${other} } from ${from};`, other],
      [`export ${type}{ ${name} as default } from ${from};`, "default"],
      [`export ${type}* as ${other} from ${from};`, other, name],
      [`import ${type}{ ${name} as ${other} } from ${from};\nexport ${type}{ ${other} };`, other],
      [`import ${type}* as ${other} from ${from};\nexport ${type}{ ${other} };`, other, name],
    ];
    if (name === "default" || oneIn(2)) {
      const [line, ...start] = pick(forms);
      barrel.lines.push(line);
      return { module: barrel, path: [...start, ...rest] };
    }
    if (oneIn(3)) {
      const ring = this.addSomewhere("ring");
      ring.lines.push(`export * from ${this.specifier(ring, barrel)};`);
      barrel.lines.push(`export * from ${this.specifier(barrel, ring)};`);
    }
    barrel.lines.push(`export ${type}* from ${from};`);
    return { module: barrel, path };
  }

  /** Imports an export into a module, and returns the text that refers to it. `needs` are its mentions'. */
  bring(into, { module, path }, ownName, needs) {
    const { pick, oneIn } = this.chance;
    const from = this.specifier(into, module);
    if (needs.every((need) => need === "type") && oneIn(6)) return [`import(${from})`, ...path].join(".");
    const [name, ...rest] = path;
    const local = rest.length === 0 && !oneIn(3) ? ownName : this.fresh("Local");
    const type = !needs.includes("value") && oneIn(2) ? "type " : "";
    if (oneIn(5)) {
      const space = this.fresh("space");
      into.imports.push(`import ${type}* as ${space} from ${from};`);
      return [space, ...path].join(".");
    }
    const binding = name === local ? name : `${name} as ${local}`;
    const clauses = [`${type}{ ${binding} }`, `{ ${type}${binding} }`];
    const clause = name === "default" && !oneIn(4) ? `${type}${local}` : pick(clauses);
    into.imports.push(`import ${clause} from ${from};`);
    return [local, ...rest].join(".");
  }

  sources(header) {
    return Object.fromEntries(
      this.all.map(({ path, imports, lines, declares }) => [
        `${path}.${this.extension}`,
        [...(declares ? header : []), ...imports, ...lines].join("\n"),
      ]),
    );
  }
}
