/*
 * Formats are written as regex sources, so that a check and its JSON Schema `pattern` share one grammar.
 *
 * An engine keeps a stack entry for each turn of a repeated group, and of any loop under the `u` flag. So an
 * unbounded loop repeats one character class with no `u` flag, unless a test of the length comes first.
 */

export const HEX = String.raw`[\dA-Fa-f]`;

/** Matches the whole text. The source must have no `|` outside a group. */
export function whole(source: string, flags = ""): RegExp {
  return new RegExp(`^${source}$`, flags);
}

/** Trades a format's capitals for the `i` flag, which is shorter. Without `u`, it lets in nothing beyond ASCII. */
export function anyCase({ source }: RegExp): RegExp {
  return new RegExp(source.replaceAll("[Ff]", "f").replace(/A-[FZ]|AB/g, ""), "i");
}
