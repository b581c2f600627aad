import { readFileSync } from "node:fs";
import ts from "typescript";

const OPTIONS = {
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es5.d.ts", "lib.decorators.d.ts"],
  types: [],
};

const INLAID = `declare module "inlaid" {
  export function Validated(target: unknown, context: unknown): void;
  export function is(target: unknown, data: unknown): boolean;
  export function safeParse(target: unknown, data: unknown): { success: boolean };
}`;

export const parse = (name, source) => ts.createSourceFile(name, source, OPTIONS.target, true);

/** One strict compilation of files that exist only in memory, given as a map of name to source. */
export function compile(files) {
  const all = { ...files, "inlaid.d.ts": INLAID };
  const sources = new Map(Object.entries(all).map(([name, source]) => [`/${name}`, source]));
  const program = ts.createProgram([...sources.keys()], OPTIONS, {
    ...ts.createCompilerHost(OPTIONS),
    getCurrentDirectory: () => "/",
    directoryExists: undefined,
    fileExists: (path) => sources.has(path),
    readFile: (path) => sources.get(path),
    getSourceFile: (path) => parse(path, sources.get(path) ?? readFileSync(path, "utf8")),
  });
  const checker = program.getTypeChecker();
  const fileNamed = (name) => program.getSourceFile(`/${name}`);
  return {
    checker,
    exportedType: (file, name) =>
      checker.getDeclaredTypeOfSymbol(
        checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(fileNamed(file))),
      ),
    errorsIn: (file) =>
      [
        ...program.getSyntacticDiagnostics(fileNamed(file)),
        ...program.getSemanticDiagnostics(fileNamed(file)),
      ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  };
}
