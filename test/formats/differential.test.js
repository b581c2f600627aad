import { isIP } from "node:net";
import { fullFormats } from "ajv-formats/dist/formats.js";
import fc from "fast-check";
import validator from "validator";
import { expect, test } from "vitest";
import { compile, mutated, rows, runs } from "./support.js";

const ajv = (name) => {
  const rule = fullFormats[name].validate ?? fullFormats[name];
  return (text) => (rule instanceof RegExp ? rule.test(text) : rule(text));
};

const joined = (part, separator, minLength, maxLength) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
const digits = (min, max = min) => joined(fc.noBias(fc.nat(9)), "", min, max);
const prefixed = (prefixes, rest) =>
  fc.tuple(fc.constantFrom(...prefixes), rest).map((parts) => parts.join(""));
const bare = (text) => text.replace(/[ -]/g, "");

const ips = fc.oneof(
  fc.ipV4(),
  fc.ipV4Extended(),
  fc.ipV6(),
  joined(fc.constantFrom("1", "ab", "0", "ffff", "", "1.2.3.4"), ":", 2, 10),
);
const urls = fc.webUrl({
  withFragments: true,
  withQueryParameters: true,
  authoritySettings: {
    withIPv4: true,
    withIPv4Extended: true,
    withIPv6: true,
    withPort: true,
    withUserInfo: true,
  },
});
const dateTimes = fc
  .date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString());
const durations = prefixed(
  ["P"],
  fc.subarray(["1Y", "2M", "3W", "4D", "T", "5H", "6M", "7S"]).map((parts) => parts.join("")),
);
const ibans = fc
  .tuple(fc.constantFrom("DE", "BE", "AT", "ES", "PL", "NO"), digits(24))
  .map(([country, all]) => {
    const account = all.slice(0, { DE: 18, BE: 12, AT: 16, ES: 20, PL: 24, NO: 11 }[country]);
    const number = BigInt(`${account}${[...country].map((letter) => parseInt(letter, 36)).join("")}00`);
    return country + String(98n - (number % 97n)).padStart(2, "0") + account;
  });

const STRAY_SEPARATOR = /^[ -]|[ -]$|[ -]{2}|[^\S ]/;
const LOOSE_TIME = /[+-]\d\d(?:\d\d)?$|(?:^|[Tt])(?:2[4-9]|[3-9]\d|\d\d:[6-9])/;
const overLength = (text) => text.length > 254 || /.{65}@|@.*[^.]{64}/.test(text);

/**
 * The verdicts must be equal, but for the differences that docs/formats.md states: `onlyOurs` describes text
 * that passes here alone, and `onlyTheirs` text that passes there alone.
 */
