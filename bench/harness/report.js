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

/** A 95% confidence interval for the median, from ranks alone. Of a few numbers, it is their whole range. */
export function likelyRange(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const outside = Math.max(0, Math.round(sorted.length / 2 - 0.98 * Math.sqrt(sorted.length)) - 1);
  return `${figure(sorted[outside])}–${figure(sorted.at(-1 - outside))}`;
}

/** A row of figures with the lowest in bold, and a blank where there is none. */
export function withBest(numbers, show = figure) {
  const best = Math.min(...numbers.filter((number) => number !== undefined));
  return numbers.map((number) =>
    number === undefined ? "" : number === best ? `**${show(number)}**` : show(number),
  );
}

export const progress = (text) => console.error(`  ${text}`);
