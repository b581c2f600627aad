import { BlockList, isIP } from "node:net";
import { fullFormats } from "ajv-formats/dist/formats.js";
import fc from "fast-check";
import { DateTime } from "luxon";
import semver from "semver";
import validator from "validator";
import { expect, test } from "vitest";
import { TIME_ZONES } from "../../src/checks/registries/time-zones.ts";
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

const pieces = (separator, min, max, ...parts) => joined(fc.constantFrom(...parts), separator, min, max);
const cidrs = fc.tuple(ips, fc.nat(140)).map((parts) => parts.join("/"));
const macs = fc.oneof(
  ...[":", "-"].map((separator) => pieces(separator, 5, 9, "00", "5e", "FF")),
  pieces(".", 2, 5, "0000", "5E00"),
);
const versions = prefixed(
  ["1.2.3", "0.10.0-", "1.0.0+"],
  pieces("", 0, 6, "0", "1", "a", "rc", "-", ".", ".", "+"),
);
const tags = prefixed(
  ["en-", "fil-", "x-", "abcde-"],
  pieces("-", 1, 5, "US", "419", "Hant", "yue", "1996", "rozaj", "a", "u", "x", "ca", "gregory"),
);

const succeeds = (attempt) => (text) => {
  try {
    attempt(text);
    return true;
  } catch {
    return false;
  }
};

/** The platform's own reading of a block. */
const isSubnet = succeeds((text) => {
  const [, address, prefix] = /^([^/]+)\/(0|[1-9]\d*)$/.exec(text);
  new BlockList().addSubnet(address, Number(prefix), `ipv${isIP(address)}`);
});

