import { DAY } from "../helpers/date-text.ts";
import { check, type Check } from "./check.ts";
import type { Helper } from "./code.ts";
import { format, size, type Format } from "./format.ts";
import { DATE_ONLY, DATE_TIME, DURATION, LOCAL_DATE_TIME, LOCAL_TIME, TIME } from "./grammar/date.ts";
import { whole } from "./grammar/source.ts";
import {
  datePattern,
  durationPattern,
  isIsoDateTime,
  isIsoTime,
  localDateTimePattern,
  localTimePattern,
} from "./helpers.generated.ts";
import { flag } from "./parameters.ts";

/** What `instantOf` gives, at build time. `Date.parse` sees only the form that ECMAScript defines. */
export function knownInstant(text: string): number {
  if (DATE_ONLY.test(text)) return Date.parse(text);
  if (!DATE_TIME.test(text)) return NaN;
  const [, second, fraction = "", offset] = /^(\d\d)(?:\.(\d+))?(.+)/.exec(text.slice(17))!;
  const isLeap = second === "60";
  const seconds = isLeap ? "59.999" : `${second}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  const instant = Date.parse(`${text.slice(0, 17)}${seconds}${offset}`.toUpperCase());
  return isLeap && (instant + 1) % DAY !== 0 ? NaN : instant;
}

// Validators read these formats loosely (a space for the T, an offset with no colon), hence the patterns.
const dateTimeSchema = { format: "date-time", pattern: whole(String.raw`\d{4}-\d\d-\d\d[Tt]${TIME}`).source };

/** JSON Schema keywords for the text that `instantOf` reads. */
export const instantSchema = { anyOf: [{ format: "date" }, dateTimeSchema] };

type Zoned = Format & { test: Helper };
type Local = Pick<Format, "size"> & { helper: Helper; pattern: RegExp };

/** A format with an offset, whose option `local` adds a form that has none. */
function zonedOrLocal(zoned: Zoned, plain: Local): Check {
  return check({
    accepts: ["string"],
    options: { local: flag },
    passes: (value, { local }, { js, any }) =>
      any(local ? js`${plain.helper}.test(${value})` : undefined, js`${zoned.test}(${value})`),
    variant: ({ local }) => (local ? "local" : undefined),
    schema: ({ local }) =>
      local ? { anyOf: [zoned.schema, { pattern: plain.pattern.source }] } : zoned.schema,
    bounds: ({ local }) => (local ? plain : zoned).size,
  });
}

export const dateText = {
  IsoDate: format({ test: { pattern: datePattern }, schema: { format: "date" }, size: size(10, 10) }),
  IsoTime: zonedOrLocal(
    { test: isIsoTime, schema: { format: "time", pattern: whole(TIME).source }, size: size(9) },
    { helper: localTimePattern, pattern: LOCAL_TIME, size: size(5) },
  ),
  IsoDateTime: zonedOrLocal(
    { test: isIsoDateTime, schema: dateTimeSchema, size: size(20) },
    { helper: localDateTimePattern, pattern: LOCAL_DATE_TIME, size: size(16) },
  ),
  IsoDuration: format({
    test: { pattern: durationPattern },
    schema: { format: "duration", pattern: DURATION.source },
    size: size(3),
  }),
};

export { instantOf } from "./helpers.generated.ts";
