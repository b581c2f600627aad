import * as babel from "@babel/core";
import fc from "fast-check";
import { DateTime, Duration } from "luxon";
import { afterEach, expect, test, vi } from "vitest";
import { issueOf, subject } from "../checks/subject.js";
import { buildErrors, load } from "../support/weave.js";
import { fromNow, shiftOf } from "../../src/helpers/time.ts";
import { compile, formats, runs } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const setClock = (time) => vi.spyOn(Date, "now").mockReturnValue(new Date(time).getTime());
const computed = (text) => babel.template.expression.ast(`String("${text}")`);

test.each([
  ["2024-01-31T10:00:00Z", "P1M", "2024-02-29T10:00:00Z"],
  ["2023-01-31T10:00:00Z", "P1M", "2023-02-28T10:00:00Z"],
  ["2100-03-31T00:00:00Z", "-P1M", "2100-02-28T00:00:00Z"],
  ["2024-02-29T23:59:59.999Z", "-P18Y", "2006-02-28T23:59:59.999Z"],
  ["2024-02-29T00:00:00Z", "P4Y", "2028-02-29T00:00:00Z"],
  ["2024-02-29T00:00:00Z", "P1Y1M", "2025-03-29T00:00:00Z"],
  ["2023-01-30T00:00:00Z", "+P1M2D", "2023-03-02T00:00:00Z"],
  ["2024-01-01T00:00:00Z", "-P1WT1H1M1S", "2023-12-24T22:58:59Z"],
  ["2024-01-01T00:00:00Z", "-P2000Y", "0024-01-01T00:00:00Z"],
  ["2024-01-01T00:00:00Z", "-PT0S", "2024-01-01T00:00:00Z"],
])("at %s, %s is %s, literal or computed", (clock, duration, expected) => {
  const around = [-1, 0, 1].map((step) => new Date(Date.parse(expected) + step));
  for (const bound of [duration, computed(duration)]) {
    const [min, max] = [compile("DateRange", { min: bound }), compile("DateRange", { max: bound })];
    setClock(clock);
    expect(around.map(min)).toEqual([false, true, true]);
    expect(around.map(max)).toEqual([true, true, false]);
  }
});

const clocks = fc
  .tuple(
    fc.integer({ min: 1896, max: 2104 }),
    fc.nat(11),
    fc.integer({ min: -4, max: 3 }),
    fc.nat(86_399_999),
  )
  .map(([year, month, day, time]) => Date.UTC(year, month, day) + time);
const units = (letters) =>
  fc
    .tuple(
      ...letters.map((letter) =>
        fc.oneof(
          fc.constant(""),
          fc.nat(40).map((count) => count + letter),
        ),
      ),
    )
    .map((parts) => parts.join(""));
const durations = fc
  .tuple(fc.constantFrom("", "-"), units([..."YMWD"]), units([..."HMS"]))
  .map(([sign, date, time]) => `${sign}P${date || "0D"}${time && `T${time}`}`);
const byLuxon = (clock, duration) =>
  DateTime.fromMillis(clock, { zone: "utc" }).plus(Duration.fromISO(duration)).toMillis();

test("a duration leads where Luxon says, and stays within the bounds that the build assumes", () => {
  const agrees = (clock, duration) => {
    setClock(clock);
    const reached = fromNow(...shiftOf(duration));
    const { min, max } = formats.DateRange.bounds({ min: duration, max: duration });
    return reached === byLuxon(clock, duration) && min <= reached - clock && reached - clock <= max;
  };
  fc.assert(fc.property(clocks, durations, agrees), { ...runs, numRuns: runs.numRuns / 4 });
});

test("the longest duration is still a time", () => {
  const longest = "P99999Y999999M99999W999999DT99999999H999999999M99999999999S";
  expect(compile("DateRange", { min: `-${longest}`, max: longest })("2024-01-01")).toBe(true);
  expect(new Date(fromNow(...shiftOf(`-${longest}`))).getTime()).toBeLessThan(0);
});

test.each(['"-P18Y"', 'String("-P18Y")'])(
  "the bound %s moves with the clock, in its message too",
  async (bound) => {
    const Adult = await subject(`DateRange({ max: ${bound} })`, "string");
    setClock("2026-02-28T23:59:59.999Z");
    expect(issueOf(Adult, "2008-02-29")).toMatchObject({
      message: "x must be a date no later than 2008-02-28T23:59:59Z",
      params: { max: "2008-02-28T23:59:59Z" },
    });
    setClock("2026-03-01T00:00:00Z");
    expect(issueOf(Adult, "2008-02-29")).toBeUndefined();
    expect(issueOf(Adult, "2008-03-01")).toBeUndefined();
    expect(issueOf(Adult, "2008-03-02").params).toEqual({ max: "2008-03-01T00:00:00Z" });
  },
);

test("a validator reads the clock at each call, for a default too", async () => {
  const { run } = await load(`
    import { DateRange, safeParse, Validated } from "inlaid";
    @Validated class Offer { @DateRange({ min: "P1D" }) until: string = "2030-01-10"; }
    export const run = (data) => safeParse(Offer, data).issues?.[0].params.min;
  `);
  for (const data of [{}, { until: "2030-01-10" }]) {
    setClock("2030-01-09T12:00:00Z");
    expect(run(data)).toBeUndefined();
    setClock("2030-01-10T12:00:00Z");
    expect(run(data)).toBe("2030-01-11T12:00:00Z");
  }
});

test.each(["P", "-P", "PT", "P1DT", "18Y", "P-1D", "P1.5D", "p1d", "P1D1Y", "P1H", "P100000Y"])(
  "%s is no duration",
  (text) => {
    expect(formats.DateRange.problem({ min: text }).message).toMatch(/is not/);
    expect(compile("DateRange", { max: computed(text) })("1900-01-01")).toBe(false);
  },
);

test.each([
  ['@DateRange({ min: "-P18Y", max: "-P120Y" })', 1],
  ['@DateRange({ min: "P1M", max: "P27D" })', 1],
  ['@DateRange({ min: "P1M", max: "P28D" })', 0],
  ['@DateRange({ min: "P32D", max: "P1M" })', 1],
  ['@DateRange({ min: "P31D", max: "P1M" })', 0],
  ['@DateRange({ min: "P1Y1D", max: "P12M" })', 1],
  ['@DateRange({ min: "P1Y", max: "P12M" })', 0],
  ['@DateRange({ min: "P1D", max: "2000-01-01" })', 0],
  ['@Past @DateRange({ min: "P1D" })', 1],
  ['@Past @DateRange({ min: "-P1D" })', 0],
  ['@Future @DateRange({ max: "-P18Y" })', 1],
  ['@DateRange({ min: "-P1Y" }) @DateRange({ max: "-P2Y" })', 1],
  ['@DateRange({ min: "-P1Y" }) @DateRange({ max: "1960-01-01" })', 0],
])("%s gives %i build errors", (decorators, count) => {
  const source = `import { DateRange, Future, Past } from "inlaid"; class A { constructor(${decorators} x: Date) {} }`;
  expect(buildErrors(source)).toHaveLength(count);
});

test.each([
  "P100000Y",
  "P1000000M",
  "P100000W",
  "P1000000D",
  "PT100000000H",
  "PT1000000000M",
  "PT100000000000S",
])("%s has a digit too many", (text) => {
  expect(shiftOf(text)).toBeUndefined();
  expect(shiftOf(text.replace("0", ""))).toBeDefined();
});
