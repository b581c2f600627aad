import { HEX } from "./source.ts";

// Regex sources for the parts that host names, addresses, mailboxes and URLs have in common.

export const ALPHANUMERIC = String.raw`\dA-Za-z`;

/** Letters of any script, with their marks and digits. Needs the `u` flag. */
export const LETTERS = String.raw`\p{L}\p{M}\p{Nd}`;

/** Up to 63 of `characters` and hyphens, with no hyphen at either end (RFC 1123, section 2.1). */
export function label(characters: string): string {
  return `[${characters}](?:[${characters}-]{0,61}[${characters}])?`;
}

export function dottedQuad(number: string): string {
  return Array.from({ length: 4 }, () => number).join(String.raw`\.`);
}

/** With no leading zeros, which some readers take for octal (RFC 3986, section 3.2.2). */
export const IPV4 = dottedQuad(String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`);

/** Eight groups, or at most `mostBesideGap` of them around one `::`. An IPv4 tail counts as two. */
export function ipv6(ipv4: string, mostBesideGap: number): string {
  const group = `${HEX}{1,4}`;
  const tooMany = String.raw`(?::{0,2}\w{1,4}\b){${mostBesideGap}}[:.]:?\w`;
  const full = `(?:${group}:){6}(?:${group}:${group}|${ipv4})`;
  const short = `(?:(?:${group}:){1,7}|:):(?:(?:${group}:){0,6}(?:${group}|${ipv4}))?`;
  return `(?:${full}|(?!${tooMany})${short})`;
}

/** RFC 4291, section 2.2. */
export const IPV6 = ipv6(IPV4, 7);
