import { ALPHANUMERIC, dottedQuad, ipv6, label, LETTERS } from "./host.ts";
import { whole } from "./source.ts";

/** RFC 5322's `atext`. The ranges hold the letters and ``#$%&'`` and ``^_`{|}~``. */
const ATOM = "!#-'*+/-9=?A-Z^-~-";

// RFC 5321, section 4.1.3: unlike in a URI, numbers may have leading zeros and `::` is two groups or more.
const IPV4_LITERAL = dottedQuad(String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`);
const ADDRESS_LITERAL = String.raw`\[(?:${IPV4_LITERAL}|[Ii][Pp][Vv]6:${ipv6(IPV4_LITERAL, 6)})\]`;

function dotAtom(letters: string): string {
  return String.raw`[${letters}${ATOM}]+(?:\.[${letters}${ATOM}]+)*`;
}

/** The grammar with every limit but the total length. */
export function mailbox(unicode: boolean, rfc: boolean): string {
  const letters = unicode ? LETTERS : "";
  const name = unicode ? String.raw`(?!\p{M})${label(LETTERS)}` : label(ALPHANUMERIC);
  const quoted = String.raw`"(?:[ !#-[\]-~${letters}]|\\[ -~])*"`;
  const local = rfc ? `(?:${dotAtom(letters)}|${quoted})` : dotAtom(letters);
  const domain = rfc
    ? String.raw`(?:${name}(?:\.${name})*|${ADDRESS_LITERAL})`
    : String.raw`${name}(?:\.${name})+`;
  return `(?!.{65,}@)${local}@${domain}`;
}

// The usual form counts nothing, since counted loops are slow: only text of 68 characters or more can have
// a local part over 64 or a label over 63.
const WORD = `[${ALPHANUMERIC}]+`;
export const USUAL = whole(String.raw`${dotAtom("")}@${WORD}(?:-+${WORD})*(?:\.${WORD}(?:-+${WORD})*)+`);
