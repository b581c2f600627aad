import { DATE_ONLY, DATE_TIME, DURATION, LOCAL_DATE_TIME, LOCAL_TIME, TIME } from "../checks/grammar/date.ts";
import { whole } from "../checks/grammar/source.ts";

export const DAY = 86_400_000;

export const datePattern = DATE_ONLY;
export const timePattern = whole(TIME);
export const dateTimePattern = DATE_TIME;
export const durationPattern = DURATION;
export const localTimePattern = LOCAL_TIME;
export const localDateTimePattern = LOCAL_DATE_TIME;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

// Of the time that starts at `at`. An offset can take the result below zero or beyond a day.
function utcMinutes(text: string, at: number): number {
  const end = text.length;
  const minutes = twoDigits(text, at) * 60 + twoDigits(text, at + 3);
  const offset = twoDigits(text, end - 5) * 60 + twoDigits(text, end - 2);
  const sign = text[end - 6];
  return sign === "+" ? minutes - offset : sign === "-" ? minutes + offset : minutes;
}

// Second 60 exists only in the last minute of a UTC day.
export function isIsoTime(text: string): boolean {
  return timePattern.test(text) && (text[6] !== "6" || (utcMinutes(text, 0) + 1) % 1440 === 0);
}

export function isIsoDateTime(text: string): boolean {
  return dateTimePattern.test(text) && (text[17] !== "6" || (utcMinutes(text, 11) + 1) % 1440 === 0);
}

// Days since 1970. Counted from March, a year ends with its leap day, and five months have 153 days.
function epochDay(text: string): number {
  const month = twoDigits(text, 5);
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2) - (month < 3 ? 1 : 0);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + twoDigits(text, 8);
  return year * 365 + leapDays + dayOfYear - 719469;
}

function millisecondsOf(text: string): number {
  let total = twoDigits(text, 17) * 1000;
  for (let i = 20, weight = 100; text[19] === "." && i < 23; i++, weight /= 10) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) break;
    total += digit * weight;
  }
  return Math.min(total, 59999);
}

/**
 * Epoch milliseconds of an RFC 3339 date-time or bare date (its UTC midnight), and `NaN` for other text.
 * A fraction is cut to milliseconds, and a leap second counts as the last millisecond of its day.
 */
export function instantOf(text: string): number {
  if (text.length === 10) return datePattern.test(text) ? epochDay(text) * DAY : NaN;
  if (!isIsoDateTime(text)) return NaN;
  return epochDay(text) * DAY + utcMinutes(text, 11) * 60000 + millisecondsOf(text);
}
