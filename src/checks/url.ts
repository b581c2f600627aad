import { check, isKnown, type Parameter } from "./check.ts";
import { format, size } from "./format.ts";
import { LETTERS } from "./grammar/host.ts";
import { whole } from "./grammar/source.ts";
import { afterScheme, INVISIBLE, NO_BROKEN_ESCAPE, SCHEME, URI } from "./grammar/url.ts";
import { asSchemes, hasScheme, isUrl, isWebUrl, uriPattern } from "./helpers.generated.ts";

export const Uri = format({
  test: { pattern: uriPattern },
  schema: { format: "uri", pattern: URI.source },
  size: size(2),
});

const WEB = ["http", "https"];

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
  passes(value, { protocols }, { js, once }) {
    if (protocols === undefined) return js`${isWebUrl}(${value})`;
    return isKnown(protocols)
      ? js`${once("schemePattern", new RegExp(`^${oneOf(protocols)}:`, "i"))}.test(${value}) && ${isUrl}(${value})`
      : js`${isUrl}(${value}) && ${hasScheme}(${value}, ${once("protocols", js`${asSchemes}(${protocols})`)})`;
  },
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
