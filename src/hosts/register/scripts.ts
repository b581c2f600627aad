import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { parseSync, types } from "@babel/core";
import { hasDecorators } from "../../plugin/code/syntax-tree.ts";
import { isInstalled } from "../../plugin/imports/paths.ts";
import { optionsFor } from "../options.ts";
import { fileWeaver } from "../runners.ts";

export type Format = "module" | "commonjs";

export const weave = fileWeaver();

/** The JavaScript of packages is left out, since Babel loads its own while we compile. */
export const isSource = (file: string): boolean =>
  /\.(?:[cm]?ts|[jt]sx)$/.test(file) || (/\.[cm]?js$/.test(file) && !isInstalled(file));

interface Survey {
  format: Format;
  /** Whether it has the syntax of an ES module, types aside. */
  hasImports: boolean;
  hasDecorators: boolean;
}

/** What must be known of a TypeScript file before its types are removed. */
export function survey(filename: string, code: string): Survey {
  const { program } = parseSync(code, {
    filename,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    sourceType: "unambiguous",
    parserOpts: { plugins: ["typescript", "decorators"], errorRecovery: true },
  })!;
  // Babel takes these for an ES module's, though they are TypeScript's forms for CommonJS.
  const isCommonJs = program.body.some(
    (node) =>
      node.type === "TSExportAssignment" ||
      (node.type === "TSImportEqualsDeclaration" &&
        node.moduleReference.type === "TSExternalModuleReference"),
  );
  const hasImports = program.sourceType === "module" && !isCommonJs;
  return {
    format: declaredFormat(filename) ?? (hasImports ? "module" : "commonjs"),
    hasImports,
    // A compiler would drop those of parameters without a word.
    hasDecorators: hasDecorators(types, program),
  };
}

/** Node's rule, which Node 20 has only for JavaScript. */
function declaredFormat(file: string): Format | undefined {
  if (extname(file) !== ".ts") return extname(file) === ".mts" ? "module" : "commonjs";
  const [manifest] = optionsFor(dirname(file)).dependencies;
  const type: unknown = manifest && JSON.parse(readFileSync(manifest, "utf8").trim()).type;
  return type === "module" || type === "commonjs" ? type : undefined;
}
