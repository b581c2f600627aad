import { check, isKnown, type Parameter } from "./check.ts";
import { helper } from "./code.ts";
import { format, HEX, size, whole } from "./format.ts";
import { IPV4, IPV6, label, LETTERS } from "./host.ts";

// RFC 3986, appendix A. `%` stands in the classes and its digits are checked apart, which keeps loops flat.
const SCHEME = String.raw`[A-Za-z][\dA-Za-z+.-]*`;
const NO_BROKEN_ESCAPE = `(?!.*%(?!${HEX}${HEX}))`;
/** `unreserved` and `sub-delims`. */
const PLAIN = String.raw`\w!$&-.;=~`;
const AFTER_HOST = `${PLAIN}%:@/?`;

const URI_HOST = String.raw`(?:\[(?:${IPV6}|[Vv]${HEX}+\.[${PLAIN}:]+)\]|[${PLAIN}%]*)`;
const AUTHORITY = String.raw`//(?:[${PLAIN}%:]*@)?${URI_HOST}(?::\d*)?(?![^/?#])`;
const URI = whole(
  `${NO_BROKEN_ESCAPE}${SCHEME}:(?:${AUTHORITY}|(?!//))[${AFTER_HOST}]*(?:#[${AFTER_HOST}]*)?`,
);

export const Uri = format({
  test: { name: "uriPattern", pattern: URI },
  schema: { format: "uri", pattern: URI.source },
  size: size(2),
});

const PORT = String.raw`(?:[0-5]?\d{1,4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])`;
const INVISIBLE = String.raw`\s\p{Cc}\p{Cs}\p{Bidi_Control}\u200b`;

/** What follows the scheme, given the characters that are allowed beyond ASCII in the authority and after it. */
function afterScheme(letters: string, others: string): string {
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
const urlPattern = helper("urlPattern")`${whole(
  NO_BROKEN_ESCAPE + SCHEME + afterScheme(BEYOND_ASCII, BEYOND_ASCII),
)}`;

const notLetter = helper("notLetter")`${new RegExp(`[^!-~${LETTERS}]`, "u")}`;
const invisible = helper("invisible")`${new RegExp(`[${INVISIBLE}]`, "u")}`;

// Unicode properties need the `u` flag, under which only a search is safe on long text.
const isUrl = helper("isUrl")`function (text) {
  if (!${urlPattern}.test(text)) return false;
  if (!${helper("beyondAscii")`/[^!-~]/`}.test(text)) return true;
  const symbol = text.search(${notLetter});
  const hostEnd = text.search(${helper("endOfHost")`/[^:/](?:[/?#]|$)/`});
  return (symbol < 0 || symbol > hostEnd) && !${invisible}.test(text);
}`;

const WEB = ["http", "https"];

// In ASCII, the bit for 32 is all that tells a small letter from its capital.
const hasScheme = helper("hasScheme")`function (text, schemes) {
  const length = text.indexOf(":");
  for (const scheme of schemes) {
    if (scheme.length !== length) continue;
    let i = 0;
    while (i < length && (text.charCodeAt(i) | 32) === (scheme.charCodeAt(i) | 32)) i++;
    if (i === length) return true;
  }
  return false;
}`;

const asSchemes = helper("asSchemes")`function (schemes = ${WEB}) {
  const list = typeof schemes === "object" && schemes !== null ? Array.from(schemes) : [];
  return list.filter((scheme) => typeof scheme === "string");
}`;

const schemes: Parameter<readonly string[]> = {
  expects: 'an array of strings, such as ["https"]',
  accepts: (value): value is readonly string[] =>
    Array.isArray(value) && value.every((item) => typeof item === "string"),
  syntax: ["array"],
};

function oneOf(protocols: readonly string[]): string {
  return `(?:${protocols.map((protocol) => protocol.toLowerCase().replace(/[+.]/g, "\\$&")).join("|")})`;
}

export const Url = check({
  accepts: ["string"],
  options: { protocols: schemes },
  passes: (value, { protocols = WEB }, { js, once }) =>
    isKnown(protocols)
      ? js`${once("schemePattern", new RegExp(`^${oneOf(protocols)}:`, "i"))}.test(${value}) && ${isUrl}(${value})`
      : js`${isUrl}(${value}) && ${hasScheme}(${value}, ${once("protocols", js`${asSchemes}(${protocols})`)})`,
  // No `format`: `uri` refuses letters beyond ASCII, and few validators know `iri`.
  schema({ protocols = WEB }) {
    const scheme = isKnown(protocols)
      ? oneOf(protocols).replace(/[a-z]/g, (letter) => `[${letter.toUpperCase()}${letter}]`)
      : SCHEME;
    const rest = afterScheme(LETTERS, String.raw`\x80-\u{10ffff}`);
    return { pattern: whole(`(?!.*[${INVISIBLE}])${NO_BROKEN_ESCAPE}${scheme}${rest}`, "u").source };
  },
  bounds: () => size(5),
  problem({ protocols = WEB }) {
    if (!isKnown(protocols)) return undefined;
    if (protocols.length === 0) {
      return {
        message: "protocols is empty, so no value can pass.",
        fix: "List at least one, or leave the option out for http and https.",
      };
    }
    const wrong = protocols.find((protocol) => !whole(SCHEME).test(protocol));
    if (wrong === undefined) return undefined;
    return {
      message: `${JSON.stringify(wrong)} is not the name of a protocol.`,
      fix: `Write the name alone, as in "${new RegExp(SCHEME).exec(wrong)?.[0] ?? "https"}".`,
    };
  },
});
