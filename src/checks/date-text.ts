import { helper } from "./code.ts";
import { format, size, whole } from "./format.ts";

// RFC 3339, section 5.6. The calendar is part of the pattern, so that most text needs no arithmetic.
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const DATE = String.raw`(?:\d\d\d\d-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIME = String.raw`${CLOCK}:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-]${CLOCK})`;

// RFC 3339, appendix A: units come in order and none is skipped between two others.
const DURATION_DATE = String.raw`\d+(?:Y(?:\d+M(?:\d+D)?)?|M(?:\d+D)?|D)`;
const DURATION_TIME = String.raw`T\d+(?:H(?:\d+M(?:\d+S)?)?|M(?:\d+S)?|S)`;
const DURATION = whole(String.raw`P(?:${DURATION_DATE}(?:${DURATION_TIME})?|${DURATION_TIME}|\d+W)`);

const DATE_ONLY = whole(DATE);
const DATE_TIME = whole(`${DATE}[Tt]${TIME}`);

export const DAY = 86_400_000;

const datePattern = helper("datePattern")`${DATE_ONLY}`;
const timePattern = helper("timePattern")`${whole(TIME)}`;
const dateTimePattern = helper("dateTimePattern")`${DATE_TIME}`;

const twoDigits = helper("twoDigits")`function (text, at) {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}`;

// Of the time that starts at `at`. An offset can take the result below zero or beyond a day.
const utcMinutes = helper("utcMinutes")`function (text, at) {
  const end = text.length;
  const minutes = ${twoDigits}(text, at) * 60 + ${twoDigits}(text, at + 3);
  const offset = ${twoDigits}(text, end - 5) * 60 + ${twoDigits}(text, end - 2);
  const sign = text[end - 6];
  return sign === "+" ? minutes - offset : sign === "-" ? minutes + offset : minutes;
}`;

// Second 60 exists only in the last minute of a UTC day.
const isIsoTime = helper("isIsoTime")`function (text) {
  return ${timePattern}.test(text) && (text[6] !== "6" || (${utcMinutes}(text, 0) + 1) % 1440 === 0);
}`;

const isIsoDateTime = helper("isIsoDateTime")`function (text) {
  return ${dateTimePattern}.test(text) && (text[17] !== "6" || (${utcMinutes}(text, 11) + 1) % 1440 === 0);
}`;

const isIsoDate = helper("isIsoDate")`function (text) {
  return ${datePattern}.test(text);
}`;

// Days since 1970. Counted from March, a year ends with its leap day, and five months have 153 days.
const epochDay = helper("epochDay")`function (text) {
  const month = ${twoDigits}(text, 5);
  const year = ${twoDigits}(text, 0) * 100 + ${twoDigits}(text, 2) - (month < 3 ? 1 : 0);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + ${twoDigits}(text, 8);
  return year * 365 + leapDays + dayOfYear - 719469;
}`;

const millisecondsOf = helper("millisecondsOf")`function (text) {
  let total = ${twoDigits}(text, 17) * 1000;
  for (let i = 20, weight = 100; text[19] === "." && i < 23; i++, weight /= 10) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) break;
    total += digit * weight;
  }
  return Math.min(total, 59999);
}`;

/**
 * Epoch milliseconds of an RFC 3339 date-time or bare date (its UTC midnight), and `NaN` for other text.
 * A fraction is cut to milliseconds, and a leap second counts as the last millisecond of its day.
 */
export const instantOf = helper("instantOf")`function (text) {
  if (text.length === 10) return ${isIsoDate}(text) ? ${epochDay}(text) * ${DAY} : NaN;
  if (!${isIsoDateTime}(text)) return NaN;
  return ${epochDay}(text) * ${DAY} + ${utcMinutes}(text, 11) * 60000 + ${millisecondsOf}(text);
}`;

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

export const dateText = {
  IsoDate: format({ test: isIsoDate, schema: { format: "date" }, size: size(10, 10) }),
  IsoTime: format({
    test: isIsoTime,
    schema: { format: "time", pattern: whole(TIME).source },
    size: size(9),
  }),
  IsoDateTime: format({ test: isIsoDateTime, schema: dateTimeSchema, size: size(20) }),
  IsoDuration: format({
    test: { name: "durationPattern", pattern: DURATION },
    schema: { format: "duration", pattern: DURATION.source },
    size: size(3),
  }),
};
