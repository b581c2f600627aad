import type { Bare, Constraint, ConstraintOptions } from "./constraint.ts";
import { uncompiled } from "./uncompiled.ts";

type Moment = Date | string;

/** An RFC 3339 date that is a real calendar day, such as `2024-02-29`. */
export const IsoDate: Bare<string> = uncompiled("IsoDate");

interface LocalOptions extends ConstraintOptions {
  /** Also allows what a `time` or `datetime-local` input sends: no offset, and perhaps no seconds. */
  local?: boolean;
}

/** An RFC 3339 time with its offset, such as `09:30:00Z`. */
export const IsoTime: Bare<string, LocalOptions> = uncompiled("IsoTime");

/** An RFC 3339 date and time with its offset, such as `2024-02-29T09:30:00+01:00`. */
export const IsoDateTime: Bare<string, LocalOptions> = uncompiled("IsoDateTime");

/** An RFC 3339 duration, such as `P1DT12H`. */
export const IsoDuration: Bare<string> = uncompiled("IsoDuration");

/** The `Date` or RFC 3339 text must be before `Date.now()`. A bare date is a UTC day. */
export const Past: Bare<Moment> = uncompiled("Past");

/** The `Date` or RFC 3339 text must not be after `Date.now()`. A bare date is a UTC day. */
export const PastOrPresent: Bare<Moment> = uncompiled("PastOrPresent");

/** The `Date` or RFC 3339 text must be after `Date.now()`. A bare date is a UTC day. */
export const Future: Bare<Moment> = uncompiled("Future");

/** The `Date` or RFC 3339 text must not be before `Date.now()`. A bare date is a UTC day. */
export const FutureOrPresent: Bare<Moment> = uncompiled("FutureOrPresent");

interface DateRangeOptions extends ConstraintOptions {
  /** The earliest moment or day that passes, or a duration from now, such as `"-P120Y"`. */
  min?: Moment;
  /** The latest moment or day that passes, or a duration from now, such as `"P30D"`. */
  max?: Moment;
}

/**
 * Bounds a `Date` or RFC 3339 text. A bare date is a UTC day. A bound that is an ISO 8601 duration counts from
 * `Date.now()` at each check, and backwards if it starts with `-`.
 *
 * @example
 * ```ts
 * class Person { @DateRange({ min: "1900-01-01" }) born: Date }
 * class Adult { @DateRange({ min: "-P120Y", max: "-P18Y" }) born: Date }
 * ```
 */
export const DateRange: (
  options: DateRangeOptions & ({ min: Moment } | { max: Moment }),
) => Constraint<Moment> = uncompiled("DateRange");
