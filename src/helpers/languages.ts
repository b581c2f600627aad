// The plural rules are CLDR's, for whole numbers. A count is text where a computed one has been through `show`.

export function plural(count: number | string, one: string, other: string): string {
  return Number(count) === 1 ? one : other;
}

export function polishPlural(count: number | string, one: string, few: string, many: string): string {
  const n = Number(count);
  if (n === 1) return one;
  return n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 12 || n % 100 > 14) ? few : many;
}

export function romanianPlural(count: number | string, one: string, few: string, other: string): string {
  const n = Number(count);
  if (n === 1) return one;
  return n === 0 || (n % 100 >= 1 && n % 100 <= 19) ? few : other;
}

export function slovakPlural(count: number | string, one: string, few: string, other: string): string {
  const n = Number(count);
  if (n === 1) return one;
  return n >= 2 && n <= 4 ? few : other;
}

export function ukrainianPlural(count: number | string, one: string, few: string, many: string): string {
  const n = Number(count);
  if (n % 100 >= 11 && n % 100 <= 14) return many;
  if (n % 10 === 1) return one;
  return n % 10 >= 2 && n % 10 <= 4 ? few : many;
}

/** Chinese in the traditional script, which a tag names or its region implies. */
export const traditionalPattern = /^zh[-_](?:hant|tw|hk|mo)(?:[-_]|$)/i;

/** For such a tag, the longest listed one whose subtags it has, or else the first. Any other tag stays as it is. */
export function asTraditional(locale: unknown, listed: readonly string[]): unknown {
  if (typeof locale !== "string" || !traditionalPattern.test(locale)) return locale;
  const subtags = locale.toLowerCase().split(/[-_]/, 8);
  const held = listed.filter((tag) => tag.split("-").every((subtag) => subtags.includes(subtag)));
  return held.length > 0 ? held.reduce((best, tag) => (tag.length > best.length ? tag : best)) : listed[0];
}
