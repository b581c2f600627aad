import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { languages } from "../src/messages/languages.ts";
import { splitAtCountedWords } from "../src/messages/plurals.ts";
import { sharedModule } from "../src/plugin/shared-module.ts";
import { babel7 } from "./support/babel.js";
import { load, weave } from "./support/weave.js";

const COUNTS = [...Array(1125).keys(), 10_011, 100_021, 1_000_000, 1_000_002];

/** By CLDR's category: the words for characters, items and digits, and for the first two at the end of a range. */
const WORDS = {
  it: { one: "carattere,elemento,cifra", other: "caratteri,elementi,cifre" },
  nl: { one: "teken,element,cijfer", other: "tekens,elementen,cijfers" },
  pl: {
    one: "znak,element,cyfrę,znaku,elementu",
    few: "znaki,elementy,cyfry,znaków,elementów",
    many: "znaków,elementów,cyfr",
  },
  ro: {
    one: "caracter,element,cifră",
    few: "caractere,elemente,cifre",
    other: "de caractere,de elemente,de cifre",
  },
  sk: { one: "znak,položku,číslicu", few: "znaky,položky,číslice", other: "znakov,položiek,číslic" },
  uk: {
    one: "символ,елемент,цифру,символу,елемента",
    few: "символи,елементи,цифри,символів,елементів",
    many: "символів,елементів,цифр",
  },
};

function wordsFor(locale, count) {
  // Italian's "many" is for round millions, which as digits take the plain plural.
  const category = new Intl.PluralRules(locale).select(count);
  const words = (WORDS[locale][category] ?? WORDS[locale].other).split(",");
  const [characters, items, digits, lastCharacters = characters, lastItems = items] = words;
  return { characters, items, digits, lastCharacters, lastItems };
}

describe.each(Object.keys(WORDS))("plurals in %s", (locale) => {
  const words = new Map(COUNTS.map((count) => [count, wordsFor(locale, count)]));

  test("every template agrees with every count as Intl.PluralRules says", () => {
    const counting = Object.entries(languages[locale]).filter(([key]) =>
      /\.(characters?|items?)$|^Digits$/.test(key),
    );
    expect(counting).toHaveLength(23);
    for (const [key, template] of counting) {
      const unit = /character/.test(key) ? "characters" : /item/.test(key) ? "items" : "digits";
      const word = { "Size.characters": "lastCharacters", "Size.items": "lastItems" }[key] ?? unit;
      const parts = splitAtCountedWords(template);
      const isWrong = (count) => {
        const text = parts.map((part) => part.rule?.choose(count, ...part.forms) ?? part).join("");
        return !`${text} `.includes(`} ${words.get(count)[word]} `);
      };
      expect((/(character|item)$/.test(key) ? [1] : COUNTS).filter(isWrong), key).toEqual([]);
      // The word follows the number that it agrees with.
      parts.forEach((part, index) => {
        if (part.rule) expect(parts[index - 1].endsWith(`{${part.placeholder}} `), key).toBe(true);
      });
    }
  });

  test("constant and computed limits agree, in validators and constructors", () => {
    const constants = [0, 1, 2, 5, 12, 21, 22, 101];
    const { define } = load(
      `import { MaxLength, validate, Validated } from "inlaid";
      export function define(n, text) {
        @Validated class Form {
          @MaxLength(n) computed!: string;
          ${constants.map((count) => `@MaxLength(${count}) a${count}!: string;`).join("\n")}
        }
        class Plain { constructor(@MaxLength(n) computed: string, @MaxLength(22) a22: string) {} }
        const data = { computed: text, ${constants.map((count) => `a${count}: text`)} };
        return { Plain, messages: validate(Form, data, { locale: "${locale}" }).map(({ message }) => message) };
      }`,
      { options: { locales: [locale, "en"] } },
    );
    const long = "a".repeat(200);
    const phrase = (count) => new RegExp(` ${count} ${words.get(Number(count)).characters}( |$)`);
    for (const count of [...constants, "3"]) {
      const { Plain, messages } = define(count, long);
      expect(messages).toEqual([count, ...constants].map((one) => expect.stringMatching(phrase(one))));
      expect(() => new Plain(long, "")).toThrow(phrase(count));
      expect(() => new Plain("", long)).toThrow(phrase(22));
    }
    expect(define(Symbol("junk"), long).messages).toHaveLength(constants.length + 1);
  });
});

