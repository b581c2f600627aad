/** A Markdown table whose first `labels` columns are text, and the others figures. */
export function table(header, rows, labels = 1) {
  const alignment = header.map((_, column) => (column < labels ? "---" : "--:"));
  return [header, alignment, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Three digits at least, and no more decimals than that takes. */
export function figure(number) {
  const digits = number >= 100 ? 0 : number >= 10 ? 1 : 2;
  return number.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export const whole = (number) => Math.round(number).toLocaleString("en");

/** A 95% confidence interval for the median, from the ranks of the numbers alone. */
export function likelyRange(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const outside = Math.max(0, Math.round(sorted.length / 2 - 0.98 * Math.sqrt(sorted.length)) - 1);
  return `${figure(sorted[outside])}–${figure(sorted.at(-1 - outside))}`;
}

export const verdict = (met) => (met ? "met" : "**missed**");

/** Judges "no slower than". The same code differs from itself by a few percent, so 3% over is a tie. */
export const noSlower = (ratio) => (ratio > 1 && ratio <= 1.03 ? "tie" : verdict(ratio <= 1));

export const progress = (text) => console.error(`  ${text}`);
