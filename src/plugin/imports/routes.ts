import type * as t from "@babel/types";
import { specifierOf } from "../mentions.ts";
import { exportedNames } from "../read/names/exports.ts";
import { exportOf, memberOf, type Resolution } from "../read/names/resolve.ts";
import { statementsOf, type Declaration, type Scope } from "../read/names/scope.ts";
import { classIn } from "../read/types/class-syntax.ts";
import { isInstalled, relativePath } from "./paths.ts";
import type { Project } from "./project.ts";

/** How the file that is compiled can import a declaration as a value. */
export interface Route {
  specifier: string;
  name: string;
  /** The name is that of a namespace, which has the declaration as this member. */
  member?: string;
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
    const names = project.quietly(() => namesIn(entry, declaration));
    return names && { specifier, ...names, module: entry };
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

function namesIn(module: Scope, { name, node }: Declaration): Pick<Route, "name" | "member"> | undefined {
  const isIt = ({ parts, isTypeOnly }: Resolution): boolean =>
    !isTypeOnly && (classIn(parts)?.node === node || parts.some((part) => part.node === node));
  const exportsIt = (exported: string): boolean => isIt(exportOf(module, exported, "value"));
  const own = [name, "default"].find(exportsIt) ?? exportedNames(module).find(exportsIt);
  if (own !== undefined) return { name: own };
  const namespace = exportedNames(module).find((exported) =>
    isIt(memberOf(exportOf(module, exported, "namespace"), name, "value")),
  );
  return namespace === undefined ? undefined : { name: namespace, member: name };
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
