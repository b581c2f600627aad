import type { Expression } from "@babel/types";
import { check, type Context } from "./check.ts";
import { helper } from "./code.ts";
import { isKind } from "./kinds.ts";

// NaN for anything but a valid date. The tag spares other objects the cost of an exception.
const timeOf = helper("timeOf")`function (value) {
  try {
    const isDate = value instanceof Date || Object.prototype.toString.call(value) === "[object Date]";
    return isDate ? Date.prototype.getTime.call(value) : NaN;
  } catch {
    return NaN;
  }
}`;

// A short list is compared pair by pair, which allocates nothing. In a long one, bigints are
// kept as text: V8 hashes only their low bits, so a `Set` of them can take quadratic time.
const isUnique = helper("isUnique")`function (items) {
  if (items.length <= 16) {
    for (let i = 1; i < items.length; i++) {
      const item = items[i];
      const time = typeof item === "object" ? ${timeOf}(item) : NaN;
      for (let j = 0; j < i; j++) {
        const other = items[j];
        if (item === other || (item !== item && other !== other)) return false;
        if (!Number.isNaN(time) && time === ${timeOf}(other)) return false;
      }
    }
    return true;
  }
  const plain = new Set();
  const converted = new Set();
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const key = typeof item === "object" ? ${timeOf}(item) : typeof item === "bigint" ? item.toString(16) : NaN;
    if (Number.isNaN(key)) plain.add(item);
    else converted.add(key);
    if (plain.size + converted.size <= i) return false;
  }
  return true;
}`;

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
