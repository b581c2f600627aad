import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import { compile, compileBoth, forAll, many, textOf } from "./support.js";

function regexOf(atoms, quantifiers, flags) {
  const piece = fc.tuple(fc.constantFrom(...atoms), fc.constantFrom(...quantifiers));
  const source = fc
    .array(piece, { minLength: 1, maxLength: 3 })
    .map((pieces) =>
      pieces
        .map(([atom, times]) => (/^(?:[$^|]|\\[bB]|\(\?<?[=!].*)$/.test(atom) ? atom : atom + times))
        .join(""),
    );
  return fc.tuple(source, fc.constantFrom(...flags)).map(([text, flag]) => new RegExp(text, flag));
}

const ASCII = ["a", "k", "-", "\\d", "\\w", "[a-z]", "[A-Z0-9]", "[K-a]", "[0_\\-]"];
const WIDE = [
  ".",
  "[^a]",
  "\\S",
  "\\W",
  "[\\s\\S]",
  "[^\\W]",
  "😀",
  "\\p{L}",
  "(?:\\u{61})",
  "[\\u0080-\\uffff]",
];
const OTHER = ["^", "$", "|", "\\b", "\\B", "\\n", "(a|k)", "(?=a)", "(?!a)", "(?<!a)", "(.)\\1"];
const anyRegex = regexOf(
  [...ASCII, ...WIDE, ...OTHER],
  ["", "", "*", "+", "?", "+?", "{2}", "{4}"],
  ["", "", "", "g", "y", "m", "i", "s", "u", "imu"],
);
const texts = many(fc.oneof(textOf("a", 5), textOf(["a", "k", "K", "0", "-", "\n", "😀", "\u212a"], 4)));

/** The plain form: a match that starts at the first character and leaves none over. */
const matchesAll = ({ source, flags }, text) =>
  new RegExp(`(?:${source})(?![^])`, `${flags.replace("y", "")}y`).test(text);
const matchesPart = ({ source, flags }, text) => new RegExp(source, flags.replace("y", "")).test(text);

describe.each([
  ["Pattern", "pattern", matchesAll],
  ["Contains", "text", matchesPart],
])("%s", (name, key, plain) => {
  test("agrees with the regex, and so does its JSON Schema pattern", () => {
    forAll(anyRegex, texts, (regex, values) => {
      for (const { passes, schemas } of compileBoth(name, { [key]: regex })) {
        const expected = values.map((text) => plain(regex, text));
        expect(values.map(passes)).toEqual(expected);
        const pattern = schemas.string?.pattern;
        if (pattern) expect(values.map((text) => new RegExp(pattern, "u").test(text))).toEqual(expected);
      }
    });
  });

  test("leaves the user's regex as it was", () => {
    const regex = Object.assign(/a/gy, { lastIndex: 7 });
    expect(compile(name, { [key]: regex }, { computed: true }).passes("a")).toBe(true);
    expect(regex.lastIndex).toBe(7);
  });
});

test("an unrolled pattern agrees with the regex on every near miss", () => {
  const characters = [
    ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
    "\u212a",
    "ſ",
    "😀",
    "",
  ];
  forAll(
    regexOf(ASCII, ["", "{0}", "{2}", "{3}", "{5}"], ["", "i", "u", "iu", "g"]),
    fc.nat(),
    (regex, seed) => {
      const { passes } = compile("Pattern", { pattern: regex });
      const [good] = fc.sample(fc.stringMatching(new RegExp(`^${regex.source}$`)), { seed, numRuns: 1 });
      const misses = [...good, ""].flatMap((_, at) =>
        characters.map((other) => good.slice(0, at) + other + good.slice(at + 1)),
      );
      expect(misses.filter((text) => passes(text) !== matchesAll(regex, text))).toEqual([]);
    },
  );
});

test("a fixed number of repeats needs no counter", () => {
  expect(compile("Pattern", { pattern: /\d{4}-\d+/ }).code).toContain(String.raw`\d\d\d\d-\d+$`);
});

test.each([/[a-z-]+/, /.*/, /.+?/, /[a-z-]{8,}/, /(?:a|-)+/, /[a-z]+(?:-[a-z]*)*/, /[\p{L}-]+/u, /(.)*/])(
  "%s gives a verdict on twenty million characters",
  (pattern) => {
    for (const { passes } of compileBoth("Pattern", { pattern }))
      expect(passes(`${"a-".repeat(1e7)}\n😀`)).toBe(false);
  },
);

test.each([
  [/\d{5}/, "^\\d{5}$"],
  [/a|b/g, "^(?:a|b)$"],
  [/[^@\s]+@[^@\s]+/, "^[^@\\s]+@[^@\\s]+$"],
  [/\p{L}./u, "^\\p{L}.$"],
  [/a/i, undefined],
  [/.{2}/, undefined],
  [/.+.+/, undefined],
  [/.*/s, undefined],
  [/\p{L}/, undefined],
  [new RegExp("a\\-b"), undefined],
])("the JSON Schema pattern of %s is %s", (pattern, expected) => {
  expect(compile("Pattern", { pattern }).schemas.string?.pattern).toBe(expected);
});

describe("exponential backtracking", () => {
  test.each([
    /(a+)+/,
    /(a*)*b/,
    /(\w+\s?)+/,
    /([a-z]+)*\d/,
    /(\d+,?){2,}/,
    /(x+x+)+y/,
    /(.*,)*x/,
    /(a|aa)+/,
    /(a|a)*/,
    /(\w|\d)+/,
    /(a|b|ab)*c/,
    /"(?:[^"]|\\.)*"/,
    /(?<word>a|A)+/i,
    /^(a+)+$/m,
    /(\p{L}+ ?)+/u,
  ])("is found in %s", (pattern) => {
    expect(catalogue.Pattern.problem({ pattern }).message).toContain("exponential");
    expect(catalogue.Pattern.problem({ pattern, unsafe: true })).toBeUndefined();
  });

  test.each([
    /[a-z]+(?:-[a-z]+)*/,
    /[A-Z][a-z]+(?: [A-Z][a-z]+)*/,
    /\p{L}+(?:[ '-]\p{L}+)*/u,
    /[\w.+-]+@[\w-]+(\.[\w-]+)+/,
    /[^@\s]+@[^@\s]+\.[^@\s]+/,
    /(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,}/i,
    /(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z]+/,
    /((25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(25[0-5]|2[0-4]\d|[01]?\d\d?)/,
    /(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(?:-(?:0|[1-9]\d*|\d*[a-z-][\da-z-]*)(?:\.(?:0|[1-9]\d*|\d*[a-z-][\da-z-]*))*)?/,
    /(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}/,
    /\d{1,3}(,\d{3})*(\.\d+)?/,
    /\d+(\s*,\s*\d+)*/,
    /(\/[\w.-]+)+\/?/,
    /([^/]+\/)*[^/]+/,
    /"(?:[^"\\]|\\.)*"/,
    /"(?:[^"]|"")*"/,
    /"[^"\\]*(?:\\.[^"\\]*)*"/,
    /(?:[\w.~-]|%[0-9a-f]{2})+/i,
    /(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?/,
    /[a-z]+(?:[A-Z][a-z]*)*/,
    /[a-z\d](?:[a-z\d]|-(?=[a-z\d]))*/,
    /(?:(?!ab).)*/,
    /(?:\b\w+\b\s*)+/,
    /(.|\n)*/,
    /(.|\s)*/,
    /(a|ab)+/,
    /(\w)(?:\1|-)+/,
    /(\d+[hms])+/,
    /(?:\w+=\w*&?)?(?:;\w+)*/,
    /(?:\r?\n|\t)+/,
    /(?:[^,]*,)*[^,]*/,
    /(?:\p{Lu}|\p{Ll}|\d)+/u,
    new RegExp("(?:[\\p{L}--[a-z]]|[a-z])+", "v"),
    /.*a.*b.*/,
  ])("is not claimed of %s", (pattern) => {
    expect(catalogue.Pattern.problem({ pattern })).toBeUndefined();
    expect(catalogue.Contains.problem({ text: pattern })).toBeUndefined();
  });

  test.each([/(a+)+/, /(\w+\s?)+/, /(a|aa)+/])(
    "in a search for %s needs something that can fail after it",
    (text) => {
      expect(catalogue.Contains.problem({ text })).toBeUndefined();
      expect(catalogue.Contains.problem({ text: new RegExp(`${text.source}$`) })).toBeDefined();
      expect(catalogue.Contains.problem({ text: new RegExp(`${text.source}!`) })).toBeDefined();
    },
  );
});
