import type { BabelFile, ConfigAPI, ParserOptions, PluginObj } from "@babel/core";
import type { Program } from "@babel/types";
import { contains } from "./code/syntax-tree.ts";
import { withoutGetters, type Babel } from "./code/templates.ts";
import { Diagnostics } from "./diagnostics.ts";
import { emit } from "./emit/index.ts";
import { warnOfCaching } from "./hosts/caching.ts";
import { hideFromCoverage } from "./hosts/coverage.ts";
import { blameEarlierCompiler, refuseLatePass } from "./hosts/order.ts";
import { guardParameterDecorators } from "./hosts/parameter-decorators.ts";
import type { Files } from "./imports/files.ts";
import { ParsedFiles } from "./imports/parsed.ts";
import { isInstalled } from "./imports/paths.ts";
import { Project } from "./imports/project.ts";
import { bringsIn, mayBeOurs, PACKAGE } from "./mentions.ts";
import type { Options } from "./options.ts";
import { isComposedImport } from "./read/decorators/composed-imports.ts";
import { readDocs } from "./read/docs.ts";
import { read } from "./read/index.ts";
import { applicationOf } from "./read/decorators/uses.ts";
import { settle } from "./settings.ts";
import { parseIfNeeded, type Parse } from "./syntax.ts";
import { verify } from "./verify/index.ts";

/** The plugin, reading imported types from `files`. */
export function pluginWith(
  files: Files | undefined,
): (api: Babel & ConfigAPI, options?: Options) => PluginObj {
  // A host may make the plugin anew for each file.
  const parsedByBabel = new WeakMap<object, ParsedFiles>();

  return function inlaid(api, options = {}) {
    api.assertVersion("^7.24.0 || ^8.0.0-0");
    const babel = withoutGetters(api);
    const settings = settle(options);
    const parsed = parsedByBabel.get(babel.types) ?? new ParsedFiles(babel);
    parsedByBabel.set(babel.types, parsed);

    const inProject = <T>(
      program: Program,
      code: string,
      filename: string | null | undefined,
      work: (project: Project) => T,
    ): T => {
      const project = new Project(
        settings.followImports === false ? undefined : files,
        parsed,
        program,
        code,
        filename,
      );
      try {
        return work(project);
      } finally {
        project.close();
      }
    };
    const isOurs = ({ top }: Project): boolean =>
      bringsIn(babel.types, top.node as Program, [PACKAGE, ...settings.constraintsFrom]) ||
      contains(
        babel.types,
        top.node,
        (node) => node.type === "Decorator" && isComposedImport(applicationOf(node).callee, top),
      );

    function compile(file: BabelFile, project: Project): void {
      const diagnostics = new Diagnostics();
      const docOf = settings.descriptions ? readDocs(babel.types, file, project) : undefined;
      const module = { ...read(babel, file, project, settings, diagnostics), docOf };
      verify(babel, module, settings, diagnostics);
      const dependencies = [...project.dependencies];
      try {
        diagnostics.throwIfAny(file);
      } catch (error) {
        blameEarlierCompiler(babel, file, Object.assign(error as Error, { dependencies }));
      }
      guardParameterDecorators(babel, file, module);
      emit(
        babel,
        module,
        settings,
        (file.opts.caller as { sharedHelpers?: string } | undefined)?.sharedHelpers,
      );
      hideFromCoverage(babel, file);
      const inlaid = { dependencies: [...project.dependencies], warnings: diagnostics.printWarnings(file) };
      Object.assign(file.metadata, { inlaid });
      if (project.hasShapedOutput) warnOfCaching(file, settings);
      file.scope.crawl();
    }

    return {
      name: "inlaid",

      parserOverride: (
        code: string,
        parserOptions: ParserOptions & { sourceFileName?: string },
        parse: Parse,
      ) =>
        mayBeOurs(code, settings)
          ? parseIfNeeded(babel.types, code, parserOptions, parse, (program) =>
              inProject(program, code, parserOptions.sourceFileName, isOurs),
            )
          : undefined,

      // Every plugin's `pre` runs before any plugin's visitor, so our place among them does not matter.
      pre(file: BabelFile) {
        if (file.code && !mayBeOurs(file.code, settings)) return;
        refuseLatePass(api, file, settings);
        inProject(file.ast.program, file.code, file.opts.filename, (project) => {
          if (isOurs(project)) return compile(file, project);
          // One of its decorators may yet become a composed constraint.
          Object.assign(file.metadata, {
            inlaidWatches: project.opened().filter((path) => !isInstalled(path)),
          });
        });
      },

      visitor: {},
    } as PluginObj;
  };
}
