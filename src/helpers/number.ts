import { EXACT_DIGITS, powerOfTen, type Scaled } from "../checks/scaled.ts";

export const EXACT_BELOW = powerOfTen(EXACT_DIGITS);

function scaled(value: number | bigint): Scaled | undefined {
  if (typeof value === "bigint") return { units: value, places: 0 };
  if (!Number.isFinite(value)) return undefined;
  const parts = /^(-?\d)\.?(\d*)e(.+)/.exec(value.toExponential())!;
  return { units: BigInt(parts[1]! + parts[2]!), places: parts[2]!.length - Number(parts[3]) };
}

// The power of ten comes from text because compilers lower `**` to `Math.pow`, which refuses bigints.
// No helper has a bigint literal: a compiler for an older target would warn of it, used or not.
export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step))
    return step > 0 && (value as number) % (step as number) === 0;
  const a = scaled(value);
  const b = scaled(step);
  if (!a || !b || step <= 0) return false;
  const shift = BigInt("1" + "0".repeat(Math.abs(a.places - b.places)));
  return !(a.places > b.places ? a.units % (b.units * shift) : (a.units * shift) % b.units);
}

// What `multipleOf` writes for a known step, with the number of its places found at run time.
export function isMultipleOfAny(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "number" && typeof step === "number" && step > 0) {
    for (let scale = 1; Math.max(Math.abs(value), step, 1) * scale < EXACT_BELOW; scale *= 10) {
      const units = Math.round(step * scale);
      if (units / scale === step) return (Math.round(value / step) * units) / scale === value;
    }
  }
  return isMultiple(value, step);
}