test.each(["fa", "hu", "ko", "tr", "zh-TW"])("in %s, a word after a number does not change", (locale) => {
  const templates = languages[locale];
  const singular = Object.keys(templates).filter((key) => /\.(character|item)$/.test(key));
  expect(singular.map((key) => templates[key])).toEqual(singular.map((key) => templates[`${key}s`]));
});

const FORM = `import { MinLength, validate, Validated } from "inlaid";
  @Validated class Form { @MinLength(22) x!: string; }
  export const messageIn = (locale, x) => validate(Form, { x }, { locale })[0].message;`;

test("a template that stands in for another language's keeps its own rule", () => {
  const { messageIn } = load(FORM, { options: { locales: ["pl", "cs"], messages: { cs: {} } } });
  expect(messageIn("cs", "")).toBe("Pole x musi zawierać co najmniej 22 znaki");
});

test("each language is chosen by its tag", () => {
  const { messageIn } = load(FORM, { options: { locales: Object.keys(languages) } });
  for (const [tag, { NotNull }] of Object.entries(languages)) {
    expect(messageIn(tag)).toBe(NotNull.replace("{name}", "x"));
    expect(messageIn(tag, "")).toMatch(/^[^{}|]*22[^{}|]*$/);
  }
});

describe("Chinese", () => {
  const [SIMPLIFIED, TRADITIONAL] = ["x为必填项", "x為必填欄位"];
  const TAGS = [
    "",
    "-CN",
    "-SG",
    "-TW",
    "-HK",
    "-MO",
    "-Hant",
    "-Hant-TW",
    "-Hant-CN",
    "-Hans",
    "-Hans-TW",
    "-TW-u-nu-hanidec",
  ].map((rest) => `zh${rest}`);
  const inScriptOf = (tag) => (new Intl.Locale(tag).maximize().script === "Hant" ? TRADITIONAL : SIMPLIFIED);

  test.each(["zh-TW", "zh-Hant", "zh_hk"])("beside %s, a call gets the script that Intl infers", (listed) => {
    const { messageIn } = load(FORM, { options: { locales: ["en", "zh", listed] } });
    expect(TAGS.map((tag) => messageIn(tag))).toEqual(TAGS.map(inScriptOf));
    expect(messageIn("ZH_hant_tw")).toBe(TRADITIONAL);
    for (const other of [undefined, 7, "zh2-TW", "en-HK"]) expect(messageIn(other)).toBe("x is required");
  });

  test("a listed tag gets that script too", () => {
    const { messageIn } = load(FORM, { options: { locales: TAGS } });
    expect(TAGS.map((tag) => messageIn(tag))).toEqual(TAGS.map(inScriptOf));
  });

  test("a region's own templates win, and zh serves where nothing else does", () => {
    const options = { locales: ["zh-TW", "zh-HK"], messages: { "zh-HK": { NotNull: "必須填寫" } } };
    const { messageIn } = load(FORM, { options });
    expect(["zh-HK", "zh-Hant-HK", "zh-MO"].map((tag) => messageIn(tag))).toEqual([
      "必須填寫",
      "必須填寫",
      TRADITIONAL,
    ]);
    expect(load(FORM, { options: { locales: ["en", "zh"] } }).messageIn("zh-TW")).toBe(SIMPLIFIED);
  });
});

test("a language's text and rules are emitted only where it is listed", () => {
  const emitted = (locales) =>
    weave(FORM, { options: { locales } }).match(/[a-z]*plural|traditional|znak|Intl/gi);
  expect(emitted(["en", "de", "zh"])).toBeNull();
  expect(new Set(emitted(["en", "pl"]))).toEqual(new Set(["polishPlural", "znak"]));
});

test("nor does the module that an application shares bring a rule into a bundle that has no use for it", () => {
  const bundled = (locales) => {
    const contents = sharedModule(babel7.core, { locales }).replace(/^export \{[^]*/m, "");
    const stdin = { contents: `${contents} globalThis.explain = _explainMinLengthCharacters;` };
    const [{ text }] = buildSync({ stdin, bundle: true, write: false }).outputFiles;
    return new Set(text.match(/[a-z]*plural|traditional(?=Pattern)|znak/gi));
  };
  expect(bundled(["en", "de", "zh"])).toEqual(new Set());
  expect(bundled(["pl", "zh-TW"])).toEqual(new Set(["polishPlural", "traditional", "znak"]));
});
