import type { Expression } from "@babel/types";
import { literalPattern as knownLiteralPattern } from "../helpers/pattern.ts";
import { check, isKnown, type Argument, type Bounds, type Context, type Problem } from "./check.ts";
import type { Piece } from "./code.ts";
import { literalPattern, matches, schemaPatternOf, searchRegex, wholeRegex } from "./helpers.generated.ts";
import { flag, regex, text as plainText, textOrRegex } from "./parameters.ts";
import { exponentialLoop } from "./pattern/backtracking.ts";
import { match } from "./pattern/match.ts";
import type { Literal } from "./pattern/parse.ts";
import { schemaPattern } from "./pattern/schema.ts";
import { anywhere, whole } from "./pattern/scope.ts";

function backtracking(asRun: Literal): Problem | undefined {
  const loop = exponentialLoop(asRun);
  if (loop === undefined) return undefined;
  return {
    message: `This pattern can take exponential time: ${loop} has many ways to match one text, and backtracking tries them all.`,
    fix: "Rewrite it so that each character can be matched in one way only, or pass { unsafe: true } if the input is trusted.",
  };
}

function patternKeyword(pattern: Piece): Record<string, Piece> | undefined {
  return pattern === undefined ? undefined : { pattern };
}

function literalKeyword(before: string, text: Argument<string>, after: string, { js }: Context) {
  return patternKeyword(
    isKnown(text)
      ? knownLiteralPattern(before, text, after)
      : js`${literalPattern}(${before}, ${text}, ${after})`,
  );
}

/** `startsWith` and `endsWith` would read a missing argument as the word "undefined". */
function ifText(text: Argument<string>, condition: Expression, { js }: Context): Expression {
  return isKnown(text) ? condition : js`typeof ${text} === "string" && ${condition}`;
}

function roomFor({ text }: { text: Argument<string | RegExp> }): Bounds | undefined {
  return typeof text === "string" ? { measure: "size", min: [...text].length } : undefined;
}

export const text = {
  Pattern: check({
    accepts: ["string"],
    arguments: { pattern: regex },
    options: { unsafe: flag },
    passes(value, { pattern }, context) {
      const { js, once } = context;
      if (isKnown(pattern)) return match(value, whole(pattern), context);
      return js`${matches}(${once("pattern", js`${wholeRegex}(${pattern})`)}, ${value})`;
    },
    params: ({ pattern }, { js }) => ({
      pattern: isKnown(pattern) ? pattern.source : js`${pattern}?.source`,
    }),
    schema: ({ pattern }, _kind, { js }) =>
      patternKeyword(
        isKnown(pattern) ? schemaPattern(whole(pattern)) : js`${schemaPatternOf}(${wholeRegex}(${pattern}))`,
      ),
    problem: ({ pattern, unsafe }) =>
      isKnown(pattern) && !unsafe ? backtracking(whole(pattern)) : undefined,
  }),

  Contains: check({
    accepts: ["string"],
    arguments: { text: textOrRegex },
    options: { unsafe: flag },
    passes(value, { text }, context) {
      const { js, once } = context;
      if (typeof text === "string") return js`${value}.includes(${text})`;
      if (text instanceof RegExp) return match(value, anywhere(text), context);
      const search = once("pattern", js`${searchRegex}(${text})`);
      return js`typeof ${text} === "string" ? ${value}.includes(${text}) : ${matches}(${search}, ${value})`;
    },
    variant: ({ text }) => (text instanceof RegExp ? "pattern" : undefined),
    params({ text }, { js }): Record<string, Piece> {
      if (text instanceof RegExp) return { pattern: text.source };
      return { text: isKnown(text) ? text : js`${text}?.source ?? ${text}` };
    },
    schema({ text }, _kind, context) {
      if (typeof text === "string") return literalKeyword("", text, "", context);
      if (text instanceof RegExp) return patternKeyword(schemaPattern(anywhere(text)));
      return patternKeyword(
        context.js`${literalPattern}("", ${text}, "") ?? ${schemaPatternOf}(${searchRegex}(${text}))`,
      );
    },
    bounds: roomFor,
    problem: ({ text, unsafe }) =>
      text instanceof RegExp && !unsafe ? backtracking(anywhere(text)) : undefined,
  }),

  StartsWith: check({
    accepts: ["string"],
    arguments: { text: plainText },
    passes: (value, { text }, context) => ifText(text, context.js`${value}.startsWith(${text})`, context),
    schema: ({ text }, _kind, context) => literalKeyword("^", text, "", context),
    bounds: roomFor,
  }),

  EndsWith: check({
    accepts: ["string"],
    arguments: { text: plainText },
    passes: (value, { text }, context) => ifText(text, context.js`${value}.endsWith(${text})`, context),
    schema: ({ text }, _kind, context) => literalKeyword("", text, "$", context),
    bounds: roomFor,
  }),
};
