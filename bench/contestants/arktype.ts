import { type, type Type } from "arktype";

const signUpKeys = {
  id: "string.uuid",
  name: "string.nonblank <= 50",
  email: "string.email",
  age: "18 <= number.integer <= 120",
  zip: /^\d{5}$/,
} as const;
const lineKeys = { sku: /^[A-Z]{3}-\d{4}$/, quantity: "number.integer >= 1", price: "number >= 0" } as const;
const status = "'new' | 'paid' | 'shipped'";

const SignUp = type(signUpKeys);
const Order = type({ customer: SignUp, status, lines: type(lineKeys).array() });

// A type returns its input, unless it deletes undeclared keys.
const OrderCopy = type({
  "+": "delete",
  customer: { "+": "delete", ...signUpKeys },
  status,
  lines: type({ "+": "delete", ...lineKeys }).array(),
});

const Listing = type({
  slug: /^[a-z0-9]+(?:-[a-z0-9]+)*$/,
  title: "3 <= string <= 80",
  "description?": "string <= 500",
  price: "number > 0",
  currency: "'EUR' | 'USD' | 'GBP' | 'JPY' | 'CHF'",
  rating: "0 <= number <= 5 | null",
  inStock: "boolean",
  tags: "(2 <= string <= 20)[] <= 8",
});

const LogEntry = type({
  at: "string.date.iso",
  client: "string.ip.v4",
  path: /^\//,
  status: "100 <= number.integer <= 599",
  trace: /^[0-9a-f]{32}$/,
  timings: "(0 <= number <= 60000)[]",
});

const NONE = [] as const;

const modes = (schema: Type) => ({
  is: (value: unknown) => schema.allows(value),
  validate(value: unknown) {
    const result = schema(value);
    return result instanceof type.errors ? result.issues : NONE;
  },
});

export const signUp = modes(SignUp);
export const order = { ...modes(Order), parse: (value: unknown) => OrderCopy.assert(value) };
export const listing = modes(Listing);
export const logEntry = modes(LogEntry);
