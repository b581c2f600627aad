import { IPV4, IPV6, label } from "./host.ts";
import { HEX, whole } from "./source.ts";

// RFC 3986, appendix A. `%` stands in the classes and its digits are checked apart, which keeps loops flat.
export const SCHEME = String.raw`[A-Za-z][\dA-Za-z+.-]*`;
export const NO_BROKEN_ESCAPE = `(?!.*%(?!${HEX}${HEX}))`;
/** `unreserved` and `sub-delims`. */
const PLAIN = String.raw`\w!$&-.;=~`;
const AFTER_HOST = `${PLAIN}%:@/?`;

const URI_HOST = String.raw`(?:\[(?:${IPV6}|[Vv]${HEX}${HEX}*\.[${PLAIN}:][${PLAIN}:]*)\]|[${PLAIN}%]*)`;
const AUTHORITY = String.raw`//(?:[${PLAIN}%:]*@)?${URI_HOST}(?::\d*)?(?![^/?#])`;
export const URI = whole(
  `${NO_BROKEN_ESCAPE}${SCHEME}:(?:${AUTHORITY}|(?!//))[${AFTER_HOST}]*(?:#[${AFTER_HOST}]*)?`,
);

const PORT = String.raw`(?:[0-5]?\d{1,4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])`;
export const INVISIBLE = String.raw`\s\p{Cc}\p{Cs}\p{Bidi_Control}\u200b`;

/** What follows the scheme, given the characters that are allowed beyond ASCII in the authority and after it. */
export function afterScheme(letters: string, others: string): string {
  const hostEnd = String.raw`\.?(?![^:/?#])`;
  const name = label(String.raw`\w${letters}`);
  // Browsers read a host that ends in a number as an IPv4 address, in forms such as `127.1` and `0x7f.1`.
  const notNumber = String.raw`(?!(?:\d+|0[Xx]${HEX}*)${hostEnd})`;
  const domain = String.raw`(?=[^:/?#]{1,253}${hostEnd})(?:${name}\.)*${notNumber}${name}\.?`;
  const host = String.raw`(?:${domain}|${IPV4}|\[${IPV6}\])`;
  const rest = String.raw`[${AFTER_HOST}[\]|${others}]*`;
  return `://(?:[${PLAIN}%:${letters}]*@)?${host}(?::${PORT})?(?:[/?]${rest})?(?:#${rest})?`;
}

const BEYOND_ASCII = String.raw`\x80-\uffff`;

/** Lets through all that is beyond ASCII, which is for the caller to look at. */
export const LOOSE_URL = whole(NO_BROKEN_ESCAPE + SCHEME + afterScheme(BEYOND_ASCII, BEYOND_ASCII));
