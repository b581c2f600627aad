/** An exact decimal at build time: `units` divided by ten to the power of `places`. */
export interface Scaled {
  units: bigint;
  places: number;
}

/** A double tells apart all decimals of up to this many digits, so arithmetic on those can be exact. */
export const EXACT_DIGITS = 15;

export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** Reads decimal text, a bigint, or a finite number as the decimal that JavaScript prints for it. */
export function toScaled(value: string | number | bigint): Scaled {
  const [digits = "", exponent = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = digits.split(".");
  const places = fraction.length - Number(exponent);
  return { units: BigInt(whole + fraction + "0".repeat(Math.max(0, -places))), places: Math.max(0, places) };
}

/** The sign of `a - b`. */
export function compareScaled(a: Scaled, b: Scaled): number {
  return Math.sign(Number(a.units * 10n ** BigInt(b.places) - b.units * 10n ** BigInt(a.places)));
}
