import * as z from "zod";

const SignUp = z.object({
  id: z.uuid(),
  name: z.string().regex(/\S/).max(50),
  email: z.email(),
  age: z.int().min(18).max(120),
  zip: z.string().regex(/^\d{5}$/),
});

const Order = z.object({
  customer: SignUp,
  status: z.enum(["new", "paid", "shipped"]),
  lines: z.array(
    z.object({
      sku: z.string().regex(/^[A-Z]{3}-\d{4}$/),
      quantity: z.int().min(1),
      price: z.number().min(0),
    }),
  ),
});

const Listing = z.object({
  slug: z.string().regex(/^[a-z0-9]+(?:-[a-z0-9]+)*$/),
  title: z.string().min(3).max(80),
  description: z.string().max(500).optional(),
  price: z.number().positive(),
  currency: z.enum(["EUR", "USD", "GBP", "JPY", "CHF"]),
  rating: z.number().min(0).max(5).nullable(),
  inStock: z.boolean(),
  tags: z.array(z.string().min(2).max(20)).max(8),
});

const LogEntry = z.object({
  at: z.iso.datetime({ offset: true }),
  client: z.ipv4(),
  path: z.string().startsWith("/"),
  status: z.int().min(100).max(599),
  trace: z.string().regex(/^[0-9a-f]{32}$/),
  timings: z.array(z.number().min(0).max(60_000)),
});

const NONE = [] as const;

function modes(schema: z.ZodType) {
  // `strict` throws where zod would otherwise fall back to its slower parser.
  const compiled = z.compile(schema, { strict: true });
  return {
    is: (value: unknown) => z.validate(compiled, value),
    validate(value: unknown) {
      const result = compiled.safeParse(value);
      return result.success ? NONE : result.error.issues;
    },
    parse: (value: unknown) => compiled.parse(value),
  };
}

export const signUp = modes(SignUp);
export const order = modes(Order);
export const listing = modes(Listing);
export const logEntry = modes(LogEntry);
