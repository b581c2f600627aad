import { nearest } from "../../diagnostics.ts";

/** class-validator's names for our constraints, where they are not ours with `Is` in front. */
const COUNTERPARTS = new Map([
  ["IsInt", "Integer"],
  ["IsIn", "OneOf"],
  ["IsEnum", "OneOf"],
  ["IsNotIn", "NoneOf"],
  ["IsDefined", "NotNull"],
  ["Length", "Size"],
  ["Matches", "Pattern"],
  ["ValidateNested", "Valid"],
]);

/** The export that an unknown name stands for. One that is merely spelt alike would check something else. */
export function exportMeantBy(name: string, exports: readonly string[]): string | undefined {
  if (COUNTERPARTS.has(name)) return COUNTERPARTS.get(name);
  if (/^Is[A-Z]/.test(name)) return exports.find((own) => own.toLowerCase() === name.slice(2).toLowerCase());
  const near = nearest(name, exports);
  return name === `Not${near}` ? undefined : near;
}
