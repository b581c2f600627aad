import { check } from "./check.ts";
import { helper } from "./code.ts";
import { anyCase, size, whole } from "./format.ts";
import { ALPHANUMERIC, dottedQuad, ipv6, label, LETTERS } from "./host.ts";
import { flag } from "./parameters.ts";
import { mismatch } from "./pattern/mismatch.ts";

const MAX_LENGTH = 254;

/** RFC 5322's `atext`. The ranges hold the letters and ``#$%&'`` and ``^_`{|}~``. */
const ATOM = "!#-'*+/-9=?A-Z^-~-";

// RFC 5321, section 4.1.3: unlike in a URI, numbers may have leading zeros and `::` is two groups or more.
const IPV4_LITERAL = dottedQuad(String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`);
const ADDRESS_LITERAL = String.raw`\[(?:${IPV4_LITERAL}|[Ii][Pp][Vv]6:${ipv6(IPV4_LITERAL, 6)})\]`;

function dotAtom(letters: string): string {
  return String.raw`[${letters}${ATOM}]+(?:\.[${letters}${ATOM}]+)*`;
}

/** The grammar with every limit but the total length. */
function mailbox(unicode: boolean, rfc: boolean): string {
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
const USUAL = whole(String.raw`${dotAtom("")}@${WORD}(?:-+${WORD})*(?:\.${WORD}(?:-+${WORD})*)+`);
const notEmail = helper("notEmail")`${mismatch(anyCase(USUAL))}`;
const longPart = helper("longPart")`/^[^@]{65}|[.@][^.@]{64}/`;

const isEmail = helper("isEmail")`function (text) {
  return text.length <= ${MAX_LENGTH} && !${notEmail}.test(text) && (text.length < 68 || !${longPart}.test(text));
}`;

export const Email = check({
  accepts: ["string"],
  options: { unicode: flag, rfc: flag },
  passes(value, { unicode = false, rfc = false }, { js, once }) {
    if (unicode) {
      const pattern = whole(`(?=.{1,${MAX_LENGTH}}$)${mailbox(unicode, rfc)}`, "u");
      return js`${once(rfc ? "unicodeMailboxPattern" : "unicodeEmailPattern", pattern)}.test(${value})`;
    }
    if (!rfc) return js`${isEmail}(${value})`;
    const pattern = once("mailboxPattern", whole(mailbox(unicode, rfc)));
    return js`${value}.length <= ${MAX_LENGTH} && ${pattern}.test(${value})`;
  },
  // Validators take `email` to mean the usual form, and few know `idn-email`.
  schema: ({ unicode = false, rfc = false }) => ({
    ...(unicode || rfc ? {} : { format: "email" }),
    maxLength: MAX_LENGTH,
    pattern: whole(mailbox(unicode, rfc)).source,
  }),
  bounds: ({ rfc }) => size(rfc ? 3 : 5, MAX_LENGTH),
});
