import { mismatch } from "../pattern/mismatch.ts";
import { anyCase, HEX, whole } from "./source.ts";

/** RFC 9562, section 4. `repeat` writes a run of one character. */
export function uuid(
  version: number | undefined,
  loose: boolean,
  repeat: (atom: string, count: number) => string,
): string {
  const digits = (count: number): string => repeat(HEX, count);
  const third = version ? version + digits(3) : loose ? digits(4) : `[1-8]${digits(3)}`;
  const fourth = loose ? digits(4) : `[89ABab]${digits(3)}`;
  const shape = [digits(8), digits(4), third, fourth, digits(12)].join("-");
  const [nil, max] = ["0", "[Ff]"].map((atom) =>
    [8, 4, 4, 4, 12].map((count) => repeat(atom, count)).join("-"),
  );
  return version || loose ? shape : `(?:${shape}|${nil}|${max})`;
}

/** Written out, the digits match faster than a counted loop does, and compress to about the same size. */
export function uuidMismatch(version?: number, loose = false): RegExp {
  return mismatch(anyCase(whole(uuid(version, loose, (atom, count) => atom.repeat(count)))));
}
