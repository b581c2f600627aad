import type { BabelFile } from "@babel/core";
import type { Node } from "@babel/types";
import { closest, distance } from "fastest-levenshtein";
import { isForeign } from "./code/syntax-tree.ts";

/** One build error or warning. Lines count from 1 and columns from 0, as in Babel. */
export interface Diagnostic {
  message: string;
  fix: string;
  loc?: { start: { line: number; column: number }; end: { line: number; column: number } };
}

interface Finding {
  node: Node;
  message: string;
  fix: string;
}

const NOWHERE: Node = { type: "EmptyStatement" };

// A host may compile one file many times, as for a client and a server.
const printed = new Set<string>();

/** Gathers a file's build errors, so that they are reported together, and its warnings. */
export class Diagnostics {
  private readonly found: Finding[] = [];
  private readonly warnings: Finding[] = [];

  add(node: Node, message: string, fix: string): undefined {
    addOnce(this.found, { node, message, fix });
    return undefined;
  }

  /** For what is probably a mistake, in a program that must go on building. */
  warn(node: Node, message: string, fix: string): void {
    addOnce(this.warnings, { node, message, fix });
  }

  /** Babel has no channel for warnings, so each goes to the console, once, unless the caller reports them. Returns them all. */
  printWarnings(file: BabelFile): Diagnostic[] {
    const warnings = this.warnings.map(toDiagnostic);
    if ((file.opts.caller as { reportsWarnings?: boolean } | undefined)?.reportsWarnings) return warnings;
    for (const { message, fix, loc } of warnings) {
      const place = [file.opts.filename ?? "unknown file", loc?.start.line, loc && loc.start.column + 1];
      const text = `inlaid: ${place.filter(Boolean).join(":")}: ${message}\nFix: ${fix}`;
      if (!printed.has(text)) console.warn(text);
      printed.add(text);
    }
    return warnings;
  }

  throwIfAny(file: BabelFile): void {
    if (this.found.length === 0) return;
    const found = this.found.toSorted((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0));
    const frames = found.map(({ node, message, fix }) => {
      const place = node.loc ? ` (${node.loc.start.line}:${node.loc.start.column})` : "";
      return `${file.hub.buildError(node, message + place, Error).message}\nFix: ${fix}`;
    });
    const heading = found.length > 1 ? `inlaid found ${found.length} errors.\n\n` : "";
    const diagnostics = found.map(toDiagnostic);
    throw Object.assign(new SyntaxError(heading + frames.join("\n\n")), {
      diagnostics,
      loc: diagnostics[0]?.loc?.start,
    });
  }
}

function addOnce(findings: Finding[], finding: Finding): void {
  if (isForeign(finding.node)) finding.node = NOWHERE;
  if (!findings.some(({ node, message }) => node === finding.node && message === finding.message))
    findings.push(finding);
}

function toDiagnostic({ node, message, fix }: Finding): Diagnostic {
  return { message, fix, loc: locate(node) };
}

function locate({ loc }: Node): Diagnostic["loc"] {
  if (!loc) return undefined;
  return {
    start: { line: loc.start.line, column: loc.start.column },
    end: { line: loc.end.line, column: loc.end.column },
  };
}

/** The known name that `name` is probably a slip for. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const best = closest(name.toLowerCase(), lowered);
  const isNear = distance(name.toLowerCase(), best) <= Math.max(2, Math.floor(name.length / 3));
  return isNear ? known[lowered.indexOf(best)] : undefined;
}

export function suggest(
  name: string,
  known: readonly string[],
  otherwise = `Use one of: ${known.join(", ")}.`,
): string {
  const best = nearest(name, known);
  return best ? `Did you mean \`${best}\`?` : otherwise;
}
