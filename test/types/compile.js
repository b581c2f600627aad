import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const ENTRY = fileURLToPath(new URL("../../src/index.ts", import.meta.url));

/** Compiles files as a user's strict project would, with `inlaid` resolved to the source. */
export function compile(files, options = {}) {
  return ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    paths: { inlaid: [ENTRY] },
    ...options,
  });
}

/** The lines of a file that have an error, and those that end in `// error` to say that they should. */
export function errorLines(program, file) {
  const source = program.getSourceFile(file);
  const lines = readFileSync(file, "utf8").split("\n");
  const messages = new Map();
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]) {
    const { line } = source.getLineAndCharacterOfPosition(start);
    messages.set(line, ts.flattenDiagnosticMessageText(messageText, "\n"));
  }
  const isMarked = (line) => lines[line].endsWith("// error");
  return {
    messages: [...messages.values()],
    unexpected: [...messages]
      .filter(([line]) => !isMarked(line))
      .map(([line, message]) => `${line + 1}: ${lines[line].trim()}\n${message}`),
    missed: lines.filter((_text, line) => isMarked(line) && !messages.has(line)),
  };
}
