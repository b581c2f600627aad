import { LETTERS } from "../checks/grammar/host.ts";
import { INVISIBLE, LOOSE_URL, URI } from "../checks/grammar/url.ts";

export const uriPattern = URI;

export const urlPattern = LOOSE_URL;
export const notLetter = new RegExp(`[^!-~${LETTERS}]`, "u");
export const invisible = new RegExp(`[${INVISIBLE}]`, "u");
const beyondAscii = /[^!-~]/;
const endOfHost = /[^:/](?:[/?#]|$)/;

// Unicode properties need the `u` flag, under which only a search is safe on long text.
export function isUrl(text: string): boolean {
  if (!urlPattern.test(text)) return false;
  if (!beyondAscii.test(text)) return true;
  const symbol = text.search(notLetter);
  const hostEnd = text.search(endOfHost);
  return (symbol < 0 || symbol > hostEnd) && !invisible.test(text);
}

const webScheme = /^https?:/i;

export function isWebUrl(text: string): boolean {
  return webScheme.test(text) && isUrl(text);
}

// In ASCII, the bit for 32 is all that tells a small letter from its capital.
export function hasScheme(text: string, schemes: readonly string[]): boolean {
  const length = text.indexOf(":");
  for (const scheme of schemes) {
    if (scheme.length !== length) continue;
    let i = 0;
    while (i < length && (text.charCodeAt(i) | 32) === (scheme.charCodeAt(i) | 32)) i++;
    if (i === length) return true;
  }
  return false;
}

export function asSchemes(schemes: unknown = ["http", "https"]): string[] {
  const list =
    typeof schemes === "object" && schemes !== null ? Array.from(schemes as Iterable<unknown>) : [];
  return list.filter((scheme) => typeof scheme === "string");
}
