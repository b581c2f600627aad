import type * as t from "@babel/types";
import { plainKey } from "../../code/syntax-tree.ts";
import { namesOf, Scope, statementsOf, type Declaration, type Opened } from "./scope.ts";

/** What a module exports under one name. The declarations may themselves be imports. */
export interface Exported {
  parts: readonly Declaration[];
  /** Somewhere on the way it is exported with `type`, so that no value comes with it. */
  isTypeOnly?: boolean;
  /** The way leads into a file that was not read. */
  isOutside?: boolean;
  reason?: string;
}

type Entry = { isTypeOnly?: boolean } & (
  { local: string } | { node: t.Node } | { source: string; name: string | typeof WHOLE }
);

interface Table {
  named: Map<string, Entry[]>;
  stars: { source: string; isTypeOnly: boolean }[];
  /** The `X` of `export = X`. */
  assigned?: string[];
  /** Which of the stars a name was last found behind. Only a hint, since the files there may change. */
  hints?: Map<string, number>;
}

const WHOLE = Symbol("the whole module");
const tables = new WeakMap<t.Node, Table>();

export function open(specifier: string, { file }: Scope): Opened {
  return file.modules?.open(specifier, file) ?? {};
}

/** A module as the namespace of its exports. */
export function wholeOf(module: Opened): Exported {
  if (!(module instanceof Scope)) return { parts: [], isOutside: true, ...module };
  return { parts: [{ name: "module", node: module.node, scope: module }] };
}

export function assignedExport(module: Scope): string[] | undefined {
  return tableOf(module).assigned;
}

/** Nothing, if the module or namespace has no such export. */
export function findExport(
  module: Opened,
  name: string,
  visited: Set<string> = new Set(),
): Exported | undefined {
  if (!(module instanceof Scope)) return wholeOf(module);
  const key = `${module.file.path}\0${name}`;
  if (visited.has(key)) return undefined;
  visited.add(key);

  const found = (tableOf(module).named.get(name) ?? []).flatMap((entry) => {
    const one = follow(entry, module, visited);
    return one ? [{ ...one, isTypeOnly: one.isTypeOnly || entry.isTypeOnly }] : [];
  });
  if (found.length > 1) return { parts: [...new Set(found.flatMap(({ parts }) => parts))] };
  const own = filesOf(module).flatMap((one) => one.own(name).filter(isVisibleOutside));
  if (own.length > 0) return { parts: [...new Set([...own, ...(found[0]?.parts ?? [])])] };
  return found[0] ?? (name === "default" ? undefined : behindStars(module, name, visited));
}

/** The names that a module exports, with those behind `export *`. */
export function exportedNames(module: Opened, visited = new Set<Scope>()): string[] {
  if (!(module instanceof Scope) || visited.has(module)) return [];
  visited.add(module);
  const { named, stars } = tableOf(module);
  const inherited = stars.flatMap(({ source }) => exportedNames(open(source, module), visited));
  const own = filesOf(module).flatMap((one) =>
    one.names().filter((name) => one.own(name).some(isVisibleOutside)),
  );
  return [...named.keys(), ...own, ...inherited.filter((name) => name !== "default")];
}

/** The scopes that make up a module: its own, and those of the files that declare more of it. */
function filesOf(module: Scope): Scope[] {
  const { declares } = module.file;
  if (!declares || module.parent) return [module];
  const all = new Set([module]);
  for (const one of all) {
    for (const specifier of one.file.declares!.references) {
      const other = open(specifier, one);
      if (other instanceof Scope && other.file.declares?.name === declares.name) all.add(other);
    }
  }
  return [...all];
}

export function isVisibleOutside({ isExported, scope, node }: Declaration): boolean {
  if (isExported) return true;
  if (!scope.isAmbient || node.type.startsWith("Import") || !statementsOf(scope.node)) return false;
  // What only declares exports everything, unless it has a list of exports.
  const { named, assigned } = tableOf(scope);
  return named.size === 0 && !assigned && !hasEmptyExport(scope);
}

