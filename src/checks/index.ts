import { address } from "./address.ts";
import { boolean } from "./boolean.ts";
import type { Check } from "./check.ts";
import { choice } from "./choice.ts";
import { dateText } from "./date-text.ts";
import { decimal } from "./decimal.ts";
import { elements } from "./elements.ts";
import { identifier } from "./identifier.ts";
import { notation } from "./notation.ts";
import { number } from "./number.ts";
import { presence } from "./presence.ts";
import { region } from "./region.ts";
import { size } from "./size.ts";
import { text } from "./text.ts";
import { time } from "./time.ts";

/** Every constraint that is a condition on one value, by the name of its decorator. */
export const catalogue = {
  ...presence,
  ...size,
  ...number,
  ...decimal,
  ...boolean,
  ...choice,
  ...text,
  ...address,
  ...identifier,
  ...notation,
  ...region,
  ...dateText,
  ...time,
  ...elements,
} satisfies Record<string, Check>;
