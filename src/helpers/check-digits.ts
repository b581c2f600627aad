// In each of these, one space or hyphen may stand between any two characters. Both sort below "0", which is
// how the sums skip them.

export const cardPattern = /^\d(?:[ -]?\d){11,18}$/;

// ISO/IEC 7812-1: the Luhn sum, from the right.
export function isCreditCard(text: string): boolean {
  if (!cardPattern.test(text)) return false;
  let sum = 0;
  let doubles = false;
  for (let index = text.length - 1; index >= 0; index--) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) continue;
    sum += doubles ? digit * 2 - (digit > 4 ? 9 : 0) : digit;
    doubles = !doubles;
  }
  return sum > 0 && sum % 10 === 0;
}

// GS1: weights of 1 and 3 in turn, from the right.
function hasGs1Sum(text: string): boolean {
  let sum = 0;
  let weight = 1;
  for (let index = text.length - 1; index >= 0; index--) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0) continue;
    sum += digit * weight;
    weight = 4 - weight;
  }
  return sum % 10 === 0;
}

export const eanPattern = /^\d(?:[ -]?\d){7}(?:(?:[ -]?\d){5,6})?$/;

export function isEan(text: string): boolean {
  return eanPattern.test(text) && hasGs1Sum(text);
}

export const isbn10Pattern = /^(?:\d[ -]?){9}[\dXx]$/;
export const isbn13Pattern = /^9[ -]?7[ -]?[89](?:[ -]?\d){10}$/;

// ISO 2108. The older form has weights from 10 down to 1, and X for a check digit of ten.
export function isIsbn10(text: string): boolean {
  if (!isbn10Pattern.test(text)) return false;
  let sum = 0;
  let weight = 10;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0) sum += Math.min(digit, 10) * weight--;
  }
  return sum % 11 === 0;
}

export function isIsbn13(text: string): boolean {
  return isbn13Pattern.test(text) && hasGs1Sum(text);
}

export function isIsbn(text: string): boolean {
  return isIsbn13(text) || isIsbn10(text);
}

/** The countries of the ISO 13616 registry, by the length of their numbers. */
const ibanCountries: Record<number, RegExp> = {
  15: /^NO/i,
  16: /^BE/i,
  18: /^(?:DK|FI|FK|FO|GL|NL|SD)/i,
  19: /^(?:MK|SI)/i,
  20: /^(?:AT|BA|EE|KZ|LT|LU|MN|XK)/i,
  21: /^(?:CH|HR|LI|LV)/i,
  22: /^(?:BG|BH|CR|DE|GB|GE|IE|ME|RS|VA)/i,
  23: /^(?:AE|GI|IL|IQ|OM|SO|TL)/i,
  24: /^(?:AD|CZ|ES|MD|PK|RO|SA|SE|SK|TN|VG)/i,
  25: /^(?:LY|PT|ST)/i,
  26: /^(?:IS|TR)/i,
  27: /^(?:BI|DJ|FR|GR|IT|MC|MR|SM)/i,
  28: /^(?:AL|AZ|BY|CY|DO|GT|HN|HU|LB|NI|PL|SV)/i,
  29: /^(?:BR|EG|PS|QA|UA)/i,
  30: /^(?:JO|KW|MU|YE)/i,
  31: /^(?:MT|SC)/i,
  32: /^LC/i,
  33: /^RU/i,
};

// Check digits run from 02 to 98; 00, 01 and 99 would give the same remainders as 97, 98 and 02.
export const ibanPattern = /^[A-Za-z]{2}[ -]?(?!0[01]|99)\d\d(?:[ -]?[\dA-Za-z]){11,29}$/;

// The first four characters move to the end, letters count from 10, and the whole leaves 1 over 97.
export function isIban(text: string): boolean {
  if (!ibanPattern.test(text)) return false;
  const start = text.charCodeAt(2) < 48 ? 5 : 4;
  let length = 0;
  let remainder = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt((start + index) % text.length);
    if (code < 48) continue;
    remainder = (code < 65 ? remainder * 10 + code - 48 : remainder * 100 + (code % 32) + 9) % 97;
    length++;
  }
  return remainder === 1 && ibanCountries[length]?.test(text) === true;
}
