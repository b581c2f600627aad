import {
  cardPattern,
  eanPattern,
  ibanPattern,
  isbn10Pattern,
  isbn13Pattern,
} from "../helpers/check-digits.ts";
import { format, size } from "./format.ts";
import { isCreditCard, isEan, isIban, isIsbn } from "./helpers.generated.ts";

// JSON Schema can say the shape of each, but not the sum.

export const CreditCard = format({
  test: isCreditCard,
  schema: { pattern: cardPattern.source },
  size: size(12, 37),
});

export const Ean = format({ test: isEan, schema: { pattern: eanPattern.source }, size: size(8, 27) });

const ISBN = [isbn10Pattern, isbn13Pattern].map(({ source }) => source.slice(1, -1)).join("|");

export const Isbn = format({ test: isIsbn, schema: { pattern: `^(?:${ISBN})$` }, size: size(10, 25) });

export const Iban = format({ test: isIban, schema: { pattern: ibanPattern.source }, size: size(15, 63) });
