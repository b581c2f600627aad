import { EXPORT, takeApart } from "./declarations.js";
import { Modules } from "./modules.js";

/**
 * The same program in several files, as a map of path to source. The first is `main`, and exports the
 * declarations named in `kept`. `chance` chooses the files, and the form of each export and import.
 * A declaration whose name passes `staysWithUsers` is in the file of those that mention it.
 */
export function spread(source, kept, chance, { extension = "ts", staysWithUsers = () => false } = {}) {
  const { header, declarations } = takeApart(source);
  const modules = new Modules(chance, extension);
  const homes = place(declarations, kept, modules, staysWithUsers);
  const usersOf = (target) =>
    declarations.filter(({ mentions }) => mentions.some((one) => one.target === target));

  const exports = new Map(
    declarations.map((declaration) => {
      const home = homes.get(declaration);
      if (kept.includes(declaration.name)) return [declaration, { keyword: "export" }];
      // A class's validator can be called from another file only if the class is exported.
      const isLocal = !declaration.isClass && usersOf(declaration).every((user) => homes.get(user) === home);
      return [declaration, isLocal && chance.oneIn(2) ? {} : exportOf(declaration, home, modules)];
    }),
  );

  for (const module of new Set(homes.values())) {
    const own = declarations.filter((declaration) => homes.get(declaration) === module);
    const mentions = own.flatMap((declaration) => declaration.mentions);
    const texts = new Map(own.map((declaration) => [declaration, declaration.name]));
    for (const { target } of mentions) {
      if (texts.has(target)) continue;
      const needs = mentions.filter((one) => one.target === target).map(({ need }) => need);
      let way = { module: homes.get(target), path: [exports.get(target).name] };
      for (let left = chance.pick([0, 0, 0, 1, 1, 2]); left > 0; left--)
        way = modules.throughBarrel(way, !needs.includes("value"));
      texts.set(target, modules.bring(module, way, target.name, needs));
    }
    for (const declaration of own) {
      const { keyword = "", line } = exports.get(declaration);
      const write = (part) => (part === EXPORT ? ` ${keyword} ` : (texts.get(part.target) ?? part));
      const statements = declaration.statements.map((parts) => parts.map(write).join(""));
      module.lines.push(...statements.map((text) => text.trim().replace(/(?<=\S) {2,}(?=[a-z])/, " ")));
      if (line) module.lines.push(line);
    }
    module.declares = true;
  }
  return modules.sources(header);
}

/**
 * A file for each declaration. Files are ranked, and a value lies no lower than the values that it reaches,
 * so that the program loads. Types lie anywhere, which makes circles of imports.
 */
function place(declarations, kept, modules, staysWithUsers) {
  const { chance } = modules;
  const main = modules.add("main");
  const top = 1 + chance.below(4);
  const ranks = new Map();
  const floorOf = (declaration, seen = new Set()) => {
    const targets = declaration.mentions.map(({ target }) => target).filter((target) => !seen.has(target));
    for (const target of targets) seen.add(target);
    const own = (target) => (target.isValue && ranks.get(target)) || 0;
    return Math.max(0, ...targets.map((target) => Math.max(own(target), floorOf(target, seen))));
  };
  const rankOf = (declaration) => {
    if (kept.includes(declaration.name)) return Infinity;
    if (!declaration.isValue) return chance.below(top);
    return floorOf(declaration) + chance.pick([0, 1, 1, 2]);
  };
  for (const declaration of declarations) ranks.set(declaration, rankOf(declaration));

  // The fields of an imported base are inputs only if it is @Validated, so any other stays with its subclasses.
  const companionsOf = ({ base, mentions }) => [
    ...(bringsUnmarkedFields(base) ? [base] : []),
    ...mentions.map(({ target }) => target).filter(({ name }) => staysWithUsers(name)),
  ];
  for (let before; before !== String([...ranks.values()]);) {
    before = String([...ranks.values()]);
    for (const declaration of declarations) {
      const together = [declaration, ...companionsOf(declaration)];
      const rank = Math.max(
        declaration.isValue ? floorOf(declaration) : 0,
        ...together.map((one) => ranks.get(one)),
      );
      for (const one of together) ranks.set(one, rank);
    }
  }

  const files = new Map([[Infinity, main]]);
  for (const rank of ranks.values()) if (!files.has(rank)) files.set(rank, modules.addSomewhere("file"));
  return new Map(declarations.map((declaration) => [declaration, files.get(ranks.get(declaration))]));
}

const bringsUnmarkedFields = (base) =>
  Boolean(base) && !base.isValidated && (base.hasFields || bringsUnmarkedFields(base.base));

/** The `name` to export a declaration by, with a `keyword` before it or a `line` after it. */
function exportOf({ name, isValue, takesDefault }, home, { chance, fresh }) {
  const type = !isValue && chance.oneIn(2) ? "type " : "";
  if (!home.hasDefault && chance.oneIn(4)) {
    home.hasDefault = true;
    if (takesDefault && chance.oneIn(2)) return { name: "default", keyword: "export default" };
    const line = chance.pick([`export default ${name};`, `export ${type}{ ${name} as default };`]);
    return { name: "default", line };
  }
  if (!chance.oneIn(3)) return { name, keyword: "export" };
  const exported = chance.oneIn(2) ? name : fresh("Exported");
  return { name: exported, line: `export ${type}{ ${name}${exported === name ? "" : ` as ${exported}`} };` };
}
