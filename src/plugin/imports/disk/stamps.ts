import { statSync, type Stats } from "node:fs";

/** How a file or folder stood when it was looked at. `undefined` if there was none. */
export type Stamp = Stats | undefined;

/** File systems keep time in ticks: some milliseconds, or up to two seconds where they keep no fractions. */
const FINE_TICK_MS = 50;
const COARSE_TICK_MS = 2100;

export function stampOf(path: string): Stamp {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => stampOf(path)?.isFile() ?? false;

/** Whether any change after `time` is sure to alter the stamp. One within the tick of the last may not. */
export function isSettled(stamp: Stamp, time: number): boolean {
  if (!stamp) return true;
  const tick = stamp.mtimeMs % 10 === 0 && stamp.ctimeMs % 10 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  return Math.max(stamp.mtimeMs, stamp.ctimeMs) + tick < time;
}

export function isSame(a: Stamp, b: Stamp): boolean {
  if (!a || !b) return a === b;
  return a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs;
}
