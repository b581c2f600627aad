import * as v from "valibot";

const SignUp = v.object({
  id: v.pipe(v.string(), v.uuid()),
  name: v.pipe(v.string(), v.regex(/\S/), v.maxLength(50)),
  email: v.pipe(v.string(), v.email()),
  age: v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(120)),
  zip: v.pipe(v.string(), v.regex(/^\d{5}$/)),
});

const Line = v.object({
  sku: v.pipe(v.string(), v.regex(/^[A-Z]{3}-\d{4}$/)),
  quantity: v.pipe(v.number(), v.integer(), v.minValue(1)),
  price: v.pipe(v.number(), v.minValue(0)),
});

const Order = v.object({
  customer: SignUp,
  status: v.picklist(["new", "paid", "shipped"]),
  lines: v.array(Line),
});

const Listing = v.object({
  slug: v.pipe(v.string(), v.regex(/^[a-z0-9]+(?:-[a-z0-9]+)*$/)),
  title: v.pipe(v.string(), v.minLength(3), v.maxLength(80)),
  description: v.optional(v.pipe(v.string(), v.maxLength(500))),
  price: v.pipe(v.number(), v.gtValue(0)),
  currency: v.picklist(["EUR", "USD", "GBP", "JPY", "CHF"]),
  rating: v.nullable(v.pipe(v.number(), v.minValue(0), v.maxValue(5))),
  inStock: v.boolean(),
  tags: v.pipe(v.array(v.pipe(v.string(), v.minLength(2), v.maxLength(20))), v.maxLength(8)),
});

const LogEntry = v.object({
  at: v.pipe(v.string(), v.isoTimestamp()),
  client: v.pipe(v.string(), v.ipv4()),
  path: v.pipe(v.string(), v.startsWith("/")),
  status: v.pipe(v.number(), v.integer(), v.minValue(100), v.maxValue(599)),
  trace: v.pipe(v.string(), v.regex(/^[0-9a-f]{32}$/)),
  timings: v.array(v.pipe(v.number(), v.minValue(0), v.maxValue(60_000))),
});

const NONE = [] as const;

const modes = (schema: v.GenericSchema) => ({
  is: (value: unknown) => v.is(schema, value),
  validate: (value: unknown) => v.safeParse(schema, value).issues ?? NONE,
  parse: (value: unknown) => v.parse(schema, value),
});

export const signUp = modes(SignUp);
export const order = modes(Order);
export const listing = modes(Listing);
export const logEntry = modes(LogEntry);

export const pathOf = (issue: v.GenericIssue) => issue.path?.map(({ key }) => key);
