import { boolean } from "./boolean.ts";
import type { Check } from "./check.ts";

/** Every constraint that is a condition on one value, by the name of its decorator. */
export const catalogue = {
  ...boolean,
} satisfies Record<string, Check>;

export type CheckName = keyof typeof catalogue;