const emptyExports = new WeakMap<t.Node, boolean>();

function hasEmptyExport({ node }: Scope): boolean {
  const isEmpty = (one: t.Node): boolean => one.type === "ExportNamedDeclaration" && !one.declaration;
  if (!emptyExports.has(node)) emptyExports.set(node, statementsOf(node)!.some(isEmpty));
  return emptyExports.get(node)!;
}

function follow(entry: Entry, module: Scope, visited: Set<string>): Exported | undefined {
  if ("local" in entry) {
    // A namespace's list may name what stands outside it.
    const own = module.own(entry.local);
    return { parts: own.length > 0 ? own : module.root.own(entry.local) };
  }
  if ("node" in entry) return { parts: [{ name: "default", node: entry.node, scope: module }] };
  const target = open(entry.source, module);
  return entry.name === WHOLE ? wholeOf(target) : findExport(target, entry.name, visited);
}

/** Only the files on the way to the name count as read, or every user of a barrel would depend on all of it. */
function behindStars(module: Scope, name: string, visited: Set<string>): Exported | undefined {
  const table = tableOf(module);
  const ask = (index: number | undefined, seen: Set<string>): Exported | undefined => {
    const star = index === undefined ? undefined : table.stars[index];
    const found = star && findExport(open(star.source, module), name, seen);
    return found && { ...found, isTypeOnly: found.isTypeOnly || star.isTypeOnly };
  };
  const byHint = (): Exported | undefined => {
    const found = ask(table.hints?.get(name), new Set(visited));
    return found?.isOutside ? undefined : found;
  };
  if (table.stars.length === 0) return undefined;
  let found = byHint();
  if (!found) {
    table.hints = module.file.modules!.quietly(() => hintsOf(module, table));
    found = byHint();
  }
  if (found) return found;
  const all = table.stars.map((_, index) => ask(index, visited));
  return all.find((one) => one && !one.isOutside) ?? all.find((one) => one);
}

function hintsOf(module: Scope, { stars }: Table): Map<string, number> {
  const hints = new Map<string, number>();
  const visited = new Set([module]);
  for (const [index, { source }] of stars.entries()) {
    for (const name of exportedNames(open(source, module), visited))
      if (!hints.has(name)) hints.set(name, index);
  }
  return hints;
}

function tableOf({ node }: Scope): Table {
  if (!tables.has(node)) tables.set(node, readTable(statementsOf(node) ?? []));
  return tables.get(node)!;
}

function readTable(statements: readonly t.Statement[]): Table {
  const table: Table = { named: new Map(), stars: [] };
  const add = (name: string, entry: Entry): void =>
    void table.named.set(name, [...(table.named.get(name) ?? []), entry]);
  for (const statement of statements) {
    const isTypeOnly = "exportKind" in statement && statement.exportKind === "type";
    if (statement.type === "TSExportAssignment") table.assigned = namesOf(statement.expression);
    else if (statement.type === "ExportAllDeclaration")
      table.stars.push({ source: statement.source.value, isTypeOnly });
    else if (statement.type === "ExportDefaultDeclaration") {
      const node: t.Node = statement.declaration;
      const isNamed = node.type.endsWith("Declaration") && "id" in node && node.id;
      const local = namesOf(isNamed || node);
      add("default", local?.length === 1 ? { local: local[0]! } : { node });
    } else if (statement.type === "ExportNamedDeclaration") {
      const source = statement.source?.value;
      for (const specifier of statement.specifiers) {
        const isPlain = specifier.type === "ExportSpecifier";
        const name = isPlain ? plainKey(specifier.local, false)! : WHOLE;
        add(plainKey(specifier.exported, false)!, {
          ...(source === undefined ? { local: name as string } : { source, name }),
          isTypeOnly: isTypeOnly || (isPlain && specifier.exportKind === "type"),
        });
      }
    }
  }
  return table;
}
