// One resolution, by oxc-resolver's port of TypeScript's algorithm, from the disk as it is now.
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { ResolverFactory, type TsconfigCompilerOptions, type TsconfigResult } from "oxc-resolver";
import type { Resolved } from "../files.ts";
import { aliasTargets, awaitedAt } from "./awaited.ts";
import { foldersAbove, nearest, realPath } from "./folders.ts";
import { isFile } from "./stamps.ts";

export interface Lookup extends Resolved {
  /** Where a `tsconfig.json` is, or would be taken from if there were one. */
  configPlaces: readonly string[];
}

const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;
const ONLY_A_FOLDER = /(?:^|\/)\.{0,2}$/;

export const isRelative = (specifier: string): boolean => /^\.\.?(?:$|[\\/])/.test(specifier);

function isModulePackage(manifest: string | undefined): boolean {
  try {
    return manifest !== undefined && JSON.parse(readFileSync(manifest, "utf8")).type === "module";
  } catch {
    return false;
  }
}

function conditionsOf(importer: string, manifest: string | undefined, module: string): string[] {
  const isNode = module.startsWith("node");
  const requires =
    /\.c[jt]s$/.test(importer) ||
    (!/\.m[jt]s$/.test(importer) && (isNode ? !isModulePackage(manifest) : module === "commonjs"));
  return ["types", requires ? "require" : "import", ...(isNode ? ["node"] : [])];
}

/** What to ask for, in order, to cover the rules of TypeScript's that the resolver lacks. */
function requestsFor(specifier: string, importer: string, options: TsconfigCompilerOptions): string[] {
  if (!isRelative(specifier)) {
    if (/^(?:node|preserve)/i.test(options.module ?? "")) return [specifier];
    // With any other `module`, the project may have `moduleResolution: "node10"`, which ignores `exports`.
    return [specifier, ...foldersAbove(importer).map((folder) => join(folder, "node_modules", specifier))];
  }
  const target = resolve(dirname(importer), specifier);
  const { rootDirs = [] } = options;
  const [root] = rootDirs.filter((dir) => target.startsWith(dir + sep)).sort((a, b) => b.length - a.length);
  const places = [target, ...(root ? rootDirs.map((dir) => join(dir, relative(root, target))) : [])];
  if (!ONLY_A_FOLDER.test(specifier)) return places;
  return places.map((place) => (isFile(join(place, "package.json")) ? place : join(place, "index")));
}

function configPlacesOf(importer: string, chosen: string | undefined): string[] {
  const folders = foldersAbove(importer);
  const last = chosen ? folders.indexOf(dirname(chosen)) : -1;
  return (last < 0 ? folders : folders.slice(0, last + 1)).map((folder) => join(folder, "tsconfig.json"));
}

export function createLookup(): (specifier: string, importer: string) => Lookup {
  const resolvers = new Map<string, ResolverFactory>();

  function freshResolver(conditionNames: string[], tsconfig: "auto" | undefined): ResolverFactory {
    const key = `${conditionNames} ${tsconfig}`;
    const resolver = resolvers.get(key) ?? new ResolverFactory({ conditionNames, tsconfig, nodePath: false });
    resolvers.set(key, resolver);
    resolver.clearCache();
    return resolver;
  }

  function projectOf(importer: string): TsconfigResult | null {
    try {
      return freshResolver([], "auto").findTsconfigSync(importer);
    } catch {
      // A broken tsconfig is the compiler's to report. What does not need it still resolves.
      return null;
    }
  }

  return (specifier, importer) => {
    const project = projectOf(importer);
    const configs = project?.tsconfigFilePaths ?? [];
    const options = project?.tsconfig.compilerOptions ?? {};
    const configPlaces = configPlacesOf(importer, configs[0]);
    const manifest = isRelative(specifier) ? undefined : nearest(["package.json"], importer);
    const settings = new Set([...configs, ...configPlaces.filter(isFile), ...(manifest ? [manifest] : [])]);
    const conditions = conditionsOf(importer, manifest, options.module?.toLowerCase() ?? "");
    const resolver = freshResolver(conditions, project ? "auto" : undefined);
    const requests = requestsFor(specifier, importer, options);
    for (const request of requests) {
      const { path, packageJsonPath } = resolver.resolveDtsSync(importer, escaped(request));
      if (!path || !SCRIPT.test(path)) continue;
      // A package.json around the importer has no say in a relative path.
      const isAround = packageJsonPath && foldersAbove(importer).includes(dirname(packageJsonPath));
      if (packageJsonPath && !isAround) settings.add(realPath(packageJsonPath));
      return { path, settings: [...settings], configPlaces };
    }
    // That there is no file depends on each that could be one.
    const places = isRelative(specifier) ? requests : aliasTargets(specifier, options);
    return { settings: [...settings, ...places.flatMap(awaitedAt)], configPlaces };
  };
}

/** The resolver takes a `#` past the start for that of a fragment. */
const escaped = (request: string): string => request.replace(/(?!^)#/g, "\0#");
