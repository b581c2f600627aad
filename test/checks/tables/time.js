// Model-labelled. The present itself is tested with a fixed clock in test/formats/time.test.js.
const PAST = ["2000-01-01", "0001-01-01", "2000-01-01t00:00:00z", "2016-12-31T23:59:60Z"];
const FUTURE = ["2999-01-01", "9999-12-31T23:59:59.9999-23:59"];
const NOT_TIMES = [
  "",
  "yesterday",
  "2000",
  "2001-02-29",
  "2999-02-29",
  "2000-01-01T00:00:00",
  "2999-01-01T00:00:00",
  "2000-01-01\n",
  "2999-01-01\n",
];
const dates = (...texts) => texts.map((text) => new Date(text));

const againstClock = (decorator, good, bad) => [
  { decorator, type: "string", good, bad: [...bad, ...NOT_TIMES] },
  { decorator, type: "Date", good: dates(good[0]), bad: dates(bad[0]) },
  { decorator, type: "Date | string", good: [good[0], ...dates(good[0])], bad: [bad[0], ...dates(bad[0])] },
];

const IN_2024 = [
  "2024-01-01",
  "2024-12-31",
  "2024-01-01T00:00:00Z",
  "2024-12-31T23:59:59.999Z",
  "2024-12-31T23:59:60Z",
  "2025-01-01T00:30:00+01:00",
];
const BEFORE = ["2023-12-31", "2023-12-31T23:59:59.9999Z", "2024-01-01T00:30:00+01:00", "0024-06-01"];
const AFTER = ["2025-01-01", "2025-01-01T00:00:00Z", "2024-12-31T23:30:00-01:00"];

export default [
  ...againstClock("Past", PAST, FUTURE),
  ...againstClock("PastOrPresent", PAST, FUTURE),
  ...againstClock("Future", FUTURE, PAST),
  ...againstClock("FutureOrPresent", FUTURE, PAST),
  {
    decorator: 'DateRange({ min: "2024-01-01", max: "2024-12-31" })',
    type: "string",
    good: IN_2024,
    bad: [...BEFORE, ...AFTER, ...NOT_TIMES],
  },
  {
    decorator: 'DateRange({ min: "2024-01-01" })',
    type: "string",
    good: [...IN_2024, ...AFTER],
    bad: [...BEFORE, ...NOT_TIMES],
  },
  {
    decorator: 'DateRange({ max: "2024-12-31" })',
    type: "string",
    good: [...IN_2024, ...BEFORE],
    bad: [...AFTER, ...NOT_TIMES],
  },
  {
    decorator: 'DateRange({ min: new Date(Date.UTC(2024, 0)), max: [2024, 12, 31].join("-") })',
    type: "string",
    good: IN_2024,
    bad: [...BEFORE, ...AFTER, ...NOT_TIMES],
  },
  {
    decorator: 'DateRange({ min: "2024-06-01T09:00:00Z", max: "2024-06-01T17:00:00Z" })',
    type: "Date | string",
    good: ["2024-06-01", ...dates("2024-06-01T09:00:00Z", "2024-06-01T17:00:00Z")],
    bad: ["2024-05-31", "2024-06-02", ...dates("2024-06-01T08:59:59.999Z", "2024-06-01T17:00:00.001Z")],
  },
  {
    decorator: 'DateRange({ min: "2024-06-01", max: "2024-06-01" })',
    type: "Date",
    good: dates("2024-06-01T00:00:00Z", "2024-06-01T23:59:59.999Z"),
    bad: dates("2024-05-31T23:59:59.999Z", "2024-06-02T00:00:00Z"),
  },

  {
    decorator: 'DateRange({ min: "-P1000Y", max: "-P18Y" })',
    type: "Date | string",
    good: ["2000-01-01", ...dates("2000-01-01")],
    bad: ["0001-01-01", ...FUTURE, new Date(), ...NOT_TIMES],
  },
  {
    decorator: 'DateRange({ min: "2024-01-01", max: "+P1W" })',
    type: "string",
    good: [...IN_2024, new Date().toISOString()],
    bad: [...BEFORE, ...FUTURE],
  },
];
