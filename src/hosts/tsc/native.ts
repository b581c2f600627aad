// TypeScript 7, which is a native program. Its package has a client that talks to it.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { CompilerOptions } from "typescript";
import { forWovenCode, isCompiled, type Compiler, type Config } from "./compiler.ts";

interface Program {
  getSourceFileNames(): readonly string[];
  getSourceFileMetadata(path: string): { isFromExternalLibrary: boolean } | undefined;
  getJavaScriptEmit(paths: readonly string[]): { outputFiles: ReadonlyMap<string, { text: string }> };
}

/** What is used here of `typescript/sync`. */
interface Api {
  parseCommandLine(args: readonly string[]): Config & { raw?: Record<string, unknown> };
  readConfigFile(path: string): { config?: { compilerOptions?: object } };
  parseJsonConfigFileContent(json: object, place: { configFileName: string }): Config;
  createSnapshot(request: { fileSystem?: object; createPrograms: object[] }): {
    operation: { createdPrograms: [Program] };
    dispose(): void;
  };
  close(): void;
}

/** `typescript/sync` and `typescript/fs`. */
export interface NativeModules {
  API: new (options: { cwd: string }) => Api;
  createFileSystemLayer(files: [string, string][]): object;
}

export function nativeCompiler({ API, createFileSystemLayer }: NativeModules): Compiler {
  /** Each use has its own process, since one that lives on remembers files that have changed since. */
  function withApi<T>(use: (api: Api) => T): T {
    const api = new API({ cwd: process.cwd() });
    try {
      return use(api);
    } finally {
      api.close();
    }
  }

  return {
    parseArguments: (args) =>
      withApi((api) => {
        const { raw = {}, ...parsed } = api.parseCommandLine(args);
        // `--outDir null` undoes what the tsconfig says.
        const undone = Object.keys(raw).flatMap((name) => (raw[name] === null ? [[name, undefined]] : []));
        return { ...parsed, options: { ...parsed.options, ...Object.fromEntries(undone) } };
      }),

    parseConfig: (path, { options }) =>
      withApi((api) => {
        const { config } = api.readConfigFile(path);
        if (!config) return undefined;
        const compilerOptions = { ...config.compilerOptions, ...choosingFiles(options) };
        const parsed = api.parseJsonConfigFileContent(
          { ...config, compilerOptions },
          { configFileName: path },
        );
        return { ...parsed, options: { ...parsed.options, ...options } };
      }),

    open: ({ fileNames, options, projectReferences }, use) =>
      withApi((api) => {
        const programOf = (rootFiles: readonly string[], fileSystem?: object): Program =>
          api.createSnapshot({
            fileSystem,
            createPrograms: [
              { rootFiles, compilerOptions: forWovenCode(options), options: { projectReferences } },
            ],
          }).operation.createdPrograms[0];

        const program = programOf(fileNames);
        const paths = program
          .getSourceFileNames()
          .filter((path) => isCompiled(path) && !program.getSourceFileMetadata(path)?.isFromExternalLibrary);
        return use({
          sources: new Map(paths.map((path) => [resolve(path), readSource(path)])),
          emitter(texts) {
            const woven = programOf(
              [...new Set([...fileNames, ...paths])],
              createFileSystemLayer([...texts]),
            );
            return (file) => {
              const { outputFiles } = woven.getJavaScriptEmit([file]);
              return new Map([...outputFiles].map(([path, { text }]) => [resolve(path), text]));
            };
          },
        });
      }),
  };
}

/** The options of the command line that change which files `include` finds. */
function choosingFiles(options: CompilerOptions): object {
  const names = ["allowJs", "checkJs", "outDir", "declarationDir"].filter((name) => name in options);
  return Object.fromEntries(names.map((name) => [name, options[name] ?? null]));
}

/** Decodes as tsc does: UTF-16 if a byte order mark says so. */
function readSource(path: string): string {
  const bytes = readFileSync(path);
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE();
  const encoding = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[mark] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
