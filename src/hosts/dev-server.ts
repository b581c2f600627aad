// Vite's dev server. It takes a watched file for an import of the module, and that is not enough: a module whose
// import has changed is not transformed again, and one that failed to build has no imports at all.
import { existsSync } from "node:fs";
import { isInstalled } from "../plugin/imports/paths.ts";
import { watch, type Context } from "./unplugin.ts";

interface ModuleNode {
  isSelfAccepting?: boolean;
}

/** What is used here of the client's or a server's environment. */
interface Environment {
  mode: string;
  moduleGraph: {
    getModuleById(id: string): ModuleNode | undefined;
    invalidateModule(module: ModuleNode): void;
  };
}

interface Update {
  file: string;
  modules: ModuleNode[];
}

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

export function followEdits() {
  const readBy = new Map<Environment, Map<string, ReadonlySet<string>>>();

  function usersOf(file: string, environment: Environment): ModuleNode[] {
    const path = withSlashes(file);
    return [...(readBy.get(environment) ?? [])].flatMap(
      ([id, files]) => (files.has(path) && environment.moduleGraph.getModuleById(id)) || [],
    );
  }

  function depend(context: Context, files: readonly string[], id: string): void {
    const { environment } = context as { environment?: Environment };
    if (environment?.mode !== "dev") return watch(context, files);
    // The server watches nothing that is installed.
    const paths = files.filter((file) => !isInstalled(file)).map(withSlashes);
    // It would take a file that is yet to be written for a failed import.
    watch(context, paths.filter(existsSync));
    if (!readBy.has(environment)) readBy.set(environment, new Map());
    readBy.get(environment)!.set(id, new Set(paths));
  }

  const hooks: object = {
    // Unlike `hotUpdate`, this is called with hot updates turned off.
    watchChange(file: string) {
      for (const environment of readBy.keys())
        for (const module of usersOf(file, environment)) environment.moduleGraph.invalidateModule(module);
    },
    hotUpdate(this: { environment: Environment }, { file, modules }: Update) {
      const users = usersOf(file, this.environment);
      // Vite sends no update for a module that has never been built.
      for (const user of users) user.isSelfAccepting ??= false;
      return users.length > 0 ? [...new Set([...modules, ...users])] : undefined;
    },
  };

  return { depend, hooks };
}
