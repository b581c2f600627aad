/*
 * Formats are written as regex sources, so that a check and its JSON Schema `pattern` share one grammar.
 *
 * An engine keeps a stack entry for each turn of a repeated group, and of any loop under the `u` flag. So an
 * unbounded loop repeats one character class with no `u` flag, unless a test of the length comes first.
 * It is written `xx*`: in a process with much compiled code V8 stops optimizing, and `x+` then takes the stack too.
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

/** Spells out what the `i` flag does to a source in lower case, for JSON Schema, which has no flags. */
export function withoutCaseFlag({ source, ignoreCase }: RegExp): string {
  if (!ignoreCase) return source;
  return source.replace(/\\.|\[[^\]]*\]|[a-z]/g, (part) => {
    if (part.length === 1) return `[${part.toUpperCase()}${part}]`;
    if (part.startsWith("\\")) return part;
    return part.replace(/\\.|([a-z](?:-[a-z])?)/g, (all, letters = "") => letters.toUpperCase() + all);
  });
}

/** Matches each of the words. Those that share the start that `stem` finds in them write it once. */
export function anyOf(words: readonly string[], stem: RegExp): string {
  const endings = new Map<string, string[]>();
  for (const word of words) {
    const start = stem.exec(word)?.[0] ?? "";
    endings.set(start, [...(endings.get(start) ?? []), word.slice(start.length).replaceAll("+", "\\+")]);
  }
  const branches = [...endings].map(([start, rests]) =>
    rests.every((rest) => /^\w$/.test(rest))
      ? `${start}[${rests.join("")}]`
      : `${start}(?:${rests.join("|")})`,
  );
  return `(?:${branches.join("|")})`;
}
