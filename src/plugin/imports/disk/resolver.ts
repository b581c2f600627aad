import { dirname, join, resolve } from "node:path";
import type { Files, Resolved } from "../files.ts";
import { createLookup, isRelative, type Lookup } from "./lookup.ts";
import { isSame, isSettled, stampOf, type Stamp } from "./stamps.ts";

/**
 * The paths of which one must change before an answer can. They are known only for a relative specifier
 * that leads straight to its file, which is nearly all that barrels and `.d.ts` files hold.
 */
function witnessesOf(specifier: string, importer: string, found: Lookup): string[] | undefined {
  if (!found.path || !isRelative(specifier)) return undefined;
  const target = resolve(dirname(importer), specifier);
  const folder = dirname(found.path);
  const configs = [...found.settings, ...found.configPlaces];
  // A folder's stamp changes with its list of names.
  if (folder === target) return [dirname(target), target, join(target, "package.json"), ...configs];
  const isBeside = folder === dirname(target) && found.path.startsWith(target.replace(/[cm]?[jt]sx?$/, ""));
  return isBeside ? [folder, ...configs] : undefined;
}

/** Resolves anew unless a few stamps prove that the last answer stands. */
export function createResolver(): Files["resolve"] {
  const lookUp = createLookup();
  const known = new Map<string, { answer: Resolved; stamps: [string, Stamp][] }>();
  return (specifier, importer) => {
    const key = `${importer}\0${specifier}`;
    const last = known.get(key);
    if (last?.stamps.every(([path, stamp]) => isSame(stamp, stampOf(path)))) return last.answer;
    known.delete(key);
    const start = Date.now();
    const found = lookUp(specifier, importer);
    const answer = { path: found.path, settings: found.settings };
    const witnesses = witnessesOf(specifier, importer, found);
    if (!witnesses) return answer;
    const stamps = [...new Set(witnesses)].map((path): [string, Stamp] => [path, stampOf(path)]);
    if (stamps.every(([, stamp]) => isSettled(stamp, start))) known.set(key, { answer, stamps });
    return answer;
  };
}
