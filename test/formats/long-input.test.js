import { expect, test } from "vitest";
import { compile, rows } from "./support.js";

const LENGTH = 10_000_000;
const fill = (unit) => unit.repeat(LENGTH / unit.length);

// Each prefix enters one of the grammars' loops, and each unit stays in it.
const SHAPES = [
  ["", ["a", "1", "a.", "a-", "1 ", "1:", ":", "@", "=", "é", "𠮷", "%41"]],
  ['"', ["a", "\\a"]],
  ["a@", ["a", "a.", "a-", "-", "例."]],
  ["a@[IPv6:", ["1:"]],
  ["http://", ["a", "a.", "1", ":", "a:", "a@", "%41", "例"]],
  ["http://a:", ["1"]],
  ["http://[", ["1", "1:", ":"]],
  ["http://[v1.", ["a"]],
  ["http://a/", ["a", "/", "a/", "%41", "%", "?", "#", "例", "𠮷"]],
  ["http://a#", ["a", "例"]],
  ["+", ["1"]],
  ["DE89", ["1", " 1"]],
  ["P", ["1", "1Y"]],
  ["P1Y1M1DT1H", ["1"]],
  ["00:00:00.", ["1"]],
  ["2024-01-01T00:00:00.", ["1"]],
  ["#", ["a"]],
  ["::/", ["1"]],
  ["1.0.0-", ["a", "0", "1.", "0a.", "."]],
  ["1.0.0+", ["a."]],
  ["e30.e30.", ["a"]],
  ["en", ["-abcde", "-a-bb"]],
  ["x", ["-a"]],
  ["[", ["1,"]],
];

const checks = [...new Map(rows.map((row) => [row.decorator, row])).values()].map((row) => ({
  decorator: row.decorator,
  passes: compile(row.name, row.args),
}));

// The second ending also makes the string two bytes wide, for which an engine compiles a pattern anew.
test.each(SHAPES.flatMap(([prefix, units]) => units.map((unit) => [prefix, unit])))(
  "%j and ten million characters of %j fail on a bad ending",
  (prefix, unit) => {
    for (const ending of ["\v", "\u2028"]) {
      const text = prefix + fill(unit) + ending;
      expect(checks.filter(({ passes }) => passes(text)).map(({ decorator }) => decorator)).toEqual([]);
    }
  },
);

test.each([
  ["Url", "https://example.org/", "a/%41", ""],
  ["Url", "https://example.org/?", "例𠮷", ""],
  ["Url", "https://", "é", "@example.org"],
  ["Uri", "data:,", "%41", ""],
  ["Uri", "a://", "a.", "/"],
  ["Base64", "", "Zm9v", "Zg=="],
  ["IsoTime", "23:59:60.", "9", "Z"],
  ["IsoDateTime", "2024-01-01T00:00:00.", "9", "+01:00"],
  ["Past", "2024-01-01T00:00:00.", "9", "Z"],
  ["IsoDuration", "P", "9", "D"],
  ["Semver", "1.0.0-", "0a.1.", "0+b"],
  ["Semver", "1.0.0-", "0", "a"],
  ["Jwt", "e30.", "e30A", ".AA"],
  ["Json", "[", "1,", "1]"],
  ["Json", '"', "\\n", '"'],
])("%s passes %j and ten million characters of %j", (name, prefix, unit, ending) => {
  expect(compile(name)(prefix + fill(unit) + ending)).toBe(true);
});

test("Json gives a verdict on text that is nested a million deep", () => {
  const passes = compile("Json");
  const opened = "[".repeat(1_000_000);
  expect([passes(opened), passes(opened + "]".repeat(1_000_000))]).toEqual([false, true]);
});