/** What BCP 47 has and Unicode's locale identifiers lack, or what those restrict further. */
const BEYOND_INTL = /^[ix]-|^[a-z]{2,3}-[a-z]{3}\b|^en-gb-oed|^sgn-|-[tu]-|-(\w|\w{4,8})(?:-.*)?-\1\b/i;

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
  { decorator: "Cidr", peer: "node:net", theirs: isSubnet, values: cidrs, onlyTheirs: /%/ },
  ...[4, 6].map((version) => ({
    decorator: `Cidr({ version: ${version} })`,
    peer: "validator",
    theirs: (text) => validator.isIPRange(text, version),
    values: cidrs,
    onlyTheirs: /%/,
  })),
  {
    decorator: "Mac",
    peer: "validator",
    theirs: (text) => validator.isMACAddress(text),
    values: macs,
    onlyTheirs: /\s/,
  },
  ...[10, 13].map((version) => ({
    decorator: `Isbn({ version: ${version} })`,
    peer: "validator",
    theirs: (text) => validator.isISBN(text, { version }),
    values: version === 10 ? digits(10) : prefixed(["978", "979"], digits(10)),
    onlyOurs: /x$/,
    onlyTheirs: { test: (text) => STRAY_SEPARATOR.test(text) || /^(?!97[89])\d{13}$/.test(bare(text)) },
  })),
  {
    decorator: "Ulid",
    peer: "validator",
    theirs: validator.isULID,
    values: pieces("", 26, 26, ..."0178AHJKMNPTVZaz"),
  },
  {
    decorator: "ObjectId",
    peer: "validator",
    theirs: validator.isMongoId,
    values: pieces("", 24, 24, ..."09afAF"),
    onlyTheirs: /^0[hx]/i,
  },
  {
    decorator: "HexColor",
    peer: "validator",
    theirs: (text) => validator.isHexColor(text),
    values: prefixed(["#"], pieces("", 2, 9, ..."09afAF")),
    onlyTheirs: /^[^#]/,
  },
  {
    decorator: "Json",
    peer: "validator",
    theirs: (text) => validator.isJSON(text),
    values: fc.json(),
    onlyOurs: /^\s*[^\s[{]/,
  },
  {
    decorator: "Jwt",
    peer: "validator",
    theirs: validator.isJWT,
    values: joined(
      fc.uint8Array().map((bytes) => Buffer.from(bytes).toString("base64url")),
      ".",
      2,
      4,
    ),
    onlyTheirs: {
      test: (text) => /^\.|\.\./.test(text) || text.split(".").some((part) => part.length % 4 === 1),
    },
  },
  { decorator: "Semver", peer: "validator", theirs: validator.isSemVer, values: versions },
  {
    decorator: "Semver",
    peer: "semver",
    theirs: (text) => semver.valid(text) !== null,
    values: versions,
    onlyOurs: /\d{16}/,
    onlyTheirs: /^[v\s]|\s$/,
  },
  {
    decorator: "Locale",
    peer: "validator",
    theirs: validator.isLocale,
    values: tags,
    onlyOurs: /^(?:i-|en-gb-oed|sgn-|x-)|-x-/i,
    onlyTheirs: /_|.{256}|-\d(?=.{0,2}-)[\da-z-]{3}/i,
  },
  {
    decorator: "Locale",
    peer: "Intl",
    theirs: succeeds(Intl.getCanonicalLocales),
    values: tags,
    onlyOurs: BEYOND_INTL,
    onlyTheirs: /.{256}/,
  },
  {
    decorator: "TimeZone",
    peer: "Intl",
    theirs: succeeds((timeZone) => new Intl.DateTimeFormat("en", { timeZone })),
    values: fc.constantFrom(...Intl.supportedValuesOf("timeZone")),
    onlyTheirs: {
      test: (text) =>
        /^(?:[A-Za-z]{3}$|[+-]|Factory$)/.test(text) ||
        TIME_ZONES.some((name) => name !== text && name.toLowerCase() === text.toLowerCase()),
    },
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

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const longer = (words) => words.flatMap((word) => LETTERS.map((letter) => word + letter));

test("CountryCode agrees with validator on every pair of capitals", () => {
  const pairs = longer(LETTERS);
  expect(pairs.filter(compile("CountryCode"))).toEqual(
    pairs.filter((code) => validator.isISO31661Alpha2(code)),
  );
});

test("CurrencyCode agrees with validator on every three capitals, but for the latest changes", () => {
  const passes = compile("CurrencyCode");
  const differing = longer(longer(LETTERS)).filter((code) => passes(code) !== validator.isISO4217(code));
  expect(differing.filter(passes)).toEqual(["XAD", "XCG", "ZWG"]);
  expect(differing.filter((code) => !passes(code))).toEqual(["SLL", "ZWL"]);
});

test("TimeZone takes every zone that Intl lists, and Intl every name in the table", () => {
  const passes = compile("TimeZone");
  const isKnown = succeeds((timeZone) => new Intl.DateTimeFormat("en", { timeZone }));
  expect([...Intl.supportedValuesOf("timeZone"), ...TIME_ZONES].filter((name) => !passes(name))).toEqual([]);
  expect(TIME_ZONES.filter((name) => !isKnown(name))).toEqual([]);
});

test("a local time is one that Luxon reads, in the form that an input sends", () => {
  const sent = fc.tuple(dateTimes, fc.constantFrom(16, 19, 23)).map(([text, end]) => text.slice(0, end));
  const [isDateTime, isTime] = ["IsoDateTime", "IsoTime"].map((name) => compile(name, { local: true }));
  const reads = (text, start) =>
    ["", ":ss", ":ss.u"].some(
      (end) => DateTime.fromFormat(text, `${start}HH:mm${end}`, { zone: "utc" }).isValid,
    ) && !/(?:^|T)24:/i.test(text);
  const agrees = (text) =>
    /[Zz]$|[+-]\d\d:\d\d$/.test(text) ||
    (isDateTime(text) === reads(text, "yyyy-MM-dd'T'") &&
      isTime(text.slice(11)) === reads(text.slice(11), ""));
  fc.assert(fc.property(mutated(sent), agrees), runs);
});
