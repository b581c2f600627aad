// TypeScript 5.9 and 6, which are written in JavaScript.
import { dirname, resolve } from "node:path";
import type * as TypeScript from "typescript";
import { forWovenCode, isCompiled, type Compilation, type Compiler } from "./compiler.ts";

type Program = TypeScript.Program;

export function classicCompiler(ts: typeof TypeScript): Compiler {
  // In watch mode, the last program of a project spares the next one the parsing of what has not changed.
  const programs = new Map<unknown, { program: Program; settings: string }>();
  return {
    parseArguments: (args) => ts.parseCommandLine(args, ts.sys.readFile),

    parseConfig(path, { options }) {
      const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
      return ts.getParsedCommandLineOfConfigFile(path, withAbsolutePaths(options), host);
    },

    open({ fileNames, options, projectReferences }, use) {
      const settings = JSON.stringify(options);
      const last = programs.get(options.configFilePath);
      const host = hostReusing(ts, options, last?.settings === settings ? last.program : undefined);
      const rootNames = fileNames.map((name) => resolve(name));
      const quiet = { ...options, traceResolution: false };
      const program = ts.createProgram({ rootNames, options: quiet, projectReferences, host });
      programs.set(options.configFilePath, { program, settings });
      return use(compilationOf(ts, program));
    },
  };
}

/** TypeScript would take a path of the command line for one of the tsconfig, in another folder. */
function withAbsolutePaths(options: TypeScript.CompilerOptions): TypeScript.CompilerOptions {
  const absolute = (path: string): string => resolve(path).replaceAll("\\", "/");
  const paths = ["outDir", "rootDir", "rootDirs", "declarationDir", "baseUrl", "typeRoots"].flatMap(
    (name) => {
      const value = options[name] as string | string[] | undefined;
      return value ? [[name, Array.isArray(value) ? value.map(absolute) : absolute(value)]] : [];
    },
  );
  return { ...options, ...Object.fromEntries(paths) };
}

/** How to emit one file of the woven program. */
export type Emit = (
  program: Program,
  file: TypeScript.SourceFile,
  write: TypeScript.WriteFileCallback,
) => void;

export function compilationOf(
  ts: typeof TypeScript,
  program: Program,
  emit: Emit = (woven, file, write) => woven.emit(file, write),
): Compilation {
  const sources = new Map(
    program
      .getSourceFiles()
      .filter((file) => isCompiled(file.fileName) && !program.isSourceFileFromExternalLibrary(file))
      .map((file) => [resolve(file.fileName), file.text]),
  );
  return {
    sources,
    emitter(texts) {
      const options = javaScriptOnly(ts, forWovenCode(program.getCompilerOptions()));
      const woven = ts.createProgram({
        rootNames: [...program.getRootFileNames(), ...sources.keys()],
        options,
        projectReferences: program.getProjectReferences(),
        host: hostReusing(ts, options, program, (path) => texts.get(path) ?? sources.get(path)),
      });
      return (path) => {
        const outputs = new Map<string, string>();
        emit(woven, woven.getSourceFile(path)!, (name, text, hasMark) =>
          outputs.set(resolve(name), hasMark ? `\uFEFF${text}` : text),
        );
        return outputs;
      };
    },
  };
}

function javaScriptOnly(
  ts: typeof TypeScript,
  options: TypeScript.CompilerOptions,
): TypeScript.CompilerOptions {
  const { composite, configFilePath, rootDir, target = ts.ScriptTarget.ES5 } = options;
  return {
    ...options,
    declaration: false,
    declarationMap: false,
    incremental: false,
    composite: false,
    // `composite` gives it this default.
    rootDir: rootDir ?? (composite && configFilePath ? dirname(configFilePath as string) : undefined),
    // Checks loop over sets, maps and code points, which ES5 output would otherwise pass over.
    ...(target <= ts.ScriptTarget.ES5 && { downlevelIteration: true }),
  };
}

/** A host that takes from `program` each file whose text is the same. */
function hostReusing(
  ts: typeof TypeScript,
  options: TypeScript.CompilerOptions,
  program: Program | undefined,
  textOf: (path: string) => string | undefined = () => undefined,
): TypeScript.CompilerHost {
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, how) => {
    const text = textOf(resolve(name)) ?? host.readFile(name);
    if (text === undefined) return undefined;
    const known = program?.getSourceFile(name);
    const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
    // A second copy of a package is a stand-in that inherits from the first.
    const isSame =
      known && Object.hasOwn(known, "text") && known.text === text && known.impliedNodeFormat === format;
    return isSame ? known : ts.createSourceFile(name, text, how);
  };
  return host;
}
