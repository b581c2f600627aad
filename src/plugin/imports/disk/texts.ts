import { readFileSync } from "node:fs";
import type { Files } from "../files.ts";
import { isSame, isSettled, stampOf, type Stamp } from "./stamps.ts";

const MOST_MEGABYTES = 32;

/** As TypeScript decodes a source file. */
function decode(bytes: Buffer): string {
  if (bytes[0] === 0xfe && bytes[1] === 0xff)
    return bytes
      .subarray(2, bytes.length & ~1)
      .swap16()
      .toString("utf16le");
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

/** Reads each file once for as long as it is unchanged. */
export function createReader(): Files["read"] {
  const known = new Map<string, { text: string; stamp: Stamp; isTrusted: boolean }>();
  return (path) => {
    const now = Date.now();
    const stamp = stampOf(path);
    const last = known.get(path);
    if (last?.isTrusted && isSame(last.stamp, stamp)) return last.text;
    known.delete(path);
    if (!stamp) return { problem: "does not exist" };
    if (!stamp.isFile()) return { problem: "is not a regular file" };
    if (stamp.size > MOST_MEGABYTES * 2 ** 20) return { problem: `is larger than ${MOST_MEGABYTES} MB` };
    try {
      const fresh = decode(readFileSync(path));
      // Comparing a string with itself takes no time.
      const text = fresh === last?.text ? last.text : fresh;
      known.set(path, { text, stamp, isTrusted: isSettled(stamp, now) });
      return text;
    } catch (error) {
      return { problem: `cannot be read (${(error as NodeJS.ErrnoException).code})` };
    }
  };
}
