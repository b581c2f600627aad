import typia, { type IValidation, type tags } from "typia";

interface SignUp {
  id: string & tags.Format<"uuid">;
  name: string & tags.Pattern<"\\S"> & tags.MaxLength<50>;
  email: string & tags.Format<"email">;
  age: number & tags.Type<"int32"> & tags.Minimum<18> & tags.Maximum<120>;
  zip: string & tags.Pattern<"^\\d{5}$">;
}

interface Line {
  sku: string & tags.Pattern<"^[A-Z]{3}-\\d{4}$">;
  quantity: number & tags.Type<"int32"> & tags.Minimum<1>;
  price: number & tags.Minimum<0>;
}

interface Order {
  customer: SignUp;
  status: "new" | "paid" | "shipped";
  lines: Line[];
}

interface Listing {
  slug: string & tags.Pattern<"^[a-z0-9]+(?:-[a-z0-9]+)*$">;
  title: string & tags.MinLength<3> & tags.MaxLength<80>;
  description?: string & tags.MaxLength<500>;
  price: number & tags.ExclusiveMinimum<0>;
  currency: "EUR" | "USD" | "GBP" | "JPY" | "CHF";
  rating: (number & tags.Minimum<0> & tags.Maximum<5>) | null;
  inStock: boolean;
  tags: (string & tags.MinLength<2> & tags.MaxLength<20>)[] & tags.MaxItems<8>;
}

interface LogEntry {
  at: string & tags.Format<"date-time">;
  client: string & tags.Format<"ipv4">;
  path: string & tags.Pattern<"^/">;
  status: number & tags.Type<"int32"> & tags.Minimum<100> & tags.Maximum<599>;
  trace: string & tags.Pattern<"^[0-9a-f]{32}$">;
  timings: (number & tags.Minimum<0> & tags.Maximum<60000>)[];
}

const NONE = [] as const;

const errors = (validate: (value: unknown) => IValidation) => (value: unknown) => {
  const result = validate(value);
  return result.success ? NONE : result.errors;
};

export const signUp = { is: typia.createIs<SignUp>(), validate: errors(typia.createValidate<SignUp>()) };
export const order = {
  is: typia.createIs<Order>(),
  validate: errors(typia.createValidate<Order>()),
  parse: typia.misc.createAssertClone<Order>(),
};
export const listing = { is: typia.createIs<Listing>(), validate: errors(typia.createValidate<Listing>()) };
export const logEntry = {
  is: typia.createIs<LogEntry>(),
  validate: errors(typia.createValidate<LogEntry>()),
};

export const messageOf = (error: IValidation.IError) => error.expected;
