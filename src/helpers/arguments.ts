// A comparison would take `null`, `""`, `false` and `[]` for 0. Digits from the environment compare rightly.
export function asLimit(value: unknown): unknown {
  try {
    const isNumeric =
      typeof value !== "boolean" && !Array.isArray(value) && !Number.isNaN(Number(value ?? NaN));
    return isNumeric && String(value).trim() ? value : undefined;
  } catch {
    return undefined;
  }
}

/** JSON has neither bigints nor infinities. */
export function jsonNumber(value: unknown): number | undefined {
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export function jsonCount(count: number): number | undefined {
  return Number.isInteger(count) && count >= 0 ? count : undefined;
}
