import { join, posix } from "node:path";
import ts from "typescript";

const RELATIVE_IMPORT = /(?<=(?:from |import\()"\.[^"]*)\.ts(?=")/g;
/** An adapter's users have the framework that it adapts. */
const FRAMEWORK = { "hosts/nest": "@nestjs/common" };

/**
 * The declaration files that the entry points need, as `[path, text]`, for ES modules and for CommonJS.
 * They may refer to no other package, since a user may not have its types.
 */
export function declarations(root, entries, entriesExportingAFunction) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const sourcePath = (name) => join(root, "src", `${name}.ts`);
  const program = ts.createProgram(entries.map(sourcePath), {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
  });

  const files = [];
  const names = new Set(entries);
  for (const name of names) {
    const text = emit(program, sourcePath(name));
    const { importedFiles, typeReferenceDirectives } = ts.preProcessFile(text);
    for (const { fileName } of [...importedFiles, ...typeReferenceDirectives]) {
      if (fileName === FRAMEWORK[name]) continue;
      if (!fileName.startsWith(".")) throw new Error(`The declarations of src/${name}.ts need ${fileName}.`);
      names.add(posix.join(posix.dirname(name), fileName).replace(/\.ts$/, ""));
    }
    const commonJs = entriesExportingAFunction.includes(name) ? assignExport(name, text) : text;
    files.push(
      [join(root, "dist", `${name}.d.ts`), text.replace(RELATIVE_IMPORT, ".js")],
      [join(root, "dist", `${name}.d.cts`), commonJs.replace(RELATIVE_IMPORT, ".cjs")],
    );
  }
  return files;
}

function emit(program, path) {
  let declaration;
  const { diagnostics } = program.emit(program.getSourceFile(path), (_path, text) => (declaration = text));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return declaration;
}

/** Turns `export default` into `export =`, and moves the exported types to a namespace of the same name. */
function assignExport(name, text) {
  const [statement, exported] = /^export default (\w+);$/m.exec(text) ?? [];
  if (!exported) throw new Error(`src/${name}.ts must end in "export default <name>;".`);
  // Only a namespace of aliases can merge with a constant, and each alias needs an outer name to refer to.
  const aliased = text.replace(/^export type \{ (\w+) \};$/gm, (_line, type) =>
    [`type Outer${type} = ${type};`, `declare namespace ${exported} { type ${type} = Outer${type}; }`].join(
      "\n",
    ),
  );
  return aliased.replace(statement, `export = ${exported};`);
}
