// An engine throws when a loop has left too many places to go back to, as millions of characters can.
export function matches(regex: RegExp, text: string): boolean {
  try {
    return regex.test(text);
  } catch {
    return false;
  }
}

// Long text gets the pattern the right way round, so that an engine that gives up refuses it.
export function matchesQuickly(regex: RegExp, mismatch: RegExp, text: string): boolean {
  if (text.length < 1000) return !mismatch.test(text);
  return matches(regex, text);
}

// `anywhere` and `whole` for a regex known only at run time. Anything that is not a regex matches nothing.

export function searchRegex(regex: RegExp | undefined): RegExp {
  if (typeof regex?.source !== "string" || typeof regex.flags !== "string") return /(?!)/;
  return new RegExp(regex.source, regex.flags.replace(/[dgy]/g, ""));
}

export function wholeRegex(regex: RegExp | undefined): RegExp {
  if (typeof regex?.source !== "string" || typeof regex.flags !== "string") return /(?!)/;
  const source = regex.multiline ? "^(?<![^])(?:" + regex.source + ")$(?![^])" : "^(?:" + regex.source + ")$";
  return new RegExp(source, regex.flags.replace(/[dgy]/g, ""));
}

// At run time there is no parser, so any syntax that might be read otherwise rules the pattern out.
export function schemaPatternOf(regex: RegExp): string | undefined {
  if (/[imsv]/.test(regex.flags)) return undefined;
  if (regex.unicode) return regex.source;
  const bare = regex.source.replace(/\\[^BDPSWpu]/g, "");
  if (/[\\.\ud800-\uffff]|\[\^|\(\?<?!/.test(bare)) return undefined;
  try {
    return new RegExp(regex.source, "u").source;
  } catch {
    return undefined;
  }
}

/** The pattern that finds a text as it is. Half a surrogate pair cannot be searched for under `u`. */
export function literalPattern(before: string, text: unknown, after: string): string | undefined {
  if (typeof text !== "string" || /[\ud800-\udfff]/u.test(text)) return undefined;
  return before + text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&") + after;
}
