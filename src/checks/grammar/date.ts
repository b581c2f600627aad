import { whole } from "./source.ts";

// RFC 3339, section 5.6. The calendar is part of the pattern, so that most text needs no arithmetic.
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const DATE = String.raw`(?:\d\d\d\d-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
export const TIME = String.raw`${CLOCK}:(?:[0-5]\d|60)(?:\.\d\d*)?(?:[Zz]|[+-]${CLOCK})`;

// RFC 3339, appendix A: units come in order and none is skipped between two others.
const DURATION_DATE = String.raw`\d\d*(?:Y(?:\d\d*M(?:\d\d*D)?)?|M(?:\d\d*D)?|D)`;
const DURATION_TIME = String.raw`T\d\d*(?:H(?:\d\d*M(?:\d\d*S)?)?|M(?:\d\d*S)?|S)`;
export const DURATION = whole(String.raw`P(?:${DURATION_DATE}(?:${DURATION_TIME})?|${DURATION_TIME}|\d\d*W)`);

export const DATE_ONLY = whole(DATE);
export const DATE_TIME = whole(`${DATE}[Tt]${TIME}`);

// What HTML's `time` and `datetime-local` inputs send: no offset, no leap second, and perhaps no seconds.
const LOCAL_CLOCK = String.raw`${CLOCK}(?::[0-5]\d(?:\.\d\d*)?)?`;
export const LOCAL_TIME = whole(LOCAL_CLOCK);
export const LOCAL_DATE_TIME = whole(`${DATE}[Tt]${LOCAL_CLOCK}`);

// An ISO 8601 duration with a sign and any of its units. The limits on digits keep the result within a `Date`.
export const SIGNED_DURATION = whole(
  String.raw`([+-]?)P(?!$)(?:(\d{1,5})Y)?(?:(\d{1,6})M)?(?:(\d{1,5})W)?(?:(\d{1,6})D)?(?:T(?!$)(?:(\d{1,8})H)?(?:(\d{1,9})M)?(?:(\d{1,11})S)?)?`,
);
