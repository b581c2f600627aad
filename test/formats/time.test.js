import * as babel from "@babel/core";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { instantOf, knownInstant } from "../../src/checks/date-text.ts";
import { compileCheck } from "../support/check.js";
import { compile, formats, mutated, rows, runs } from "./support.js";

const instant = compileCheck({
  accepts: "any",
  passes: (value, _args, { js }) => js`${instantOf}(${value})`,
});

afterEach(() => vi.restoreAllMocks());

test.each([
  ["2024-06-01", "2024-06-01T00:00:00.000Z"],
  ["0000-02-29", "0000-02-29T00:00:00.000Z"],
  ["0099-12-31t23:00:00-01:00", "0100-01-01T00:00:00.000Z"],
  ["2024-06-01T12:00:00.5z", "2024-06-01T12:00:00.500Z"],
  ["2024-06-01T12:00:00.05+05:30", "2024-06-01T06:30:00.050Z"],
  ["1969-12-31T23:59:59.99999999999999999999Z", "1969-12-31T23:59:59.999Z"],
  ["2016-12-31T23:59:60Z", "2016-12-31T23:59:59.999Z"],
  ["2017-01-01T00:59:60.25+01:00", "2016-12-31T23:59:59.999Z"],
])("%s is the instant %s", (text, expected) => {
  expect(new Date(instant(text)).toISOString()).toBe(expected);
  expect(knownInstant(text)).toBe(Date.parse(expected));
});

test("any instant, written at any offset, is read back", () => {
  const dates = fc.date({ min: new Date("0000-01-02"), max: new Date("9999-12-30"), noInvalidDate: true });
  const readsBack = (date, offset) => {
    const local = new Date(date.getTime() + offset * 60_000).toISOString().slice(0, -1);
    const clock = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
    return instant(local + (offset < 0 ? "-" : "+") + clock) === date.getTime();
  };
  fc.assert(fc.property(dates, fc.integer({ min: -1439, max: 1439 }), readsBack), runs);
});

test("text is read alike at build time and at run time", () => {
  const seeds = rows.filter(({ name }) => name.startsWith("IsoDate")).flatMap(({ texts }) => texts);
  const alike = (text) => Object.is(instant(text), knownInstant(text));
  fc.assert(fc.property(mutated(fc.constantFrom(...seeds)), alike), runs);
});

test("IsoDate knows each day of a 400-year cycle, and no other", () => {
  const passes = compile("IsoDate");
  const wrong = [];
  for (let year = 2000; year < 2400; year++) {
    for (let monthAndDay = 0; monthAndDay < 14 * 33; monthAndDay++) {
      const [month, day] = [Math.floor(monthAndDay / 33), monthAndDay % 33];
      const text = [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
      if (passes(text) !== (new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1))
        wrong.push(text);
    }
  }
  expect(wrong).toEqual([]);
});

const VERDICTS = {
  past: ["Past", "PastOrPresent"],
  present: ["PastOrPresent", "FutureOrPresent"],
  future: ["Future", "FutureOrPresent"],
};

test.each(["2024-06-01T00:00:00.000Z", "2024-06-01T12:00:00.000Z", "2024-06-01T23:59:59.999Z"])(
  "at %s, the present is that millisecond or that day",
  (clock) => {
    const now = Date.parse(clock);
    vi.spyOn(Date, "now").mockReturnValue(now);
    const at = (time) => [new Date(time), new Date(time).toISOString()];
    const values = {
      past: ["2024-05-31", ...at(now - 1)],
      present: ["2024-06-01", ...at(now)],
      future: ["2024-06-02", ...at(now + 1)],
    };
    for (const [when, expected] of Object.entries(VERDICTS)) {
      for (const value of values[when]) {
        const passed = ["Past", "PastOrPresent", "Future", "FutureOrPresent"].filter((name) =>
          compile(name)(value),
        );
        expect(passed, String(value)).toEqual(expected);
      }
    }
  },
);

test("a Date is read by its time, not by its methods", () => {
  expect(compile("Past")(Object.setPrototypeOf(new Date(0), null))).toBe(true);
  expect(compile("Future")(Object.assign(new Date(0), { getTime: () => Infinity }))).toBe(false);
});

test.each(["new Date(NaN)", 'String("soon")', "Number(0)", "[][0]"])(
  "nothing passes the computed bound %s",
  (source) => {
    const bound = babel.template.expression.ast(source);
    expect(compile("DateRange", { min: bound })("2024-01-01")).toBe(false);
    expect(compile("DateRange", { max: bound })("1900-01-01")).toBe(false);
  },
);

test.each([
  ["DateRange", {}, /no bound/],
  ["DateRange", { min: "2023-02-29" }, /min "2023-02-29" is not/],
  ["DateRange", { max: "2024-01-01T00:00:00" }, /max .* is not/],
  ["DateRange", { min: "2024-01-02", max: "2024-01-01T23:59:59Z" }, /is after/],
  ["Url", { protocols: [] }, /empty/],
  ["Url", { protocols: ["ftp", "https://"] }, /"https:\/\/" is not/],
])("%s refuses the arguments %j", (name, args, message) => {
  expect(formats[name].problem(args).message).toMatch(message);
});

test("a range may start within its last day", () => {
  expect(formats.DateRange.problem({ min: "2024-01-01T12:00:00Z", max: "2024-01-01" })).toBeUndefined();
});
