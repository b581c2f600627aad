import fc from "fast-check";
import { expect, test } from "vitest";
import { isBounded, isDeterministic } from "../../src/checks/pattern/effort.ts";
import { parse } from "../../src/checks/pattern/parse.ts";
import { compile, forAll, many, textOf } from "./support.js";

const { source: anySource } = fc.letrec((tie) => ({
  atom: fc.constantFrom("a", "b", "-", "[ab]", "[^a]", "A"),
  piece: fc
    .tuple(
      fc.oneof({ maxDepth: 2 }, tie("atom"), tie("atom"), tie("group")),
      fc.constantFrom("", "", "", "*", "+", "?", "+?", "{0}", "{2}", "{1,3}"),
    )
    .map((parts) => parts.join("")),
  source: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
  group: fc.array(tie("source"), { minLength: 1, maxLength: 2 }).map((sources) => `(${sources.join("|")})`),
}));
const anyRegex = fc
  .tuple(anySource, fc.constantFrom("", "i", "u"))
  .map(([source, flags]) => new RegExp(`^${source}$`, flags));
const effortOf = (regex) =>
  isBounded(parse(regex), regex.flags)
    ? "bounded"
    : isDeterministic(parse(regex), regex.flags)
      ? "linear"
      : "unknown";
const invertible = anyRegex.filter((regex) => effortOf(regex) !== "unknown");

/** Walks every path of a pattern through a text, as a match that fails must, and counts the characters tried. */
function countSteps(regex, text) {
  let steps = 0;
  const ends = (node, at) => {
    if (node.alternatives) return node.alternatives.flatMap((one) => ends(one, at));
    if (node.type === "Alternative")
      return node.elements.reduce((all, one) => all.flatMap((from) => ends(one, from)), [at]);
    if (node.type === "Assertion") return [at];
    if (node.type === "Quantifier") return turns(node, at, 0);
    steps++;
    return at < text.length && new RegExp(node.raw, regex.flags).test(text[at]) ? [at + 1] : [];
  };
  const turns = (node, at, done) => [
    ...(done < node.max ? ends(node.element, at) : [])
      .filter((end) => end > at || done < node.min)
      .flatMap((end) => turns(node, end, done + 1)),
    ...(done >= node.min ? [at] : []),
  ];
  ends(parse(regex), 0);
  return steps;
}

test("a pattern that is tested by its mismatch agrees with the regex, on short text and on long", () => {
  const texts = many(
    fc.tuple(textOf("ab-A", 4), textOf("ab-", 2), fc.constantFrom(0, 1, 499, 500, 1000), textOf("ab-", 2)),
  );
  forAll(invertible, texts, (regex, parts) => {
    const values = parts.map(([start, middle, times, end]) => start + middle.repeat(times) + end);
    expect(values.map(compile("Pattern", { pattern: regex }).passes)).toEqual(
      values.map((text) => regex.test(text)),
    );
  });
});

test("a deterministic pattern tries each of its characters at most once at each place", () => {
  const deterministic = anyRegex.filter((regex) => isDeterministic(parse(regex), regex.flags));
  forAll(deterministic, many(textOf("ab-A", 3)), (regex, units) => {
    for (const text of units.map((unit) => unit.repeat(10)))
      expect(countSteps(regex, text)).toBeLessThanOrEqual((text.length + 1) * regex.source.length);
  });
});

test.each([
  [/^[0-9a-f]{32}$/, "bounded"],
  [/^(?:\+|00)[1-9]\d{6,14}$/, "bounded"],
  [/^[a-z0-9]+(?:-[a-z0-9]+)*$/, "linear"],
  [/^\d+(?:\.\d+|,-)?$/, "linear"],
  [/^a+A+$/, "linear"],
  [/^a+A+$/i, "unknown"],
  [/^a*a*a*b$/, "unknown"],
  [/^(?:a|aa){1,40}$/, "unknown"],
  [/^(?:x){0}(?:a|aa){1,40}$/, "unknown"],
  [/^(?:|){40}$/, "unknown"],
  [/^(?:a?)+$/, "unknown"],
  [/^(?=.*\d)\w+$/, "unknown"],
  [/^(\w+)-\1$/, "unknown"],
  [/^\p{Script=Kawi}+x$/u, "unknown"],
])("the work for %s is %s", (regex, effort) => {
  expect(effortOf(regex)).toBe(effort);
  const { code } = compile("Pattern", { pattern: regex });
  expect([code.includes("/^(?!"), code.includes("< 1000")]).toEqual([
    effort !== "unknown",
    effort === "linear",
  ]);
});

test("text that passes is not left in RegExp.input", () => {
  const { passes } = compile("Pattern", { pattern: /[a-z]+\d/ });
  /earlier/.exec("earlier");
  const [verdict, kept] = [passes("secret1"), RegExp.input];
  expect([verdict, kept]).toEqual([true, "earlier"]);
});
