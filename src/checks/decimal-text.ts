import { helper } from "./code.ts";

// Exact work on decimals at run time. It reads their text in place, so that it allocates nothing.

export const DECIMAL_TEXT = /^[+-]?\d+(?:\.\d+)?$/;

export const decimalPattern = helper("decimalPattern")`${DECIMAL_TEXT}`;

/** The value without an exponent, or `undefined` if it is no decimal. Text must have none to begin with. */
export const decimalText = helper("decimalText")`function (value) {
  const text = String(value);
  if (${decimalPattern}.test(text)) return text;
  const parts = typeof value !== "string" && /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text);
  if (!parts) return undefined;
  const digits = parts[2] + parts[3];
  const point = Number(parts[4]) + 1;
  return parts[1] + (point > 0 ? digits.padEnd(point, "0") : "0." + "0".repeat(-point) + digits);
}`;

const pointOf = helper("pointOf")`function (text) {
  const point = text.indexOf(".");
  return point < 0 ? text.length : point;
}`;

// The sign and the point sort below "0", and count as zeros like the places beyond either end.
const digitAt = helper("digitAt")`function (text, index) {
  return index >= 0 && index < text.length ? Math.max(text.charCodeAt(index) - 48, 0) : 0;
}`;

/** Has the sign of `a - b`. With each digit given its number's sign, the first place that differs decides. */
export const compareDigits = helper("compareDigits")`function (a, b) {
  const pointA = ${pointOf}(a);
  const pointB = ${pointOf}(b);
  const signA = a[0] === "-" ? -1 : 1;
  const signB = b[0] === "-" ? -1 : 1;
  const end = Math.max(a.length - pointA, b.length - pointB);
  for (let place = -Math.max(pointA, pointB); place < end; place++) {
    const digitA = ${digitAt}(a, pointA + place);
    const digitB = ${digitAt}(b, pointB + place);
    if (digitA > 0 && (digitA > digitB || signA !== signB)) return signA;
    if (digitB > digitA) return -signB;
  }
  return 0;
}`;

/**
 * The same for any value, and `NaN` unless both are decimals. `rounded` is the limit as a number. Rounding
 * keeps order, so digits are needed only on a tie, which spares a huge bigint from being printed.
 */
export const compareDecimal = helper("compareDecimal")`function (value, limit, rounded) {
  if (!limit) return NaN;
  if (typeof value !== "string" && Number(value) < rounded) return -1;
  if (typeof value !== "string" && Number(value) > rounded) return 1;
  const text = ${decimalText}(value);
  if (text) return ${compareDigits}(text, limit);
  return typeof value === "number" ? value : NaN;
}`;

export const hasDigits = helper("hasDigits")`function (value, integer, fraction) {
  if (typeof value === "bigint" && Math.abs(Number(value)) > Number("1e" + integer)) return false;
  const text = ${decimalText}(value);
  if (!text) return false;
  const point = ${pointOf}(text);
  let first = 0;
  let last = text.length - 1;
  while (first < point && ${digitAt}(text, first) === 0) first++;
  while (last > point && ${digitAt}(text, last) === 0) last--;
  return point - first <= integer && Math.max(last - point, 0) <= fraction;
}`;
