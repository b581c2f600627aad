// We must see a file before any compiler does, since compilers remove types and rewrite decorators.
import type { BabelFile, ParserOptions } from "@babel/core";
import type * as t from "@babel/types";
import { contains, rootName, unwrap, visit } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { Diagnostics, type Diagnostic } from "../diagnostics.ts";
import { PACKAGE, specifierOf } from "../mentions.ts";
import { Imports } from "../read/imports.ts";
import { applicationOf } from "../read/decorators/uses.ts";
import type { Settings } from "../settings.ts";
import { parseWithDecorators } from "../syntax.ts";
import { passesOf } from "./passes.ts";

/** What we read, and a compiler removes. */
const READ =
  /^(?:Decorator|Class(?:Private|Accessor)?Property|TSTypeAnnotation|TSTypeParameterInstantiation)$/;

/** The helpers with which TypeScript, esbuild, SWC, Oxc and Babel apply decorators and mark CommonJS modules. */
const COMPILERS_NAME =
  /^(?:__(?:decorate(?:Class|Param|Element)?|param|esDecorate|esModule|toCommonJS)|_ts_(?:decorate|param)|_apply_decs\w*|_(?:decorate(?:Param)?|applyDecoratedDescriptor|applyDecs\w*)\d*)$/;

/** With `passPerPreset`, other plugins may have been through the file. That matters if they took what we read. */
export function refuseLatePass(babel: Babel, file: BabelFile, settings: Settings): void {
  const hasRun = "inlaid" in file.metadata;
  if (hasRun || !file.code || passesOf(file)[0]!.some(({ key }) => key === PACKAGE)) return;
  const written = parseAgain(babel, file);
  const declaration = firstDeclaration(babel, written, settings);
  if (!declaration || countRead(babel, file.ast.program) >= countRead(babel, written)) return;
  refuse(
    file,
    declaration,
    "With `passPerPreset`, another plugin has compiled this file's types or decorators before inlaid could read them.",
    'Put "inlaid/babel" in the config\'s own `plugins`, which run first.',
  );
}

/** In a file that has been compiled, our names stand as values. The fix for that is not in the file. */
export function blameEarlierCompiler({ types }: Babel, file: BabelFile, error: unknown): never {
  const { diagnostics = [] } = error as { diagnostics?: Diagnostic[] };
  if (!diagnostics.some(({ message }) => /as a value|at run time|loaded in this way/.test(message)))
    throw error;
  let mark: t.Node | undefined;
  visit(types, file.ast.program, (node) => {
    const name = node.type === "Identifier" ? node.name : node.type === "StringLiteral" && node.value;
    if (name && COMPILERS_NAME.test(name)) mark ??= node;
  });
  if (mark) {
    refuse(
      file,
      mark,
      "Another compiler has been through this file before inlaid, which needs the source as it was written.",
      "Run inlaid first, and give its output to that compiler. Among webpack's loaders, the last one runs first.",
    );
  }
  throw error;
}

function refuse(file: BabelFile, node: t.Node, message: string, fix: string): void {
  const diagnostics = new Diagnostics();
  diagnostics.add(node, message, fix);
  diagnostics.throwIfAny(file);
}

function parseAgain(babel: Babel, { code, opts }: BabelFile): t.Program {
  const plugin = () => ({ parserOverride: parseWithDecorators, visitor: {} });
  return babel.parseSync(code, {
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    parserOpts: opts.parserOpts as ParserOptions,
    plugins: [plugin],
  })!.program;
}

/** The first decorator that may be ours, or call of ours that is given a type. */
function firstDeclaration({ types }: Babel, program: t.Program, settings: Settings): t.Node | undefined {
  const imports = new Imports(types, program, settings.constraintsFrom, new Diagnostics());
  const isOurs = (callee: t.Node): boolean => imports.hasLocal(rootName(unwrap(callee)) ?? "");
  const isComposition = (value?: t.Node | null): boolean => {
    const call = value && unwrap(value);
    return call?.type === "CallExpression" && isOurs(call.callee);
  };
  // A name of the user's is a composed constraint only if it is made here, or comes from `constraintsFrom`.
  const mayHaveComposed = contains(
    types,
    program,
    (node) =>
      settings.constraintsFrom.includes(specifierOf(node) ?? "") ||
      (types.isVariableDeclarator(node) && isComposition(node.init)),
  );
  let found: t.Node | undefined;
  visit(types, program, (node) => {
    if (node.type === "Decorator" && (mayHaveComposed || isOurs(applicationOf(node).callee))) found ??= node;
    if (node.type === "CallExpression" && (node.typeParameters ?? node.typeArguments) && isOurs(node.callee))
      found ??= node;
  });
  return found;
}

function countRead({ types }: Babel, program: t.Program): number {
  let count = 0;
  visit(types, program, (node) => void (count += Number(READ.test(node.type))));
  return count;
}