const COMPARISONS = [
  { decorator: "Ip", peer: "node:net", theirs: (text) => isIP(text) > 0, values: ips, onlyTheirs: /%/ },
  {
    decorator: "Ip({ version: 4 })",
    peer: "validator",
    theirs: (text) => validator.isIP(text, 4),
    values: ips,
  },
  { decorator: "Ip({ version: 6 })", peer: "ajv-formats", theirs: ajv("ipv6"), values: ips },
  {
    decorator: "Email",
    peer: "ajv-formats",
    theirs: ajv("email"),
    values: fc.emailAddress(),
    onlyTheirs: { test: overLength },
  },
  {
    decorator: "Email",
    peer: "validator",
    // It throws on a lone surrogate.
    theirs: (text) => text.isWellFormed() && validator.isEmail(text, { allow_utf8_local_part: false }),
    values: fc.emailAddress(),
    onlyOurs: /\.(?:[^.]|[^.]*[\d-][^.]*)$/,
    onlyTheirs: /^"|[^ -~]/,
  },
  {
    decorator: "Hostname",
    peer: "ajv-formats",
    theirs: ajv("hostname"),
    values: fc.domain(),
    onlyTheirs: /\.$/,
  },
  {
    decorator: "Hostname",
    peer: "validator",
    theirs: (text) => validator.isFQDN(text, { require_tld: false, allow_numeric_tld: true }),
    values: fc.domain(),
    onlyTheirs: /[^ -~]|.{254}/,
  },
  {
    decorator: "Uri",
    peer: "ajv-formats",
    theirs: ajv("uri"),
    values: urls,
    onlyOurs: /^[^:]+:(?:$|[?#])/,
    onlyTheirs:
      /^[^:]+:\/(?:[^/?#]*\[|\/[^/?#]*(?:@[^/?#]*@|:[^/?#@\]]*[^\d/?#@\]][^/?#@\]]*(?:$|[/?#])|\[[^\]]*[:.]0\d[\d.]*\]))/,
  },
  // `URL` repairs much, so it is compared one way here, and the other way on its own output below.
  {
    decorator: "Url",
    peer: "URL",
    theirs: (text) => URL.canParse(text),
    values: urls,
    onlyOurs: /xn--|^[^/]*\/\/[^/?#]*[^ -~]/i,
    onlyTheirs: /^/,
  },
  { decorator: "Uuid", peer: "validator", theirs: (text) => validator.isUUID(text), values: fc.uuid() },
  {
    decorator: "Uuid({ version: 4 })",
    peer: "validator",
    theirs: (text) => validator.isUUID(text, 4),
    values: fc.uuid(),
  },
  {
    decorator: "Uuid({ loose: true })",
    peer: "ajv-formats",
    theirs: ajv("uuid"),
    values: fc.uuid(),
    onlyTheirs: /^urn:/i,
  },
  {
    decorator: "CreditCard",
    peer: "validator's Luhn sum",
    theirs: (text) => /^\d{12,19}$/.test(bare(text)) && validator.isLuhnNumber(text),
    values: digits(11, 20),
    onlyTheirs: { test: (text) => STRAY_SEPARATOR.test(text) || !/[1-9]/.test(text) },
  },
  {
    decorator: "Iban",
    peer: "validator",
    theirs: (text) => validator.isIBAN(text.replaceAll("-", "")),
    values: ibans,
    onlyOurs: /^(?:GB|MT|FR)|^....+[a-z]/i,
    onlyTheirs: {
      test: (text) =>
        STRAY_SEPARATOR.test(text) || /[^ -~]/.test(text) || !/^[a-z]{2}[ -]?(?!0[01]|99)\d\d/i.test(text),
    },
  },
  {
    decorator: "Isbn",
    peer: "validator",
    theirs: (text) => validator.isISBN(text),
    values: fc.oneof(digits(10), prefixed(["978", "979"], digits(10))),
    onlyOurs: /x$/,
    onlyTheirs: { test: (text) => STRAY_SEPARATOR.test(text) || /^(?!97[89])\d{13}$/.test(bare(text)) },
  },
  {
    decorator: "Ean",
    peer: "validator",
    theirs: (text) => validator.isEAN(bare(text)),
    values: digits(7, 15),
    onlyTheirs: STRAY_SEPARATOR,
  },
  {
    decorator: "Base64",
    peer: "validator",
    theirs: (text) => validator.isBase64(text),
    values: fc.base64String(),
  },
  {
    decorator: "IsoDate",
    peer: "ajv-formats",
    theirs: ajv("date"),
    values: dateTimes.map((text) => text.slice(0, 10)),
  },
  {
    decorator: "IsoTime",
    peer: "ajv-formats",
    theirs: ajv("time"),
    values: dateTimes.map((text) => text.slice(11)),
    onlyTheirs: LOOSE_TIME,
  },
  {
    decorator: "IsoDateTime",
    peer: "ajv-formats",
    theirs: ajv("date-time"),
    values: dateTimes,
    onlyTheirs: { test: (text) => LOOSE_TIME.test(text) || /\s/.test(text) },
  },
  {
    decorator: "IsoDuration",
    peer: "ajv-formats",
    theirs: ajv("duration"),
    values: durations,
    onlyTheirs: /Y\d+D|H\d+S/,
  },
];

test.each(COMPARISONS)(
  "$decorator agrees with $peer",
  ({ decorator, theirs, values, onlyOurs, onlyTheirs }) => {
    const row = rows.find((candidate) => candidate.decorator === decorator);
    const ours = compile(row.name, row.args);
    const agreedOn = new Set();
    const agrees = (text) => {
      const verdict = ours(text);
      if (verdict !== theirs(text)) return (verdict ? onlyOurs : onlyTheirs)?.test(text) === true;
      agreedOn.add(verdict);
      return true;
    };
    fc.assert(fc.property(mutated(fc.oneof(values, fc.constantFrom(...row.texts))), agrees), runs);
    expect(agreedOn.size).toBe(2);
  },
);

test("Url passes what URL writes", () => {
  const passes = compile("Url");
  const agrees = (text) => !URL.canParse(text) || passes(new URL(text).href);
  fc.assert(fc.property(urls, agrees), runs);
});

test("a Url that passes has the host that URL finds in it", () => {
  const passes = compile("Url");
  const agrees = (text) => {
    if (!passes(text) || !URL.canParse(text)) return true;
    const written = /\/\/(?:[^/?#]*@)?([^:/?#]*)/.exec(text)[1];
    return /\[|[^ -~]/.test(written) || new URL(text).hostname === written.toLowerCase();
  };
  fc.assert(fc.property(mutated(urls), agrees), runs);
});
