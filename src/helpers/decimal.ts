// Exact work on decimals. It reads their text in place, so that it allocates nothing.

// `\d+` can exhaust the stack on long text: see checks/grammar/source.ts.
export const decimalPattern = /^[+-]?\d\d*(?:\.\d\d*)?$/;

/** The value without an exponent, or `undefined` if it is no decimal. Text must have none to begin with. */
export function decimalText(value: unknown): string | undefined {
  const text = String(value);
  if (decimalPattern.test(text)) return text;
  const parts = typeof value !== "string" && /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text);
  if (!parts) return undefined;
  const digits = parts[2]! + parts[3]!;
  const point = Number(parts[4]) + 1;
  return parts[1] + (point > 0 ? digits.padEnd(point, "0") : "0." + "0".repeat(-point) + digits);
}

function pointOf(text: string): number {
  const point = text.indexOf(".");
  return point < 0 ? text.length : point;
}

// The sign and the point sort below "0", and count as zeros like the places beyond either end.
function digitAt(text: string, index: number): number {
  return index >= 0 && index < text.length ? Math.max(text.charCodeAt(index) - 48, 0) : 0;
}

/** Has the sign of `a - b`. With each digit given its number's sign, the first place that differs decides. */
export function compareDigits(a: string, b: string): number {
  const pointA = pointOf(a);
  const pointB = pointOf(b);
  const signA = a[0] === "-" ? -1 : 1;
  const signB = b[0] === "-" ? -1 : 1;
  const end = Math.max(a.length - pointA, b.length - pointB);
  for (let place = -Math.max(pointA, pointB); place < end; place++) {
    const digitA = digitAt(a, pointA + place);
    const digitB = digitAt(b, pointB + place);
    if (digitA > 0 && (digitA > digitB || signA !== signB)) return signA;
    if (digitB > digitA) return -signB;
  }
  return 0;
}

/**
 * The same for any value, and `NaN` unless both are decimals. `rounded` is the limit as a number. Rounding
 * keeps order, so digits are needed only on a tie, which spares a huge bigint from being printed.
 */
export function compareDecimal(value: unknown, limit: string | undefined, rounded: number): number {
  if (!limit) return NaN;
  if (typeof value !== "string" && Number(value) < rounded) return -1;
  if (typeof value !== "string" && Number(value) > rounded) return 1;
  const text = decimalText(value);
  if (text) return compareDigits(text, limit);
  return typeof value === "number" ? value : NaN;
}

export function hasDigits(value: unknown, integer: number, fraction: number): boolean {
  if (typeof value === "bigint" && Math.abs(Number(value)) > Number("1e" + integer)) return false;
  const text = decimalText(value);
  if (!text) return false;
  const point = pointOf(text);
  let first = 0;
  let last = text.length - 1;
  while (first < point && digitAt(text, first) === 0) first++;
  while (last > point && digitAt(text, last) === 0) last--;
  return point - first <= integer && Math.max(last - point, 0) <= fraction;
}
