import type { ParserOptions, types as Types } from "@babel/core";
import type { File, Program } from "@babel/types";
import { hasDecorators } from "./code/syntax-tree.ts";

export type Parse = (code: string, options: ParserOptions) => File;
type ParserPlugin = NonNullable<ParserOptions["plugins"]>[number];

/** What the standard grammar reports for decorators that TypeScript allows and that we strip. */
const TOLERATED = new Set(["UnsupportedParameterDecorator", "DecoratorAbstractMethod"]);

export function hasParserPlugin(options: ParserOptions | null | undefined, name: string): boolean {
  return options?.plugins?.some((plugin) => nameOf(plugin) === name) ?? false;
}

/** Marks the options of a file that has been parsed, for other copies of this plugin in the same config. */
const PARSED = Symbol.for("inlaid.parsed");

/**
 * Babel lets only one plugin parse a file, so we do it only for a file of ours that needs our grammar. Any
 * other is left to the host.
 */
export function parseIfNeeded(
  types: typeof Types,
  code: string,
  options: ParserOptions,
  parse: Parse,
  isOurs: (program: Program) => boolean,
): File | undefined {
  if (PARSED in options || !code.includes("@")) return undefined;
  let file: File;
  try {
    file = parseWithDecorators(code, options, parse);
  } catch (error) {
    if (/(?:^|[(,;{}=]|export|default)\s*@/m.test(code)) throw error;
    return undefined;
  }
  const isNeeded =
    // Babel's parser for ESLint asks for a tree that we cannot read, and runs no plugin on it.
    hasParserPlugin(options, "estree") || (isOurs(file.program) && hasDecorators(types, file.program));
  if (!isNeeded) return undefined;
  Object.defineProperty(options, PARSED, { value: true });
  return file;
}

/**
 * Parses decorators in every position, whichever decorator grammar the host has chosen, if any. Adding a
 * parser plugin instead would clash with the host's: the two grammars exclude each other.
 */
export function parseWithDecorators(code: string, options: ParserOptions, parse: Parse): File {
  const others = (options.plugins ?? []).filter((plugin) => nameOf(plugin) !== "decorators-legacy");
  const plugins: ParserPlugin[] = [...others, "decorators", "decoratorAutoAccessors"];
  const attempt = (chosen: ParserPlugin[]): File => {
    const file = parse(code, { ...options, plugins: chosen, errorRecovery: true });
    const recovered = file as File & { errors?: { reasonCode: string }[] };
    recovered.errors = recovered.errors?.filter((error) => !TOLERATED.has(error.reasonCode));
    if (recovered.errors?.[0] && !options.errorRecovery) throw recovered.errors[0];
    return file;
  };
  try {
    return attempt(plugins);
  } catch (error) {
    // Only the legacy grammar takes any expression after `@`.
    if (hasParserPlugin(options, "decorators-legacy")) {
      try {
        return attempt([...options.plugins!, "decoratorAutoAccessors"]);
      } catch {
        // The first error stands.
      }
    }
    throw explainRestParameter(error, code);
  }
}

function explainRestParameter(error: unknown, code: string): unknown {
  const { pos } = error as { pos?: number };
  if (error instanceof Error && pos !== undefined && code.startsWith("...", pos)) {
    error.message += "\nA rest parameter cannot have a decorator. Fix: take an array, and constrain that.";
  }
  return error;
}

function nameOf(plugin: ParserPlugin): string {
  return Array.isArray(plugin) ? plugin[0] : plugin;
}
