import type * as t from "@babel/types";
import { specifierOf } from "../mentions.ts";
import { exportedNames } from "../read/names/exports.ts";
import { exportOf } from "../read/names/resolve.ts";
import { statementsOf, type Declaration, type Scope } from "../read/names/scope.ts";
import { classIn } from "../read/types/class-syntax.ts";
import { isInstalled, relativePath } from "./paths.ts";
import type { Project } from "./project.ts";

/** How the file that is compiled can import a declaration as a value. */
export interface Route {
  specifier: string;
  name: string;
  /** The module that the specifier leads to. */
  module: Scope;
}

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]s(x?)$/;

/**
 * Within a project, straight to the file, since a barrel would load more and close circles. Into another, by a
 * specifier that the project itself uses for it.
 */
export function routeTo(declaration: Declaration, project: Project): Route | undefined {
  const { top, crossings } = project;
  const module = declaration.scope.root;
  const projectOf = ({ path }: Scope["file"]): string => project.files!.projectOf(path!);
  const isNear = (file: Scope["file"]): boolean => projectOf(file) === projectOf(top.file);
  const by = (specifier: string, entry: Scope): Route | undefined => {
    const name = project.quietly(() => nameIn(entry, declaration));
    return name === undefined ? undefined : { specifier, name, module: entry };
  };

  const direct = crossings.find(({ from, to }) => from === top.file && to === module);
  const own = direct && by(direct.specifier, module);
  if (own) return own;
  if (!isNear(module.file)) {
    for (const { specifier, from, to } of crossings.filter(
      (one) => isNear(one.from) && !isNear(one.to.file),
    )) {
      const isAsWritten = from === top.file || !specifier.startsWith(".");
      const route = by(isAsWritten ? specifier : specifierFor(to, project), to);
      if (route) return route;
    }
    if (
      isInstalled(module.file.path!) ||
      !crossings.some(({ specifier, to }) => to === module && specifier.startsWith("."))
    )
      return undefined;
  }
  return by(specifierFor(module, project), module);
}

function nameIn(module: Scope, { name, node }: Declaration): string | undefined {
  const isIt = (exported: string): boolean => {
    const { parts, isTypeOnly } = exportOf(module, exported, "value");
    return !isTypeOnly && (classIn(parts)?.node === node || parts.some((part) => part.node === node));
  };
  return [name, "default"].find(isIt) ?? exportedNames(module).find(isIt);
}

/** A relative specifier, with the kind of ending that the project's own have. */
function specifierFor({ file }: Scope, { top, crossings }: Project): string {
  const path = relativePath(top.file.path!, file.path!);
  const written = statementsOf(top.node)!.flatMap((one: t.Node) => specifierOf(one) ?? []);
  const followed = crossings.filter(({ from }) => !isInstalled(from.path!)).map(({ specifier }) => specifier);
  const isScript = (specifier: string): boolean => EXTENSION.test(specifier) || followed.includes(specifier);
  const model = [...written, ...followed].find((one) => one.startsWith(".") && isScript(one));
  const [ending = "", module = "", jsx = ""] = EXTENSION.exec(path) ?? [];
  const stem = path.slice(0, path.length - ending.length);
  if (model && /\.[cm]?tsx?$/.test(model) && !file.isAmbient) return path;
  const hasEnding = model
    ? EXTENSION.test(model)
    : followed.some((one) => one.startsWith("#") || EXTENSION.test(one));
  if (!hasEnding && !module) return stem;
  return `${stem}.${module}js${ending.startsWith(".j") ? jsx : ""}`;
}
