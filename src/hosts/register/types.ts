// Turns TypeScript into JavaScript, where no other tool does.
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { transformSync, version } from "@babel/core";
import remapping from "@jridgewell/remapping";
import { keepingClassNames, splitInlineMap, textOf, withInlineMap, type Mapped } from "../source-maps.ts";
import { isTypeScript, type Woven } from "../weaver.ts";
import { survey, type Format } from "./scripts.ts";

const PRESET = "@babel/preset-typescript";
const USE_TSX = "Fix: install tsx, and run `node --import inlaid/register --import tsx`.";

const { stripTypeScriptTypes } = Module as {
  stripTypeScriptTypes?: (code: string, options: object) => string;
};

/** A file as Node can run it, or `undefined` if Node can as it is. `format` is given for TypeScript. */
export function runnable(
  file: string,
  source: string,
  woven: Woven | undefined,
): { source: string; format?: Format } | undefined {
  if (file.endsWith(".tsx")) throw new Error(`inlaid: ${file}: Node cannot run JSX.\n${USE_TSX}`);
  // Node takes a map's sources for URLs.
  const sources = [pathToFileURL(file).href];
  if (!isTypeScript(file))
    return woven && { source: withInlineMap({ ...woven, map: { ...woven.map, sources } }) };

  const typed = woven?.code ?? source;
  const { format, hasImports, hasDecorators } = survey(file, typed);
  if (hasDecorators)
    throw new Error(`inlaid: ${file}: Node cannot run the decorators of other libraries.\n${USE_TSX}`);
  const { code, map } = withoutTypes(file, typed, format, hasImports);
  const maps = [map!, ...(woven ? [woven.map] : [])].map(textOf);
  const joined = { ...keepingClassNames(remapping(maps, () => null)), sources, sourcesContent: [source] };
  return { format, source: withInlineMap({ code, map: joined }) };
}

function withoutTypes(file: string, code: string, format: Format, hasImports: boolean): Mapped {
  const preset = findPreset(file);
  if (preset) return withPreset(preset, file, code, format);
  if (format === "commonjs" && hasImports)
    throw needsPreset(file, "This file is CommonJS, and Node cannot compile its `import` and `export`.");
  if (!stripTypeScriptTypes) throw needsPreset(file, `Node ${process.versions.node} cannot run TypeScript.`);
  return withNode(file, code);
}

function findPreset(file: string): string | undefined {
  for (const from of [file, import.meta.url]) {
    try {
      return createRequire(from).resolve(PRESET);
    } catch {
      // It is optional.
    }
  }
  return undefined;
}

function needsPreset(file: string, reason: string): Error {
  return new Error(`inlaid: ${file}: ${reason}\nFix: npm install --save-dev ${PRESET}@${parseInt(version)}`);
}

function withNode(file: string, code: string): Mapped {
  try {
    // Unlike the mode in which Node runs a file, this takes parameter properties and enums.
    return splitInlineMap(
      stripTypeScriptTypes!(code, { mode: "transform", sourceMap: true, sourceUrl: "module" }),
    );
  } catch (error) {
    const { code: kind, message } = error as NodeJS.ErrnoException;
    if (kind === "ERR_INVALID_ARG_VALUE") throw needsPreset(file, "This Node can only erase types.");
    throw new SyntaxError(`${file}: ${message}`, { cause: error });
  }
}

function withPreset(preset: string, file: string, code: string, format: Format): Mapped {
  const result = transformSync(code, {
    // The preset chooses the form of its output by the extension.
    filename: format === "commonjs" ? file.replace(/\.ts$/, ".cts") : file.replace(/\.mts$/, ".ts"),
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    presets: [[preset, parseInt(version) < 8 ? { allowDeclareFields: true } : {}]],
    compact: false,
    sourceMaps: true,
    // Babel's types lack `false`.
    inputSourceMap: false as never,
  })!;
  return { code: result.code!, map: result.map };
}
