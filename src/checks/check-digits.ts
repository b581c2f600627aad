import { helper } from "./code.ts";
import { format, size, whole } from "./format.ts";

// In each of these, one space or hyphen may stand between any two characters. Both sort below "0", which is
// how the sums skip them. JSON Schema can say the shape, but not the sum.

const CARD = whole(String.raw`\d(?:[ -]?\d){11,18}`);

// ISO/IEC 7812-1: the Luhn sum, from the right.
const isCreditCard = helper("isCreditCard")`function (text) {
  if (!${helper("cardPattern")`${CARD}`}.test(text)) return false;
  let sum = 0;
  let doubles = false;
  for (let index = text.length - 1; index >= 0; index--) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) continue;
    sum += doubles ? digit * 2 - (digit > 4 ? 9 : 0) : digit;
    doubles = !doubles;
  }
  return sum > 0 && sum % 10 === 0;
}`;

export const CreditCard = format({
  test: isCreditCard,
  schema: { pattern: CARD.source },
  size: size(12, 37),
});

// GS1: weights of 1 and 3 in turn, from the right.
const hasGs1Sum = helper("hasGs1Sum")`function (text) {
  let sum = 0;
  let weight = 1;
  for (let index = text.length - 1; index >= 0; index--) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) continue;
    sum += digit * weight;
    weight = 4 - weight;
  }
  return sum % 10 === 0;
}`;

const EAN = whole(String.raw`\d(?:[ -]?\d){7}(?:(?:[ -]?\d){5,6})?`);

const isEan = helper("isEan")`function (text) {
  return ${helper("eanPattern")`${EAN}`}.test(text) && ${hasGs1Sum}(text);
}`;

export const Ean = format({ test: isEan, schema: { pattern: EAN.source }, size: size(8, 27) });

const ISBN_10 = String.raw`(?:\d[ -]?){9}[\dXx]`;
const ISBN_13 = String.raw`9[ -]?7[ -]?[89](?:[ -]?\d){10}`;

// ISO 2108. The older form has weights from 10 down to 1, and X for a check digit of ten.
const isIsbn = helper("isIsbn")`function (text) {
  if (${helper("isbn13Pattern")`${whole(ISBN_13)}`}.test(text)) return ${hasGs1Sum}(text);
  if (!${helper("isbn10Pattern")`${whole(ISBN_10)}`}.test(text)) return false;
  let sum = 0;
  let weight = 10;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0) sum += Math.min(digit, 10) * weight--;
  }
  return sum % 11 === 0;
}`;

export const Isbn = format({
  test: isIsbn,
  schema: { pattern: whole(`(?:${ISBN_10}|${ISBN_13})`).source },
  size: size(10, 25),
});

/** The countries of the ISO 13616 registry, by the length of their numbers. */
const IBAN_COUNTRIES = {
  15: "NO",
  16: "BE",
  18: "DK FI FK FO GL NL SD",
  19: "MK SI",
  20: "AT BA EE KZ LT LU MN XK",
  21: "CH HR LI LV",
  22: "BG BH CR DE GB GE IE ME RS VA",
  23: "AE GI IL IQ OM SO TL",
  24: "AD CZ ES MD PK RO SA SE SK TN VG",
  25: "LY PT ST",
  26: "IS TR",
  27: "BI DJ FR GR IT MC MR SM",
  28: "AL AZ BY CY DO GT HN HU LB NI PL SV",
  29: "BR EG PS QA UA",
  30: "JO KW MU YE",
  31: "MT SC",
  32: "LC",
  33: "RU",
};

// Check digits run from 02 to 98; 00, 01 and 99 would give the same remainders as 97, 98 and 02.
const IBAN = whole(String.raw`[A-Za-z]{2}[ -]?(?!0[01]|99)\d\d(?:[ -]?[\dA-Za-z]){11,29}`);

const ibanCountries = helper("ibanCountries")`${Object.fromEntries(
  Object.entries(IBAN_COUNTRIES).map(([length, codes]) => [
    length,
    new RegExp(codes.includes(" ") ? `^(?:${codes.replaceAll(" ", "|")})` : `^${codes}`, "i"),
  ]),
)}`;

// The first four characters move to the end, letters count from 10, and the whole leaves 1 over 97.
const isIban = helper("isIban")`function (text) {
  if (!${helper("ibanPattern")`${IBAN}`}.test(text)) return false;
  const start = text.charCodeAt(2) < 48 ? 5 : 4;
  let length = 0;
  let remainder = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt((start + index) % text.length);
    if (code < 48) continue;
    remainder = (code < 65 ? remainder * 10 + code - 48 : remainder * 100 + (code % 32) + 9) % 97;
    length++;
  }
  return remainder === 1 && ${ibanCountries}[length]?.test(text) === true;
}`;

export const Iban = format({ test: isIban, schema: { pattern: IBAN.source }, size: size(15, 63) });
