import type { Expression } from "@babel/types";
import type { Context } from "./check.ts";

type PrimitiveKind = "string" | "number" | "bigint";

/**
 * Writes the branches that the value's kinds can reach, and tells them apart with `typeof`.
 * `other` stands for every kind that has no branch of its own.
 */
export function byKind(
  value: Expression,
  { js, kinds }: Context,
  branches: Partial<Record<PrimitiveKind | "other", (() => Expression) | undefined>>,
): Expression {
  const named = (["string", "number", "bigint"] as const).filter(
    (kind) => kinds.includes(kind) && branches[kind],
  );
  const last = named.length < kinds.length ? "other" : named.pop()!;
  const written = named.map((kind) => ({ kind, condition: branches[kind]!() }));
  return written.reduceRight(
    (rest, { kind, condition }) => js`typeof ${value} === ${kind} ? ${condition} : ${rest}`,
    branches[last]!(),
  );
}
