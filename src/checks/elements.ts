import type { Expression } from "@babel/types";
import { check, type Context } from "./check.ts";
import { isUnique } from "./helpers.generated.ts";
import { isKind } from "./kinds.ts";

/** The elements as something with a length and indexes. */
function listOf(value: Expression, context: Context): Expression {
  const { js, any, kinds } = context;
  const ways = [
    { among: ["array", "typedArray"] as const, list: value },
    { among: ["set", "map"] as const, list: js`Array.from(${value}.values())` },
    { among: ["record"] as const, list: js`Object.values(${value})` },
  ]
    .map(({ among, list }) => ({ among: among.filter((kind) => kinds.includes(kind)), list }))
    .filter(({ among }) => among.length > 0);
  const last = ways.pop()!.list;
  return ways.reduceRight(
    (rest, { among, list }) =>
      js`${any(...among.map((kind) => isKind(value, kind, context)))} ? ${list} : ${rest}`,
    last,
  );
}

export const elements = {
  Unique: check({
    accepts: ["array", "typedArray", "set", "map", "record"],
    passes: (value, _args, context) => context.js`${isUnique}(${listOf(value, context)})`,
    // A set is parsed from an array, whose repeats it drops.
    schema: (_args, kind) => (kind === "array" || kind === "typedArray" ? { uniqueItems: true } : undefined),
  }),
};
