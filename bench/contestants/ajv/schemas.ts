import Ajv, { type Options } from "ajv";
import addFormats from "ajv-formats";

const object = (properties: Record<string, object>, optional: string[] = []) => ({
  type: "object",
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
});

export const SignUp = object({
  id: { type: "string", format: "uuid" },
  name: { type: "string", pattern: "\\S", maxLength: 50 },
  email: { type: "string", format: "email" },
  age: { type: "integer", minimum: 18, maximum: 120 },
  zip: { type: "string", pattern: "^\\d{5}$" },
});

const Line = object({
  sku: { type: "string", pattern: "^[A-Z]{3}-\\d{4}$" },
  quantity: { type: "integer", minimum: 1 },
  price: { type: "number", minimum: 0 },
});

export const Order = object({
  customer: SignUp,
  status: { enum: ["new", "paid", "shipped"] },
  lines: { type: "array", items: Line },
});

export const Listing = object(
  {
    slug: { type: "string", pattern: "^[a-z0-9]+(?:-[a-z0-9]+)*$" },
    title: { type: "string", minLength: 3, maxLength: 80 },
    description: { type: "string", maxLength: 500 },
    price: { type: "number", exclusiveMinimum: 0 },
    currency: { enum: ["EUR", "USD", "GBP", "JPY", "CHF"] },
    rating: { type: "number", nullable: true, minimum: 0, maximum: 5 },
    inStock: { type: "boolean" },
    tags: { type: "array", maxItems: 8, items: { type: "string", minLength: 2, maxLength: 20 } },
  },
  ["description"],
);

export const LogEntry = object({
  at: { type: "string", format: "date-time" },
  client: { type: "string", format: "ipv4" },
  path: { type: "string", pattern: "^/" },
  status: { type: "integer", minimum: 100, maximum: 599 },
  trace: { type: "string", pattern: "^[0-9a-f]{32}$" },
  timings: { type: "array", items: { type: "number", minimum: 0, maximum: 60_000 } },
});

/** Ajv at its fastest: lengths in UTF-16 units, patterns without the `u` flag, and the simpler formats. */
export function createAjv(options: Options) {
  const ajv = new Ajv({
    unicode: false,
    unicodeRegExp: false,
    validateSchema: false,
    logger: false,
    ...options,
  });
  return addFormats(ajv, { mode: "fast" });
}
