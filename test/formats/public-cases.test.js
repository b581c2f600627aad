import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile } from "./support.js";

// String cases of the JSON Schema Test Suite (optional/format), labelled by its contributors.
const file = new URL("../../../shared/formats/cases.json", import.meta.url);
const cases = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;

const CHECKS = {
  email: ["Email", { rfc: true }],
  uuid: ["Uuid", { loose: true }],
  uri: ["Uri"],
  hostname: ["Hostname"],
  ipv4: ["Ip", { version: 4 }],
  ipv6: ["Ip", { version: 6 }],
  date: ["IsoDate"],
  time: ["IsoTime"],
  "date-time": ["IsoDateTime"],
  duration: ["IsoDuration"],
};

describe.skipIf(!cases)("the JSON Schema Test Suite's cases, from ../shared/formats/cases.json", () => {
  test("every format in the file has a check", () => {
    expect(Object.keys(CHECKS)).toEqual(expect.arrayContaining(Object.keys(cases)));
  });

  test.each(Object.keys(CHECKS))("%s", (key) => {
    const passes = compile(...CHECKS[key]);
    expect(cases[key].length).toBeGreaterThan(0);
    expect(cases[key].filter(({ data, valid }) => passes(data) !== valid)).toEqual([]);
  });
});
