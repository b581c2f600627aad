import type { BabelFile } from "@babel/core";
import type { Node } from "@babel/types";
import { closest, distance } from "fastest-levenshtein";

/** One build error. Lines count from 1 and columns from 0, as in Babel. */
export interface Diagnostic {
  message: string;
  fix: string;
  loc?: { start: { line: number; column: number }; end: { line: number; column: number } };
}

/** Gathers a file's build errors, so that they are reported together. */
export class Diagnostics {
  private readonly found: { node: Node; message: string; fix: string }[] = [];

  add(node: Node, message: string, fix: string): undefined {
    if (!this.found.some((other) => other.node === node && other.message === message)) {
      this.found.push({ node, message, fix });
    }
    return undefined;
  }

  throwIfAny(file: BabelFile): void {
    if (this.found.length === 0) return;
    const found = this.found.toSorted((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0));
    const frames = found.map(({ node, message, fix }) => {
      const place = node.loc ? ` (${node.loc.start.line}:${node.loc.start.column})` : "";
      return `${file.hub.buildError(node, message + place, Error).message}\nFix: ${fix}`;
    });
    const heading = found.length > 1 ? `inlaid found ${found.length} errors.\n\n` : "";
    const diagnostics = found.map(({ node, message, fix }): Diagnostic => ({
      message,
      fix,
      loc: locate(node),
    }));
    throw Object.assign(new SyntaxError(heading + frames.join("\n\n")), {
      diagnostics,
      loc: diagnostics[0]?.loc?.start,
    });
  }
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
