// The length of text is its number of code points. A limit that is `undefined` lets nothing pass.

// A code point is one or two units, so only text that is near a limit is counted. An index is faster than an iterator.
export function hasLength(text: string, min: number, max: number): boolean {
  let count = text.length;
  if (count / 2 < min || (count > max && count / 2 <= max))
    for (let i = 0; i < text.length; i++) if (text.codePointAt(i)! > 65535) count--;
  return count >= min && count <= max;
}

export function hasMinLength(text: string, min: number): boolean {
  return hasLength(text, min, Infinity);
}

export function hasMaxLength(text: string, max: number): boolean {
  return hasLength(text, 0, max);
}

// `\s` is Unicode's White_Space with U+FEFF added and U+0085 left out.
const notSpace = /[^\s\x85]/;

// Most text starts with a visible ASCII character, which is far cheaper to see than to search for.
export function hasText(text: string): boolean {
  return (text.length > 0 && (text.charCodeAt(0) - 33) >>> 0 < 94) || notSpace.test(text);
}

// TypeScript's own way: a hole ends where the next text first occurs, so nothing is tried twice.
export function fitsTemplate(text: string, texts: readonly string[], holes: readonly string[]): boolean {
  const end = text.length - texts[holes.length]!.length;
  let at = texts[0]!.length;
  if (at > end || !text.startsWith(texts[0]!) || !text.endsWith(texts[holes.length]!)) return false;
  return holes.every((hole, i) => {
    const next = i + 1 < holes.length ? texts[i + 1] : undefined;
    const stop = next === undefined ? end : next ? text.slice(0, end).indexOf(next, at) : at + 1;
    if (stop < 0 || stop > end) return false;
    const part = text.slice(at, stop);
    at = stop + (next ?? "").length;
    if (hole === "number") return part !== "" && Number.isFinite(Number(part));
    return hole === "string" || /^-?(?:0|[1-9]\d*|0x[\da-f][\da-f]*|0o[0-7][0-7]*|0b[01][01]*)$/i.test(part);
  });
}
