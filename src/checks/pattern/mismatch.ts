import type { Literal } from "./parse.ts";

/**
 * The regex that matches just those texts that the given one does not. That one must be a single alternative
 * that starts with `^`, and have no `m` flag.
 *
 * An engine records each match for `RegExp.lastMatch`, which costs a third of a short test. So checks look for
 * the mismatch, and good text matches nothing. JavaScriptCore also reports no match when it gives up, which
 * would then be a pass: use this only where the pattern or the text's length keeps the work small.
 */
export function mismatch({ source, flags }: Literal): RegExp {
  return new RegExp(`^(?!${source.slice(1)})`, flags);
}
