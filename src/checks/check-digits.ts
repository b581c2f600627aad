import {
  cardPattern,
  eanPattern,
  ibanPattern,
  isbn10Pattern,
  isbn13Pattern,
} from "../helpers/check-digits.ts";
import { check } from "./check.ts";
import { format, size } from "./format.ts";
import { isCreditCard, isEan, isIban, isIsbn, isIsbn10, isIsbn13 } from "./helpers.generated.ts";
import { choice } from "./parameters.ts";

// JSON Schema can say the shape of each, but not the sum.

export const CreditCard = format({
  test: isCreditCard,
  schema: { pattern: cardPattern.source },
  size: size(12, 37),
});

export const Ean = format({ test: isEan, schema: { pattern: eanPattern.source }, size: size(8, 27) });

const ISBN = [isbn10Pattern, isbn13Pattern].map(({ source }) => source.slice(1, -1)).join("|");

const ISBN_VERSIONS = {
  10: { test: isIsbn10, pattern: isbn10Pattern.source, size: size(10, 19) },
  13: { test: isIsbn13, pattern: isbn13Pattern.source, size: size(13, 25) },
  either: { test: isIsbn, pattern: `^(?:${ISBN})$`, size: size(10, 25) },
};

export const Isbn = check({
  accepts: ["string"],
  options: { version: choice(10, 13) },
  passes: (value, { version }, { js }) => js`${ISBN_VERSIONS[version ?? "either"].test}(${value})`,
  variant: ({ version }) => version && "version",
  params: ({ version }) => ({ ...(version && { version }) }),
  schema: ({ version }) => ({ pattern: ISBN_VERSIONS[version ?? "either"].pattern }),
  bounds: ({ version }) => ISBN_VERSIONS[version ?? "either"].size,
});

export const Iban = format({ test: isIban, schema: { pattern: ibanPattern.source }, size: size(15, 63) });
